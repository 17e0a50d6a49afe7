/** Plans the way from one snapshot to the next. It reads no file and connects to nothing. */
import type { SchemaTable } from "../schema/schema.js";
import type { Diagnostic } from "../support/diagnostics.js";
import { dialectOf } from "./dialects/index.js";
import { type Answer, Answers, type OpenPoint } from "./match/answers.js";
import { matchModels } from "./match/match.js";
import { Objects } from "./rows/objects.js";
import { OldRows } from "./rows/old-rows.js";
import { project } from "./rows/projection.js";
import type { Snapshot } from "./snapshot/snapshot.js";
import { StoredModel } from "./snapshot/stored-model.js";
import { addGuards } from "./steps/guards.js";
import { compareKeys, type KeyChanges } from "./steps/keys.js";
import { Ordering } from "./steps/order.js";
import type { Step } from "./steps/step.js";
import { tableChangeOf } from "./steps/table-changes.js";

export interface MigrationPlan {
  /** None while there is an open point or an error. */
  readonly steps: readonly Step[];
  readonly openPoints: readonly OpenPoint[];
  /** Errors are about the answers. */
  readonly diagnostics: readonly Diagnostic[];
  /** What the database is after the steps. */
  readonly snapshot: Snapshot;
}

/** Both snapshots are of one database. */
export function planMigration(from: Snapshot, to: Snapshot, given: readonly Answer[] = []): MigrationPlan {
  const dialect = dialectOf(to.database);
  const answers = new Answers(given);
  const before = new StoredModel(from);
  const objects = new Objects(matchModels(before, new StoredModel(to), answers), new OldRows(before, dialect));
  const projections = project(objects);
  const { openPoints, diagnostics } = answers;
  if (openPoints.length > 0 || diagnostics.some(({ severity }) => severity === "error"))
    return { steps: [], openPoints, diagnostics, snapshot: from };

  const changes = projections.flatMap((projection) => tableChangeOf(projection, dialect) ?? []);
  const keys = compareKeys(before, projections, new Map(changes.map((change) => [change.before, change])), dialect);
  addGuards(projections, keys, objects);
  const steps = new Ordering(objects, projections, changes, keys).all();
  return { steps, openPoints, diagnostics, snapshot: from.baselined ? withForeignNames(to, keys) : to };
}

/** The keys that somebody else named keep those names for as long as they last. */
function withForeignNames(snapshot: Snapshot, { kept }: KeyChanges): Snapshot {
  const foreign = new Set<object>([...kept].flatMap(([now, old]) => (old.name === null ? now.part : [])));
  const named = <Part extends object>(part: Part): Part => (foreign.has(part) ? { ...part, name: null } : part);
  const tables = snapshot.schema.tables.map(
    (table): SchemaTable => ({
      ...table,
      primaryKey: table.primaryKey && named(table.primaryKey),
      uniqueKeys: table.uniqueKeys.map(named),
      foreignKeys: table.foreignKeys.map(named),
      checks: table.checks.map(named),
    }),
  );
  return { ...snapshot, schema: { ...snapshot.schema, tables }, baselined: true };
}
