/** What the keywords of a TypeScript or schema member say about its column. */

import { shapeOf } from "../../model/graph/shape.js";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import type { NumberBounds } from "../../model/mapping/sql.js";
import type { RuleFor } from "../engine/question.js";
import { isJava, type Member, typeOf } from "../state/model.js";
import { basicColumn } from "./columns.js";
import { KIND, type ValueAt } from "./questions.js";

const STRING = "java.lang.String";
// Beyond half the default length, a minimum leaves too little room.
const MAX_SHORT_MINIMUM = 127;
// A method has at most 65,535 bytes, and an enum's initialiser takes this many for each constant.
const MAX_INITIALISER = 65_000;
const CONSTANT_BYTES = { plain: 16, withValue: 22 };

/** The schema that the mapping follows, without the `null` that it may allow. */
export function presentSchemaOf(value: ValueSchema): ValueSchema {
  const declared = value["x-declared"] ?? value;
  const present = declared.anyOf?.filter(({ type }) => type !== "null");
  return present?.length === 1 && present[0] ? { ...present[0], ...declared, anyOf: undefined } : declared;
}

/** The schema of a collection's elements. */
export function elementSchemaOf(value: ValueSchema): ValueSchema | undefined {
  const { items, additionalProperties } = presentSchemaOf(value);
  const element = items ?? additionalProperties;
  return typeof element === "object" && !Array.isArray(element) ? element : undefined;
}

/** The schema of a member's value, or of its elements. */
export function schemaAt({ member, shape }: ValueAt): ValueSchema | undefined {
  if (member.shape.kind !== "collection") return presentSchemaOf(member.value);
  const element = member.shape.element === shape ? elementSchemaOf(member.value) : undefined;
  return element && presentSchemaOf(element);
}

/** A member that a union takes over from its alternatives has the keywords of only the first. */
export function isWidened({ declaredIn, schema }: Member): boolean {
  return declaredIn.facts.kind === "union" && !declaredIn.members.some((own) => own.schema === schema);
}

export function numberBoundsOf(schema: ValueSchema): NumberBounds {
  return {
    minimum: tighter(schema.minimum, schema.exclusiveMinimum, Math.max),
    maximum: tighter(schema.maximum, schema.exclusiveMaximum, Math.min),
  };
}

function tighter(
  inclusive: number | undefined,
  exclusive: number | undefined,
  pick: typeof Math.max,
): NumberBounds["minimum"] {
  const limits = [inclusive, exclusive].filter((limit) => limit !== undefined);
  const value = pick(...limits);
  return Number.isFinite(value) ? { value, inclusive: value !== exclusive } : null;
}

export const longMinimum: RuleFor<typeof KIND> = {
  name: "long-minimum",
  question: KIND,
  summary: "A string with a `minLength` over 127 and no maximum is a long text.",
  example: "`minLength: 300`",
  decide(at, { shapes }) {
    const { shape, settings, member } = at;
    if (shape.kind !== "scalar" || shape.javaType !== STRING || isJava(member.declaredIn)) return undefined;
    if (!shapes.keywords || settings.length !== undefined || (schemaAt(at)?.minLength ?? 0) <= MAX_SHORT_MINIMUM)
      return undefined;
    if (schemaAt(at)?.maxLength !== undefined) return undefined;
    return {
      answer: basicColumn(shape, { type: "text" }),
      reason: "its minLength leaves too little of the default length",
    };
  },
};

export const hugeEnum: RuleFor<typeof KIND> = {
  name: "huge-enum",
  question: KIND,
  summary: "An enum with more constants than Java can compile, from about 3,000, is a column of its values.",
  example: "A code list of places",
  decide({ shape, settings }, hierarchy) {
    const type = typeOf(shape, hierarchy);
    if (type?.facts.kind !== "enum" || isJava(type)) return undefined;
    const values = (type.schema.enum ?? []).filter((value) => value !== null);
    if (values.length * CONSTANT_BYTES.withValue <= MAX_INITIALISER) return undefined;
    const { constants = values } = type.facts;
    const isPlain = values.every((value, index) => value === constants[index] && /^[A-Za-z]\w*$/.test(String(value)));
    if (isPlain && values.length * CONSTANT_BYTES.plain <= MAX_INITIALISER) return undefined;
    const reason = `Java cannot compile an enum of ${values.length} constants`;
    hierarchy.journal.note(type, null, "huge-enum", `It is stored as its values, because ${reason}.`);
    const plain = shapeOf({ enum: values }, hierarchy.shapes);
    return {
      answer: basicColumn(plain.kind === "scalar" ? plain : { kind: "scalar", javaType: STRING }, settings),
      reason,
    };
  },
};
