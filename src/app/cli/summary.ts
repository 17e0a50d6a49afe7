import type { Mapping } from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";
import type { Change } from "../../output/writer/destination.js";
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

/** `2 written, 1 removed`. */
export function changeSummary(changes: Change[]): string {
  const removed = changes.filter(({ after }) => after === undefined).length;
  const written = changes.length - removed;
  const parts = [written > 0 && `${written} written`, removed > 0 && `${removed} removed`];
  return parts.filter(Boolean).join(", ") || "up to date";
}
