/** What the database is to enforce of one member's column, or fill it with. */

import type { Literal, ValueSchema } from "../../model/graph/vocabulary.js";
import type { ColumnConstraints, NumberBounds } from "../../model/mapping/sql.js";
import { ask, type Decider, type Verdict } from "../engine/question.js";
import { annotationsIn, flag } from "../hints/annotations.js";
import { boxed, isInteger } from "../lexicon/java-types.js";
import { isJava, type Member } from "../state/model.js";
import { originOf } from "../state/stated.js";
import { defaultKeyword } from "../storage/initial-values.js";
import { elementSchemaOf, isWidened, numberBoundsOf, presentSchemaOf } from "../storage/keywords.js";
import type { BasicPlan, Part, StoragePlan } from "../storage/plan.js";
import { refuseStated } from "../storage/refuse-stated.js";

interface StoredValue {
  member: Member;
  column: BasicPlan;
}

const FRACTIONAL = /^java\.(lang\.(Float|Double)|math\.BigDecimal)$/;

function isNumber({ type }: BasicPlan): boolean {
  return type.kind === "basic" && (isInteger(type.javaType) || FRACTIONAL.test(boxed(type.javaType)));
}

/** Bean Validation's bounds, in JSON Schema's words. */
function annotatedBounds({ schema, shape }: Member): ValueSchema {
  const found = shape.kind === "scalar" ? annotationsIn(schema, /\.validation\.constraints\./) : undefined;
  const limit = (name: string, inclusive: boolean): number | undefined => {
    const values = found?.get(name);
    // One with groups holds only at some times.
    const counts = values && values.groups === undefined && (flag(values.inclusive) ?? true) === inclusive;
    return counts ? Number(values.value ?? 0) : undefined;
  };
  return {
    minimum: limit("Min", true) ?? limit("DecimalMin", true) ?? limit("PositiveOrZero", true),
    exclusiveMinimum: limit("DecimalMin", false) ?? limit("Positive", true),
    maximum: limit("Max", true) ?? limit("DecimalMax", true) ?? limit("NegativeOrZero", true),
    exclusiveMaximum: limit("DecimalMax", false) ?? limit("Negative", true),
  };
}

export const boundsCheck: Decider<StoredValue, NumberBounds, StoragePlan> = {
  name: "bounds-check",
  summary: "The minimum and maximum of a number, in a tag, a schema or Bean Validation, are a check.",
  example: "`@minimum 0`, `@Positive`",
  decide({ member, column }, { shapes }) {
    if (!shapes.keywords || !isNumber(column) || isWidened(member) || member.declaredIn.stated.values.jpa)
      return undefined;
    const value = member.shape.kind === "collection" ? elementSchemaOf(member.value) : member.value;
    const answer = numberBoundsOf(isJava(member.declaredIn) ? annotatedBounds(member) : presentSchemaOf(value ?? {}));
    // A double is the nearest that the graph has to a bound such as `Long.MAX_VALUE`.
    const exact = (bound: NumberBounds["minimum"]): typeof bound =>
      bound && Math.abs(bound.value) <= Number.MAX_SAFE_INTEGER ? bound : null;
    const [minimum, maximum] = [exact(answer.minimum), exact(answer.maximum)];
    // A float's column holds 0.1 as a little more.
    const isRounded = boxed(column.type.javaType) === "java.lang.Float";
    if (isRounded && [minimum, maximum].some((bound) => bound && Math.fround(bound.value) !== bound.value))
      return undefined;
    return minimum || maximum ? { answer: { minimum, maximum }, reason: "its type has those bounds" } : undefined;
  },
};

/** `@default Size.Small` or `@default "small"`, which the schema of a reference to an enum does not have. */
function taggedConstant(
  { schema }: Member,
  { enumType }: BasicPlan,
  { shapes }: StoragePlan,
): Verdict<Literal> | undefined {
  const text = shapes.keywords ? schema["x-tags"]?.default?.replace(/^(["'`])(.*)\1$/, "$2") : undefined;
  if (text === undefined || !enumType) return undefined;
  const { constants = [] } = enumType.facts;
  const answer = enumType.schema.enum?.find((value, index) =>
    [String(value), constants[index], `${enumType.name}.${constants[index]}`].includes(text),
  );
  return answer === undefined ? undefined : { answer, reason: "the model gives it that default" };
}

export const columnDefault: Decider<StoredValue, string | number | boolean, StoragePlan> = {
  name: "column-default",
  summary: "The `default` of a text, number, flag or enum is its column's too, for rows that SQL inserts.",
  example: "`@default 14`",
  decide({ member, column }, plan) {
    if (isWidened(member) || member.shape.kind === "collection") return undefined;
    const found = ask(defaultKeyword, member, plan) ?? taggedConstant(member, column, plan);
    const answer = found?.answer;
    if (!found || answer === undefined || typeof answer === "object" || column.type.large) return undefined;
    const javaType = boxed(column.type.javaType);
    if (column.type.kind === "enum") {
      const { enum: values = [], "x-type": facts } = column.enumType?.schema ?? {};
      const constant = (facts?.constants ?? values)[values.indexOf(answer)];
      return constant === undefined ? undefined : { answer: String(constant), reason: found.reason };
    }
    const fits =
      typeof answer === "number"
        ? isNumber(column) && (Number.isInteger(answer) || !isInteger(javaType))
        : column.type.kind === "basic" &&
          javaType === (typeof answer === "string" ? "java.lang.String" : "java.lang.Boolean");
    return fits || column.converter?.form === "enum" ? { answer, reason: found.reason } : undefined;
  },
};

/** Undefined where there are none, as for most members. */
export function columnConstraintsOf(part: Part, plan: StoragePlan): ColumnConstraints | undefined {
  const { member, holder, storage } = part;
  const { check, sqlDefault } = member.stated.values;
  const column = storage.kind === "collection" ? storage.element : storage;
  if (column.kind !== "basic") {
    const problem = {
      cause: "it has no column for a plain value",
      fix: 'Take it out, or use the "checks" of its type.',
    };
    if (check) refuseStated(part, "check", problem, plan);
    if (sqlDefault) refuseStated(part, "sqlDefault", problem, plan);
    return undefined;
  }
  const bounds = check === false ? undefined : ask(boundsCheck, { member, column }, plan);
  const initial = sqlDefault === undefined ? ask(columnDefault, { member, column }, plan) : undefined;
  if (!bounds && !initial && !check && !sqlDefault) return undefined;
  const { journal } = plan;
  if (bounds) journal.record(holder, member.name, "check", describeBounds(bounds.answer), bounds);
  if (check) journal.record(holder, member.name, "check", check, originOf(member.stated, "check"));
  if (initial) journal.record(holder, member.name, "sqlDefault", JSON.stringify(initial.answer), initial);
  if (sqlDefault) journal.record(holder, member.name, "sqlDefault", sqlDefault, originOf(member.stated, "sqlDefault"));
  return {
    bounds: bounds?.answer ?? null,
    check: check || null,
    default: sqlDefault || (initial ? { value: initial.answer } : null),
  };
}

function describeBounds({ minimum, maximum }: NumberBounds): string {
  const lower = minimum && `${minimum.inclusive ? "at least" : "above"} ${minimum.value}`;
  const upper = maximum && `${maximum.inclusive ? "at most" : "below"} ${maximum.value}`;
  return [lower, upper].filter(Boolean).join(" and ");
}
