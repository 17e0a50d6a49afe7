/** The columns that a collection takes from other members: its owning end's, its map key's, and those it is sorted by. */

import type { CollectionAttribute } from "../model/mapping/mapping.js";
import { ancestryOf, ownAttributes } from "../model/mapping/walk.js";
import { type EntityPlan, rootOf } from "../rules/hierarchy/entity.js";
import type { Part } from "../rules/storage/plan.js";
import type { Builder } from "./builder.js";
import type { CollectionFacts, ColumnFacts } from "./facts.js";
import { partAt, partsOf } from "./parts.js";

/** From annotations, Hibernate makes none for a collection that is mapped by a plain column. */
const NO_CONSTRAINT = { name: null, constrained: false };
const SORT_TERM = /^(.*?)\s*(?:\b(asc|desc))?$/is;

export function withSharedColumns(own: CollectionFacts, builder: Builder): CollectionFacts {
  const { element, inverse, keyMember } = own;
  if (!("target" in element) || (!inverse && keyMember === undefined)) return own;
  const { facts, plan, java } = builder;
  const { target } = element;
  const shared = { ...own };

  const end = inverse?.owner;
  const owner = end && "storage" in end ? facts.members.get(end)?.storage : undefined;
  if (end && "columns" in end) shared.key = { columns: end.columns };
  if (end && "keyColumns" in end && end.element.kind === "many-to-many") {
    shared.table = end.table;
    shared.key = { columns: end.element.columns };
    shared.element = { kind: "many-to-many", target, join: { columns: end.keyColumns } };
  }
  if (owner?.kind === "basic")
    shared.key = {
      columns: own.key.columns.map(({ references }) => ({ ...owner.column, references })),
      foreignKey: NO_CONSTRAINT,
    };
  if (owner && "join" in owner)
    shared.key = { columns: owner.join.columns, referencedColumn: owner.join.referencedColumn };
  if (owner?.kind === "collection" && owner.element.kind === "many-to-many") {
    shared.table = owner.table;
    shared.key = { columns: owner.element.join.columns };
    shared.element = { kind: "many-to-many", target, join: { columns: owner.key.columns } };
  }

  const keyPart = keyMember === undefined ? undefined : partAt(partsOf(target, plan), keyMember, java);
  const key = keyPart && facts.members.get(keyPart)?.storage;
  if (key?.kind === "basic") shared.mapKey = { kind: "basic", type: key.type, column: key.column };
  if (key?.kind === "many-to-one")
    shared.mapKey = { kind: "many-to-many", target: key.target, join: { columns: key.join.columns } };
  return shared;
}

/** The sort on loading. A term without a member means the elements' id. */
export function orderOf(
  part: Part,
  element: CollectionFacts["element"],
  builder: Builder,
): CollectionAttribute["orderBy"] {
  const { plan, facts, names } = builder;
  const isAnnotated = facts.members.get(part)?.details?.source !== undefined;
  const isById = !isAnnotated && plan.lifecycles.get(part)?.order === "by-id";
  const orderBy = part.member.stated.values.orderBy ?? (isById ? "" : undefined);
  return (orderBy?.split(",") ?? []).flatMap((term) => {
    const [, written = "", direction = ""] = SORT_TERM.exec(term.trim()) ?? [];
    const sorted = sortedBy(isAnnotated ? written : written.replace(/\s.*/s, ""), element, isAnnotated, builder);
    const descending = direction.toLowerCase() === "desc";
    if (sorted) return { property: sorted.property, column: names.nameOf(sorted.column), descending };
    const [wanted, fix] = isAnnotated ? ["column", "Correct @OrderBy."] : ["simple column", 'Correct "orderBy".'];
    const message = `It is not sorted by "${term.trim()}", which is no ${wanted} of its elements.`;
    plan.journal.warn(part.holder, part.member.name, "invalid-order", message, fix);
    return [];
  });
}

interface SortKey {
  property: string;
  column: ColumnFacts;
}

/** `@OrderBy` may also name a reference, or a member of a component. */
function sortedBy(
  written: string,
  element: CollectionFacts["element"],
  isAnnotated: boolean,
  builder: Builder,
): SortKey | undefined {
  if (element.kind === "basic") return { property: "", column: element.column };
  if (element.kind === "stub") return isAnnotated ? { property: written, column: element.column } : undefined;
  const { plan, facts, java } = builder;
  const target = element.kind === "component" ? undefined : element.target;
  const path = written || (target && rootOf(target).uid[0]) || "";
  const parts = element.kind === "component" ? element.parts : partsOf(element.target, plan);
  const part = isAnnotated ? partAt(parts, path, java) : parts.find(({ member }) => member.name === path);
  const storage = part && facts.members.get(part)?.storage;
  if (!storage) return target && statedSortKey(target, written, builder);
  const column =
    storage.kind === "basic" ? storage.column : isAnnotated && "join" in storage ? storage.join.columns[0] : undefined;
  return column && { property: isAnnotated ? path : java.nameOf(part), column };
}

function statedSortKey(target: EntityPlan, name: string, builder: Builder): SortKey | undefined {
  const { stated } = builder;
  const nearest = stated.get(target.type.id);
  if (!nearest) return target.parent && statedSortKey(target.parent, name, builder);
  const ancestry = ancestryOf(nearest, (className) => stated.get(className));
  const found = name
    ? ancestry.flatMap(ownAttributes).find((attribute) => attribute.name === name)
    : ancestry.at(-1)?.id?.attributes[0];
  return found?.kind === "basic" ? { property: found.name, column: found.column } : undefined;
}
