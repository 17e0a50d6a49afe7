/** What differs between two schemas, as data. It holds the parts that it was given, and judges none of the changes. */
import { isDeepStrictEqual } from "node:util";
import { append } from "../support/collections.js";
import { nameKey } from "./names.js";
import type {
  ColumnRole,
  Constraint,
  MemberPath,
  QualifiedName,
  SchemaCheck,
  SchemaColumn,
  SchemaForeignKey,
  SchemaIndex,
  SchemaSequence,
  SchemaTable,
  SchemaUniqueKey,
} from "./schema.js";

export interface Change<Part> {
  readonly before: Part;
  readonly after: Part;
  /** Those that differ. `name` also stands for the schema and catalog. */
  readonly fields: readonly (keyof Part)[];
}

export interface Diff<Part, Changed = Change<Part>> {
  /** In the order of the new schema; the other two are in that of the old. */
  readonly added: readonly Part[];
  readonly dropped: readonly Part[];
  readonly changed: readonly Changed[];
}

/** A key, check or index that only follows a renamed column or table has not changed. */
export interface TableChange<Table extends SchemaTable = SchemaTable> extends Change<Table> {
  readonly columns: Diff<Table["columns"][number]>;
  /** On other columns, it is one that is dropped and one that is added. So are the next four. */
  readonly primaryKey: Diff<Constraint>;
  readonly uniqueKeys: Diff<SchemaUniqueKey>;
  readonly foreignKeys: Diff<SchemaForeignKey>;
  readonly checks: Diff<SchemaCheck>;
  readonly indexes: Diff<SchemaIndex>;
}

export interface SchemaDiff<Table extends SchemaTable = SchemaTable> {
  readonly tables: Diff<Table, TableChange<Table>>;
  readonly sequences: Diff<SchemaSequence>;
}

interface Compared<Table> {
  readonly tables: readonly Table[];
  readonly sequences: readonly SchemaSequence[];
}

/** What a type or member of the old schema is called in the new one. */
export type Renaming = (member: MemberPath) => MemberPath;

/** Tells a part from the others of its list; undefined where this way cannot. */
type Identify<Part> = (part: Part, isOld: boolean) => string | undefined;

interface Pairing<Part> {
  pairs: Map<Part, Part>;
  added: Part[];
  dropped: Part[];
}

/** A member keeps its column when it becomes a reference or the id, so these roles count as one. */
const OWN_ROLES: ReadonlySet<ColumnRole> = new Set(["id", "version", "value", "reference"]);
const COLUMN_FIELDS = ["type", "nullable", "identityOn", "default", "comment", "enum", "holdsJson"] as const;

/** Two tables or columns are the same one if they store the same member, or else if they have the same name. */
export function diffSchemas<Table extends SchemaTable>(
  before: Compared<Table>,
  after: Compared<Table>,
  renaming: Renaming = (member) => member,
): SchemaDiff<Table> {
  const memberKey = (member: MemberPath, isOld: boolean): string => {
    const { type, path } = isOld ? renaming(member) : member;
    return `${type} ${path}`;
  };
  const tables = pairByMember(before.tables, after.tables, qualifiedKey, ({ member, role }, isOld) =>
    role === "generator" ? undefined : `${memberKey(member, isOld)} ${role === "secondary"}`,
  );
  const columnKey: Identify<SchemaColumn> = ({ member, role, keyPart }, isOld) =>
    `${memberKey(member, isOld)} ${OWN_ROLES.has(role) ? "" : role} ${keyPart}`;
  const paired = [...tables.pairs].map(([old, now]) => {
    const columns = pairByMember<Table["columns"][number]>(old.columns, now.columns, nameKey, columnKey);
    return { old, now, columns };
  });
  const byOldName = new Map(paired.map((pair) => [qualifiedKey(pair.old), pair]));

  /** The same for an old and a new list of the same columns. An old one that is dropped is like no new one. */
  const columnsKey = (table: QualifiedName, names: readonly string[], isOld: boolean): string => {
    if (!isOld) return JSON.stringify([qualifiedKey(table), ...names]);
    const pair = byOldName.get(qualifiedKey(table));
    const successors = names.map((name) => {
      const column = pair?.old.columns.find((each) => each.name === name);
      return column ? pair?.columns.pairs.get(column)?.name : name;
    });
    return JSON.stringify([qualifiedKey(pair?.now ?? table), ...successors]);
  };

  const changed = paired.flatMap(({ old, now, columns }): TableChange<Table>[] => {
    const onColumns: Identify<Pick<Constraint, "columns">> = (key, isOld) =>
      columnsKey(isOld ? old : now, key.columns, isOld);
    const toTarget: Identify<SchemaForeignKey> = (key, isOld) =>
      onColumns(key, isOld) + columnsKey(key.target, key.targetColumns, isOld);
    const inOrder: Identify<SchemaIndex> = (index, isOld) =>
      `${onColumns(index, isOld)}${index.columns.map((name) => index.descending.includes(name))}`;
    const withCondition: Identify<SchemaCheck> = (check, isOld) =>
      onColumns(check, isOld) + JSON.stringify(check.condition);
    const [oldKey, newKey] = [old.primaryKey ? [old.primaryKey] : [], now.primaryKey ? [now.primaryKey] : []];
    const parts = {
      columns: diffOf(columns, (a, b) => [...renamed(nameKey(a), nameKey(b)), ...differing(a, b, COLUMN_FIELDS)]),
      primaryKey: diffConstraints(oldKey, newKey, [onColumns], []),
      uniqueKeys: diffConstraints(old.uniqueKeys, now.uniqueKeys, [onColumns], ["databases"]),
      foreignKeys: diffConstraints(old.foreignKeys, now.foreignKeys, [toTarget], ["onDelete"]),
      checks: diffConstraints(old.checks, now.checks, [withCondition, onColumns], ["condition", "databases"]),
      indexes: diffConstraints(old.indexes, now.indexes, [inOrder], []),
    };
    const fields = [...renamed(qualifiedKey(old), qualifiedKey(now)), ...differing(old, now, ["comment"])];
    const isSame = fields.length === 0 && Object.values(parts).every(isEmpty);
    return isSame ? [] : [{ before: old, after: now, fields, ...parts }];
  });

  // Several ids may share a sequence, so its name says more than they do.
  const sequences = pair(before.sequences, after.sequences, [
    qualifiedKey,
    ({ members: [first] }, isOld) => first && memberKey({ type: first.type, path: null }, isOld),
  ]);
  return {
    tables: { added: tables.added, dropped: tables.dropped, changed },
    sequences: diffOf(sequences, (a, b) => [
      ...renamed(qualifiedKey(a), qualifiedKey(b)),
      ...differing(a, b, ["start", "step", "databases"]),
    ]),
  };
}

