/** Turns parts into attributes with columns. */

import type { Attribute, ToOneAttribute } from "../model/mapping/mapping.js";
import type { EntityPlan } from "../rules/hierarchy/entity.js";
import type { Part } from "../rules/storage/plan.js";
import { type Builder, type Place, RANKS } from "./builder.js";
import { collectionAttribute } from "./collections.js";
import type { Slot } from "./columns.js";
import { basicValue, componentValue, keyOf } from "./values.js";

export function attributesOf(parts: readonly Part[], place: Place, builder: Builder): Attribute[] {
  const attributes: Attribute[] = [];
  for (const part of parts) {
    const attribute = attributeOf(part, place, builder);
    if (!attribute) continue;
    const { index } = part.member.stated.values;
    if (index !== undefined) attribute.index = index;
    attributes.push(attribute);
    builder.built.set(part, { attribute, place });
  }
  return attributes;
}

function attributeOf(part: Part, place: Place, builder: Builder): Attribute | undefined {
  const { storage, member } = part;
  if (storage.kind === "skipped") return undefined;
  if (storage.kind === "collection") return collectionAttribute(part, storage, place, builder);
  if (storage.kind === "reference") return toOne(part, storage.target, place, builder);
  const described = builder.java.describe(part);
  if (storage.kind === "component") {
    const prefix = [...place.prefix, member.stated.values.column ?? member.name].filter(Boolean);
    const inside = {
      ...place,
      members: [...place.members, member.name],
      prefix,
      present: place.present && !part.nullable,
    };
    return Object.assign(described, componentValue(storage, inside, builder), { optional: part.nullable });
  }
  const slot = slotFor(part, place, builder.tables.scheme.column([...place.prefix, member.name]), RANKS.value);
  const value = basicValue(storage, slot, builder);
  place.key?.push({ column: value.column, path: [member.name], wanted: slot });
  return Object.assign(described, value);
}

function slotFor({ member, nullable }: Part, place: Place, path: readonly string[], rank: number): Slot {
  const { column: stated, unique = false } = member.stated.values;
  return {
    columns: place.columns,
    entity: place.entity,
    members: [...place.members, member.name],
    path,
    stated,
    rank: place.key ? RANKS.key : rank,
    nullable: !place.identifying && (nullable || !place.present),
    unique: unique && !place.key,
  };
}

function toOne(part: Part, target: EntityPlan, place: Place, builder: Builder): ToOneAttribute {
  const { member } = part;
  const { links, lifecycles, nullableKeys } = builder.plan;
  const link = links.get(part);
  const { cascade = [], fetch = null } = lifecycles.get(part) ?? {};
  const kind = link?.kind === "one-to-one" && !place.key ? "one-to-one" : "many-to-one";
  const slot = slotFor(part, place, builder.tables.scheme.foreignKey([...place.prefix, member.name]), RANKS.reference);
  slot.nullable ||= !place.identifying && nullableKeys.has(part);
  slot.unique ||= kind === "one-to-one";
  if (!slot.unique && !link?.otherEnd) slot.definition = target.type.id;
  const key = keyOf(target, builder);
  const columns = link?.inverse ? [] : builder.columns.foreignKey(slot, key);
  for (const [index, column] of place.key ? columns.entries() : []) {
    const path = [member.name, ...(key[index]?.path ?? [])];
    place.key?.push({ column, path, wanted: columns.length === 1 ? slot : { path, stated: undefined } });
  }
  const mappedBy = link?.inverse && link.otherEnd ? builder.java.nameOf(link.otherEnd.part) : null;
  const optional = slot.nullable || mappedBy !== null;
  const reference = {
    kind,
    target: builder.java.classes.of(target.type),
    columns,
    mappedBy,
    optional,
    cascade: [...cascade],
    fetch,
  } satisfies Partial<ToOneAttribute>;
  return Object.assign(builder.java.describe(part), reference);
}
