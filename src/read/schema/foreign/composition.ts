/** How a schema is put together from `allOf`, `oneOf` and `anyOf`, without following a reference. */
import { isRecord } from "../../../support/collections.js";
import { bothOf } from "./constraints.js";
import { discriminatorOf, isOnlyNull, othersOf } from "./keywords.js";
import type { Keywords, SchemaNode } from "./schema-node.js";

const SHAPING = `type enum const items properties additionalProperties unevaluatedProperties allOf oneOf anyOf
  extends`.split(/\s+/);

/** It has an `allOf`, or draft 3's `extends`, which takes one schema or a list. */
export function hasParts({ keywords }: SchemaNode): boolean {
  return keywords.allOf !== undefined || typeof keywords.extends === "object";
}

/** The schema and its `allOf` parts at any depth, parts first. All of them hold for every value. */
export function partsOf(node: SchemaNode): SchemaNode[] {
  if (!hasParts(node)) return [node];
  const extended = node.child("extends");
  const parents = extended && isRecord(extended.value) ? [extended] : node.under("extends");
  return [...[...parents, ...node.under("allOf")].flatMap(partsOf), node];
}

export function mergedKeywords(node: SchemaNode): Keywords {
  return hasParts(node) ? partsOf(node).reduce((all: Keywords, part) => bothOf(all, part.keywords), {}) : node.keywords;
}

/** The parts that are references. */
export function referencesOf(node: SchemaNode): SchemaNode[] {
  return partsOf(node).filter((part) => part.referenceKeyword);
}

/** The subschema under a keyword, in the last part that has it. */
export function subschema(node: SchemaNode, keyword: string): SchemaNode | undefined {
  return partsOf(node)
    .findLast((part) => part.keywords[keyword] !== undefined)
    ?.child(keyword);
}

/** The branches of `oneOf` and `anyOf` that give a type: not null, nor those that only say what is required. */
export function alternativesOf(node: SchemaNode): SchemaNode[] {
  return branchesOf(node).filter((branch) => givesType(branch) && !isOnlyNull(branch));
}

export function branchesOf(node: SchemaNode): SchemaNode[] {
  return partsOf(node).flatMap((part) => [...part.under("oneOf"), ...part.under("anyOf")]);
}

function givesType({ keywords, referenceKeyword }: SchemaNode): boolean {
  return referenceKeyword !== undefined || SHAPING.some((keyword) => keywords[keyword] !== undefined);
}

export function hasProperties(node: SchemaNode): boolean {
  return partsOf(node).some(({ keywords }) => isRecord(keywords.properties) && !isEmpty(keywords.properties));
}

/** An object that has no members and is no map either: a marker, or the base of a hierarchy. */
export function isEmptyObject(keywords: Keywords): boolean {
  const { properties, patternProperties } = keywords;
  const others = othersOf(keywords);
  if (discriminatorOf(keywords) !== undefined) return true;
  if (patternProperties !== undefined) return false;
  return others === false || (isRecord(properties) && others === undefined);
}

export function isEmpty(record: object): boolean {
  return Object.keys(record).length === 0;
}
