/** Which keys, checks and indexes go, come, or only get another name. */
import type {
  Constraint,
  SchemaCheck,
  SchemaColumn,
  SchemaForeignKey,
  SchemaIndex,
  SchemaTable,
} from "../../schema/schema.js";
import { groupBy } from "../../support/collections.js";
import type { Dialect, KeyKind, KeyRef } from "../dialects/dialect.js";
import type { Projection } from "../rows/projection.js";
import { columnsNamed, qualifiedKey, type StoredModel } from "../snapshot/stored-model.js";
import type { ColumnChange, TableChange } from "./table-changes.js";

interface Parts {
  "primary key": Constraint;
  "unique key": Constraint;
  "foreign key": SchemaForeignKey;
  check: SchemaCheck;
  index: SchemaIndex;
}

export type Key = {
  [Kind in KeyKind]: KeyRef & { readonly kind: Kind; readonly table: SchemaTable; readonly part: Parts[Kind] };
}[KeyKind];

export interface KeyChanges {
  /** Foreign keys first. `isRenewed`: the new table has it too. */
  readonly dropped: readonly { readonly key: Key; readonly isRenewed: boolean }[];
  /** Of tables that stay or are filled; foreign keys of all, and last. `isProven`: the old key vouches for the rows. */
  readonly added: readonly { readonly key: Key; readonly isRenewed: boolean; readonly isProven: boolean }[];
  /** The old key of each new one that the database has already. */
  readonly kept: ReadonlyMap<Key, Key>;
}

export function keysOf(table: SchemaTable): Key[] {
  const common = ({
    name,
    columns,
  }: Pick<Constraint, "name" | "columns">): Omit<KeyRef, "kind"> & { table: SchemaTable } => ({
    table,
    name,
    columns: columnsNamed(table, columns),
    text: null,
  });
  const textOf = ({ condition }: SchemaCheck): string | null => (condition.kind === "sql" ? condition.text : null);
  return [
    ...(table.primaryKey ? [table.primaryKey] : []).map(
      (part): Key => ({ kind: "primary key", ...common(part), part }),
    ),
    ...table.uniqueKeys.map((part): Key => ({ kind: "unique key", ...common(part), part })),
    ...table.checks.map((part): Key => ({ kind: "check", ...common(part), text: textOf(part), part })),
    ...table.indexes.map((part): Key => ({ kind: "index", ...common(part), part })),
    ...table.foreignKeys.map((part): Key => ({ kind: "foreign key", ...common(part), part })),
  ];
}

