/** What JSON Schema says of values, whichever language they were declared in. */
import type { JsonType, Literal, ValueSchema } from "../model/graph/vocabulary.js";

export const JSON_TYPES: readonly JsonType[] = ["string", "number", "integer", "boolean", "array", "object", "null"];

export function isLiteral(value: unknown): value is Literal {
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

export function orNull(schema: ValueSchema): ValueSchema {
  const { "x-declared": declared, ...stated } = schema;
  if (declared) return { ...orNull(stated), "x-declared": orNull(declared) };
  const types = [schema.type ?? []].flat();
  if (types.includes("null") || schema.anyOf?.some(({ type }) => type === "null")) return schema;
  if (schema.anyOf) return { ...schema, anyOf: [...schema.anyOf, { type: "null" }] };
  if (schema.$ref || schema["x-type-variable"] || schema["x-definition"]) return { anyOf: [schema, { type: "null" }] };
  if (!schema.type) return schema.enum ? { ...schema, enum: [...schema.enum, null] } : schema;
  return { ...schema, type: [...types, "null"], ...(schema.enum && { enum: [...schema.enum, null] }) };
}
