/** Drizzle and Prisma have no decorators. The reader states what their types say of a table in the same form. */
import { columnType, type Orm } from "./options.js";

export const DRIZZLE: Orm = {
  package: "drizzle-orm",
  title: "Drizzle",
  storesOnlyDecorated: false,
  ofType(found) {
    const table = found.get("Table");
    return { table: table?.text("name"), schema: table?.text("schema") };
  },
  ofMember(found, { name, shape }) {
    const options = found.get("Column");
    if (!options) return {};
    const sqlType = options.text("columnType")?.replace(/^(Pg|MySql|SQLite|SingleStore|Gel)/, "") ?? "";
    const { type } = columnType(sqlType) ?? {};
    const column = options.text("name");
    const hasDefault = options.flag("hasDefault");
    const id = options.flag("isPrimaryKey");
    const isText = type === "text";
    return {
      // A text column with a list of values, or one that is a key, is no long text.
      type: isText && (id || (shape.kind === "scalar" && shape.literals)) ? undefined : type,
      // A column that is not named has its member's name, which the client may spell otherwise.
      column: column === name ? undefined : column,
      length: options.count("length"),
      ...(id && { id, generator: hasDefault ? undefined : "assigned" }),
    };
  },
};

export const PRISMA: Orm = {
  package: "@prisma",
  title: "Prisma",
  storesOnlyDecorated: false,
  ofMember(found) {
    const type = found.get("Field")?.text("type");
    return { type: type === "Int" ? "int" : type === "BigInt" ? "long" : undefined };
  },
};
