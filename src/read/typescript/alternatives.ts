/** Joins the schemas of a union's parts. */
import { mapStandardValues } from "../../model/graph/values-in.js";
import type { JsonType, Literal, ValueSchema } from "../../model/graph/vocabulary.js";
import { only } from "../../support/collections.js";

/** One schema for several alternatives. Those that differ only in what narrows them are still mapped as one type. */
export function mergeAlternatives(alternatives: ValueSchema[]): ValueSchema {
  const single = only(alternatives);
  if (single?.type || single?.["x-declared"]) return single;
  const exact = merge(alternatives);
  const isRetyped = alternatives.some((alternative) => alternative["x-declared"]);
  if (!exact.anyOf && !isRetyped) return exact;
  const declared = merge(alternatives.map(withoutNarrowing));
  return isRetyped || declared.anyOf?.length !== exact.anyOf?.length ? { ...exact, "x-declared": declared } : exact;
}

function merge(alternatives: ValueSchema[]): ValueSchema {
  const all = alternatives.flatMap(({ "x-declared": _, ...alternative }) => alternative.anyOf ?? [alternative]);
  const unresolved = all.find((alternative) => alternative["x-unresolved"] !== undefined);
  if (unresolved) return unresolved;
  const others = joinEnumMembers(all.filter((alternative) => !listsLiterals(alternative)));
  const open = new Set(others.filter((other) => Object.keys(other).length === 1).map(({ type }) => type));
  const literals = all
    .flatMap((one) => (listsLiterals(one) && one.enum) || [])
    .filter((one) => !open.has(jsonType(one)));
  const merged = literals.length > 0 ? [literalSchema([...new Set(literals)]), ...others] : others;
  const distinct = [...new Map(merged.map((schema) => [JSON.stringify(schema), schema])).values()];
  return only(distinct) ?? { anyOf: distinct };
}

function listsLiterals(schema: ValueSchema): boolean {
  return schema.enum !== undefined && schema.$ref === undefined;
}

/** `Size.Small | Size.Large` is one reference to `Size`, with the values that it can have. */
function joinEnumMembers(schemas: ValueSchema[]): ValueSchema[] {
  const values = new Map<string, Literal[]>();
  for (const { $ref, enum: members } of schemas) {
    if ($ref !== undefined && members) values.set($ref, (values.get($ref) ?? []).concat(members));
  }
  if (values.size === 0) return schemas;
  const whole = new Set(schemas.filter((schema) => !schema.enum).map(({ $ref }) => $ref));
  return schemas.map((schema) => {
    const { $ref } = schema;
    if ($ref === undefined || !values.has($ref)) return schema;
    return whole.has($ref) ? { $ref } : { $ref, enum: [...new Set(values.get($ref))] };
  });
}

const DECIDING: ReadonlySet<string> = new Set(
  `type $ref anyOf enum format contentEncoding maxLength items uniqueItems additionalProperties x-key x-ts-type
   x-java-type x-type-variable x-type-arguments`.split(/\s+/),
);

/** Only the keywords that decide a value's shape. */
function withoutNarrowing(value: ValueSchema): ValueSchema {
  if (value["x-declared"]) return withoutNarrowing(value["x-declared"]);
  const { "x-opaque": opaque, "x-unresolved": unresolved } = value;
  if (opaque !== undefined) return { "x-opaque": opaque, ...(unresolved && { "x-unresolved": unresolved }) };
  const kept: ValueSchema = Object.fromEntries(Object.entries(value).filter(([keyword]) => DECIDING.has(keyword)));
  if (kept.$ref !== undefined) delete kept.enum;
  if (kept["x-ts-type"] === "number") {
    delete kept["x-ts-type"];
    kept.type = Array.isArray(kept.type) ? ["number", "null"] : "number";
  }
  return mapStandardValues(kept, withoutNarrowing);
}

function literalSchema(values: Literal[]): ValueSchema {
  const type = typeOfLiterals(values);
  return type === "boolean" && values.length === 2 ? { type } : { type, enum: values };
}

export function typeOfLiterals(values: Literal[]): JsonType | JsonType[] {
  const types = [...new Set(values.map(jsonType))];
  return only(types) ?? types;
}

function jsonType(value: Literal): JsonType {
  if (value === null) return "null";
  return typeof value === "string" ? "string" : typeof value === "number" ? "number" : "boolean";
}
