/** What one schema's keywords say by themselves, in whichever draft or OpenAPI version they are spelt. */
import type { JsonType, Literal } from "../../../model/graph/vocabulary.js";
import { isRecord } from "../../../support/collections.js";
import { JSON_TYPES } from "../../json-values.js";
import { type Keywords, type SchemaNode, textOf } from "./schema-node.js";

const IMPLIED_TYPES: [JsonType, string[]][] = [
  ["array", ["items", "prefixItems", "unevaluatedItems", "uniqueItems"]],
  ["object", ["properties", "additionalProperties", "unevaluatedProperties", "patternProperties"]],
  ["string", ["maxLength", "minLength", "pattern", "contentEncoding"]],
];

/** The stated types without `null`, or else the one that other keywords imply. */
export function typesOf(keywords: Keywords): JsonType[] {
  const stated = [keywords.type].flat();
  if (keywords.type !== undefined) return JSON_TYPES.filter((type) => type !== "null" && stated.includes(type));
  const implied = IMPLIED_TYPES.find(([, signs]) => signs.some((sign) => keywords[sign] !== undefined));
  return implied ? [implied[0]] : [];
}

export function allowsNull(keywords: Keywords): boolean {
  if (keywords.nullable === true || keywords["x-nullable"] === true || keywords.const === null) return true;
  // YAML reads an unquoted `null` in a list of types as the value.
  if ([keywords.type].flat().some((type) => type === "null" || type === null)) return true;
  return Array.isArray(keywords.enum) && keywords.enum.includes(null);
}

export function isOnlyNull({ keywords }: SchemaNode): boolean {
  if (keywords.const === null) return true;
  if (Array.isArray(keywords.enum)) return keywords.enum.length > 0 && keywords.enum.every((value) => value === null);
  return keywords.type !== undefined && [keywords.type].flat().every((type) => type === "null" || type === null);
}

export function typeOfLiterals(values: Literal[]): JsonType | undefined {
  if (values.every((value) => typeof value === "string")) return "string";
  if (values.every((value) => typeof value === "boolean")) return "boolean";
  if (values.every(Number.isInteger)) return "integer";
  return values.every((value) => typeof value === "number") ? "number" : undefined;
}

/** The schema of an object's members that it does not name. */
export function othersOf(keywords: Keywords): unknown {
  return keywords.additionalProperties ?? keywords.unevaluatedProperties;
}

/** OpenAPI 3 has an object where Swagger 2 has the name. */
export function discriminatorOf({ discriminator }: Keywords): string | undefined {
  return textOf(isRecord(discriminator) ? discriminator.propertyName : discriminator);
}
