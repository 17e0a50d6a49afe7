/** What one schema's keywords say by themselves, in whichever draft or OpenAPI version they are spelt. */
import type { Hinted, JsonType, Literal } from "../../../model/graph/vocabulary.js";
import { isRecord } from "../../../support/collections.js";
import type { Diagnostic } from "../../../support/diagnostics.js";
import { didYouMean } from "../../../support/nearest.js";
import { camelCase } from "../../../support/words.js";
import { JSON_TYPES } from "../../json-values.js";
import { existingTypeOf, jdkValueOf } from "./java-types.js";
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

/** Returns the way out, or undefined for a value that fits. */
type Check = (value: unknown) => string | undefined;

// Swagger 2 has `file`, and YAML reads an unquoted `null` as the value.
const TYPES: readonly unknown[] = [...JSON_TYPES, "file", null];

function expecting(expected: string, fits: (value: unknown) => boolean): Check {
  return (value) => (fits(value) ? undefined : `Give it ${expected}.`);
}

const checkType: Check = (value) => {
  const unknown = [value].flat().find((type) => !TYPES.includes(type));
  return unknown === undefined ? undefined : `Give it a JSON type.${didYouMean(String(unknown), JSON_TYPES)}`;
};
const checkFlag = expecting("true or false", (value) => typeof value === "boolean");

const CHECKS = Object.entries<Check>({
  type: checkType,
  properties: expecting("an object of schemas, by name", isRecord),
  // `false` says what leaving it out does.
  required: expecting("a list of names, on the object", (value) => Array.isArray(value) || value === false),
  enum: expecting("a list", Array.isArray),
  format: expecting("a string", (value) => typeof value === "string"),
  maxLength: expecting("a whole number", (value) => typeof value === "number" && Number.isInteger(value) && value >= 0),
  extends: expecting("a schema with a $ref", (value) => [value].flat().every(isRecord)),
  uniqueItems: checkFlag,
  nullable: checkFlag,
});

/** A keyword with a value of the wrong kind would otherwise change the mapping without a word. */
export function badKeywordsOf(node: SchemaNode): Diagnostic[] {
  const invalid = CHECKS.flatMap(([keyword, check]): Diagnostic[] => {
    const value = node.keywords[keyword];
    const fix = value === undefined || value === null ? undefined : check(value);
    if (!fix) return [];
    const message = `"${keyword}" at ${node.pointer} is not valid.`;
    return [{ severity: "warning", code: "bad-keyword", file: node.document.file, message, fix }];
  });
  const existing = existingTypeOf(node.keywords);
  if (existing === undefined || (jdkValueOf(existing) && !node.keywords.properties)) return invalid;
  const message = `The Java type ${existing} at ${node.pointer} is not used, since only the JDK's values and collections are.`;
  const fix = 'Set the "type" or "converter" of the members that hold it.';
  return [...invalid, { severity: "warning", code: "unused-java-type", file: node.document.file, message, fix }];
}

// These count only as `true`: other tools keep a document's own number or release in `x-id` and `x-version`.
const FLAGS = new Set(
  `entity embeddable component mappedSuperclass transient id version unique integer int long float decimal text uuid
  manyToOne oneToOne oneToMany manyToMany`.split(/\s+/),
);
const SETTINGS = new Set(
  `table schema inheritance discriminatorColumn discriminatorValue generator column converter length precision scale
  references onDelete check sqlDefault inverse mappedBy orderBy cascade fetch`.split(/\s+/),
);

const LISTS = new Set(["unique", "index", "check"]);
const TAKES_FALSE = new Set(["inverse", "references", "check", "sqlDefault"]);

/** The JSDoc tags that a schema may carry as `x-` keywords. All other extensions are kept for templates. */
export function hintsOf(keywords: Keywords): Hinted {
  const hints: Hinted = {};
  const description = textOf(keywords.description)?.trim();
  if (description) hints.description = description;
  for (const key of Object.keys(keywords)) {
    if (!key.startsWith("x-")) continue;
    const tag = camelCase(key.slice(2));
    const text = tagText(tag, keywords[key]);
    if (text !== undefined) hints["x-tags"] = { ...hints["x-tags"], [tag]: text };
    else if (tag !== "nullable" && !(FLAGS.has(tag) && keywords[key] === false)) {
      hints["x-keywords"] = { ...hints["x-keywords"], [key.slice(2)]: JSON.parse(JSON.stringify(keywords[key])) };
    }
  }
  return hints;
}

function tagText(tag: string, value: unknown): string | undefined {
  if (LISTS.has(tag) && Array.isArray(value)) return linesOf(value, tag === "check");
  if (tag === "index") return typeof value === "boolean" ? String(value) : undefined;
  if (FLAGS.has(tag)) return value === true ? "" : undefined;
  if (!SETTINGS.has(tag)) return undefined;
  if (TAKES_FALSE.has(tag) && value === false) return "false";
  const words = [value].flat();
  return words.every((word) => typeof word === "string" || typeof word === "number") ? words.join(" ") : undefined;
}

/** A line for each condition, or for each list of members. `["a", "b"]` is one such list. */
function linesOf(values: unknown[], areConditions: boolean): string | undefined {
  const lists = areConditions || values.some(Array.isArray) ? values.map((value) => [value].flat()) : [values];
  if (!lists.flat().every((word) => typeof word === "string")) return undefined;
  return lists.map((words) => words.join(", ").replaceAll("\n", " ")).join("\n");
}
