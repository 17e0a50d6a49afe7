/** Reads the tables that a provider created, so that tests assert on the database's side of a mapping. */

const NAME = String.raw`(?:"[^"]+"|[^\s"(.]+)`;
const CREATE_TABLE = new RegExp(String.raw`^create table ((?:${NAME}\.)?${NAME}) \((.*)\);$`, "gim");
const COLUMN = new RegExp(`^(${NAME}) (.*?)(?= not null| unique| check| generated|$)`, "i");
const CONSTRAINT = /^(primary key|unique|constraint|check)\b/i;

function definitionsIn(body) {
  const definitions = [""];
  let depth = 0;
  for (const token of body.match(/"[^"]*"|'[^']*'|./gu)) {
    if (token === "," && depth === 0) definitions.push("");
    else definitions[definitions.length - 1] += token;
    if (token === "(") depth++;
    if (token === ")") depth--;
  }
  return definitions.map((definition) => definition.trim());
}

/** By table and column name, as the DDL spells them: `{ type, nullable }`. */
export function tablesOf(ddl) {
  const tables = {};
  for (const [, table, body] of ddl.matchAll(CREATE_TABLE)) {
    const columns = definitionsIn(body).filter((definition) => !CONSTRAINT.test(definition));
    tables[table] = Object.fromEntries(
      columns.map((definition) => {
        const [, name, type] = COLUMN.exec(definition);
        return [name, { type, nullable: !/ not null| as identity/i.test(definition) }];
      }),
    );
  }
  return tables;
}

/** Every column as `table.column`, sorted. */
export function columnsOf(ddl) {
  return Object.entries(tablesOf(ddl))
    .flatMap(([table, columns]) => Object.keys(columns).map((column) => `${table}.${column}`))
    .sort();
}

const TABLE = String.raw`((?:${NAME}\.)?${NAME})`;
const FOREIGN_KEY = new RegExp(
  String.raw`^alter table (?:if exists )?${TABLE} add constraint \S+ foreign key \((.*?)\) references`,
  "gim",
);
const LATER_KEY = new RegExp(
  String.raw`^(?:create (?:unique )?index \S+ on|alter table(?: if exists)?) ${TABLE} (?:add constraint \S+ unique )?\((.*)\)`,
  "gim",
);

/** The foreign keys that no index, primary key or unique key starts with, as `table (columns)`. */
export function unindexedForeignKeys(ddl) {
  const plain = ddl.replaceAll("`", '"');
  const listOf = (columns) => columns.split(",").map((column) => column.trim().toLowerCase());
  const keys = [...plain.matchAll(LATER_KEY)].map(([, table, columns]) => ({ table, columns: listOf(columns) }));
  for (const [, table, body] of plain.replaceAll(/ engine=InnoDB;/g, ";").matchAll(CREATE_TABLE)) {
    for (const definition of definitionsIn(body)) {
      const columns =
        /^(?:constraint \S+ )?(?:primary key|unique) \((.*)\)/i.exec(definition)?.[1] ??
        (/ unique\b/.test(definition) && COLUMN.exec(definition)[1]);
      if (columns) keys.push({ table, columns: listOf(columns) });
    }
  }
  return [...plain.matchAll(FOREIGN_KEY)].flatMap(([, table, list]) => {
    const columns = listOf(list);
    const serves = (key) =>
      key.table === table && columns.every((column) => key.columns.slice(0, columns.length).includes(column));
    return keys.some(serves) ? [] : `${table} (${list})`;
  });
}
