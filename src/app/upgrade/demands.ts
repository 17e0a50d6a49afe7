/** Puts into words what the new schema asks of a database that was made for the old one. */
import type { Database } from "../../model/settings/settings.js";
import type { Change, SchemaDiff, TableChange } from "../../schema/diff.js";
import { nameKey } from "../../schema/names.js";
import type { Constraint, SchemaColumn, SchemaEntity, SchemaTable } from "../../schema/schema.js";
import { type Difference, shown } from "./differences.js";

export interface Doubts {
  /** The old schema may have had it, where the old file does not tell. */
  mayBeOld(column: SchemaColumn): boolean;
  /** It only stands in for one in an unchanged file. */
  isUnread(table: SchemaTable): boolean;
}

export function demands({ tables, sequences }: SchemaDiff, doubts: Doubts): Difference[] {
  const newColumns = (table: SchemaTable, columns: readonly SchemaColumn[]): Difference[] =>
    columns
      .filter((column) => !doubts.mayBeOld(column))
      .map((column) => about(table, column, column.nullable ? "is new" : "is new, and required"));
  return [
    ...tables.added.flatMap((table) =>
      doubts.isUnread(table)
        ? newColumns(
            table,
            table.columns.filter(({ member }) => member.type !== table.member.type),
          )
        : { member: table.member, text: `table ${shown(table)} is new` },
    ),
    ...tables.changed.flatMap((change) => [
      ...newColumns(change.after, change.columns.added),
      ...change.columns.changed.flatMap((column) => columnDemands(change.after, column)),
      ...keyDemands(change),
    ]),
    ...sequences.added.map((each) => ({ member: each.members[0], text: `sequence ${shown(each)} is new` })),
    ...sequences.changed.flatMap(({ after, fields }) =>
      fields.includes("step")
        ? { member: after.members[0], text: `sequence ${shown(after)} counts by ${after.step}` }
        : [],
    ),
  ];
}

function about(table: SchemaTable, column: SchemaColumn, text: string): Difference {
  return { member: column.member, text: `column ${shown(table)}.${shown(column)} ${text}` };
}

function columnDemands(table: SchemaTable, { after, fields }: Change<SchemaColumn>): Difference[] {
  return [
    fields.includes("nullable") && (after.nullable ? "may now be null" : "is now required"),
    fields.includes("identityOn") && `is ${after.identityOn.length > 0 ? "now an" : "no longer an"} identity column`,
    fields.includes("default") && "has another default",
  ].flatMap((text) => (text ? about(table, after, text) : []));
}

/** A key that comes or goes with one of its columns goes without saying. */
function keyDemands(change: TableChange): Difference[] {
  const { before, after, columns } = change;
  const listed = (
    kind: string,
    keys: readonly Pick<Constraint, "columns" | "member">[],
    table: SchemaTable,
    verb: "new" | "gone",
  ): Difference[] => {
    const own = new Set((verb === "new" ? columns.added : columns.dropped).map(({ name }) => name));
    return keys
      .filter((key) => !key.columns.some((name) => own.has(name)))
      .map((key) => ({
        member: key.member,
        text: `the ${kind} on ${shown(table)} (${key.columns.join(", ")}) is ${verb}`,
      }));
  };
  const kinds = {
    "primary key": change.primaryKey,
    "unique key": change.uniqueKeys,
    "foreign key": change.foreignKeys,
    index: change.indexes,
  };
  return Object.entries(kinds).flatMap(([kind, { added, dropped }]) => [
    ...listed(kind, added, after, "new"),
    ...listed(kind, dropped, before, "gone"),
  ]);
}

interface Classes {
  readonly entities: readonly SchemaEntity[];
  readonly tables: readonly SchemaTable[];
}

/** Rows have the discriminator values of the old classes, and a check may take only those. */
export function discriminatorDemands(old: Classes, now: Classes): Difference[] {
  const [oldValues, values] = [old, now].map(
    ({ entities }) => new Set(entities.map((each) => each.discriminatorValue)),
  );
  const told = (own: Classes, other: Classes, known: Set<string | null> | undefined, isNew: boolean): Difference[] =>
    own.entities.flatMap(({ type, table, abstract, discriminatorValue: value }) => {
      if (value === null || abstract || known?.has(value)) return [];
      const namesake = table && other.tables.find((each) => nameKey(each) === nameKey(table));
      const column = namesake?.columns.find(({ role }) => role === "discriminator");
      const member = { type, path: null };
      const isTold = !column && table && own.tables.some((each) => nameKey(each) === nameKey(table));
      if (!isNew) return isTold ? [] : { member, text: `no class has the discriminator value "${value}" any more` };
      const isChecked = namesake?.checks.some(({ columns }) => columns[0] === column?.name);
      return namesake && column && isChecked ? about(namesake, { ...column, member }, `has to take "${value}"`) : [];
    });
  return [...told(old, now, values, false), ...told(now, old, oldValues, true)];
}

/** `oldConstants` are by the enum's class. Its column needs no change for a new one where it takes any text or number. */
export function enumDemands(
  tables: readonly SchemaTable[],
  oldConstants: ReadonlyMap<string | null, readonly string[]>,
  constantsOf: (className: string) => readonly string[],
  database: Database | undefined,
): Difference[] {
  return tables.flatMap((table) =>
    table.columns.flatMap((column) => {
      const old = oldConstants.get(column.javaType);
      if (!old || !column.javaType || !column.enum) return [];
      const now = constantsOf(column.javaType);
      const isChecked = table.checks.some(
        ({ columns, databases }) => columns[0] === column.name && (!database || databases.includes(database)),
      );
      const added = isChecked || column.type.name === "enum" ? now.filter((name) => !old.includes(name)) : [];
      const dropped = old.filter((name) => !now.includes(name));
      const isOrdinal = column.enum.values.every(({ stored }, position) => stored === position);
      const moved = isOrdinal ? old.filter((name, position) => now.includes(name) && now[position] !== name) : [];
      const changes = { "has to take": added, "no longer takes": dropped, "has another number for": moved };
      return Object.entries(changes).flatMap(([verb, names]) =>
        names.length > 0 ? about(table, column, `${verb} ${names.join(", ")}`) : [],
      );
    }),
  );
}
