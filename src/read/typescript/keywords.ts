/** What the comments of members, aliases and types add to their schemas. */

import type { Symbol as TsSymbol } from "typescript";
import type { Definition } from "typescript-json-schema";
import { mapStandardValues } from "../../model/graph/values-in.js";
import type {
  Constraints,
  Hinted,
  JsonType,
  JsonValue,
  TypeSchema,
  ValueSchema,
} from "../../model/graph/vocabulary.js";
import { isRecord } from "../../support/collections.js";
import { JSON_TYPES, orNull } from "../json-values.js";
import type { Comment } from "./comments.js";
import { isInPackage, locationOf } from "./compiler.js";
import { aliasDeclarationOf } from "./declarations.js";
import { REFUSED } from "./plain-schemas.js";
import type { Reading, Site } from "./reading.js";

export function withComment(
  reading: Reading,
  schema: ValueSchema,
  symbol: TsSymbol,
  comment: Comment,
): ValueSchema & Hinted {
  const keywords = reading.plain.keywordsOf(symbol, comment);
  const isProse = comment.written.length === 0;
  const tagged = isProse ? schema : withKeywords(schema, keywords, comment.tags, rejecting(reading, symbol));
  const result = comment.format === undefined ? tagged : withFormat(tagged, comment.format);
  return keywords.description ? { ...result, description: keywords.description } : result;
}

function withFormat(schema: ValueSchema, format: string): ValueSchema {
  const { "x-declared": declared = schema, ...stated } = /^u?int\d+$/.test(format) ? asInteger(schema) : schema;
  return { ...stated, format, "x-declared": declared };
}

/** The tags of `type Email = string` hold wherever it is used. */
export function withAliasComment(reading: Reading, schema: ValueSchema, alias: TsSymbol, site: Site): ValueSchema {
  const declaration = aliasDeclarationOf(alias);
  if (!declaration) return schema;
  const namesLiterals = schema.enum !== undefined && schema.$ref === undefined && !declaration.typeParameters;
  const named = namesLiterals ? { ...schema, "x-alias": schema["x-alias"] ?? alias.name } : schema;
  // typescript-json-schema's users write integers so.
  const value = alias.name === "integer" ? asInteger(schema) : named;
  const comment = reading.commentOf(alias);
  if (!comment) return value;
  for (const [name, text] of comment.tags) site.tags?.set(name, text);
  return withComment(reading, value, alias, { ...comment, text: "" });
}

const TAGS_OF_USES: readonly string[] = ["TJS-type", "nullable"];

/** A reference to a type whose tags give its uses another JSON form. */
export function withTypeComment(reading: Reading, reference: ValueSchema, symbol: TsSymbol): ValueSchema {
  const comment = reading.commentOf(symbol);
  const written = comment?.written.filter(([name]) => TAGS_OF_USES.includes(name)) ?? [];
  if (written.length === 0) return reference;
  return withComment(reading, reference, symbol, { text: "", tags: new Map(written), written });
}

/** The description, tags and keywords of a declared type, on its schema. */
export function withOwnComment<T extends Partial<TypeSchema>>(reading: Reading, body: T, symbol: TsSymbol): T {
  const comment = reading.commentOf(symbol);
  if (!comment) return body;
  const { description, additionalProperties, ...keywords } = reading.plain.keywordsOf(symbol, comment);
  const own = { ...keywords, type: undefined, maxLength: undefined, format: undefined };
  const { type: _, ...constraints } = withKeywords({ type: body.type }, own, new Map(), rejecting(reading, symbol));
  return {
    ...(description && { description }),
    ...(comment.tags.size > 0 && { "x-tags": Object.fromEntries(comment.tags) }),
    ...constraints,
    ...(additionalProperties === false && body.type === "object" && { additionalProperties }),
    ...body,
  };
}

export function rejecting(reading: Reading, symbol: TsSymbol): Reject {
  return (tag, fix) => {
    const declaration = symbol.declarations?.[0];
    // A package's comments are not the user's to correct.
    if (declaration && isInPackage(declaration.getSourceFile().fileName)) return;
    reading.diagnostics.push({
      severity: "warning",
      code: "bad-keyword",
      message: `The @${tag} of ${symbol.name} is ignored.`,
      fix,
      ...(declaration && locationOf(declaration)),
    });
  };
}

