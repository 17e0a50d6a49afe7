import type { JsonType, Literal, ValueSchema } from "../../../model/graph/vocabulary.js";
import { only } from "../../../support/collections.js";
import { CONSTRAINT_KEYWORDS } from "./constraints.js";
import { typeOfLiterals } from "./keywords.js";

const SCALARS: unknown[] = ["string", "integer", "number", "boolean"];

export function literals(values: Literal[], stated?: JsonType): ValueSchema {
  const found = typeOfLiterals(values);
  const type = stated === "number" && found === "integer" ? stated : found;
  return { ...(type && { type }), enum: [...new Set(values)] };
}

/** One value that holds any of these, none of which is nullable: the widest if they are of a kind, else a mixed union. */
export function anyOf(values: ValueSchema[]): ValueSchema {
  const flat = values.flatMap((value) => value.anyOf ?? [value]);
  // What narrows the elements of one alternative need not hold for another's.
  const compared = flat.length > 1 ? flat.map(unconstrained) : flat;
  const distinct = [...new Map(compared.map((value) => [JSON.stringify(value), value])).values()];
  const single = only(distinct);
  if (single) return single;
  if (distinct.every((value) => value.enum)) return literals(distinct.flatMap((value) => value.enum ?? []));
  return widestScalar(distinct) ?? { anyOf: distinct };
}

function unconstrained(value: ValueSchema): ValueSchema {
  const { items, additionalProperties } = value;
  return {
    ...Object.fromEntries(Object.entries(value).filter(([keyword]) => !CONSTRAINT_KEYWORDS.has(keyword))),
    ...(items && !Array.isArray(items) && { items: unconstrained(items) }),
    ...(typeof additionalProperties === "object" && { additionalProperties: unconstrained(additionalProperties) }),
  };
}

function widestScalar(values: ValueSchema[]): ValueSchema | undefined {
  const types = new Set(values.map((value) => value.type));
  if (types.has("number")) types.delete("integer");
  const type = only([...types]);
  if (!SCALARS.includes(type) || values.some((value) => value.contentEncoding)) return undefined;
  const format = only([...new Set(values.map((value) => value.format))]);
  const maxLength = values.reduce((longest, value) => Math.max(longest, value.maxLength ?? Infinity), 0);
  return { type, ...(format && { format }), ...(Number.isFinite(maxLength) && { maxLength }) };
}
