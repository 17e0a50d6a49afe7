/** What an API's operations say about the schemas that they exchange. */
import type { JsonValue } from "../../../model/graph/vocabulary.js";
import { only } from "../../../support/collections.js";
import { isJsonValue } from "./constraints.js";
import type { Resolver } from "./resolver.js";
import type { SchemaNode } from "./schema-node.js";

/** One place where an operation sends or returns a schema that it names by `$ref`. */
export interface Exchange {
  schema: SchemaNode;
  /** The operation's path is that of one object, with nothing but its own key in it: `/orders/{id}`. */
  addressed: boolean;
  examples: JsonValue[];
}

const ONE_OBJECT = /^[^{]*\/\{[^{}]+\}(\.json|\/)?$/;

/** An API that is split over files may list no components, and name its schemas only where it uses them. */
export function exchangesOf(root: SchemaNode, resolver: Resolver): Exchange[] {
  const holders = ["responses", "requestBodies", "mediaTypes", "pathItems", "callbacks"];
  const components = root.under("components").filter(({ key }) => holders.includes(key));
  const sections = ["paths", "webhooks", "responses"].flatMap((key) => root.child(key) ?? []);
  const pending = new Set([...sections, ...components]);
  const addressed = addressedBodies(root, resolver);
  const exchanges: Exchange[] = [];
  for (const node of pending) {
    // The model does not depend on an operation, so its broken reference is only a warning.
    const target = node.referenceKeyword && resolver.resolve(node, "warning");
    if (target) pending.add(target);
    for (const child of node.entries()) {
      if (typeof child.value !== "object" || child.isData || child.key.startsWith("x-")) continue;
      if (child.key !== "schema" && child.key !== "itemSchema") pending.add(child);
      else collect(child, examplesBeside(child, resolver), addressed.has(child), resolver, exchanges);
    }
  }
  return exchanges;
}

/** Follows a body's own lists and envelopes down to its references, and its examples with them. */
function collect(
  node: SchemaNode,
  examples: JsonValue[],
  addressed: boolean,
  resolver: Resolver,
  into: Exchange[],
): void {
  const schema = node.referenceKeyword && resolver.resolve(node, "warning");
  if (schema) into.push({ schema, addressed, examples });
  for (const child of node.entries()) {
    if (typeof child.value !== "object" || child.isData || child.key.startsWith("x-")) continue;
    const isEnvelope = child.key === "properties" || (node.key === "properties" && only(node.entries()) === child);
    collect(
      child,
      examples.flatMap((example) => partOf(example, child)),
      addressed && isEnvelope,
      resolver,
      into,
    );
  }
}

/** The values within an example that a subschema describes. Of alternatives, none is known to. */
function partOf(example: JsonValue, child: SchemaNode): JsonValue[] {
  if (typeof example !== "object" || example === null) return [];
  if (Array.isArray(example)) return child.key === "items" ? example : [];
  if (!child.parent?.holdsNames) return child.key === "properties" ? [example] : [];
  return Object.entries(example).flatMap(([name, value]) => (name === child.key ? [value] : []));
}

/** OpenAPI 3 has `example` and named `examples` beside a schema, and Swagger 2 an example for each media type. */
function examplesBeside({ parent, key }: SchemaNode, resolver: Resolver): JsonValue[] {
  if (!parent || key !== "schema") return [];
  const listed = parent.under("examples").map((entry) => {
    if (entry.key.includes("/json")) return entry.value;
    const { keywords } = (entry.referenceKeyword && resolver.resolveQuietly(entry)) || entry;
    return keywords.dataValue ?? keywords.value;
  });
  return [parent.keywords.example, ...listed].filter(isJsonValue);
}

function addressedBodies(root: SchemaNode, resolver: Resolver): Set<SchemaNode> {
  const resolved = (node: SchemaNode | undefined): SchemaNode | undefined =>
    node?.referenceKeyword ? resolver.resolve(node, "warning") : node;
  const paths = root.under("paths").filter(({ key }) => ONE_OBJECT.test(key));
  const responses = paths.flatMap(
    (path) => resolved(resolved(resolved(path)?.child("get"))?.child("responses")?.child("200")) ?? [],
  );
  return new Set(
    responses
      .flatMap((response) => [response, ...response.under("content")])
      .flatMap((body) => body.child("schema") ?? []),
  );
}
