import type { Node, ParseError } from "jsonc-parser";
import { setOwn } from "../support/collections.js";
import { HbmgenError, type Problem } from "../support/diagnostics.js";
import { requireLazily } from "../support/package-files.js";
import { wordsOf } from "../support/words.js";

export type JsonPath = (string | number)[];

export interface JsonDocument {
  value: unknown;
  lineOf(path: JsonPath): number;
}

/** Parses JSON with comments and trailing commas. A key given twice is an error, since one value would be lost. */
export function parseJsonc(text: string, file: string): JsonDocument {
  const jsonc: typeof import("jsonc-parser") = requireLazily("jsonc-parser");
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
  const problems: Problem[] = [];
  const complain = (offset: number, message: string, fix: string): void => {
    problems.push({ code: "bad-config", file, line: lineAt(offset), message, fix });
  };

  try {
    const errors: ParseError[] = [];
    const root = jsonc.parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    // Later syntax errors mostly follow from the first.
    const [error] = errors;
    if (error) {
      const cause = wordsOf(jsonc.printParseErrorCode(error.error)).join(" ");
      const near = text.slice(error.offset, error.offset + 30).split("\n")[0];
      const fix = cause.includes("escape") || cause.includes("unicode") ? "Write / or \\\\ in a path." : "Correct it.";
      complain(error.offset, `The JSON is not valid: ${cause} at ${near ? `\`${near}\`` : "the end"}.`, fix);
      throw new HbmgenError(problems);
    }
    const value = root
      ? valueAt(root, (key) => complain(key.offset, `"${key.value}" is given twice.`, "Merge the two."))
      : {};
    if (problems.length > 0) throw new HbmgenError(problems);
    return { value, lineOf: (path) => lineAt(startOf(root && jsonc.findNodeAtLocation(root, path))) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new HbmgenError({ code: "bad-config", file, message: "The JSON is nested too deeply to be a config." });
  }
}

function startOf(node: Node | undefined): number {
  return (node?.parent?.type === "property" ? node.parent.offset : node?.offset) ?? 0;
}

function valueAt(node: Node, onRepeat: (key: Node) => void): unknown {
  const children = node.children ?? [];
  if (node.type === "array") return children.map((child) => valueAt(child, onRepeat));
  if (node.type !== "object") return node.value;

  const object: Record<string, unknown> = {};
  for (const property of children) {
    const [key, value] = property.children ?? [];
    if (!key || !value) continue;
    if (Object.hasOwn(object, key.value)) onRepeat(key);
    setOwn(object, key.value, valueAt(value, onRepeat));
  }
  return object;
}
