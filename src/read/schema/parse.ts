import type { ParseError } from "jsonc-parser";
import { HbmgenError } from "../../support/diagnostics.js";
import { requireLazily } from "../../support/package-files.js";
import { wordsOf } from "../../support/words.js";
import { HeapBudget } from "../heap-budget.js";
import { readText } from "../text.js";
import { checkNesting, tooDeep } from "./limits.js";
import { parseYaml } from "./yaml.js";

/** The documents of a file: one for JSON, and any number for YAML. */
export function parseFile(file: string): unknown[] {
  const text = readText(file);
  // A `$ref` may lead to a file with any extension, or none.
  const isJson = /\.json[c5]?$/i.test(file) || (!/\.ya?ml$/i.test(file) && /^\s*[{[]/.test(text));
  new HeapBudget().takeText(text, isJson ? "json" : "yaml", file);
  try {
    const documents = isJson ? [parseJson(text, file)] : parseYaml(text, file);
    for (const document of documents) checkNesting(document, file);
    return documents;
  } catch (error) {
    // Both libraries recurse, and give out thousands of levels past our limit.
    throw error instanceof RangeError ? tooDeep(file) : error;
  }
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseWithComments(text, file);
  }
}

/** Slower, but it takes comments and trailing commas, and says where a fault is. */
function parseWithComments(text: string, file: string): unknown {
  new HeapBudget().takeText(text, "jsonc", file);
  const jsonc: typeof import("jsonc-parser") = requireLazily("jsonc-parser");
  const errors: ParseError[] = [];
  const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (!error) return tree && jsonc.getNodeValue(tree);
  const cause = text.trim() ? wordsOf(jsonc.printParseErrorCode(error.error)).join(" ") : "the file is empty";
  throw new HbmgenError({
    code: "schema-syntax",
    file,
    line: text.slice(0, error.offset).split("\n").length,
    message: `Not valid JSON: ${cause}.`,
    fix: "Correct it, or leave the file out of the inputs.",
  });
}
