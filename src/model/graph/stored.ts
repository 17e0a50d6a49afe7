import { isRecord, sortedBy } from "../../support/collections.js";
import { schemaFileName } from "./references.js";
import { forValidators, fromValidators, type ValidatingSchema } from "./validating.js";
import type { Literal, SchemaGraph, TypeSchema } from "./vocabulary.js";

/** A type as its file has it. JSON Schema forbids an `enum` that is empty or repeats a value; `x-values` holds those. */
export interface StoredSchema extends ValidatingSchema {
  "x-values"?: Literal[];
}

const WIDTH = 120;

// One order for the keys of every object, so that a file does not depend on which reader made it.
const KEY_ORDER: string[] = `
  $schema $id x-hbmgen title description x-type id language kind name $ref type format contentEncoding minLength
  maxLength pattern minimum exclusiveMinimum maximum exclusiveMaximum multipleOf allOf oneOf anyOf const enum x-values
  uniqueItems minItems maxItems minProperties maxProperties x-key items additionalItems properties required x-required
  propertyNames patternProperties additionalProperties default examples readOnly writeOnly deprecated x-generic
  x-type-arguments x-type-variable x-java-type x-ts-type x-opaque x-alias x-definition x-declared x-unresolved x-aliases x-field
  x-getter x-setter x-annotations x-tags x-keywords x-hbm definitions`
  .trim()
  .split(/\s+/);
const RANKS = new Map<string, string>(KEY_ORDER.map((key, index) => [key, String(index).padStart(2, "0")]));
const DATA_KEYWORDS: ReadonlySet<string> = new Set([
  "x-annotations",
  "x-tags",
  "x-keywords",
  "x-hbm",
  "const",
  "default",
  "examples",
]);

/** Whose keys an object has: ours, the names of members, or the user's at every depth. Only ours are sorted. */
type Keys = "keywords" | "members" | "data";

/** One JSON Schema file per type, by path. */
export function storedSchemas(graph: SchemaGraph): { path: string; content: string }[] {
  const files = [...graph.types.values()].map((schema) => ({
    path: schemaFileName(schema["x-type"].id),
    content: `${onLines(toStored(forValidators(schema, graph)), "keywords", "")}\n`,
  }));
  return sortedBy(files, (file) => file.path);
}

export function fromStored({ "x-values": values, ...schema }: StoredSchema): TypeSchema {
  return fromValidators(values ? { ...schema, enum: values } : schema);
}

function toStored(schema: ValidatingSchema): StoredSchema {
  if (!schema.enum) return schema;
  const distinct = [...new Set(schema.enum)];
  if (distinct.length > 0 && distinct.length === schema.enum.length) return schema;
  return { ...schema, enum: distinct.length > 0 ? distinct : undefined, "x-values": schema.enum };
}

interface Part {
  /** `"key": `, or nothing in an array. */
  label: string;
  value: unknown;
  keys: Keys;
}

function partsOf(container: object, keys: Keys): Part[] {
  if (Array.isArray(container)) return container.map((value) => ({ label: "", value, keys }));
  const entries = Object.entries(container).filter(([, value]) => value !== undefined);
  const ordered = keys === "keywords" ? sortedBy(entries, ([key]) => RANKS.get(key) ?? key) : entries;
  return ordered.map(([key, value]) => ({ label: `${JSON.stringify(key)}: `, value, keys: keysUnder(key, keys) }));
}

function keysUnder(key: string, keys: Keys): Keys {
  if (keys === "members") return "keywords";
  if (keys === "data" || DATA_KEYWORDS.has(key)) return "data";
  return key === "properties" || key === "patternProperties" || key === "definitions" ? "members" : "keywords";
}

function onOneLine(value: unknown, keys: Keys): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const parts = partsOf(value, keys).map((part) => part.label + onOneLine(part.value, part.keys));
  if (Array.isArray(value)) return `[${parts.join(", ")}]`;
  return parts.length > 0 ? `{ ${parts.join(", ")} }` : "{}";
}

function onLines(container: object, keys: Keys, indent: string): string {
  const lines = partsOf(container, keys).map((part) => layOut(part, `${indent}  `));
  if (lines.length === 0) return onOneLine(container, keys);
  return isRecord(container) ? `{\n${lines.join(",\n")}\n${indent}}` : `[\n${lines.join(",\n")}\n${indent}]`;
}

/** What fits takes one line, and members never share one: a changed member is then a small diff. */
function layOut({ label, value, keys }: Part, indent: string): string {
  if (typeof value !== "object" || value === null) return indent + label + JSON.stringify(value);
  const line = keys === "members" ? undefined : indent + label + onOneLine(value, keys);
  return line && line.length < WIDTH ? line : indent + label + onLines(value, keys, indent);
}
