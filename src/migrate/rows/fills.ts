/** Gives a value to the rows that have none for a member. */
import type { SchemaColumn } from "../../schema/schema.js";
import { ANY_VALUE } from "../match/answers.js";
import type { Matching } from "../match/members.js";
import { pathsOf } from "../match/paths.js";
import type { Field, StoredEntity } from "../snapshot/stored-model.js";
import { familyOf } from "./families.js";
import { literalFor, type Parsed } from "./literals.js";
import type { OldRows } from "./old-rows.js";
import { allOf, type Condition, combined, constant, NEVER, NULL, onlyIf, type Value } from "./value.js";

/** A column of a member, in the objects of one class. */
export interface Slot {
  readonly entity: StoredEntity;
  readonly field: Field;
  readonly column: SchemaColumn;
}

/** `isHeld` tells whether the component that the member is in is present. */
export function filled(value: Value, slot: Slot, isHeld: () => Condition, matching: Matching, rows: OldRows): Value {
  const { answers } = matching;
  const { entity, field, column } = slot;
  const isNewVersion = column.role === "version" && value.column?.role !== "version";
  const isNeeded = !column.nullable || field.member.required === true || isNewVersion;
  const answer = answers.take("fill", () => pathsOf(field, entity));
  if (!value.nullable || (!answer && !isNeeded && value !== NULL)) return value;
  const held = isHeld();
  if (held === NEVER) return value;

  let fill = answer ? undefined : defaultOf(slot, matching, rows);
  if (answer && answer.value !== null) {
    const parts = field.cells.filter((cell) => cell.part === "value" && cell.table === field.cells[0]?.table);
    const text =
      parts.length > 1 ? answer.value.split(",")[parts.findIndex((cell) => cell.column === column)] : answer.value;
    const parsed = parse(text ?? "", slot, matching, rows);
    if ("sql" in parsed) fill = parsed.sql;
    else answers.refuse(answer, `the value must be ${parsed.expected}.`);
  }
  if (fill === undefined) {
    // A null among the elements of a collection is so rare that the guard is enough.
    if (isNeeded && !answer && !field.member.container) ask(field, value, matching);
    return value;
  }
  const given = onlyIf(held, constant(fill));
  if (value === NULL) return given;
  return {
    ...combined(`coalesce(${value.sql}, ${given.sql})`, [value], given.nullable),
    isConditional: value.isConditional || held !== null,
    differsWhere: value.isPlain ? (allOf(`${value.sql} is null`, held) ?? undefined) : undefined,
  };
}

function parse(text: string, { field, column }: Slot, { after }: Matching, { dialect }: OldRows): Parsed {
  const letter = familyOf(column) === "text" ? field.member.letters?.[["true", "false"].indexOf(text)] : undefined;
  return literalFor(letter ?? text, column, after.snapshot.types.get(column.enum?.type ?? ""), dialect);
}

function defaultOf(slot: Slot, matching: Matching, rows: OldRows): string | undefined {
  const { field, column } = slot;
  if (column.role === "version") return familyOf(column) === "number" ? "0" : "current_timestamp";
  const { initial } = field.member;
  const parsed = initial === undefined ? undefined : parse(initial, slot, matching, rows);
  return parsed && "sql" in parsed ? parsed.sql : (rows.dialect.defaultOf(column) ?? undefined);
}

function ask(field: Field, value: Value, { answers, after }: Matching): void {
  const path = after.labelOf(field);
  const lack = value === NULL ? "stored rows have no value for it" : "stored rows may have no value for it";
  const wanted =
    field.member.target === undefined ? "" : ` Its value is the id of a stored ${after.nameOf(field.member.target)}.`;
  answers.ask({
    path,
    message: `It is required, and ${lack}.${wanted}`,
    choices: [
      { kind: "fill", path, value: ANY_VALUE },
      { kind: "fill", path, value: null },
    ],
  });
}
