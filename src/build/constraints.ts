/** Gives an attribute's column the bounds, check and default that the rules find for it. */

import type { Attribute } from "../model/mapping/mapping.js";
import { columnConstraintsOf } from "../rules/constraints/columns.js";
import type { Part } from "../rules/storage/plan.js";
import type { Builder } from "./builder.js";
import type { MemberFacts } from "./facts.js";

export function withConstraints(
  attribute: Attribute,
  part: Part,
  { entity }: MemberFacts,
  { plan }: Builder,
): Attribute {
  const found = columnConstraintsOf(part, plan);
  const value = attribute.kind === "collection" ? attribute.element : attribute;
  if (!found || value.kind !== "basic") return attribute;
  // Where a row may lack the class or component that has the member, a default would make up a value for it.
  const mayBeAbsent =
    part.holder === entity.type ? entity.parent && entity.inheritance === "single-table" : value.column.nullable;
  const isDerived = typeof found.default !== "string";
  const isId = plan.stored.get(entity)?.id?.parts.includes(part);
  const constraints = isDerived && (mayBeAbsent || isId) ? { ...found, default: null } : found;
  const column = { ...value.column, constraints };
  if (attribute.kind === "basic") return { ...attribute, column };
  return attribute.kind === "collection" ? { ...attribute, element: { ...value, column } } : attribute;
}
