import type { Symbol as TsSymbol } from "typescript";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import { isInPackage, isLibrary } from "./compiler.js";
import { PLATFORM_FILE } from "./sources.js";

export const BIGINT: ValueSchema = { type: "integer", "x-ts-type": "bigint" };
export const ANY_JSON: ValueSchema = { "x-ts-type": "any", "x-opaque": "any JSON" };
export const FUNCTION: ValueSchema = { "x-ts-type": "function" };
export const DATE: ValueSchema = { type: "string", format: "date-time", "x-ts-type": "Date" };
export const BINARY: ValueSchema = { type: "string", contentEncoding: "base64" };

/** The standard types that are one value, though the checker sees an object. */
export const SCALARS: ReadonlyMap<string, ValueSchema> = new Map([
  ["Date", DATE],
  ["URL", { type: "string", format: "uri" }],
  ["String", { type: "string" }],
  ["Number", { type: "number" }],
  ["Boolean", { type: "boolean" }],
  ["BigInt", BIGINT],
  ["Function", FUNCTION],
  ["Uint8Array", BINARY],
  ["Uint8ClampedArray", BINARY],
  ["Int8Array", BINARY],
  ["ArrayBuffer", BINARY],
  ["SharedArrayBuffer", BINARY],
  ["Buffer", BINARY],
  ["Blob", BINARY],
]);

/** Whether the language or the platform declares it. A model's own `Blob` or `Set` is an ordinary type. */
export function isBuiltIn(symbol: TsSymbol): boolean {
  const files = (symbol.declarations ?? []).map((declaration) => declaration.getSourceFile());
  if (files.some((file) => isLibrary(file) && file.fileName !== PLATFORM_FILE)) return true;
  if (files.length === 0 || !["Buffer", "Blob", "URL"].includes(symbol.name)) return false;
  return files.every((file) => isLibrary(file) || isInPackage(file.fileName));
}
