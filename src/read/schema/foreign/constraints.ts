/** The standard keywords that narrow or describe values without changing their shape. */
import type { Constraints, JsonValue } from "../../../model/graph/vocabulary.js";
import { isRecord } from "../../../support/collections.js";
import { isLiteral } from "../../json-values.js";
import { typesOf } from "./keywords.js";
import type { Keywords } from "./schema-node.js";

const LOWER_COUNTS = ["minLength", "minItems", "minProperties"] as const;
const UPPER_COUNTS = ["maxItems", "maxProperties"] as const;
const FLAGS = ["readOnly", "writeOnly", "deprecated"] as const;
const BOUNDS = [
  ["minimum", "exclusiveMinimum"],
  ["maximum", "exclusiveMaximum"],
] as const;
const LOWER_LIMITS = [...LOWER_COUNTS, ...BOUNDS[0]];
const UPPER_LIMITS = [...UPPER_COUNTS, ...BOUNDS[1], "maxLength"];

export const CONSTRAINT_KEYWORDS: ReadonlySet<string> = new Set([
  ...[LOWER_COUNTS, UPPER_COUNTS, FLAGS, ...BOUNDS].flat(),
  ...["default", "examples", "multipleOf", "pattern"],
]);

const isNumber = (value: unknown): value is number => Number.isFinite(value);

export function isJsonValue(value: unknown): value is JsonValue {
  if (Array.isArray(value)) return value.every(isJsonValue);
  return isRecord(value) ? Object.values(value).every(isJsonValue) : isLiteral(value);
}

export function constraintsOf(keywords: Keywords): Constraints {
  const found: Constraints = {};
  if (isJsonValue(keywords.default)) found.default = keywords.default;
  const examples = examplesOf(keywords);
  if (examples.length > 0) found.examples = examples;
  for (const flag of FLAGS) if (keywords[flag] === true) found[flag] = true;
  for (const key of [...LOWER_COUNTS, ...UPPER_COUNTS]) {
    const count = keywords[key];
    if (isNumber(count) && Number.isSafeInteger(count) && count >= 0) found[key] = count;
  }
  for (const [inclusive, exclusive] of BOUNDS) {
    const [bound, strict] = [keywords[inclusive], keywords[exclusive]];
    // Draft 4 and OpenAPI 3.0 make a bound exclusive with a flag.
    if (isNumber(bound)) found[strict === true ? exclusive : inclusive] = bound;
    if (isNumber(strict)) found[exclusive] = strict;
  }
  if (isNumber(keywords.multipleOf) && keywords.multipleOf > 0) found.multipleOf = keywords.multipleOf;
  if (typeof keywords.pattern === "string") found.pattern = keywords.pattern;
  return found;
}

export function examplesOf({ example, examples }: Keywords): JsonValue[] {
  if (example === undefined && examples === undefined) return [];
  return [example, ...(Array.isArray(examples) ? examples : [])].filter(isJsonValue);
}

/** The keywords of a value that fits both schemas. Of those that cannot be combined, the second's win. */
export function bothOf(first: Keywords, second: Keywords): Keywords {
  const both: Record<string, unknown> = { ...first, ...second };
  for (const [keys, tighter] of [
    [LOWER_LIMITS, Math.max],
    [UPPER_LIMITS, Math.min],
  ] as const) {
    for (const key of keys) {
      const [one, other] = [first[key], second[key]];
      if (isNumber(one) && isNumber(other)) both[key] = tighter(one, other);
    }
  }
  if (first.type !== undefined && second.type !== undefined) both.type = commonTypes(first, second) ?? second.type;
  if (Array.isArray(first.enum) && Array.isArray(second.enum)) {
    const allowed = new Set(first.enum);
    // An author who lists other values means to replace the first ones, although that allows nothing.
    const common = second.enum.filter((value) => allowed.has(value));
    if (common.length === allowed.size) both.enum = first.enum;
  }
  if (first.uniqueItems === true) both.uniqueItems = true;
  return both;
}

/** Undefined where the second says as much, or the two have nothing in common. */
function commonTypes(first: Keywords, second: Keywords): unknown[] | undefined {
  const allowed = typesOf(first);
  const stated = typesOf(second);
  const common = stated.flatMap((type) => {
    if (allowed.includes(type) || (type === "integer" && allowed.includes("number"))) return [type];
    return type === "number" && allowed.includes("integer") ? ["integer"] : [];
  });
  if (common.length === 0 || common.join() === stated.join()) return undefined;
  return [...common, ...[second.type].flat().filter((type) => type === "null" || type === null)];
}
