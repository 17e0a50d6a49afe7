/** What schemas/context.schema.json says of the context: which fields a value can have, whatever the model is. */
import { readFileSync } from "node:fs";
import { isRecord, ownValue } from "../support/collections.js";
import { once } from "../support/once.js";
import { packageFile } from "../support/package-files.js";

/** The keywords that the file uses. */
export interface ShapeNode {
  $ref?: string;
  anyOf?: ShapeNode[];
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  properties?: Record<string, ShapeNode>;
  required?: string[];
  additionalProperties?: ShapeNode | boolean;
  items?: ShapeNode | ShapeNode[];
  definitions?: Record<string, ShapeNode>;
}

/** The alternatives that a value may be. With none, nothing is known of it. */
export type ContextShape = readonly ShapeNode[];

export const UNKNOWN: ContextShape = [];

const SCALAR: ShapeNode = { type: "number" };

const contextSchema: () => ShapeNode = once(() =>
  JSON.parse(readFileSync(packageFile("schemas", "context.schema.json"), "utf8")),
);

export function wholeContext(): ContextShape {
  return [contextSchema()];
}

function alternativesOf(node: ShapeNode): ShapeNode[] {
  if (node.anyOf) return node.anyOf.flatMap(alternativesOf);
  if (node.$ref === undefined) return node.type === "null" ? [] : [node];
  const definition = ownValue(contextSchema().definitions, node.$ref.replace("#/definitions/", ""));
  return definition ? alternativesOf(definition) : [];
}

function shapeOf(nodes: readonly ShapeNode[]): ContextShape {
  return [...new Set(nodes.flatMap(alternativesOf))];
}

function isOfType({ type }: ShapeNode, name: string): boolean {
  return [type].flat().includes(name);
}

/** Undefined where no alternative has such a field. */
export function fieldShape(shape: ContextShape, name: string): ContextShape | undefined {
  if (shape.length === 0) return UNKNOWN;
  const nodes = shape.flatMap((node) => {
    if (name === "length" && (isOfType(node, "array") || isOfType(node, "string"))) return SCALAR;
    if (/^\d+$/.test(name) && isOfType(node, "string")) return SCALAR;
    if (/^\d+$/.test(name) && node.items) return node.items;
    return ownValue(node.properties, name) ?? valuesOfRecord(node);
  });
  return nodes.length > 0 ? shapeOf(nodes) : undefined;
}

function valuesOfRecord({ additionalProperties: values }: ShapeNode): ShapeNode[] {
  return typeof values === "object" ? [values] : [];
}

/** What `#each` gives. */
export function itemShape(shape: ContextShape): ContextShape {
  if (shape.some(({ properties }) => properties)) return UNKNOWN;
  return shapeOf(shape.flatMap((node) => node.items ?? valuesOfRecord(node)));
}

export function fieldNames(shape: ContextShape): string[] {
  return [...new Set(shape.flatMap(({ properties = {} }) => Object.keys(properties)))];
}

/** The texts that a value can be, where they are few. */
export function literalsOf(shape: ContextShape): string[] {
  return shape.flatMap((node) => node.enum ?? [node.const]).filter((value) => typeof value === "string");
}

/** The name of every field of every part. */
export const allFieldNames: () => ReadonlySet<string> = once(() => {
  const names = new Set<string>();
  const seen = new Set(wholeContext());
  for (const node of seen) {
    const { properties = {}, items = [] } = node;
    for (const name of Object.keys(properties)) names.add(name);
    for (const inner of shapeOf([Object.values(properties), items, valuesOfRecord(node)].flat())) seen.add(inner);
  }
  return names;
});

/** A copy with null for each optional field that is absent, as a template reads it. */
export function withNulls(value: unknown, shape: ContextShape): unknown {
  if (Array.isArray(value)) {
    const items = itemShape(shape);
    return value.map((item) => withNulls(item, items));
  }
  if (!isRecord(value)) return value ?? null;
  const node = shape.find((each) => describes(each, value));
  const names = new Set([...Object.keys(value), ...fieldNames(node ? [node] : UNKNOWN)]);
  const fill = (name: string): unknown =>
    withNulls(ownValue(value, name), fieldShape(node ? [node] : shape, name) ?? UNKNOWN);
  return Object.fromEntries([...names].map((name) => [name, fill(name)]));
}

function describes({ properties, required = [] }: ShapeNode, value: Record<string, unknown>): boolean {
  if (!properties || required.some((name) => !(name in value))) return false;
  return Object.entries(value).every(([name, given]) => {
    const node = ownValue(properties, name);
    return given === undefined || (node && (node.const === undefined || node.const === given));
  });
}
