/** Finds the mappings of an earlier run that this one replaces. Most runs replace none, and so load no XML parser. */
import { join } from "node:path";
import type { Mapping } from "../../model/mapping/mapping.js";
import type { Change, Destination } from "../../output/writer/destination.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { hasMark } from "../../support/mark.js";
import type { MappingText } from "./warnings.js";

export async function replacementWarnings(
  destinations: Destination[],
  changes: Change[],
  mapping: Mapping | undefined,
): Promise<Diagnostic[]> {
  const replaced = changes.flatMap(({ path, before }) => mappingText(path, before));
  if (!mapping || replaced.length === 0) return [];
  const { upgradeWarnings } = await import("./warnings.js");
  const changed = new Set(changes.map(({ path }) => path));
  const leftOver = new Map(changes.flatMap(({ path, folder }) => (folder ? [[path, folder]] : [])));
  return destinations.flatMap((destination) => {
    const texts =
      destination.kind === "file"
        ? mappingText(destination.path, destination.content)
        : destination.files.flatMap(({ path, content }) => mappingText(join(destination.path, path), content));
    const own = new Set(texts.map(({ file }) => file));
    const before = replaced.filter(({ file }) => own.has(file) || leftOver.get(file) === destination.path);
    const after = texts.filter(({ file }) => changed.has(file));
    return upgradeWarnings({ before, after, unchanged: texts.filter(({ file }) => !changed.has(file)) }, mapping);
  });
}

function mappingText(file: string, content: string | undefined): MappingText[] {
  return content && hasMark(content) && /<(hibernate-mapping|entity-mappings)\b/.test(content)
    ? [{ file, content }]
    : [];
}
