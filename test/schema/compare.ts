/** Puts a `Schema` and what Hibernate created into the same words. */
import { allEntities } from "../../src/model/mapping/walk.js";
import { inPrimaryKey } from "../../src/schema/lookups.js";
import { isRunning } from "./catalogs.js";

const CASCADE = "0";
const unquoted = (text) => text.replace(/["`[\]]/g, "");
const setOf = (columns) => columns.map((name) => name.toLowerCase()).sort();
const pairsOf = (from, to) => setOf(from.map((name, position) => `${name}>${to[position]}`));
const isMysql = (database) => database === "mysql" || database === "mariadb";

function conditionOf({ columns: [column, ...others], condition }) {
  const literal = (value) => (typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : value);
  if (condition.kind === "sql") return condition.text;
  if (condition.kind === "required")
    return `${column} <> ${literal(condition.value)} or ${others.map((name) => `${name} is not null`).join(" and ")}`;
  if (condition.kind === "in") return `${column} in (${condition.values.map(literal)})`;
  return condition.max === null
    ? `${column}>=${condition.min}`
    : `${column} between ${condition.min} and ${condition.max}`;
}

/** Brackets, quotes and the order of values differ between versions. */
const checkOf = (table, text) =>
  `check ${table} ${unquoted(text)
    .split(/[\s(),]+/)
    .filter(Boolean)
    .sort()
    .join(" ")}`;

function expectedOf(schema, database) {
  const facts = [];
  const inCatalog = (fact) => isRunning(database) && facts.push(fact);
  for (const { name, start, step, databases } of schema.sequences) {
    if (!databases.includes(database)) continue;
    if (database !== "mysql") facts.push(`sequence ${name} ${start} ${step}`);
    else facts.push(`table ${name} `, `type ${name}.next_val bigint`, `column ${name}.next_val true false`);
  }
  for (const {
    name: table,
    schema: owner,
    columns,
    primaryKey,
    uniqueKeys,
    foreignKeys,
    checks,
    indexes,
  } of schema.tables) {
    inCatalog(`table ${table} ${isMysql(database) ? "" : (owner?.name ?? "")}`);
    for (const { name, type, nullable, identityOn } of columns) {
      facts.push(`type ${table}.${name} ${type.sql?.[database]}`);
      inCatalog(`column ${table}.${name} ${nullable} ${identityOn.includes(database)}`);
    }
    if (primaryKey) inCatalog(`primary key ${table} ${setOf(primaryKey.columns)}`);
    for (const key of uniqueKeys)
      if (key.databases.includes(database)) inCatalog(`unique ${table} ${setOf(key.columns)}`);
    for (const index of indexes) inCatalog(`index ${table} ${index.columns} ${index.name}`);
    for (const { createdBy, columns: from, target, targetColumns, onDelete } of foreignKeys) {
      if (createdBy === "mapping")
        inCatalog(`foreign key ${table} ${target.name} ${pairsOf(from, targetColumns)} ${onDelete}`);
    }
    for (const check of checks)
      if (check.createdBy === "mapping" && check.databases.includes(database))
        facts.push(checkOf(table, conditionOf(check)));
  }
  return facts;
}

/** The text of each `check (...)` of a statement. */
function checksIn(statement) {
  return [...statement.matchAll(/ check \(/g)].map(({ index }) => {
    let end = index + " check (".length;
    for (let depth = 1; depth > 0; end++) depth += { "(": 1, ")": -1 }[statement[end]] ?? 0;
    return statement.slice(index + " check ".length, end);
  });
}

function foundIn(catalog) {
  const statements = catalog.flatMap(([kind, text]) => (kind === "statement" ? unquoted(text) : []));
  // A database adds indexes of its own to keys.
  const indexes = new Set(statements.map((text) => /^create index (?:\S+\.)?(\S+)/.exec(text)?.[1].toLowerCase()));
  const primaryKeys = new Set(
    catalog.flatMap(([kind, table, list]) => (kind === "primary key" ? `${table} ${setOf(list.split(","))}` : [])),
  );
  return catalog.flatMap(([kind, table, ...rest]) => {
    const columns = rest[0]?.split(",");
    switch (kind) {
      case "statement":
        return checksIn(table).map((text) =>
          checkOf(/ table (?:if exists )?(?:[^ .]+\.)?(.+?) (?:\(|add )/.exec(unquoted(table))[1], text),
        );
      case "type":
        return `type ${table}.${rest[0]} ${rest[1]}`;
      case "column":
        return `column ${table}.${rest[0]} ${rest[1] === "YES"} ${rest[2] === "YES"}`;
      case "primary key":
        return `${kind} ${table} ${setOf(columns)}`;
      case "unique":
        return primaryKeys.has(`${table} ${setOf(columns)}`) ? [] : `${kind} ${table} ${setOf(columns)}`;
      case "index":
        return indexes.has(rest[1].toLowerCase()) ? `index ${table} ${rest.join(" ")}` : [];
      case "foreign key":
        return `${kind} ${table} ${rest[1]} ${pairsOf(columns, rest[2].split(","))} ${rest[3] === CASCADE ? "cascade" : null}`;
      default:
        return kind ? [kind, table, ...rest].join(" ") : [];
    }
  });
}

/**
 * In hbm.xml, the element column of a many-to-many takes null if Hibernate happens to read the inverse end first, and
 * no primary key has it. Schema has it not null, as the other order does.
 */
function orderDependentColumns({ format, tables }) {
  const hasInverse = ({ provenance, foreignKey }) =>
    allEntities({ roots: [foreignKey.source.to.source.provenance.entity] })
      .flatMap(({ attributes }) => attributes)
      .some(({ kind, mappedBy }) => kind === "collection" && mappedBy === provenance.attribute.name);
  return tables
    .filter(({ role }) => format === "hbm" && role === "join")
    .flatMap((table) =>
      table.columns
        .filter((column) => column.role === "element" && !inPrimaryKey(column, table) && hasInverse(column.source))
        .map(({ name }) => `column ${table.name}.${name}`.toLowerCase()),
    );
}

/** Schema has no type for what a converter of the user's stores. */
function usersColumns({ tables }) {
  return tables.flatMap((table) =>
    table.columns
      .filter(({ type, source }) => type.sql === null && source.value?.type.kind === "converted")
      .filter(({ source }) => !source.value.type.implementation.includes(".hbmgen."))
      .map(({ name }) => `${table.name}.${name}`.toLowerCase()),
  );
}

/** Databases fold the case of names, so it is not compared. */
export function differencesOf(schema, catalog, database) {
  const [expected, found] = [expectedOf(schema, database), foundIn(catalog)].map(
    (facts) => new Set(facts.map((fact) => fact.toLowerCase())),
  );
  for (const column of orderDependentColumns(schema)) {
    if (found.delete(`${column} true false`)) found.add(`${column} false false`);
  }
  for (const column of usersColumns(schema)) {
    for (const facts of [expected, found])
      for (const fact of facts) if (fact.startsWith(`type ${column} `)) facts.delete(fact);
  }
  const failures = [...found].filter((fact) => fact.startsWith("failed"));
  if (failures.length > 0) return failures;
  return [
    ...[...expected].filter((fact) => !found.has(fact)).map((fact) => `only in Schema: ${fact}`),
    ...[...found].filter((fact) => !expected.has(fact)).map((fact) => `only in Hibernate: ${fact}`),
  ];
}
