import type { JavaClass } from "../../model/mapping/mapping.js";
import { ESCAPES } from "../escape.js";
import type { Annotations } from "../jackson/annotations.js";
import { enumBinding, UNBOUND } from "../jackson/plain.js";
import type { Imports } from "./imports.js";
import type { JavaEnumSource } from "./types.js";

type Value = string | number | boolean;

const isInt = (value: Value): boolean => typeof value === "number" && (value | 0) === value;

function typeOf(values: Value[]): string {
  if (values.every((value) => typeof value === "string")) return "java.lang.String";
  if (values.every((value) => typeof value === "boolean")) return "boolean";
  if (values.every(isInt)) return "int";
  if (values.every(Number.isSafeInteger)) return "long";
  return values.every((value) => typeof value === "number") ? "double" : "java.lang.Object";
}

function literalOf(value: Value, type: string): string {
  if (typeof value === "string") return `"${ESCAPES.java(value)}"`;
  if (typeof value === "boolean" || isInt(value)) return String(value);
  if (type === "long") return `${value}L`;
  if (!Number.isFinite(value)) return `${Math.sign(value) || 0}.0 / 0.0`;
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}

export function enumParts(
  { constants }: JavaClass,
  imports: Imports,
  annotations: Annotations | undefined,
  isStoredByValue: boolean,
): Pick<JavaEnumSource, "constants" | "values"> {
  const sources = constants.map(({ name, sourceName, value }) => ({ name, value: value ?? sourceName }));
  if (!isStoredByValue && sources.every(({ name, value }) => name === value)) {
    return { constants: sources.map(({ name }) => ({ name, literal: null })), values: null };
  }
  const type = typeOf(sources.map(({ value }) => value));
  let field = "value";
  while (sources.some(({ name }) => name === field)) field += "_";
  return {
    constants: sources.map(({ name, value }) => ({ name, literal: literalOf(value, type) })),
    values: {
      type: imports.spell(type),
      primitive: !type.includes("."),
      field,
      exceptionClass: imports.spell("java.lang.IllegalArgumentException"),
      ...(annotations ? enumBinding(annotations) : UNBOUND),
    },
  };
}
