/** Takes elements out of the hbm.xml files. All else in a file stays as it is. */

import { resolve } from "node:path";
import type { Conversion } from "../../build/annotate/conversion.js";
import type { HoistedElement } from "../../build/annotate/definitions.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import { readEditable } from "../../read/editable.js";
import { readBytes } from "../../read/text.js";
import { type ElementSpan, outermostSpans } from "../../read/xml/spans.js";
import { groupBy } from "../../support/collections.js";
import { statOf } from "../../support/paths.js";
import type { Project } from "../pipeline/project.js";
import type { Edit } from "./edit.js";

/** Before 5.6 it may not find the key of an annotated class in time to name the column of an hbm.xml's reference. */
const EARLY_HIBERNATE_5 = /hibernate-core-5\.[0-5]\.[^\\/]*\.jar$/;

export function trimmedMappings(
  { removed, hoisted, referring }: Conversion,
  { files, cwd, classpath }: Project,
): Edit[] {
  const inputs = files.mappings.filter((path) => statOf(path)).map((path) => ({ path, bytes: readBytes(path) }));
  const references = classpath.some((entry) => EARLY_HIBERNATE_5.test(entry)) ? referring : [];
  return [...groupBy([...removed, ...references], ({ file = "" }) => resolve(cwd, file))].flatMap(
    ([path, elements]): Edit[] => {
      if (!statOf(path)) return [];
      const { text: original, bytes, encode } = readEditable(path);
      const text = withColumns(
        original,
        elements.filter(({ tag }) => tag === "many-to-one"),
      );
      const spans = outermostSpans(text);
      const going = spans.elements.filter((span) => elements.some((element) => isAt(element, span)));
      if (going.length === 0 && text === original) return [];
      const own = hoisted.filter(({ element }) => resolve(cwd, element.file ?? "") === path);
      const isEmpty = going.length === spans.elements.length && !spans.holdsMore && own.length === 0;
      const trimmed = (rest: string, span: ElementSpan): string => {
        const kept = keptOf(span, own, text);
        return kept ? rest.slice(0, span.start) + kept + rest.slice(span.end) : without(rest, span);
      };
      const after = isEmpty ? undefined : encode(going.reduceRight(trimmed, text));
      // A build's copy of the file was read as the same mapping.
      const copies = inputs.flatMap((input) => (input.bytes.equals(bytes) ? input.path : []));
      return [...new Set([path, ...copies])].map((each) => ({ path: each, kind: "mapping", before: bytes, after }));
    },
  );
}

function spansWithin({ children }: Pick<ElementSpan, "children">): ElementSpan[] {
  return children.flatMap((child) => [child, ...spansWithin(child)]);
}

/** Each of these references that leaves its column to the default states that. No line moves. */
function withColumns(text: string, references: readonly XmlElement[]): string {
  const spans = references[0] ? spansWithin({ children: outermostSpans(text).elements }) : [];
  const named = (element: string): string =>
    /[\s<](column|formula)[\s=>]/.test(element)
      ? element
      : element.replace(/\sname\s*=\s*("[^"]*"|'[^']*')/, "$& column=$1");
  return spans
    .filter((span) => references.some((reference) => isAt(reference, span)))
    .reduceRight(
      (rest, { start, end }) => rest.slice(0, start) + named(rest.slice(start, end)) + rest.slice(end),
      text,
    );
}

/** The elements inside a class's that take its place, each under its full name. */
function keptOf(span: ElementSpan, hoisted: readonly HoistedElement[], text: string): string {
  const indent = /(\r\n?|\n)[ \t]*$/.exec(text.slice(0, span.start))?.[0] ?? " ";
  const kept = spansWithin(span).flatMap((inner) => {
    const name = hoisted.find(({ element }) => isAt(element, inner))?.name;
    const ascii = (name ?? "").replace(/[^\w.$-]/gu, (found) => `&#${found.codePointAt(0)};`);
    return name
      ? text.slice(inner.start, inner.end).replace(/\sname\s*=\s*("[^"]*"|'[^']*')/, () => ` name="${ascii}"`)
      : [];
  });
  return kept.join(indent);
}

/** The element's name has its package by now. */
function isAt({ tag, line, attributes }: XmlElement, span: ElementSpan): boolean {
  return tag === span.tag && line === span.line && `.${attributes?.name}`.endsWith(`.${span.name}`);
}

/** Its lines go whole, with a comment of one line right above, and with one of the empty lines around. */
function without(text: string, { start, end }: ElementSpan): string {
  const [before, after] = [text.slice(0, start), text.slice(end)];
  const lead = /(?<=[\r\n])([ \t]*<!--((?!-->)[^\r\n])*-->[ \t]*(\r\n?|\n))?[ \t]*$/.exec(before)?.[0];
  const tail = /^[ \t]*(\r\n?|\n)/.exec(after)?.[0];
  if (lead === undefined || tail === undefined) return before + after;
  const [kept, rest] = [before.slice(0, before.length - lead.length), after.slice(tail.length)];
  return kept + (/\n[ \t]*\r?\n$/.test(kept) ? rest.replace(/^[ \t]*\r?\n/, "") : rest);
}
