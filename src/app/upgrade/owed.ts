/** In a project with migrations, the snapshot says what the database is, also after a clean build. */
import { planMigration } from "../../migrate/plan.js";
import { snapshotOf } from "../../migrate/snapshot/take.js";
import type { SchemaGraph } from "../../model/graph/vocabulary.js";
import type { Mapping } from "../../model/mapping/mapping.js";
import { attempt, type Diagnostic } from "../../support/diagnostics.js";
import { readFolder } from "../migrations/folder.js";
import { listed } from "./differences.js";

/** Undefined where there is no snapshot to compare with. `migrate` tells what is wrong with one that cannot be read. */
export function owedWarnings(path: string, mapping: Mapping, graph: SchemaGraph): Diagnostic[] | undefined {
  return attempt([], (): Diagnostic[] | undefined => {
    const { history, snapshotFile } = readFolder(path, false);
    const recorded = history?.snapshot;
    if (!recorded?.schema.format || recorded.database !== mapping.database) return undefined;
    const now = snapshotOf(mapping, graph, recorded.schema.format, recorded.database);
    const { steps, openPoints } = planMigration(recorded, now);
    // The last choice of each assumes the least, and lets the plan show the other changes.
    const assumed = openPoints.flatMap(({ choices }) => choices.at(-1) ?? []);
    const changes = [
      ...openPoints.map((point) => `${point.path}: ${point.message}`),
      ...(assumed.length > 0 ? planMigration(recorded, now, assumed).steps : steps)
        .map(({ reason }) => reason)
        .filter((reason) => !openPoints.some((point) => reason.startsWith(`${point.path} `))),
    ];
    if (changes.length === 0) return [];
    const texts = [...new Set(changes)].map((text) => text.replace(/\.$/, ""));
    const message = `A database that has had all scripts no longer fits: ${listed(texts)}.`;
    return [{ severity: "warning", code: "tables-changed", file: snapshotFile, message, fix: "Run hbmgen migrate." }];
  });
}
