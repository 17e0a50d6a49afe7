/** The documents to verify, as the user's files hold them. */

import type { Node, ParseError } from "jsonc-parser";
import type { JsonPath } from "../../read/jsonc.js";
import { readText } from "../../read/text.js";
import { type Diagnostic, HbmgenError } from "../../support/diagnostics.js";
import { requireLazily } from "../../support/package-files.js";
import { wordsOf } from "../../support/words.js";

/** JSON with the place and the spelling of each value. */
export interface Json {
  readonly text: string;
  readonly root: Node;
}

export interface Sample extends Json {
  readonly file: string | undefined;
  /** The line of its file on which `text` starts. Undefined for an example in the model. */
  readonly firstLine: number | undefined;
  /** The name of its type, where that is given with it. */
  readonly type: string | undefined;
}

const STRICT = { disallowComments: true };
const jsonc = (): typeof import("jsonc-parser") => requireLazily("jsonc-parser");

export function parseJson(text: string): Json | undefined {
  const root = jsonc().parseTree(text);
  return root && { text, root };
}

export function membersOf(node: Node): [name: string, value: Node][] {
  const pairs = node.type === "object" ? (node.children ?? []) : [];
  return pairs.flatMap(({ children: [key, value] = [] }): [string, Node][] =>
    key && value ? [[key.value, value]] : [],
  );
}

export function memberOf(node: Node, name: string): Node | undefined {
  return node.type === "object"
    ? node.children?.find(({ children }) => children?.[0]?.value === name)?.children?.[1]
    : undefined;
}

export function textOf({ text }: Json, node: Node): string {
  return text.slice(node.offset, node.offset + node.length);
}

export function spellPath(path: JsonPath): string {
  const steps = path.map((step) =>
    typeof step === "number" ? `[${step}]` : /^[^.[\]\s]+$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
  );
  return `$${steps.join("")}`;
}

/** The line of the value at a path, or of the nearest that the document has around it. */
export function lineOf({ text, root, firstLine }: Sample, path: JsonPath): number | undefined {
  let node = root;
  for (const step of path) {
    const next = typeof step === "number" ? node.children?.[step] : memberOf(node, step);
    if (!next) break;
    node = next;
  }
  return firstLine && firstLine + linesBefore(text, node.offset);
}

function linesBefore(text: string, offset: number): number {
  let lines = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

/** A file holds one document, a list of them, or one on each line. A line that cannot be read is reported, and the rest are read. */
export function readSamples(file: string, diagnostics: Diagnostic[]): Sample[] {
  const text = readText(file);
  const lines = text.split("\n");
  const filled = lines.filter((line) => line.trim() !== "");
  if (filled.length === 0)
    throw new HbmgenError({
      code: "bad-document",
      file,
      message: "It is empty.",
      fix: "Give --documents JSON or JSON Lines.",
    });
  const isLines = /\.(jsonl|ndjson)$/i.test(file) || (filled.length > 1 && /^\s*\{.*\}\s*$/.test(filled[0] ?? ""));
  return (isLines ? lines : [text]).flatMap((part, index) =>
    part.trim() === "" ? [] : samplesIn(part, file, index + 1, diagnostics),
  );
}

function samplesIn(text: string, file: string, firstLine: number, diagnostics: Diagnostic[]): Sample[] {
  const complain = (offset: number, message: string): Sample[] => {
    const line = firstLine + linesBefore(text, offset);
    diagnostics.push({ severity: "error", code: "bad-document", file, line, message, fix: "Correct the document." });
    return [];
  };
  try {
    const errors: ParseError[] = [];
    const root = jsonc().parseTree(text, errors, STRICT);
    const [error] = errors;
    if (error || !root) {
      const cause = error ? wordsOf(jsonc().printParseErrorCode(error.error)).join(" ") : "no value";
      const path = jsonc()
        .getLocation(text, error?.offset ?? 0)
        .path.filter((step) => step !== "");
      return complain(error?.offset ?? 0, `${spellPath(path)}: not valid JSON: ${cause}.`);
    }
    return (root.type === "array" ? (root.children ?? []) : [root]).flatMap((node) => {
      const [type, document] = [memberOf(node, "class"), memberOf(node, "document")];
      const isLabelled = type?.type === "string" && document !== undefined && node.children?.length === 2;
      const sample = {
        text,
        root: isLabelled ? document : node,
        file,
        firstLine,
        type: isLabelled ? type.value : undefined,
      };
      return sample.root.type === "object"
        ? [sample]
        : complain(sample.root.offset, "$: a document must be an object.");
    });
  } catch (error) {
    if (error instanceof RangeError) return complain(0, "$: it is nested too deeply to be read.");
    throw error;
  }
}
