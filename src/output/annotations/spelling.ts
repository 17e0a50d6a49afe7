/** Annotations as Java text. A line that is too long is broken between elements, and goes on after four spaces. */

import type { Annotation, ElementValue } from "../../model/jpa/annotation.js";
import { ESCAPES } from "../escape.js";

export interface JavaStyle {
  /** Takes a type with binary names. */
  spell(javaType: string): string;
  /** What stands between an element and its value. */
  equals: string;
}

export const LINE_WIDTH = 120;
export const INDENT = "    ";

/** `width` is what is left of the line. */
export function annotationText(annotation: Annotation, style: JavaStyle, width: number): string {
  return textOf(annotation, style, width, 0);
}

/** Its elements alone, each with its name. */
export function elementsText({ values }: Annotation, style: JavaStyle): string {
  return Object.entries(values)
    .map(([name, value]) => name + style.equals + onOneLine(value, style))
    .join(", ");
}

/** `taken` is what stands before the value on its first line. */
function textOf(value: ElementValue, style: JavaStyle, width: number, taken: number): string {
  const [only, second] = Array.isArray(value) ? value : [];
  if (only !== undefined && second === undefined) return textOf(only, style, width, taken);
  const flat = onOneLine(value, style);
  if (flat.length + taken <= width) return flat;
  const inner = width - INDENT.length;
  if (typeof value === "string") return brokenString(value, inner - taken);
  if (Array.isArray(value)) return `{${indented(value.map((item) => textOf(item, style, inner, 0)))}\n}`;
  if (typeof value !== "object" || value.kind !== "annotation") return flat;
  const opening = `@${style.spell(value.type)}(`;
  const elements = labelled(value, style);
  const [first] = elements;
  if (!first) return flat;
  if (first.label === "") return `${opening}${textOf(first.value, style, width, taken + opening.length + 1)})`;
  return `${opening}${indented(elements.map(({ label, value: each }) => label + textOf(each, style, inner, label.length + 1)))})`;
}

function indented(items: string[]): string {
  return items.map((item) => `\n${item}`.replaceAll("\n", `\n${INDENT}`)).join(",");
}

function labelled({ values }: Annotation, { equals }: JavaStyle): { label: string; value: ElementValue }[] {
  const entries = Object.entries(values);
  return entries.map(([name, value]) => ({
    label: name === "value" && entries.length === 1 ? "" : name + equals,
    value,
  }));
}

function onOneLine(value: ElementValue, style: JavaStyle): string {
  if (typeof value === "string") return `"${ESCAPES.java(value)}"`;
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) {
    const items = value.map((item) => onOneLine(item, style)).join(", ");
    return value.length === 1 ? items : `{${items}}`;
  }
  if (value.kind !== "annotation") return `${style.spell(value.type)}.${value.kind === "class" ? "class" : value.name}`;
  const elements = labelled(value, style).map(({ label, value: each }) => label + onOneLine(each, style));
  return `@${style.spell(value.type)}${elements[0] ? `(${elements.join(", ")})` : ""}`;
}

const SHORTEST_PIECE = 40;

function brokenString(text: string, width: number): string {
  const pieces = [""];
  for (const word of text.split(/(?<=\s)(?=\S)/)) {
    const last = pieces.pop() ?? "";
    const fits = last === "" || last.length + word.length + '+ ""'.length <= Math.max(width, SHORTEST_PIECE);
    pieces.push(...(fits ? [last + word] : [last, word]));
  }
  return pieces.map((piece) => `"${ESCAPES.java(piece)}"`).join(`\n${INDENT}+ `);
}
