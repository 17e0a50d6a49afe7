/** Which type each value of a discriminator stands for. */
import { append, isRecord, only } from "../../../support/collections.js";
import { mergedKeywords, partsOf } from "./composition.js";
import type { Draft } from "./drafts.js";
import { listedValues } from "./enums.js";
import type { Meanings } from "./meanings.js";
import { keyOf } from "./places.js";
import type { Resolver } from "./resolver.js";
import { type SchemaNode, textOf } from "./schema-node.js";

/** The entries of a discriminator's `mapping`, each of which is a reference or the name of a component. */
export function statedMapping(node: SchemaNode, resolver: Resolver, meanings: Meanings): Map<string, SchemaNode> {
  const part = partsOf(node).findLast(({ keywords }) => isRecord(keywords.discriminator));
  const mapping = new Map<string, SchemaNode>();
  for (const entry of part?.child("discriminator")?.under("mapping") ?? []) {
    const text = textOf(entry.value) ?? "";
    const listed = resolver.rootOf(node.document).child("components")?.child("schemas")?.child(text);
    const target = listed ?? resolver.follow(entry, text, "warning");
    const meaning = target && meanings.of(target);
    if (meaning?.shape === "object" || (meaning && meanings.unionMembers(meaning.node))) {
      mapping.set(entry.key, meaning.node);
    }
  }
  return mapping;
}

/** A subtype that the mapping leaves out goes by the value that it gives itself, or else by its name. */
export function completeMappings(drafts: Map<SchemaNode, Draft>, listedAs: Map<SchemaNode, string>): void {
  const children = new Map<SchemaNode, SchemaNode[]>();
  for (const [node, { parents }] of drafts) for (const parent of parents) append(children, parent, node);
  for (const [base, { facts, mapping, members }] of drafts) {
    if (!mapping || facts.discriminator === undefined) continue;
    const mapped = new Set(mapping.values());
    const subtypes = new Set(facts.kind === "union" ? members : children.get(base));
    for (const subtype of subtypes) {
      for (const child of children.get(subtype) ?? []) subtypes.add(child);
      if (mapped.has(subtype)) continue;
      const value =
        ownValue(subtype, drafts.get(subtype), facts.discriminator) ?? keyOf(subtype) ?? listedAs.get(subtype);
      if (value !== undefined && !mapping.has(value)) mapping.set(value, subtype);
    }
  }
}

function ownValue(subtype: SchemaNode, draft: Draft | undefined, property: string): string | undefined {
  const keywords = mergedKeywords(subtype);
  const stated = textOf(keywords["x-discriminator-value"] ?? keywords["x-ms-discriminator-value"]);
  if (stated !== undefined) return stated;
  const declared = partsOf(subtype).findLast((part) => part.child("properties")?.child(property));
  const values =
    draft?.properties?.[property]?.enum ?? listedValues(declared?.child("properties")?.child(property)?.keywords ?? {});
  const value = only(values ?? []);
  return value === undefined || value === null ? undefined : String(value);
}
