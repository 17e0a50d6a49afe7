import type { Literal } from "../../../model/graph/vocabulary.js";
import { isRecord } from "../../../support/collections.js";
import { JAVA_KEYWORDS } from "../../../support/words.js";
import { isLiteral } from "../../json-values.js";
import { alternativesOf, mergedKeywords } from "./composition.js";
import type { Keywords, SchemaNode } from "./schema-node.js";

export interface NamedConstants {
  constants: string[];
  values: Literal[];
}

const NAME_LISTS = ["x-enum-varnames", "x-enumNames", "x-enum-names", "tsEnumNames"];
const IDENTIFIER = /^[\p{L}_$][\p{L}\p{Nd}\p{M}_$]*$/u;

/** The values of `enum` or `const`, null among them. */
export function listedValues(keywords: Keywords): unknown[] | undefined {
  if (keywords.const !== undefined) return [keywords.const];
  if (!Array.isArray(keywords.enum)) return undefined;
  // YAML reads an unquoted `1` or `true` as such, although the schema says that the values are text.
  const isText = keywords.type === "string";
  return keywords.enum.map((value) => (isText && value !== null && isLiteral(value) ? String(value) : value));
}

/** The constants of a Java enum for this schema: the names that it gives them, or values that can serve as names. */
export function constantsOf(node: SchemaNode): NamedConstants | undefined {
  const entries = entriesOf(node).filter(({ value }) => value !== null);
  const values = entries.map(({ value }) => value);
  if (values.length === 0 || !values.every(isLiteral)) return undefined;
  const names = entries.map(({ name }) => name);
  if (names.every(isName) && new Set(names).size === names.length) return { constants: names, values };
  const distinct = [...new Set(values)];
  return distinct.every(isJavaIdentifier) ? { constants: distinct, values: distinct } : undefined;
}

function entriesOf(node: SchemaNode): { name: unknown; value: unknown }[] {
  const keywords = mergedKeywords(node);
  if (Array.isArray(keywords.enum)) {
    const names = namesIn(keywords);
    return (listedValues(keywords) ?? []).map((value, index) => ({ name: names[index], value }));
  }
  // OpenAPI 3.1 names constants as `oneOf: [{const: 1, title: LOW}]`. A title that is a caption is no name.
  return alternativesOf(node).flatMap(({ keywords: branch }) => {
    const name = typeof branch.const !== "string" && isJavaIdentifier(branch.title) ? branch.title : undefined;
    return (listedValues(branch) ?? [undefined]).map((value) => ({ name, value }));
  });
}

function namesIn(keywords: Keywords): unknown[] {
  const list = NAME_LISTS.map((key) => keywords[key]).find(Array.isArray);
  if (list) return list;
  const azure = keywords["x-ms-enum"];
  const described = isRecord(azure) && Array.isArray(azure.values) ? azure.values.filter(isRecord) : [];
  const names = new Map(described.map(({ value, name }) => [value, name]));
  return (listedValues(keywords) ?? []).map((value) => names.get(value));
}

function isName(name: unknown): name is string {
  return typeof name === "string" && name !== "";
}

function isJavaIdentifier(value: unknown): value is string {
  return typeof value === "string" && IDENTIFIER.test(value) && !JAVA_KEYWORDS.has(value);
}
