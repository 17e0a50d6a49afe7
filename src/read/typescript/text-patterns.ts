import type { TemplateLiteralType, Type } from "typescript";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import { ts } from "./compiler.js";
import { partsOf } from "./written.js";

/** The names under which JavaScript keeps the members of a numeric index signature. */
const INDEX_PATTERNS: readonly string[] = ["^[0-9]+$", "^(-[0-9]+|-?[0-9]+(\\.[0-9]+|(\\.[0-9]+)?e[+-][0-9]+))$"];

const ANY_TEXT = "[\\s\\S]*";
const BIGINT = "-?(?:[0-9]+|0[xXoObB][0-9a-fA-F]+)";
const NUMBER = "\\s*(?:[+-]?(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?|0[xXoObB][0-9a-fA-F]+)\\s*";

/** What a template literal type matches. typescript-json-schema's own pattern refuses `-1.5` and line breaks. */
export function templatePattern(type: Type): string | undefined {
  if (!isTemplate(type)) return undefined;
  const holes = type.types.map(({ flags }) =>
    flags & ts.TypeFlags.Number ? NUMBER : flags & ts.TypeFlags.BigInt ? BIGINT : ANY_TEXT,
  );
  const texts = type.texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return `^${texts.map((text, index) => text + (holes[index] ?? "")).join("")}$`;
}

function isTemplate(type: Type): type is TemplateLiteralType {
  return (type.flags & ts.TypeFlags.TemplateLiteral) !== 0;
}

/** The patterns of the member names that a key type allows; none if it allows any. */
export function keyPatterns(key: Type): readonly string[] {
  if (key.flags & ts.TypeFlags.Number) return INDEX_PATTERNS;
  const pattern = templatePattern(key);
  return pattern === undefined ? [] : [pattern];
}

/** What a map's keys are as the names of a JSON object's members. */
export function keyNames(key: Type): ValueSchema | undefined {
  const parts = partsOf(key);
  const names = parts.flatMap((part) => (part.isStringLiteral() || part.isNumberLiteral() ? String(part.value) : []));
  if (names.length === parts.length) return { enum: [...new Set(names)].sort() };
  const patterns = keyPatterns(key);
  return patterns.length > 0 ? { type: "string", pattern: patterns.join("|") } : undefined;
}
