/** Members that count as another type than the one that they are declared with. */

import { isDeepStrictEqual } from "node:util";
import { shapeOf } from "../../model/graph/shape.js";
import { mapStandardValues } from "../../model/graph/values-in.js";
import type { JsonType, ValueSchema } from "../../model/graph/vocabulary.js";
import type { RuleFor } from "../engine/question.js";
import { isJava } from "./model.js";
import { VALUE_TYPE } from "./questions.js";

const ID_NAME = /^_?(id|ID|uid|uuid|pk)$|\p{Ll}(Id|ID|_id)$/u;
const NUMERIC_FORMAT = /^(u?int(8|16|32|64)|float|double|decimal)$/;

export const statedJsonForm: RuleFor<typeof VALUE_TYPE> = {
  name: "stated-json-form",
  question: VALUE_TYPE,
  summary:
    "A TypeScript value is stored in the simple JSON form that a tag, a comment or the alias `integer` gives it.",
  example: "`/** @TJS-type string */ token: Token`",
  decide({ type, value }, { shapes }) {
    const mayDiffer = value["x-declared"] ?? value["x-ts-type"] ?? value.items ?? value.additionalProperties;
    if (!mayDiffer || !shapes.keywords || type.facts.language !== "typescript") return undefined;
    const answer = asStated(value);
    const isSame = isDeepStrictEqual(shapeOf(answer, shapes), shapeOf(value, shapes));
    return isSame ? undefined : { answer, reason: "the source gives it that JSON form" };
  },
};

function asStated(value: ValueSchema): ValueSchema {
  const { "x-declared": declared, ...stated } = value;
  if (declared && shapeOf(stated, { keywords: true }).kind !== "scalar") return value;
  if (stated["x-ts-type"] === "number") delete stated["x-ts-type"];
  // A collection has no length or format of its own.
  const { maxLength, format } = stated;
  return mapStandardValues(stated, (inner) =>
    asStated({ ...(maxLength && { maxLength }), ...(format && { format }), ...inner }),
  );
}

export const stringOrNumberId: RuleFor<typeof VALUE_TYPE> = {
  name: "string-or-number-id",
  question: VALUE_TYPE,
  summary: "An id that may be a string or a number is a string, which can hold both.",
  example: "`id: string | number`",
  decide({ type, name, value }) {
    if (!(value.anyOf || Array.isArray(value.type)) || isJava(type) || !ID_NAME.test(name)) return undefined;
    const types = typesOf(value);
    const others = types.filter((each) => each !== "string" && each !== "null");
    const isMixed = others.length > 0 && others.every((each) => each === "number" || each === "integer");
    if (!isMixed || !types.includes("string")) return undefined;
    const answer: ValueSchema = { type: types.includes("null") ? ["string", "null"] : "string" };
    return { answer, reason: "it is an id that may be a string or a number, and a string holds both" };
  },
};

function typesOf({ type, anyOf }: ValueSchema): (JsonType | undefined)[] {
  return anyOf ? anyOf.flatMap(typesOf) : [type].flat();
}

export const numberOrText: RuleFor<typeof VALUE_TYPE> = {
  name: "number-or-text",
  question: VALUE_TYPE,
  summary: "A number that may also be written as text, and has a numeric format, is that number.",
  example: "`type: [integer, string], format: int32`",
  decide({ type, value }, { shapes }) {
    const mayHoldOne = value.anyOf ?? value.items ?? value.additionalProperties;
    if (!mayHoldOne || !shapes.keywords || type.facts.language !== "schema") return undefined;
    const answer = asNumber(value);
    return isDeepStrictEqual(answer, value)
      ? undefined
      : { answer, reason: "its format says that its text is a number" };
  },
};

function asNumber(value: ValueSchema): ValueSchema {
  const { anyOf = [], pattern: _, ...others } = value;
  const number = anyOf.find(({ type }) => type === "integer" || type === "number");
  const present = anyOf.filter(({ type }) => type !== "null");
  const text = present.find(({ type }) => type === "string");
  if (!number || present.length !== 2 || !NUMERIC_FORMAT.test(text?.format ?? ""))
    return mapStandardValues(value, asNumber);
  const plain = { ...others, ...number, format: text?.format };
  return present.length < anyOf.length
    ? { ...plain, type: [number.type === "integer" ? "integer" : "number", "null"] }
    : plain;
}