/** Puts the keywords that typescript-json-schema found in a comment on the schema that the comment is about. */

/** Is told of each tag that has no effect, with what would give it one. */
export type Reject = (tag: string, fix: string) => void;

interface Bound {
  on: "number" | "string" | "array" | "object";
  accepts(value: unknown): boolean;
  expected: string;
}

const NUMBER: Bound = { on: "number", accepts: Number.isFinite, expected: "a number" };
const countOf = (on: Bound["on"]): Bound => ({
  on,
  accepts: (value) => Number.isSafeInteger(value) && Number(value) >= 0,
  expected: "a whole number",
});

const BOUNDS: ReadonlyMap<string, Bound> = new Map<keyof Constraints, Bound>([
  ["minimum", NUMBER],
  ["maximum", NUMBER],
  ["exclusiveMinimum", NUMBER],
  ["exclusiveMaximum", NUMBER],
  ["multipleOf", { ...NUMBER, accepts: (by) => Number.isFinite(by) && Number(by) > 0, expected: "a number above 0" }],
  ["minLength", countOf("string")],
  ["pattern", { on: "string", accepts: isPattern, expected: "a regular expression" }],
  ["minItems", countOf("array")],
  ["maxItems", countOf("array")],
  ["minProperties", countOf("object")],
  ["maxProperties", countOf("object")],
]);

const INTEGER_TAGS: readonly string[] = ["integer", "int", "long"];

function isPattern(value: unknown): boolean {
  try {
    return typeof value === "string" && value !== "" && value !== REFUSED && Boolean(new RegExp(value, "u"));
  } catch {
    return false;
  }
}

/** `tags` has those that are no keyword of the library's, such as `@integer` and `@nullable`. */
function withKeywords(
  schema: ValueSchema,
  keywords: Definition,
  tags: ReadonlyMap<string, string>,
  reject: Reject,
): ValueSchema {
  const isSet = (tag: string): boolean => tags.has(tag) && tags.get(tag) !== "false";
  // `@TJS-type integer` sizes a column by itself. The others do so through a rule, which a preset may lack.
  const sizes = keywords.type === "integer" && !tags.has("type");
  const { "x-declared": declared, ...stated } = schema;
  let result = withShaping(stated, keywords, sizes, reject);
  let mapped = declared && withShaping(declared, keywords, sizes, () => {});
  if (keywords.type === "integer" || INTEGER_TAGS.some(isSet)) result = asInteger(result);
  const type = JSON_TYPES.find((name) => name === keywords.type);
  if (type && !typesOf(result).includes(type) && !(type === "number" && typesOf(result).includes("integer"))) {
    mapped ??= result;
    const { format, maxLength } = result;
    const retyped: ValueSchema = { type, ...(format && { format }), ...(maxLength && { maxLength }) };
    result = typesOf(result).includes("null") ? orNull(retyped) : retyped;
  } else if (!type && tags.has("TJS-type")) reject("TJS-type", `Give it one of ${JSON_TYPES.join(", ")}.`);
  if (isSet("nullable") && !typesOf(result).includes("null") && orNull(result) !== result) {
    mapped ??= result;
    result = orNull(result);
  }
  result = { ...withBounds(result, keywords, reject), ...annotationsOf(result, keywords, reject) };
  return mapped ? { ...result, "x-declared": mapped } : result;
}

/** The keywords that a value's shape depends on. */
function withShaping(schema: ValueSchema, keywords: Definition, sizes: boolean, reject: Reject): ValueSchema {
  const result = { ...schema };
  const types = [schema.type].flat();
  const { maxLength, format, uniqueItems, items } = keywords;
  if (Number.isSafeInteger(maxLength) && Number(maxLength) > 0) result.maxLength = maxLength;
  else if (maxLength !== undefined) reject("maxLength", "Give it a whole number above 0.");
  if (typeof format === "string" && /^[\w-]+$/.test(format)) result.format = format;
  else if (format !== undefined) reject("format", "Give it one word, such as uuid or date.");
  if (sizes && (types.includes("number") || schema["x-ts-type"] === "number")) {
    result.type = types.includes("null") ? ["integer", "null"] : "integer";
    delete result["x-ts-type"];
  }
  if (uniqueItems !== undefined && uniqueItems !== false) {
    if (schema.items) result.uniqueItems = true;
    else reject("uniqueItems", "Put it on an array.");
  }
  if (items === undefined) return result;
  if (typeof items !== "object" || !items || Array.isArray(items)) reject("items", "Give it a keyword and its value.");
  else if (!schema.items || Array.isArray(schema.items)) reject("items", "Put it on an array.");
  else result.items = withKeywords(schema.items, items, new Map(), reject);
  return result;
}

