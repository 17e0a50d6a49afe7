/** A member's bounds as Bean Validation's annotations. */

import { COLLECTION_CLASSES, splitType } from "../../build/classes/java-type.js";
import type { Bounds, Validation } from "../../model/mapping/generated.js";
import { boxed, isInteger, isPrimitive } from "../../rules/lexicon/java-types.js";
import { ESCAPES } from "../escape.js";
import type { Imports } from "./imports.js";

const FRACTIONAL = /^java\.(lang\.(Float|Double)|math\.BigDecimal)$/;
const MAX_INT = 2 ** 31 - 1;
// Each is an error in Java, or means something else there.
const NOT_IN_JAVA = /\[\^?]|\\u\{|\\[pP]\{[^}]{3}|\[[^\]]*(\[|&&)|\{(?!\d+(,\d*)?})|\\[^\W_bBdDfnrsStuwWxpP1-9]/;

/** JSON Schema finds a pattern anywhere in a string, and Bean Validation matches all of it. Undefined if Java cannot. */
export function javaPattern(pattern: string): string | undefined {
  const syntax = pattern.replace(/\\[pP]\{\w\w?}|\\\W/g, "x");
  if (NOT_IN_JAVA.test(syntax)) return undefined;
  const isWhole = /^\^[^|]*\$$/.test(syntax);
  return isWhole ? pattern : `(?s:.*)(?:${pattern})(?s:.*)`;
}

export class Constraints {
  /** `namespace` is `jakarta` or `javax`. */
  constructor(
    private readonly imports: Imports,
    private readonly namespace: string,
  ) {}

  /** The annotations of a member's getter, and its type with those of its elements. */
  of(validation: Validation, javaType: string): { annotations: string[]; type: string } {
    const { raw, typeArguments } = splitType(javaType);
    const valid = validation.nested ? [`@${this.imports.spell(`${this.namespace}.validation.Valid`)}`] : [];
    const annotations = [
      ...(validation.required && !isPrimitive(javaType) ? [this.annotation("NotNull")] : []),
      ...this.bounds(validation, raw),
    ];
    const element = typeArguments.at(-1);
    if (element === undefined) return { annotations: [...annotations, ...valid], type: this.imports.spell(javaType) };
    const own = [...valid, ...(validation.elements ? this.bounds(validation.elements, splitType(element).raw) : [])];
    // In a qualified name, the annotation stands before the last part.
    const annotated = this.imports
      .spell(element)
      .replace(/^([^<]*\.)?/, (qualifier) => [qualifier, ...own.map((each) => `${each} `)].join(""));
    const keys = typeArguments.slice(0, -1).map((key) => this.imports.spell(key));
    return { annotations, type: `${this.imports.spell(raw)}<${[...keys, annotated].join(", ")}>` };
  }

  private bounds(bounds: Bounds, raw: string): string[] {
    if (isInteger(raw) || FRACTIONAL.test(boxed(raw))) {
      return [...this.limit("Min", bounds.minimum, raw), ...this.limit("Max", bounds.maximum, raw)];
    }
    if (raw !== "java.lang.String" && !COLLECTION_CLASSES.has(raw)) return [];
    const sizes = Object.entries({ min: bounds.minSize, max: bounds.maxSize }).flatMap(([name, size]) =>
      size === null || size > MAX_INT ? [] : [`${name} = ${size}`],
    );
    const pattern = bounds.pattern === null ? undefined : javaPattern(bounds.pattern);
    return [
      ...(sizes.length > 0 ? [this.annotation("Size", sizes.join(", "))] : []),
      ...(pattern === undefined ? [] : [this.annotation("Pattern", `regexp = "${ESCAPES.java(pattern)}"`)]),
      ...(bounds.email ? [this.annotation("Email")] : []),
    ];
  }

  private limit(side: "Min" | "Max", limit: Bounds["minimum"], raw: string): string[] {
    if (!limit) return [];
    const { value, inclusive } = limit;
    if (inclusive && isInteger(raw) && Number.isSafeInteger(value)) {
      return [this.annotation(side, `${value}${Math.abs(value) > MAX_INT ? "L" : ""}`)];
    }
    return [this.annotation(`Decimal${side}`, inclusive ? `"${value}"` : `value = "${value}", inclusive = false`)];
  }

  private annotation(name: string, values?: string): string {
    const type = this.imports.spell(`${this.namespace}.validation.constraints.${name}`);
    return values === undefined ? `@${type}` : `@${type}(${values})`;
  }
}
