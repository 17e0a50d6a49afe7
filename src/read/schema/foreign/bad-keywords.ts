/** A keyword with a value of the wrong kind would otherwise change the mapping without a word. */
import { isRecord } from "../../../support/collections.js";
import type { Diagnostic } from "../../../support/diagnostics.js";
import { didYouMean } from "../../../support/nearest.js";
import { JSON_TYPES } from "../../json-values.js";
import type { SchemaNode } from "./schema-node.js";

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

export function badKeywordsOf(node: SchemaNode): Diagnostic[] {
  return CHECKS.flatMap(([keyword, check]) => {
    const value = node.keywords[keyword];
    const fix = value === undefined || value === null ? undefined : check(value);
    if (!fix) return [];
    const message = `"${keyword}" at ${node.pointer} is not valid.`;
    return { severity: "warning", code: "bad-keyword", file: node.document.file, message, fix };
  });
}
