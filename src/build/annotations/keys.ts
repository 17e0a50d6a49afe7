/** The primary keys of annotated entities. */

import type { Column } from "../../model/mapping/mapping.js";
import type { EntityPlan } from "../../rules/hierarchy/entity.js";
import { type Part, targetOf } from "../../rules/storage/plan.js";
import { type ColumnFacts, isWanted } from "../facts.js";
import { partAt } from "../parts.js";
import { joinsOn, type Reference, referenceTo } from "./columns.js";
import type { Reading, Scope } from "./reading.js";
import { foreignKeyOf } from "./references.js";
import { overridesOn } from "./values.js";

export function entityScope(entity: EntityPlan, reading: Reading): Scope {
  const overrides = reading
    .ownClasses(entity)
    .toReversed()
    .flatMap((type) => overridesOn(reading.ofType(type)));
  return { entity, members: [], overrides: new Map(overrides) };
}

/** Of a root, or of a joined subclass. */
export function annotatedKeyOf(entity: EntityPlan, reading: Reading): Column[] {
  return entity.parent ? joinedKeyOf(entity, entity.parent, reading).columns : rootKeyOf(entity, reading);
}

export function joinedKeyOf(entity: EntityPlan, parent: EntityPlan, reading: Reading): Reference {
  const joins = joinsOn(reading.ofType(entity.type), "PrimaryKeyJoinColumn");
  const reference = referenceTo(parent, joins, { byDefault: (referenced) => referenced }, reading);
  for (const column of reference.columns) column.nullable = false;
  return reference;
}

function rootKeyOf(root: EntityPlan, reading: Reading): Column[] {
  const stored = reading.gathering.plan.stored.get(root);
  const scope = entityScope(root, reading);
  const parts = stored?.id?.parts ?? [];
  reading.addMembers(parts, { ...scope, identifying: true }, reading);
  // With @MapsId, the id or a part of it lives in the columns of a reference.
  for (const part of stored?.parts.filter(targetOf) ?? []) {
    const [mapsId, target] = [reading.ofMember(part.member).get("MapsId"), targetOf(part)];
    if (!mapsId || !target) continue;
    const [id] = parts;
    const path = mapsId.text("value");
    const within = id?.storage.kind === "component" ? id.storage.parts : parts;
    const mapped = path ? partAt(within, path, reading.gathering.java) : id;
    const { columns } = foreignKeyOf(part, target, scope, reading);
    columnsOf(mapped ? [mapped] : [], reading).forEach((column, position) => {
      const { name, quoted, length, precision, scale } = columns[position] ?? column;
      Object.assign(column, { name, quoted, length, precision, scale });
    });
  }
  return columnsOf(parts, reading);
}

function columnsOf(parts: readonly Part[], reading: Reading): Column[] {
  const columns = parts.flatMap((part): ColumnFacts[] => {
    const storage = reading.gathering.members.get(part)?.storage;
    if (!storage || storage.kind === "collection") return [];
    if (storage.kind === "component") return columnsOf(storage.parts, reading);
    return storage.kind === "basic" ? [storage.column] : storage.join.columns;
  });
  return columns.flatMap((column) => (isWanted(column) ? [] : column));
}