export function isEmpty({ added, dropped, changed }: Diff<unknown, unknown>): boolean {
  return added.length + dropped.length + changed.length === 0;
}

export function qualifiedKey(table: QualifiedName): string {
  const { catalog, schema } = table;
  return `${catalog ? nameKey(catalog) : ""}\0${schema ? nameKey(schema) : ""}\0${nameKey(table)}`;
}

function renamed(before: string, after: string): "name"[] {
  return before === after ? [] : ["name"];
}

function differing<Part, Field extends keyof Part>(before: Part, after: Part, fields: readonly Field[]): Field[] {
  return fields.filter((field) => before[field] !== after[field] && !isDeepStrictEqual(before[field], after[field]));
}

function diffConstraints<Part extends Pick<SchemaForeignKey, "name" | "createdBy">>(
  before: readonly Part[],
  after: readonly Part[],
  ways: Identify<Part>[],
  fields: (keyof Part)[],
): Diff<Part> {
  return diffOf(pair(before, after, ways), (a, b) => differing(a, b, ["name", "createdBy", ...fields]));
}

function diffOf<Part>(
  { pairs, added, dropped }: Pairing<Part>,
  fieldsOf: (before: Part, after: Part) => (keyof Part)[],
): Diff<Part> {
  const changes = [...pairs].map(([before, after]) => ({ before, after, fields: fieldsOf(before, after) }));
  return { added, dropped, changed: changes.filter(({ fields }) => fields.length > 0) };
}

/** An entity may have several secondary tables, so those that agree in both ways go first. */
function pairByMember<Part>(
  before: readonly Part[],
  after: readonly Part[],
  byName: (part: Part) => string,
  byMember: Identify<Part>,
): Pairing<Part> {
  return pair(before, after, [(part, isOld) => `${byMember(part, isOld)} ${byName(part)}`, byMember, byName]);
}

/** Each way pairs what those before it have left. */
function pair<Part>(before: readonly Part[], after: readonly Part[], ways: Identify<Part>[]): Pairing<Part> {
  const successors = new Map<Part, Part>();
  const added = new Set(after);
  for (const identify of ways) {
    if (successors.size === before.length || added.size === 0) break;
    const candidates = new Map<string | undefined, Part[]>();
    for (const part of added) append(candidates, identify(part, false), part);
    candidates.delete(undefined);
    for (const old of before) {
      const now = successors.has(old) ? undefined : candidates.get(identify(old, true))?.shift();
      if (now === undefined) continue;
      successors.set(old, now);
      added.delete(now);
    }
  }
  const pairs = new Map<Part, Part>();
  const dropped: Part[] = [];
  for (const old of before) {
    const now = successors.get(old);
    if (now === undefined) dropped.push(old);
    else pairs.set(old, now);
  }
  return { pairs, added: [...added], dropped };
}
