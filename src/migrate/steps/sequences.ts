/** Keeps each sequence ahead of the ids that it counts. */
import type { QualifiedName, SchemaSequence } from "../../schema/schema.js";
import type { Dialect } from "../dialects/dialect.js";
import type { Match } from "../match/match.js";
import { familyOf } from "../rows/families.js";
import type { Projection } from "../rows/projection.js";
import { lineOf, namespaceKey, qualifiedKey } from "../snapshot/stored-model.js";
import type { Renaming, Steps } from "./step.js";

export class SequenceChanges {
  /** By new sequence. */
  private readonly predecessors: Map<SchemaSequence, SchemaSequence> = new Map();
  /** The old sequence of each old root. */
  private readonly counters: Map<string, SchemaSequence>;

  constructor(
    private readonly match: Match,
    private readonly dialect: Dialect,
  ) {
    const old = match.before.snapshot.schema.sequences;
    const byName = new Map(old.map((each) => [qualifiedKey(each), each]));
    this.counters = new Map(old.flatMap((each) => each.members.map(({ type }) => [type, each] as const)));
    const left = new Set(old);
    const namesake = (now: SchemaSequence): SchemaSequence | undefined => byName.get(qualifiedKey(now));
    const ways = [
      (now: SchemaSequence) => this.sourcesOf(now).find((each) => each === namesake(now)),
      (now: SchemaSequence) => this.sourcesOf(now).find((each) => each && this.canRename(each, now)),
      namesake,
    ];
    for (const way of ways) {
      for (const now of match.after.snapshot.schema.sequences) {
        const found = this.predecessors.has(now) ? undefined : way(now);
        if (found && (!this.isRenamed(found, now) || this.canRename(found, now)) && left.delete(found))
          this.predecessors.set(now, found);
      }
    }
  }

  private isRenamed(old: SchemaSequence, now: SchemaSequence): boolean {
    return this.dialect.stored(old) !== this.dialect.stored(now);
  }

  private canRename(old: SchemaSequence, now: SchemaSequence): boolean {
    return namespaceKey(old) === namespaceKey(now) && this.dialect.renameSequence(old, now) !== undefined;
  }

  /** For each population whose ids it now counts, what counted them before, if a sequence did. */
  private sourcesOf({ members }: SchemaSequence): (SchemaSequence | undefined)[] {
    const { after, populations } = this.match;
    return members.flatMap(({ type }) => {
      const entity = after.entities.get(type);
      return ((entity && populations.get(entity)) ?? []).map(({ from, extraction }) =>
        extraction ? undefined : this.counters.get(lineOf(from).at(-1)?.type ?? ""),
      );
    });
  }

  private labelOf({ members: [first] }: SchemaSequence, model: Match["after"]): string {
    return first ? model.pathOf(first) : "An id";
  }

  addDrops(steps: Steps): void {
    const { before } = this.match;
    const kept = new Set(this.predecessors.values());
    for (const old of before.snapshot.schema.sequences)
      if (!kept.has(old))
        steps.add(`${this.labelOf(old, before)} no longer comes from this sequence.`, [this.dialect.dropSequence(old)]);
  }

  renamings(): Renaming<QualifiedName>[] {
    return [...this.predecessors].flatMap(([to, from]) => {
      if (!this.isRenamed(from, to)) return [];
      const reason = `The sequence of ${this.labelOf(to, this.match.after)} has another name.`;
      return {
        reason,
        from,
        to,
        statement: (old: QualifiedName, now: QualifiedName) => this.dialect.renameSequence(old, now) ?? "",
      };
    });
  }

  /** When the tables are complete. */
  addRest(steps: Steps, projections: readonly Projection[]): void {
    const { dialect, match } = this;
    const { sql } = dialect;
    const byTable = new Map(projections.map((projection) => [projection.table, projection]));
    for (const sequence of match.after.snapshot.schema.sequences) {
      const old = this.predecessors.get(sequence);
      const label = this.labelOf(sequence, match.after);
      if (!old) steps.add(`${label} comes from a new sequence.`, sql.createSequence(sequence));
      else if (old.step !== sequence.step) steps.add(`${label} is counted in other steps.`, dialect.setStep(sequence));

      const roots = sequence.members.flatMap(({ type }) => match.after.entities.get(type) ?? []);
      const tables = new Set(roots.flatMap(({ classes }) => classes.flatMap(({ tables: [first] }) => first ?? [])));
      const ids = [...tables].flatMap((table) => {
        const [[column], branches = []] = [match.after.keyOf(table), byTable.get(table)?.branches];
        if (!column || familyOf(column) !== "number" || branches.length === 0) return [];
        return { table, column, isOld: branches.every(({ values }) => values.get(column)?.isPlain) };
      });
      const isAhead =
        old?.step === sequence.step &&
        this.sourcesOf(sequence).every((each) => each === old) &&
        ids.every(({ isOld }) => isOld);
      if (isAhead || ids.length === 0) continue;
      const each = ids.map(
        ({ table, column }) => `select coalesce(max(${sql.name(column)}), 0) as highest from ${sql.qualified(table)}`,
      );
      const highest = each.length > 1 ? `select max(highest) from (${each.join(" union all ")}) ids_` : each.join();
      steps.add(`${label} goes on above the stored ids.`, dialect.advanceSequence(sequence, highest));
    }
  }
}
