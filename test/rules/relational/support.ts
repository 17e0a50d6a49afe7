import { schemaIn } from "../../support/schema.js";
import { typescript } from "../model.js";

export const RELATIONAL = { preset: "relational" };

export const relational = (t, source, settings = {}) => typescript(t, source, { ...RELATIONAL, ...settings });

export const tablesOf = ({ mapping }, format = "orm") =>
  Object.fromEntries(schemaIn({ mapping, format }).tables.map((table) => [table.name, table]));

/** The foreign keys of ids, as `table.column` to the table that it refers to. */
export function keysOf(model, format = "orm") {
  const keys = Object.values(tablesOf(model, format)).flatMap(({ name, foreignKeys }) =>
    foreignKeys
      .filter(({ role, createdBy }) => role !== "owner" && createdBy !== "nobody")
      .map(({ columns, target }) => [`${name}.${columns}`, target.name]),
  );
  return Object.fromEntries(keys);
}

/** The open questions about one setting, as `Type.member` to the outcome. */
export const guessesOf = ({ decisions }, setting) =>
  Object.fromEntries(
    decisions
      .filter((decision) => decision.guess && decision.setting === setting)
      .map(({ type, member, outcome }) => [[type, member].filter(Boolean).join("."), outcome]),
  );

export const setting = (type, member, values) => ({ types: { [type]: { properties: { [member]: values } } } });

export const noteOf = ({ diagnostics }, code) => diagnostics.find((each) => each.code === code)?.message;
