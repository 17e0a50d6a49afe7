/** A Java source with what its classes lack. Text is only ever inserted. */

import type { ClassAdditions } from "../../build/annotate/additions.js";
import type { Annotation } from "../../model/jpa/annotation.js";
import type { SourceOutline } from "../../model/jpa/source-outline.js";
import { ESCAPES } from "../escape.js";
import { Layout } from "./layout.js";
import { SourceNames } from "./source-names.js";
import { annotationText, elementsText, INDENT } from "./spelling.js";
import type { PrintLines } from "./view.js";

/** `inScope` has the classes that the file sees without an import, by simple name. */
export function annotatedSource(
  source: SourceOutline,
  additions: readonly ClassAdditions[],
  inScope: ReadonlyMap<string, string>,
  print: PrintLines,
): string {
  const layout = new Layout(source);
  const names = new SourceNames(source, inScope);
  const style = { spell: (javaType: string) => names.spell(javaType), equals: layout.equals };
  const spelt = (annotations: Annotation[], width: number): string[] =>
    annotations.map((each) => annotationText(each, style, width));
  for (const { className, role, annotations, members, completions, fields, getters } of additions) {
    const outline = source.classes.find((each) => each.className === className);
    if (!outline) continue;
    const width = layout.widthAt(outline);
    if (annotations[0])
      layout.annotate(outline, print("class", { className, role, annotations: spelt(annotations, width) }));
    for (const { at, annotation } of completions) layout.complete(at, elementsText(annotation, style));
    for (const { name, javaType, annotations: own } of fields) {
      const field = {
        className,
        role,
        name,
        type: names.spell(javaType),
        annotations: spelt(own, width - INDENT.length),
      };
      layout.addField(outline, print("field", field));
    }
    for (const { name, at, annotations: own } of members)
      layout.annotate(at, print("member", { className, role, name, annotations: spelt(own, layout.widthAt(at)) }));
    for (const { name, method, visibility, returnType, annotations: own } of getters) {
      const getter = {
        modifiers: visibility && `${visibility} `,
        returnType: names.spell(returnType),
        method: ESCAPES.java(method),
        braceOnOwnLine: layout.hasBraceOnOwnLine(outline),
      };
      layout.addMember(
        outline,
        print("getter", { className, role, name, annotations: spelt(own, width - INDENT.length), ...getter }),
      );
    }
  }
  layout.addImports(names.imports());
  return layout.text();
}
