/**
 * What Hibernate really created, as a `Schema`. A proof compares two of these and never a derived one, which would
 * only hold hbmgen against itself. A catalog knows no members, so each part stands for itself.
 */
import { DATABASES } from "../model/settings/settings.js";
import { type Diff, diffSchemas } from "../schema/diff.js";
import type { Constraint, QualifiedName, Schema, SchemaColumn, SchemaTable } from "../schema/schema.js";
import { groupBy } from "../support/collections.js";

export interface Catalog {
  columns: {
    table: string;
    name: string;
    type: string;
    nullable: "YES" | "NO";
    identity: "YES" | "NO";
    defaultValue: string | null;
  }[];
  keys: {
    kind: "primary key" | "unique" | "foreign key" | "index";
    table: string;
    columns: string[];
    target: string | null;
  }[];
  sequences: { name: string; step: string }[];
}

/** What only one of the two has, a line for each. */
export function compareCatalogs(old: Catalog, converted: Catalog): { missing: string[]; extra: string[] } {
  const { tables, sequences } = diffSchemas(schemaIn(old), schemaIn(converted));
  const onlyIn = (side: "before" | "after"): string[] => {
    const own = <Part>({ added, dropped, changed }: Diff<Part>): Part[] => [
      ...(side === "before" ? dropped : added),
      ...changed.map((change) => change[side]),
    ];
    const changes = tables.changed.map(
      (change): SchemaTable => ({
        ...change[side],
        columns: own(change.columns),
        primaryKey: own(change.primaryKey)[0] ?? null,
        uniqueKeys: own(change.uniqueKeys),
        foreignKeys: own(change.foreignKeys),
        indexes: own(change.indexes),
      }),
    );
    const whole = side === "before" ? tables.dropped : tables.added;
    const counters = own(sequences).map(({ name, step }) => `sequence ${name} step ${step}`);
    return [...[...whole, ...changes].flatMap(linesOf), ...counters].sort();
  };
  return { missing: onlyIn("before"), extra: onlyIn("after") };
}

function linesOf({ name: table, columns, primaryKey, uniqueKeys, foreignKeys, indexes }: SchemaTable): string[] {
  const on = (key: Pick<Constraint, "columns">): string => `${table} (${key.columns.join(", ")})`;
  const traitsOf = ({ type, nullable, identityOn, default: value }: SchemaColumn): string =>
    [type.definition, !nullable && "not null", identityOn[0] && "identity", value !== null && `default ${value}`]
      .filter(Boolean)
      .join(" ");
  return [
    ...columns.map((column) => `column ${table}.${column.name} ${traitsOf(column)}`),
    ...(primaryKey ? [`primary key ${on(primaryKey)}`] : []),
    ...uniqueKeys.map((key) => `unique ${on(key)}`),
    ...foreignKeys.map((key) => `foreign key ${on(key)} to ${key.target.name}`),
    ...indexes.map((index) => `index ${on(index)}`),
  ];
}

function named(name: string): QualifiedName {
  return { name, quoted: true, schema: null, catalog: null };
}

function schemaIn(catalog: Catalog): Pick<Schema, "tables" | "sequences"> {
  const keys = groupBy(catalog.keys, ({ kind, table }) => `${kind} ${table}`);
  const tables = [...groupBy(catalog.columns, ({ table }) => table)].map(([table, columns]): SchemaTable => {
    const member = { type: table, path: null };
    const keysOf = (kind: Catalog["keys"][number]["kind"]): (Constraint & { target: QualifiedName })[] =>
      (keys.get(`${kind} ${table}`) ?? []).map(({ columns, target }) => ({
        name: null,
        columns,
        member,
        createdBy: "mapping",
        target: named(target ?? ""),
      }));
    return {
      ...named(table),
      member,
      role: "entity",
      comment: null,
      columns: columns.map(columnOf),
      primaryKey: keysOf("primary key")[0] ?? null,
      uniqueKeys: keysOf("unique").map((key) => ({ ...key, databases: DATABASES })),
      foreignKeys: keysOf("foreign key").map((key) => ({
        ...key,
        role: "reference",
        targetColumns: [],
        onDelete: null,
      })),
      checks: [],
      indexes: keysOf("index").map((key) => ({ ...key, name: "", descending: [] })),
    };
  });
  const sequences = catalog.sequences.map(({ name, step }) => ({
    ...named(name),
    members: [],
    start: 1,
    step: Number(step),
    databases: [],
  }));
  return { tables, sequences };
}

function columnOf({ table, name, type, nullable, identity, defaultValue }: Catalog["columns"][number]): SchemaColumn {
  return {
    name,
    quoted: true,
    member: { type: table, path: name },
    role: "value",
    keyPart: null,
    sharedWith: [],
    type: { name: "unknown", length: null, precision: null, scale: null, definition: type, sql: null },
    nullable: nullable === "YES",
    identityOn: identity === "YES" ? ["h2"] : [],
    default: defaultValue,
    comment: null,
    javaType: null,
    enum: null,
    holdsJson: false,
  };
}
