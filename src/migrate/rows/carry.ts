/** Carries the value of an old column into a new one. */
import { isDeepStrictEqual } from "node:util";
import type { SchemaColumn } from "../../schema/schema.js";
import type { Matching } from "../match/members.js";
import { enclosingPathsOf } from "../match/paths.js";
import type { Cell, Field } from "../snapshot/stored-model.js";
import { Conversion } from "./conversions.js";
import { compareDocuments } from "./documents.js";
import { convertEnum, isEnumerated } from "./enums.js";
import { familyOf } from "./families.js";
import type { OldRows } from "./old-rows.js";
import { derived, NULL, type Value } from "./value.js";

export type Source = Pick<Cell, "field" | "table" | "column">;

/** Null, after an open point or a drop, if the values cannot be converted. */
export function carry(
  value: Value,
  old: Source,
  field: Field,
  column: SchemaColumn,
  matching: Matching,
  rows: OldRows,
): Value {
  const { answers, before } = matching;
  const isSimple = !old.column.enum && !column.enum && !old.column.holdsJson && !column.holdsJson;
  const isSameType = rows.dialect.typeOf(old.column) === rows.dialect.typeOf(column);
  if (isSimple && isSameType && old.column.type.name === column.type.name) return value;
  return (
    converted(value, old, field, column, matching, rows) ??
    cannotCarry(
      old.field,
      `Its values cannot be converted from ${kindOf(old.column, rows)} to ${kindOf(column, rows)}.`,
      { answers, before },
    )
  );
}

export function cannotCarry(
  old: Field,
  reason: string,
  { answers, before }: Pick<Matching, "answers" | "before">,
): Value {
  const path = before.labelOf(old);
  const message = `${reason} To keep them, add a new member beside it, and copy them with a script of your own.`;
  if (!answers.take("drop", () => enclosingPathsOf(old)))
    answers.ask({ path, message, choices: [{ kind: "drop", path }] });
  return NULL;
}

function converted(
  value: Value,
  old: Source,
  field: Field,
  column: SchemaColumn,
  matching: Matching,
  rows: OldRows,
): Value | undefined {
  const { answers, before, after } = matching;
  const conversion = new Conversion(rows, answers, old, field, column, after.labelOf(field));
  if (isEnumerated(old.column) || isEnumerated(column)) {
    const isSame =
      answers.all.length === 0 &&
      isDeepStrictEqual(old.column.enum, column.enum) &&
      familyOf(old.column) === familyOf(column);
    if (isSame && rows.dialect.typeOf(old.column) === rows.dialect.typeOf(column)) return value;
    const sides = [
      { model: before, ...old },
      { model: after, field, column },
    ] as const;
    return convertEnum(value, sides, conversion, matching, rows.dialect);
  }
  if (old.column.holdsJson !== column.holdsJson) return undefined;
  const [was, is] = [old.field.member.json, field.member.json];
  const replacements = column.holdsJson && was && is ? compareDocuments(was, is, matching) : new Map<string, string>();
  const result = replacements && conversion.of(value);
  return result && replacements.size > 0 ? replaced(result, replacements, column, rows) : result;
}

function replaced(
  value: Value,
  replacements: ReadonlyMap<string, string>,
  column: SchemaColumn,
  { dialect }: OldRows,
): Value {
  const isNative = familyOf(column) === "json";
  let text = isNative ? dialect.jsonAsText(value.sql) : dialect.contentOf(value.sql, column);
  for (const [from, to] of replacements) text = `replace(${text}, '${from}', '${to}')`;
  return derived(value, isNative ? dialect.parseJson(text, column) : dialect.asContentOf(text, column));
}

function kindOf(column: SchemaColumn, { dialect }: OldRows): string {
  return column.holdsJson ? "JSON" : (dialect.typeOf(column) ?? "a custom type");
}
