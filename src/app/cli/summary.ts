import { basename } from "node:path";
import type { Mapping } from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";
import type { Change } from "../../output/writer/destination.js";
import { FILE_LIST } from "../../output/writer/file-list.js";
import { counted } from "../../support/counted.js";
import type { Diagnostic, Severity } from "../../support/diagnostics.js";
import { withoutRepeats } from "../../support/terminal/report.js";

/** `3 entities, 1 component`. */
export function modelSummary(mapping: Mapping): string {
  const components = mapping.classes.filter(({ role }) => role === "component");
  return `${counted(allEntities(mapping).length, "entity", "entities")}, ${counted(components.length, "component")}`;
}

export function countOf(diagnostics: readonly Diagnostic[], severity: Severity): string {
  return counted(withoutRepeats(diagnostics.filter((diagnostic) => diagnostic.severity === severity)).length, severity);
}

/** `2 written, 1 removed`, or under `--check` `2 out of date, 1 left over`. Our list of the files is none of them. */
export function changeSummary(changes: Change[], isCheck: boolean): string {
  const removed = removedFiles(changes).length;
  const written = changes.filter(({ path, after }) => after !== undefined && basename(path) !== FILE_LIST).length;
  const [toWrite, toRemove] = isCheck ? ["out of date", "left over"] : ["written", "removed"];
  const parts = [written > 0 && `${written} ${toWrite}`, removed > 0 && `${removed} ${toRemove}`];
  return parts.filter(Boolean).join(", ") || (changes.length > 0 ? `${FILE_LIST} ${toWrite}` : "up to date");
}

export function removedFiles(changes: Change[]): string[] {
  return changes
    .filter(({ path, after }) => after === undefined && basename(path) !== FILE_LIST)
    .map(({ path }) => path);
}
