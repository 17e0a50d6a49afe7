/** A type before it has a name: which name it gets depends on all the others. */

import { newTypeSchema } from "../../../model/graph/references.js";
import type {
  Hinted,
  JsonValue,
  Literal,
  PropertySchema,
  TypeFacts,
  TypeSchema,
  ValueSchema,
} from "../../../model/graph/vocabulary.js";
import { append, isRecord, only, ownValue } from "../../../support/collections.js";
import { mergedKeywords, partsOf } from "./composition.js";
import { listedValues } from "./enums.js";
import { typeOfLiterals } from "./keywords.js";
import type { Meanings } from "./meanings.js";
import type { TypeName } from "./names.js";
import { keyOf } from "./places.js";
import type { Resolver } from "./resolver.js";
import { type SchemaNode, textOf } from "./schema-node.js";
import { ANY } from "./values.js";

export interface Draft {
  facts: Pick<TypeFacts, "kind" | "abstract" | "referenced" | "constants" | "discriminator" | "payload" | "addressed">;
  hints: Hinted;
  parents: SchemaNode[];
  subtypes: SchemaNode[];
  members: SchemaNode[];
  values?: Literal[];
  properties?: Record<string, PropertySchema>;
  required: string[];
  others?: ValueSchema | boolean;
  /** By the discriminator's value. */
  mapping?: Map<string, SchemaNode>;
  examples: JsonValue[];
}

/** A schema with properties of its own and a `oneOf` is the base of its alternatives, whether or not they say so. */
export function adoptSubtypes(drafts: Map<SchemaNode, Draft>): void {
  for (const [base, { subtypes }] of drafts) {
    for (const subtype of subtypes) {
      if (ancestorsOf(subtype, drafts).has(base) || ancestorsOf(base, drafts).has(subtype)) continue;
      drafts.get(subtype)?.parents.push(base);
    }
  }
}

/** A subtype may repeat an inherited member with no type, only to describe or constrain it. */
export function dropRestatedMembers(drafts: Map<SchemaNode, Draft>): void {
  for (const [node, draft] of drafts) {
    const { properties = {} } = draft;
    const untyped = Object.keys(properties).filter((name) => ownValue(properties, name)?.["x-opaque"] === ANY);
    if (untyped.length === 0) continue;
    const inherited = [...ancestorsOf(node, drafts)].map(
      (other) => drafts.get(other)?.properties ?? other.keywords.properties,
    );
    for (const name of untyped) {
      if (!inherited.some((members) => members && Object.hasOwn(members, name))) continue;
      delete properties[name];
    }
  }
}

/** A type may require what it inherits. A name that nothing declares is no member. */
export function dropUnknownRequirements(drafts: Map<SchemaNode, Draft>): void {
  for (const [node, draft] of drafts) {
    const declares = (type: SchemaNode, name: string): boolean =>
      Object.hasOwn(drafts.get(type)?.properties ?? type.keywords.properties ?? {}, name);
    draft.required = draft.required.filter(
      (name) => declares(node, name) || [...ancestorsOf(node, drafts)].some((ancestor) => declares(ancestor, name)),
    );
  }
}

function ancestorsOf(node: SchemaNode, drafts: Map<SchemaNode, Draft>): Set<SchemaNode> {
  const ancestors = new Set(drafts.get(node)?.parents);
  for (const ancestor of ancestors) for (const parent of drafts.get(ancestor)?.parents ?? []) ancestors.add(parent);
  return ancestors;
}

export function toTypeSchema(
  draft: Draft,
  name: TypeName,
  referTo: (node: SchemaNode) => ValueSchema,
  names: Map<SchemaNode, TypeName>,
): TypeSchema {
  const { id, title, inlineIn } = name;
  const { facts, hints, parents, members, values, properties, required, others, examples } = draft;
  const mapping = [...(draft.mapping ?? [])].flatMap(([value, node]) =>
    names.has(node) ? [[value, names.get(node)?.id]] : [],
  );
  const type = values ? typeOfLiterals(values) : properties && "object";
  return {
    ...newTypeSchema(title, {
      id,
      language: "schema",
      ...facts,
      ...(inlineIn && { inlineIn }),
      ...(mapping.length > 0 && { discriminatorMapping: Object.fromEntries(mapping) }),
    }),
    ...hints,
    ...(type && { type }),
    ...(parents.length > 0 && { allOf: parents.map(referTo) }),
    ...(members.length > 0 && { oneOf: members.map(referTo) }),
    ...(values && { enum: values }),
    ...(properties && { properties }),
    ...(required.length > 0 && { required }),
    ...(others !== undefined && { additionalProperties: others }),
    ...(examples.length > 0 && { examples }),
  };
}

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
        discriminatorValueOf(subtype, drafts.get(subtype), facts.discriminator) ??
        keyOf(subtype) ??
        listedAs.get(subtype);
      if (value !== undefined && !mapping.has(value)) mapping.set(value, subtype);
    }
  }
}

function discriminatorValueOf(subtype: SchemaNode, draft: Draft | undefined, property: string): string | undefined {
  const keywords = mergedKeywords(subtype);
  const stated = textOf(keywords["x-discriminator-value"] ?? keywords["x-ms-discriminator-value"]);
  if (stated !== undefined) return stated;
  const declared = partsOf(subtype).findLast((part) => part.child("properties")?.child(property));
  const values =
    draft?.properties?.[property]?.enum ?? listedValues(declared?.child("properties")?.child(property)?.keywords ?? {});
  const value = only(values ?? []);
  return value === undefined || value === null ? undefined : String(value);
}
