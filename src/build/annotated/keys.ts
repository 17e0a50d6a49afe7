/** The primary keys of annotated entities, and those of the entities that they refer to. */

import type { Attribute, Column } from "../../model/mapping/mapping.js";
import { isAnnotated } from "../../rules/annotations/classes.js";
import { type EntityPlan, rootOf } from "../../rules/hierarchy/entity.js";
import { targetOf } from "../../rules/storage/plan.js";
import { HbmgenError } from "../../support/diagnostics.js";
import { keyOf as plainKeyOf } from "../values.js";
import { joinsOn, type Reference, referenceTo } from "./columns.js";
import { follow, type KeyPart, type Reading, type Spot } from "./reading.js";
import { foreignKeyOf } from "./references.js";
import { overridesOn } from "./values.js";

export function entitySpot(entity: EntityPlan, reading: Reading): Spot {
  const overrides = reading
    .ownClasses(entity)
    .toReversed()
    .flatMap((type) => overridesOn(reading.ofType(type)));
  return { entity, members: [], overrides: new Map(overrides) };
}

/** It is built when first asked for, since one key may hold another. */
export function keyOf(entity: EntityPlan, reading: Reading): KeyPart[] {
  const { builder, keys } = reading;
  if (!isAnnotated(entity.type)) {
    const { spell } = builder.tables.scheme;
    return plainKeyOf(entity, builder).map(({ column, wanted }) => ({
      column,
      name: wanted.stated ?? spell(wanted.path),
    }));
  }
  const holder = entity.inheritance === "joined" ? entity : rootOf(entity);
  const known = keys.get(holder);
  if (known) return known;
  if (keys.has(holder)) {
    const message = "Its id refers to itself.";
    throw new HbmgenError({ code: "invalid-id", type: holder.type.id, message, fix: "Correct its @Id or @MapsId." });
  }
  keys.set(holder, undefined);
  const columns = holder.parent ? joinedKeyOf(holder, holder.parent, reading).columns : rootKeyOf(holder, reading);
  const key = columns.map((column) => ({ column, name: column.name }));
  keys.set(holder, key);
  if (!holder.parent)
    builder.keys.set(
      holder,
      key.map(({ column, name }) => ({ column, path: [name], wanted: { path: [name], stated: name } })),
    );
  return key;
}

export function joinedKeyOf(entity: EntityPlan, parent: EntityPlan, reading: Reading): Reference {
  const joins = joinsOn(reading.ofType(entity.type), "PrimaryKeyJoinColumn");
  const reference = referenceTo(parent, joins, { byDefault: (referenced) => referenced }, reading);
  for (const column of reference.columns) column.nullable = false;
  return reference;
}

function rootKeyOf(root: EntityPlan, reading: Reading): Column[] {
  const stored = reading.builder.plan.stored.get(root);
  const spot = entitySpot(root, reading);
  const attributes = reading.steps.attributesOf(stored?.id?.parts ?? [], { ...spot, identifying: true }, reading);
  // With @MapsId, the id or a part of it lives in the columns of a reference.
  for (const part of stored?.parts.filter(targetOf) ?? []) {
    const [mapsId, target] = [reading.ofMember(part.member).get("MapsId"), targetOf(part)];
    if (!mapsId || !target) continue;
    const [id] = attributes;
    const path = mapsId.text("value");
    const mapped =
      path && id?.kind === "component" ? follow(id.attributes, path) : path ? follow(attributes, path) : id;
    const { columns } = foreignKeyOf(part, target, spot, reading);
    columnsOf(mapped ? [mapped] : []).forEach((column, position) => {
      const { name, quoted, length, precision, scale } = columns[position] ?? column;
      Object.assign(column, { name, quoted, length, precision, scale });
    });
  }
  return columnsOf(attributes);
}

function columnsOf(attributes: readonly Attribute[]): Column[] {
  return attributes.flatMap((attribute) => {
    if (attribute.kind === "component") return columnsOf(attribute.attributes);
    return attribute.kind === "basic" ? [attribute.column] : attribute.kind === "collection" ? [] : attribute.columns;
  });
}
