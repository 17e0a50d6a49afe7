/** The table, key and discriminator of an entity, by convention. */

import type { Entity } from "../../model/mapping/mapping.js";
import { type EntityPlan, rootOf } from "../../rules/hierarchy/entity.js";
import { inheritedSetting } from "../../rules/state/model.js";
import { type Tag, tagOf } from "../../rules/storage/discriminators.js";
import { type IdPlan, isStored, type StoredEntity } from "../../rules/storage/plan.js";
import { groupBy } from "../../support/collections.js";
import { simpleNameOf } from "../classes/class-names.js";
import type {
  ColumnFacts,
  EntityFacts,
  Gathering,
  IdentifierFacts,
  JoinColumnFacts,
  KeyColumn,
  WantedColumn,
} from "../facts.js";
import { inheritanceOf, ownsTable } from "../parts.js";
import { type Conventions, columnIn, type Holder, joinColumnIn, NO_SIZE, RANKS, type Slot } from "./columns.js";
import { addMembers } from "./members.js";
import { WantedTables } from "./tables.js";

export function conventionsFor(gathering: Gathering, stated: ReadonlyMap<string, Entity>): Conventions {
  const { plan, java, scheme } = gathering;
  const open = [...plan.entities.values()].filter(({ type }) => !stated.has(type.id));
  const namesakes = groupBy(plan.entities.keys(), (type) => simpleNameOf(type, java.classes.of(type)));
  return { ...gathering, tables: new WantedTables(plan, scheme, open), stated, namesakes, addMembers };
}

export function conventionalKeyOf(root: EntityPlan, conventions: Conventions): KeyColumn[] {
  const key: KeyColumn[] = [];
  const holder = { ...holderOf(root, conventions), key, identifying: true };
  addMembers(conventions.plan.stored.get(root)?.id?.parts ?? [], holder, conventions);
  return key;
}

export function conventionalEntity(stored: StoredEntity, conventions: Conventions): EntityFacts {
  const { entity } = stored;
  const { type, parent } = entity;
  const className = conventions.java.classes.of(type);
  const simpleName = simpleNameOf(type, className);
  const name = conventions.namesakes.get(simpleName)?.length === 1 ? simpleName : className;
  const holder = holderOf(entity, conventions);
  const inheritance = inheritanceOf(entity);
  const table = ownsTable(entity) ? conventions.tables.entityTable(entity) : null;
  const id = stored.id ? identifierOf(entity, stored.id, conventions) : null;
  const tag = tagOf(rootOf(entity), conventions.plan);
  const own = !parent && !tag && inheritance === "single-table" ? discriminatorOf(entity, conventions) : null;
  if (stored.version) addMembers([stored.version], holder, conventions);
  const keyColumns = parent && inheritance === "joined" ? joinedKeyOf(entity, parent, conventions) : [];
  addMembers(stored.parts, holder, conventions);
  const discriminator = tag && !parent ? tagColumnOf(entity, tag, conventions) : own;
  const value = tag?.values.get(type) ?? type.stated.values.discriminatorValue ?? name;
  const discriminatorValue = inheritance === "single-table" ? value : null;
  return { name, table, keyColumns, discriminator, discriminatorValue, id };
}

function holderOf(entity: EntityPlan, { tables }: Conventions): Holder {
  return { entity, columns: tables.columnsOf(entity), members: [], prefix: [], present: ownsTable(entity) };
}

function identifierOf(
  entity: EntityPlan,
  { parts, generator, sequence }: IdPlan,
  { java, tables, keyOf }: Conventions,
): IdentifierFacts {
  // Finding the key adds the facts of its members.
  keyOf(entity);
  if (generator !== "native" && generator !== "sequence") return { composite: false, generator, sequence: null };
  const first = parts.find(isStored);
  const isOwn = first && java.declaringClass(first) === java.classes.of(entity.type);
  const sharedBy = isOwn ? undefined : parts[0]?.member.declaredIn;
  return { composite: false, generator, sequence: tables.sequence(entity, sequence, sharedBy) };
}

function ownSlot(entity: EntityPlan, { path, chosen }: KeyColumn["copy"], rank: number, { tables }: Conventions): Slot {
  return { columns: tables.columnsOf(entity), entity, members: [], path, chosen, rank, nullable: false, unique: false };
}

function discriminatorOf(entity: EntityPlan, conventions: Conventions): WantedColumn {
  const chosen = inheritedSetting(entity.type, "discriminatorColumn")?.answer;
  const slot = ownSlot(entity, { path: conventions.scheme.discriminator, chosen }, RANKS.structure, conventions);
  return columnIn(slot, NO_SIZE, conventions);
}

/** The member's own column, which the class decides and the member only reads. */
function tagColumnOf({ type }: EntityPlan, { part }: Tag, { members }: Conventions): ColumnFacts | null {
  const storage = members.get(part)?.storage;
  if (storage?.kind !== "basic") return null;
  const chosen = inheritedSetting(type, "discriminatorColumn")?.answer;
  if (chosen !== undefined) Object.assign(storage.column, { wanted: chosen, fixed: true });
  return storage.column;
}

function joinedKeyOf(entity: EntityPlan, parent: EntityPlan, conventions: Conventions): JoinColumnFacts[] {
  const statedKey = conventions.stated.get(parent.type.id)?.keyColumns;
  return conventions.keyOf(rootOf(entity)).map(({ column, copy }, position) => {
    const own = joinColumnIn(ownSlot(entity, copy, RANKS.key, conventions), column, conventions);
    own.references = statedKey?.[position] ?? column;
    return own;
  });
}
