/** What a schema's place in its file says about its name and its owner. */
import type { SchemaNode } from "./schema-node.js";

const DEFINITION_HOLDERS = ["$defs", "definitions", "schemas"];
const PART_HOLDERS = [
  "allOf",
  "oneOf",
  "anyOf",
  "prefixItems",
  "items",
  "extends",
  "patternProperties",
  "dependentSchemas",
];
export const ELEMENT_KEYWORDS: readonly string[] = [
  "items",
  "unevaluatedItems",
  "additionalProperties",
  "unevaluatedProperties",
];
const APPLICATORS = [...ELEMENT_KEYWORDS, "extends", "propertyNames", "then", "else"];

/** A whole file, or a schema under a name of its own, as opposed to one written inside another. */
export function isDefinition(node: SchemaNode): boolean {
  return enclosing(node) === undefined;
}

/** The definitions that a document or a schema lists. */
function definitionsIn(node: SchemaNode): SchemaNode[] {
  if (!node.parent && node.document.kind === "library") return node.entries();
  const components = node.parent ? [] : (node.child("components")?.under("schemas") ?? []);
  return [...components, ...node.under("definitions"), ...node.under("$defs")];
}

/** The schema that this one is written in, and the property that it is there, if it is one. */
export function enclosing(node: SchemaNode): { schema: SchemaNode; member?: string } | undefined {
  const { parent } = node;
  if (!parent) return undefined;
  const holder = parent.parent;
  if (holder && parent.holdsNames) {
    if (parent.key === "properties") return { schema: holder, member: node.key };
    if (DEFINITION_HOLDERS.includes(parent.key)) return undefined;
  }
  if (holder && !holder.holdsNames && PART_HOLDERS.includes(parent.key)) {
    if ((parent.key !== "items" && parent.key !== "extends") || Array.isArray(parent.value)) return { schema: holder };
  }
  return !parent.holdsNames && APPLICATORS.includes(node.key) ? { schema: parent } : undefined;
}

/** The key that names a definition: its own, or for the `schema` of a response or a parameter, that one's. */
export function keyOf(node: SchemaNode): string | undefined {
  if (!node.parent) return undefined;
  if ((node.key !== "schema" && node.key !== "itemSchema") || node.parent.holdsNames) return node.key;
  const inContent = node.parent.parent?.key === "content";
  return keyOf((inContent ? node.parent.parent?.parent : undefined) ?? node.parent);
}

/** The schemas that an input file puts forward: itself and its definitions. */
export function schemasOffered(root: SchemaNode): SchemaNode[] {
  const schemas = new Set(root.document.kind === "schema" ? [root] : definitionsIn(root));
  for (const schema of schemas) for (const inner of definitionsIn(schema)) schemas.add(inner);
  return [...schemas];
}
