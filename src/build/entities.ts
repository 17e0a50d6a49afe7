/** Turns the plan into the mapping's entities. */

import type { Column, Entity, ForeignKeyColumn, Identifier } from "../model/mapping/mapping.js";
import type { EntityPlan } from "../rules/hierarchy/entity.js";
import type { Plan } from "../rules/lifecycle/questions.js";
import { inheritedSetting, type ModelType } from "../rules/state/model.js";
import type { IdPlan, StoredEntity } from "../rules/storage/plan.js";
import { groupBy } from "../support/collections.js";
import { type AnnotatedEntities, buildAnnotated } from "./annotated/entities.js";
import { attributesOf } from "./attributes.js";
import { type Builder, entityPlace, RANKS } from "./builder.js";
import { packageOf, simpleNameOf } from "./classes/class-names.js";
import { isAbstract } from "./classes/java-classes.js";
import type { JavaMembers } from "./classes/java-members.js";
import { Columns, NO_SIZE, type Slot } from "./columns.js";
import type { NamingScheme } from "./naming/schemes.js";
import { ownsTable, Tables } from "./tables.js";
import { keyOf } from "./values.js";

export interface Built {
  entities: Map<EntityPlan, Entity>;
  attributes: Builder["built"];
  annotated: AnnotatedEntities | undefined;
}

export function buildEntities(plan: Plan, java: JavaMembers, scheme: NamingScheme): Built {
  const tables = new Tables(plan, scheme);
  const columns = new Columns(scheme);
  const builder: Builder = {
    plan,
    java,
    tables,
    columns,
    built: new Map(),
    keys: new Map(),
    keysUnderWay: 0,
    attributesOf,
    later: [],
  };
  const namesakes = groupBy(plan.entities.keys(), (type) => simpleNameOf(type, java.classes.of(type)));
  const entities = new Map<EntityPlan, Entity>();
  const annotated = buildAnnotated(builder);
  for (const [entity, stored] of plan.stored) {
    const built = annotated?.entities.get(entity) ?? buildEntity(stored, namesakes, builder);
    entities.set(entity, built);
    if (entity.parent) entities.get(entity.parent)?.subclasses.push(built);
  }
  for (const step of builder.later) step();
  tables.settle();
  columns.finish();
  return { entities, attributes: builder.built, annotated };
}

function buildEntity(stored: StoredEntity, namesakes: ReadonlyMap<string, ModelType[]>, builder: Builder): Entity {
  const { entity } = stored;
  const { java, tables } = builder;
  const { type, parent } = entity;
  const className = java.classes.of(type);
  const simpleName = simpleNameOf(type, className);
  const name = namesakes.get(simpleName)?.length === 1 ? simpleName : className;
  const place = entityPlace(entity, builder);
  const inheritance = parent || entity.subclasses.length > 0 ? entity.inheritance : null;
  const table = ownsTable(entity) ? tables.entityTable(entity) : null;
  const id = stored.id ? identifierOf(entity, stored.id, builder) : null;
  const discriminator = !parent && inheritance === "single-table" ? discriminatorOf(entity, builder) : null;
  const [version] = attributesOf(stored.version ? [stored.version] : [], place, builder);
  return {
    type: type.id,
    name,
    className,
    simpleName,
    packageName: packageOf(className),
    description: type.schema.description ?? null,
    abstract: isAbstract(type),
    lazy: !builder.plan.unproxied.has(entity),
    parent: parent ? java.classes.of(parent.type) : null,
    inheritance,
    table,
    keyColumns: parent && inheritance === "joined" ? joinedKeyOf(entity, builder) : [],
    discriminator,
    discriminatorValue: inheritance === "single-table" ? (type.stated.values.discriminatorValue ?? name) : null,
    id,
    version: version?.kind === "basic" ? version : null,
    attributes: attributesOf(stored.parts, place, builder),
    skipped: java.skipped(stored.parts),
    subclasses: [],
  };
}

function identifierOf(
  entity: EntityPlan,
  { parts, generator, sequence, idClass }: IdPlan,
  builder: Builder,
): Identifier {
  const columns = keyOf(entity, builder).map(({ column }) => column);
  const attributes = parts.flatMap((part) => {
    const attribute = builder.built.get(part)?.attribute;
    return attribute && attribute.kind !== "collection" ? [attribute] : [];
  });
  const [first] = attributes;
  const single = attributes.length === 1 ? first?.kind : undefined;
  const isInherited = first?.declaredIn !== builder.java.classes.of(entity.type);
  const usesSequence = generator === "native" || generator === "sequence";
  return {
    kind: single === "basic" ? "simple" : single === "component" ? "embedded" : "composite",
    attributes,
    columns,
    generator,
    sequence: usesSequence
      ? builder.tables.sequence(entity, sequence, isInherited ? parts[0]?.member.declaredIn : undefined)
      : null,
    idClass: idClass ?? null,
  };
}

function structuralSlot(
  entity: EntityPlan,
  wanted: Pick<Slot, "path" | "stated">,
  rank: number,
  { tables }: Builder,
): Slot {
  const { path, stated } = wanted;
  return { columns: tables.columnsOf(entity), entity, members: [], path, stated, rank, nullable: false, unique: false };
}

function discriminatorOf(entity: EntityPlan, builder: Builder): Column {
  const wanted = {
    path: builder.tables.scheme.discriminator,
    stated: inheritedSetting(entity.type, "discriminatorColumn")?.answer,
  };
  return builder.columns.column(structuralSlot(entity, wanted, RANKS.structure, builder), NO_SIZE);
}

function joinedKeyOf(entity: EntityPlan, builder: Builder): ForeignKeyColumn[] {
  return keyOf(entity, builder).map(({ column, wanted }) =>
    builder.columns.referring(structuralSlot(entity, wanted, RANKS.key, builder), column),
  );
}
