/** Gives a collection its table, or its columns in the table of its elements. */

import { applies } from "../../rules/engine/question.js";
import { type EntityPlan, spansTables } from "../../rules/hierarchy/entity.js";
import { requiredElement } from "../../rules/storage/element-columns.js";
import { type CollectionPlan, type Part, targetOf, type ValuePlan } from "../../rules/storage/plan.js";
import type { CollectionFacts, ValueFacts, WantedColumn } from "../facts.js";
import { hasPositions, owningEndOf } from "../parts.js";
import {
  basicIn,
  type Conventions,
  columnIn,
  foreignKeyIn,
  type Holder,
  NO_SIZE,
  RANKS,
  type Slot,
} from "./columns.js";

interface Collection {
  part: Part;
  plan: CollectionPlan;
  /** The members that lead to it from the entity, and itself. */
  members: readonly string[];
  holder: Holder;
  conventions: Conventions;
}

export function collectionOf(collection: Collection): CollectionFacts {
  const { part, conventions } = collection;
  const link = conventions.plan.links.get(part);
  const { joinTable, table } = part.member.stated.values;
  const target = targetOf(part);
  const hasOwnTable = joinTable || link?.joinTable || table !== undefined || (target && spansTables(target));
  const inElements = target && link?.kind === "one-to-many" && (link.inverse || !hasOwnTable);
  const facts = inElements
    ? inElementsTable(collection, target)
    : link?.inverse && target
      ? inOwnersTable(target)
      : inOwnTable(collection);
  const owner = owningEndOf(part, conventions.plan);
  if (owner) facts.inverse = { mappedBy: conventions.java.nameOf(owner), owner };
  return facts;
}

function slotIn(
  columns: WantedColumn[],
  { members, holder: { entity } }: Collection,
  path: readonly string[],
  chosen: string | undefined,
  rank: number,
): Slot {
  return { columns, entity, members, path, chosen, rank, nullable: rank === RANKS.foreign, unique: false };
}

function inOwnTable(collection: Collection): CollectionFacts {
  const { part, plan, members, holder, conventions } = collection;
  const { tables, scheme } = conventions;
  const { values } = part.member.stated;
  const columns = tables.newColumns();
  const table = tables.collectionTable(holder.entity, members, values.table);
  const keySlot = slotIn(columns, collection, scheme.ownerKey(holder.entity.type.name), values.keyColumn, RANKS.key);
  const key = { columns: foreignKeyIn(keySlot, holder.entity, conventions) };
  const { orderColumn, mapKey } = indexOf(collection, (path) =>
    slotIn(columns, collection, path, values.indexColumn, RANKS.structure),
  );
  const slot = slotIn(columns, collection, scheme.element(part.member.name), values.column, RANKS.value);
  const { element } = plan;
  // A set's element is part of its table's primary key, which can hold neither a null nor a large value.
  const isKeyed =
    element.kind === "basic" && (plan.container === "set" ? !element.type.large : plan.container === "primitive-array");
  const isRequired = element.kind === "basic" && plan.container !== "set" && applies(requiredElement, conventions.plan);
  slot.nullable = element.kind !== "reference" && !isKeyed && !isRequired;
  slot.unique = conventions.plan.links.get(part)?.kind === "one-to-many";
  return {
    kind: "collection",
    table,
    key,
    orderColumn,
    mapKey,
    element: valueIn(slot, element, [], conventions, plan.container !== "set"),
  };
}

function inElementsTable(collection: Collection, target: EntityPlan): CollectionFacts {
  const { part, members, holder, conventions } = collection;
  const link = conventions.plan.links.get(part);
  const { values } = part.member.stated;
  const columns = conventions.tables.columnsOf(target);
  const stem = link?.otherEnd ? [link.otherEnd.part.member.name] : [holder.entity.type.name, ...members];
  const keySlot = slotIn(columns, collection, [...stem, "id"], values.keyColumn, RANKS.foreign);
  const key = { columns: link?.inverse ? [] : foreignKeyIn(keySlot, holder.entity, conventions) };
  const { orderColumn, mapKey } = indexOf(collection, (path) =>
    slotIn(columns, collection, conventions.scheme.column([...stem, ...path]), values.indexColumn, RANKS.foreign),
  );
  return { kind: "collection", table: null, key, orderColumn, mapKey, element: { kind: "one-to-many", target } };
}

/** The inverse end of a many-to-many. */
function inOwnersTable(target: EntityPlan): CollectionFacts {
  const element: ValueFacts = { kind: "many-to-many", target, join: { columns: [] } };
  return { kind: "collection", table: null, key: { columns: [] }, orderColumn: null, mapKey: null, element };
}

function indexOf(
  { part, plan, conventions }: Collection,
  slotAt: (path: readonly string[]) => Slot,
): Pick<CollectionFacts, "orderColumn" | "mapKey"> {
  const { scheme } = conventions;
  if (plan.key) {
    const slot = slotAt(scheme.mapKey);
    return { orderColumn: null, mapKey: valueIn(slot, plan.key, slot.path, conventions) };
  }
  const isOrdered = hasPositions(part, plan, conventions.plan);
  return { orderColumn: isOrdered ? columnIn(slotAt(scheme.position), NO_SIZE, conventions) : null, mapKey: null };
}

function valueIn(
  slot: Slot,
  plan: ValuePlan,
  prefix: readonly string[],
  conventions: Conventions,
  present = false,
): ValueFacts {
  if (plan.kind === "basic") return basicIn(slot, plan, conventions);
  if (plan.kind === "stub") return { kind: "stub", column: columnIn(slot, NO_SIZE, conventions) };
  if (plan.kind === "reference") {
    const columns = foreignKeyIn({ ...slot, path: conventions.scheme.foreignKey(slot.path) }, plan.target, conventions);
    return { kind: "many-to-many", target: plan.target, join: { columns } };
  }
  // Hibernate would make a primary key of a set's not-null columns alone, and refuse elements that differ in the others.
  const identifying = prefix.length > 0 && !slot.nullable;
  const { entity, columns, members } = slot;
  conventions.addMembers(
    plan.parts,
    { entity, columns, members, prefix, present, inElement: true, identifying },
    conventions,
  );
  return plan;
}