/** The JSON types that a value can have, as far as its own schema says. */
function typesOf({ type, anyOf = [] }: ValueSchema): JsonType[] {
  return type ? [type].flat() : anyOf.flatMap(typesOf);
}

function isOpen({ type, anyOf }: ValueSchema): boolean {
  return !type && (anyOf?.some(isOpen) ?? true);
}

function canBe(schema: ValueSchema, type: JsonType): boolean {
  const types = typesOf(schema);
  return isOpen(schema) || types.includes(type) || (type === "number" && types.includes("integer"));
}

/** A number, or the numbers of a collection, without fractions. */
function asInteger(schema: ValueSchema): ValueSchema {
  const types = [schema.type ?? []].flat();
  if (!types.includes("number")) return mapStandardValues(schema, asInteger);
  if (schema.enum) return schema;
  return { ...schema, type: types.includes("null") ? ["integer", "null"] : "integer", "x-ts-type": "number" };
}

function withBounds(schema: ValueSchema, keywords: Definition, reject: Reject): ValueSchema {
  let result = schema;
  for (const [keyword, value] of Object.entries(keywords)) {
    const bound = BOUNDS.get(keyword);
    if (!bound) continue;
    const bounded = bound.accepts(value) && withBound(result, bound.on, { [keyword]: value });
    if (bounded) result = bounded;
    else if (bounded === false) reject(keyword, `Give it ${bound.expected}.`);
    else reject(keyword, `Put it on a value of type ${bound.on}.`);
  }
  return result;
}

/** A bound that cannot be about a collection is about its elements. */
function withBound(schema: ValueSchema, on: JsonType, bound: Constraints): ValueSchema | undefined {
  if (canBe(schema, on)) return { ...schema, ...bound };
  for (const keyword of ["items", "additionalProperties"] as const) {
    const element = schema[keyword];
    const bounded = typeof element === "object" && !Array.isArray(element) && withBound(element, on, bound);
    if (bounded) return { ...schema, [keyword]: bounded };
  }
  return undefined;
}

function annotationsOf(schema: ValueSchema, keywords: Definition, reject: Reject): Constraints {
  const found: Constraints = {};
  for (const [keyword, value] of Object.entries(keywords)) {
    if (keyword === "readOnly" || keyword === "writeOnly" || keyword === "deprecated") found[keyword] = value !== false;
    else if (keyword !== "default" && keyword !== "examples") continue;
    else if (value === REFUSED) reject(keyword, "Write its value out: hbmgen runs no code.");
    else if (keyword === "examples" && Array.isArray(value)) found.examples = value;
    else if (keyword === "default") Object.assign(found, defaultOf(schema, value));
  }
  return found;
}

/** `@default` is JSDoc's own tag too, where it is often prose. It counts only if it gives a value of the type. */
function defaultOf(schema: ValueSchema, given: JsonValue): Constraints {
  if (typeof given !== "string") return fits(schema, given) ? { default: given } : {};
  if (/\(.*\)$/.test(given) || schema["x-ts-type"] === "Date") return {};
  const text = /^(['`])(.*)\1$/.exec(given)?.[2] ?? given;
  return typesOf(schema).includes("string") && fits(schema, text) ? { default: text } : {};
}

function fits(schema: ValueSchema, value: JsonValue): boolean {
  if (Array.isArray(value) || isRecord(value)) return canBe(schema, Array.isArray(value) ? "array" : "object");
  if (schema.enum) return schema.enum.includes(value);
  if (typeof value === "number") return canBe(schema, "number") && (Number.isInteger(value) || !isInteger(schema));
  return canBe(schema, value === null ? "null" : typeof value === "string" ? "string" : "boolean");
}

function isInteger(schema: ValueSchema): boolean {
  return typesOf(schema).includes("integer") && !typesOf(schema).includes("number");
}
