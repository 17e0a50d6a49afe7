/** A `Schema` as one database has it, with a name for each key and check. */
import { nameBytesFor } from "../../model/capabilities/databases.js";
import type { Database } from "../../model/settings/settings.js";
import type { Constraint, Schema, SchemaCheck, SchemaTable } from "../../schema/schema.js";
import { folded, shortened, stableHash } from "../naming/namespace.js";

type Nameable = Pick<Constraint, "name" | "columns">;

/** Users' databases have these names, so the way in which they are made can never change. */
export function schemaOn(schema: Schema, database: Database): Schema {
  const isThere = ({ databases }: { databases: readonly Database[] }): boolean => databases.includes(database);
  const sequences = schema.sequences.filter(isThere);
  const maxBytes = nameBytesFor(database);
  // PostgreSQL has one namespace for all of them.
  const taken = new Set(
    [...sequences, ...schema.tables.flatMap(namedParts)].flatMap(({ name }) => (name === null ? [] : folded(name))),
  );

  const tables = schema.tables.map((table): SchemaTable => {
    /** Of those that say the same, one is enough. */
    function named<Part extends Nameable>(
      parts: readonly Part[],
      prefix: string,
      wordsOf: (part: Part) => readonly string[],
      contentOf: (part: Part) => unknown = () => null,
    ): Part[] {
      const seen = new Set<string>();
      return parts.flatMap((part) => {
        const identity = JSON.stringify([table.schema?.name, table.name, part.columns, contentOf(part), part.name]);
        if (seen.has(identity)) return [];
        seen.add(identity);
        if (part.name !== null) return part;
        const wanted = plainName([prefix, table.name, ...wordsOf(part)]);
        let name = shortened(wanted, maxBytes);
        while (taken.has(folded(name))) name = shortened(`${wanted}_${stableHash(name + identity)}`, maxBytes);
        taken.add(folded(name));
        return { ...part, name };
      });
    }
    const constrained = table.foreignKeys.filter(({ createdBy }) => createdBy !== "nobody");
    return {
      ...table,
      primaryKey: named(table.primaryKey ? [table.primaryKey] : [], "pk", () => [])[0] ?? null,
      uniqueKeys: named(table.uniqueKeys.filter(isThere), "uq", columnsOf),
      foreignKeys: named(constrained, "fk", columnsOf, ({ target }) => [target.schema?.name, target.name]),
      checks: named(table.checks.filter(isThere), "ck", subjectOf, ({ condition }) => condition),
    };
  });
  return { ...schema, tables, sequences };
}

function namedParts(table: SchemaTable): { name: string | null }[] {
  const { primaryKey, uniqueKeys, foreignKeys, checks, indexes } = table;
  return [table, ...(primaryKey ? [primaryKey] : []), ...uniqueKeys, ...foreignKeys, ...checks, ...indexes];
}

function columnsOf({ columns }: Nameable): readonly string[] {
  return columns;
}

function subjectOf({ columns, condition }: SchemaCheck): readonly string[] {
  return condition.kind === "required" ? [String(condition.value), "required"] : columns;
}

/** One that no database wants in quotes. */
function plainName(words: readonly string[]): string {
  return words
    .join("_")
    .toLowerCase()
    .replace(/(?:[^\p{L}\d]|[\u{10000}-\u{10ffff}])+/gu, "_")
    .replace(/_$/, "");
}
