/** The sources of the converters and types that new annotations name. They go beside the user's. */

import { join } from "node:path";
import { packageOf } from "../../build/classes/class-names.js";
import { simpleNameOf } from "../../build/formats/annotations/vocabulary.js";
import { valueTypesOf } from "../../build/formats/jpa/storage.js";
import { annotationsCan } from "../../model/capabilities/annotations.js";
import type { Entity, Mapping } from "../../model/mapping/mapping.js";
import { deepAttributes, ownAttributes } from "../../model/mapping/walk.js";
import type { PrintLines } from "../../output/annotations/view.js";
import { converterNotes } from "../../output/converters/notes.js";
import { render } from "../../output/render.js";
import { type Diagnostic, HbmgenError } from "../../support/diagnostics.js";
import { fileHasMark } from "../../support/mark.js";
import { statOf } from "../../support/paths.js";
import type { Project } from "../pipeline/project.js";
import type { Edit } from "./edit.js";
import type { Sources } from "./sources.js";

export function converterFiles(
  mapping: Mapping,
  converted: readonly Entity[],
  sources: Sources,
  { templates, helpers }: Project,
  diagnostics: Diagnostic[],
): Edit[] {
  const types = deepAttributes(converted.flatMap(ownAttributes)).flatMap(valueTypesOf);
  const named = new Set(types.map(({ implementation }) => implementation));
  const classes = mapping.converters?.classes.filter(({ className }) => named.has(className)) ?? [];
  const root = sources.rootOf(converted[0]?.className ?? "");
  if (!mapping.converters || !classes[0] || !root) return [];
  const json = classes.some(({ form }) => form === "json") ? mapping.converters.json : null;
  const converters = { ...mapping.converters, classes, json };
  const rendered = render({ ...mapping, converters }, { format: "converters", layout: "folder", templates, helpers });
  diagnostics.push(...rendered.diagnostics, ...converterNotes(converters, "folder"));
  return rendered.files.flatMap((file): Edit[] => {
    const path = join(root, file.path);
    const before = statOf(path);
    if (before && !fileHasMark(path)) {
      const message = "hbmgen did not write this file, and an annotation needs a converter of its name.";
      throw new HbmgenError({ code: "not-generated", file: path, message, fix: "Rename the class." });
    }
    // An earlier run made it for the whole model, of which this one no longer sees the annotated part.
    return before ? [] : [{ path, kind: "source", before: undefined, after: Buffer.from(file.content) }];
  });
}

/** One that is there already is the user's to keep. */
export function setTypeFiles(
  classNames: readonly string[],
  { hibernate }: Mapping,
  sources: Sources,
  print: PrintLines,
): Edit[] {
  return classNames.flatMap((className): Edit[] => {
    const [packageName, simpleName] = [packageOf(className), simpleNameOf(className)];
    const folder = sources.folderOf(packageName);
    const path = folder && join(folder, `${simpleName}.java`);
    if (!path || statOf(path)) return [];
    const lines = print("set-type", {
      packageName,
      simpleName,
      isClassified: annotationsCan(hibernate, "classifiesByType"),
    });
    return [{ path, kind: "source", before: undefined, after: Buffer.from(`${lines.join("\n")}\n`) }];
  });
}