export function compareKeys(
  before: StoredModel,
  projections: readonly Projection[],
  changes: ReadonlyMap<SchemaTable, TableChange>,
  dialect: Dialect,
): KeyChanges {
  const oldKeys = new Map(before.snapshot.schema.tables.map((table) => [table, keysOf(table)]));
  const changeOf = (table: SchemaTable | undefined): TableChange | undefined => table && changes.get(table);
  const targetOf = (key: Key): { table: SchemaTable; columns: SchemaColumn[] } | undefined => {
    const table = key.kind === "foreign key" ? before.table(key.part.target) : undefined;
    return table && key.kind === "foreign key"
      ? { table, columns: columnsNamed(table, key.part.targetColumns) }
      : undefined;
  };
  const changesOn = (table: SchemaTable, columns: readonly SchemaColumn[]): (ColumnChange | undefined)[] =>
    columns.map((column) => changeOf(table)?.successors.get(column));
  const allChangesOf = (key: Key): (ColumnChange | undefined)[] => {
    const target = targetOf(key);
    // A check in SQL that names no column may read any.
    const own =
      key.columns.length > 0
        ? changesOn(key.table, key.columns)
        : [...(changeOf(key.table)?.successors.values() ?? [])];
    return [...own, ...(target ? changesOn(target.table, target.columns) : [])];
  };

  /** In the new names. */
  const oldSignOf = (key: Key): string => {
    const target = targetOf(key);
    const names = (table: SchemaTable, columns: readonly SchemaColumn[]): (string | undefined)[] =>
      changesOn(table, columns).map((change) => change?.after.name);
    const now = changeOf(target?.table)?.after;
    return signOf(
      key,
      names(key.table, key.columns),
      target && [now && qualifiedKey(now), ...names(target.table, target.columns)],
    );
  };
  const successors = new Map<Key, Key>();
  const newKeys = projections.flatMap(({ table, kept, branches }) => {
    const keys = keysOf(table);
    const candidates = groupBy((kept && oldKeys.get(kept)) ?? [], oldSignOf);
    for (const key of kept ? keys : []) {
      const target =
        key.kind === "foreign key" ? [qualifiedKey(key.part.target), ...key.part.targetColumns] : undefined;
      const old = candidates
        .get(
          signOf(
            key,
            key.columns.map(({ name }) => name),
            target,
          ),
        )
        ?.shift();
      if (old) successors.set(old, key);
    }
    // An empty table is created with all but its foreign keys.
    return branches.length > 0 ? keys : keys.filter(({ kind }) => kind === "foreign key");
  });

  const losesRows = (table: SchemaTable | undefined): boolean => changeOf(table)?.branch.where !== null;
  const dropped = new Set<Key>();
  const all = [...oldKeys.values()].flat();
  for (const key of all) {
    const now = successors.get(key);
    const isGone = !now && (changes.has(key.table) || key.kind === "foreign key");
    if (isGone || (now && isInTheWay(key, now, allChangesOf(key), before.snapshot.baselined, dialect)))
      dropped.add(key);
  }
  const droppedOf = (table: SchemaTable): Key[] => oldKeys.get(table)?.filter((key) => dropped.has(key)) ?? [];
  for (const key of all) {
    const target = targetOf(key);
    if (target) {
      const isIndexed = ({ kind }: Key): boolean => kind !== "check" && kind !== "foreign key";
      const losesKey = droppedOf(target.table).some(
        (other) => isIndexed(other) && other.columns.some((each) => target.columns.includes(each)),
      );
      const losesIndex =
        dialect.traits.sharesIndexes &&
        droppedOf(key.table).some((other) => isIndexed(other) && key.columns.some((each) => each === other.columns[0]));
      if (losesKey || losesIndex || losesRows(target.table)) dropped.add(key);
    } else if (key.name === null && key.kind === "check" && successors.has(key)) {
      // Found by its columns, one check takes with it the others that are on them.
      const isAlike = (other: Key): boolean =>
        other.kind === "check" &&
        other.columns.length === key.columns.length &&
        other.columns.every((each) => key.columns.includes(each));
      if (key.columns.length > 0 && droppedOf(key.table).some(isAlike)) dropped.add(key);
    }
  }

  const predecessors = new Map([...successors].map(([old, now]) => [now, old]));
  const isForeign = ({ key }: { key: Key }): number => Number(key.kind === "foreign key");
  const added = newKeys.flatMap((key) => {
    const old = predecessors.get(key);
    if (old && !dropped.has(old)) return [];
    const target = old && targetOf(old);
    const isProven =
      old !== undefined &&
      allChangesOf(old).every((change) => change?.values === "kept") &&
      !(target && losesRows(target.table));
    return { key, isRenewed: old !== undefined, isProven };
  });
  return {
    dropped: [...dropped]
      .map((key) => ({ key, isRenewed: successors.has(key) }))
      .sort((a, b) => isForeign(b) - isForeign(a)),
    added: added.sort((a, b) => isForeign(a) - isForeign(b)),
    kept: new Map([...predecessors].filter(([, old]) => !dropped.has(old))),
  };
}

function signOf(key: Key, columns: readonly unknown[], target: readonly unknown[] | undefined): string {
  if (key.kind === "check") {
    const { condition } = key.part;
    return JSON.stringify([key.kind, columns, condition.kind === "in" ? condition.values.toSorted() : condition]);
  }
  if (key.kind === "index")
    return JSON.stringify([key.kind, columns, key.part.columns.map((name) => key.part.descending.includes(name))]);
  if (key.kind === "foreign key") return JSON.stringify([key.kind, columns, target, key.part.onDelete]);
  return JSON.stringify([key.kind, columns.toSorted()]);
}

/** The new table has the key too, but it has to go while the script runs. */
function isInTheWay(
  old: Key,
  now: Key,
  changes: readonly (ColumnChange | undefined)[],
  isBaselined: boolean,
  dialect: Dialect,
): boolean {
  const { traits } = dialect;
  const { kind } = old;
  const some = (test: (change: ColumnChange, before: SchemaColumn) => boolean): boolean =>
    changes.some((change) => change?.before && test(change, change.before));
  const isRenamed = old.name !== null && old.name !== now.name;
  if (isRenamed && (traits.keepsNamesOf.includes(kind) || (kind === "index" && isBaselined))) return true;
  const hasRenamedColumn = some(({ after }, before) => after.name !== before.name);
  if (hasRenamedColumn && (kind === "check" ? traits.checksBlockRenames : old.name === null && traits.listsOldNames))
    return true;
  if (kind !== "index" && some(({ values }) => values !== "kept")) return true;
  if (kind !== "check" && kind !== "foreign key")
    return traits.indexesBlockChanges && some(({ isAltered }) => isAltered);
  const isRestated = ({ isAltered, after }: ColumnChange, before: SchemaColumn): boolean =>
    isAltered ||
    before.comment !== after.comment ||
    before.identityOn.includes(dialect.database) !== after.identityOn.includes(dialect.database);
  return some(traits.restatesColumns || traits.indexesBlockChanges ? isRestated : ({ isRetyped }) => isRetyped);
}
