/** How a template reads and prints a value. Handlebars would pass over a misspelt field, and print an object. */
import { isRecord } from "../../support/collections.js";
import { HbmgenError, type Problem } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";
import type { Escape } from "../escape.js";

export function field(parent: unknown, name: string, file: string, line: number): unknown {
  if (parent === null || parent === undefined) return null;
  const fields: Record<string, unknown> = Object(parent);
  if (Object.hasOwn(fields, name)) return fields[name];
  if (name === "partial-block") return null;
  const names = isRecord(parent) ? Object.keys(parent).filter((key) => key !== "_parent") : [];
  throw new HbmgenError(missingField(name, names, file, line));
}

export function missingField(name: string, names: readonly string[], file: string, line: number): Problem {
  const message = `There is no field "${name}" here.${didYouMean(name, names)}`;
  const fix = names.length > 0 ? `The fields are ${names.join(", ")}.` : "The value is a list or plain text.";
  return { code: "template-field", message, fix, file, line };
}

export function print(value: unknown, escapeText: Escape, file: string, line: number): string {
  if (typeof value === "string") return escapeText(value);
  if (typeof value !== "object" || value === null) return String(value ?? "");
  if ("toHTML" in value) return String(value);
  const message = `This value is ${describe(value)}, not text.`;
  const fix = Array.isArray(value) ? "Use #each or join." : `Name one of ${Object.keys(value).join(", ")}.`;
  throw new HbmgenError({ code: "template-field", message, fix, file, line });
}

function describe(value: unknown): string {
  return Array.isArray(value) ? "a list" : typeof value === "object" ? "an object" : `a ${typeof value}`;
}
