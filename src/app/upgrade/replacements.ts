/** Finds the mappings of an earlier run that this one replaces. Most runs replace none, and so load no XML parser. */
import { join } from "node:path";
import type { Mapping } from "../../model/mapping/mapping.js";
import type { Change, Destination } from "../../output/writer/destination.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { hasMark } from "../../support/mark.js";
import type { MappingText, Replacement } from "./warnings.js";

export async function replacementWarnings(
  destinations: Destination[],
  changes: Change[],
  mapping: Mapping | undefined,
): Promise<Diagnostic[]> {
  if (!mapping || changes.length === 0) return [];
  const replaced = changes.flatMap(({ path, before }) => mappingText(path, before));
  const oldConstants = new Map(changes.flatMap(({ path, before }) => (path.endsWith(".java") ? enumIn(before) : [])));
  const changed = new Set(changes.map(({ path }) => path));
  const leftOver = new Map(changes.flatMap(({ path, folder }) => (folder ? [[path, folder]] : [])));
  const replacements = destinations.flatMap((destination): Replacement[] => {
    const texts =
      destination.kind === "file"
        ? mappingText(destination.path, destination.content)
        : destination.files.flatMap(({ path, content }) => mappingText(join(destination.path, path), content));
    const own = new Set(texts.map(({ file }) => file));
    const before = replaced.filter(({ file }) => own.has(file) || leftOver.get(file) === destination.path);
    const after = texts.filter(({ file }) => changed.has(file));
    const unchanged = texts.filter(({ file }) => !changed.has(file));
    const isChanged = before.length > 0 || (unchanged.length > 0 && after.length + oldConstants.size > 0);
    return isChanged ? [{ before, after, unchanged, oldConstants }] : [];
  });
  if (replacements.length === 0) return [];
  const { upgradeWarnings } = await import("./warnings.js");
  return replacements.flatMap((replacement) => upgradeWarnings(replacement, mapping));
}

/** No mapping file lists an enum's constants, but the class that hbmgen wrote for it does. */
function enumIn(source: string | undefined): [className: string, constants: string[]][] {
  const [, name, body = ""] = /^public enum (\S+) \{\r?\n((?: {4}\S.*\r?\n)*)/m.exec(source ?? "") ?? [];
  if (!source || !name || !hasMark(source)) return [];
  const className = [/^package (\S+);/m.exec(source)?.[1], name].filter(Boolean).join(".");
  return [[className, body.match(/(?<=^ {4})[^\s(,;/@*]+/gm) ?? []]];
}

function mappingText(file: string, content: string | undefined): MappingText[] {
  return content && hasMark(content) && /<(hibernate-mapping|entity-mappings)\b/.test(content)
    ? [{ file, content }]
    : [];
}
