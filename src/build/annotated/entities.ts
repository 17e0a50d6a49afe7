/** Builds the entities that JPA's annotations map, with the names and details of the database that they have. */

import type { MappingDetails, SecondaryTable } from "../../model/mapping/details.js";
import type { Entity, Identifier } from "../../model/mapping/mapping.js";
import { isAnnotated } from "../../rules/annotations/classes.js";
import { DEFAULT_NAMES } from "../../rules/annotations/names.js";
import type { Origin } from "../../rules/engine/journal.js";
import type { EntityPlan } from "../../rules/hierarchy/entity.js";
import { rootOf } from "../../rules/hierarchy/entity.js";
import { inheritedSetting } from "../../rules/state/model.js";
import type { IdPlan, StoredEntity } from "../../rules/storage/plan.js";
import type { Builder } from "../builder.js";
import { packageOf, simpleNameOf } from "../classes/class-names.js";
import { isAbstract } from "../classes/java-classes.js";
import { ownsTable } from "../tables.js";
import { attributesOf } from "./attributes.js";
import { callbacksOf } from "./callbacks.js";
import { columnFrom, joinsIn, referenceTo, tableFrom } from "./columns.js";
import { addEntityFeatures } from "./features.js";
import { generationOf, namedGenerators } from "./generators.js";
import { entitySpot, joinedKeyOf, keyOf } from "./keys.js";
import { queriesOf } from "./queries.js";
import { Reading, writtenName } from "./reading.js";
import { entityNameOf, tableNameOf } from "./tables.js";

export interface AnnotatedEntities {
  entities: ReadonlyMap<EntityPlan, Entity>;
  details: MappingDetails;
  /** The rule behind their names. */
  origin: Origin;
}

const DISCRIMINATOR_LENGTH = 31;
const DISCRIMINATOR_TYPES: Readonly<Record<string, Entity["discriminatorType"]>> = { CHAR: "char", INTEGER: "integer" };

export function buildAnnotated(builder: Builder): AnnotatedEntities | undefined {
  const annotated = [...builder.plan.stored.values()].filter(({ entity }) => isAnnotated(entity.type));
  if (annotated.length === 0) return undefined;
  const names = DEFAULT_NAMES.settle(null, builder.plan);
  const reading = new Reading(builder, names.answer, { attributesOf, keyOf });
  const generators = namedGenerators(reading);
  for (const { entity } of annotated) keyOf(entity, reading);
  for (const stored of annotated) {
    const id = stored.id && {
      ...keyIdOf(stored.entity, stored.id, reading),
      ...generationOf(stored.entity, stored.id, generators, reading),
    };
    reading.entities.set(stored.entity, entityOf(stored, id ?? null, reading));
  }
  const classes = new Set(annotated.flatMap(({ entity }) => reading.ownClasses(entity)));
  const details = { ...queriesOf(classes, reading), ...callbacksOf(classes, reading) };
  builder.later.push(() => {
    for (const step of reading.later) step();
    reading.warnOfUnread();
  });
  return { entities: reading.entities, details, origin: names };
}

function entityOf(stored: StoredEntity, id: Identifier | null, reading: Reading): Entity {
  const { entity } = stored;
  const { type, parent } = entity;
  const { java, plan, tables } = reading.builder;
  const annotations = reading.ofType(type);
  const spot = entitySpot(entity, reading);
  const joinedKey = parent && entity.inheritance === "joined" ? joinedKeyOf(entity, parent, reading) : undefined;
  const [version] = attributesOf(stored.version ? [stored.version] : [], spot, reading);
  const table = ownsTable(entity)
    ? tableFrom(
        annotations.get("Table"),
        tableNameOf(entity, reading),
        reading,
        inheritedSetting(type, "schema")?.answer,
      )
    : null;
  if (table) tables.reserve(table.name, type.id);
  const source = reading.sourceOf(type);
  const secondaryTables = secondaryTablesOf(entity, reading);
  const built: Entity = {
    type: type.id,
    name: entityNameOf(entity, reading),
    className: type.id,
    simpleName: simpleNameOf(type, type.id),
    packageName: packageOf(type.id),
    description: type.schema.description ?? null,
    abstract: isAbstract(type),
    lazy: !plan.unproxied.has(entity),
    parent: parent?.type.id ?? null,
    inheritance: parent || entity.subclasses.length > 0 ? entity.inheritance : null,
    table,
    keyColumns: joinedKey?.columns ?? [],
    ...discriminatorOf(entity, reading),
    id,
    version: version?.kind === "basic" ? version : null,
    attributes: attributesOf(stored.parts, spot, reading),
    skipped: java.skipped(stored.parts),
    subclasses: [],
    source,
  };
  if (joinedKey?.foreignKey) built.foreignKey = joinedKey.foreignKey;
  if (secondaryTables.length > 0) built.secondaryTables = secondaryTables;
  const cacheable = reading
    .ownClasses(entity)
    .map((each) => reading.ofType(each).get("Cacheable"))
    .find(Boolean);
  if (cacheable && cacheable.flag("value") !== false) built.cacheable = true;
  addEntityFeatures(built, annotations, source);
  return built;
}

function keyIdOf(
  entity: EntityPlan,
  { parts, idClass }: IdPlan,
  reading: Reading,
): Omit<Identifier, "generator" | "sequence"> {
  const attributes = parts.flatMap((part) => {
    const attribute = reading.builder.built.get(part)?.attribute;
    return attribute && attribute.kind !== "collection" ? [attribute] : [];
  });
  const single = attributes.length === 1 && !idClass ? attributes[0]?.kind : undefined;
  return {
    kind: single === "basic" ? "simple" : single === "component" ? "embedded" : "composite",
    attributes,
    columns: keyOf(entity, reading).map(({ column }) => column),
    idClass: idClass ?? null,
  };
}

function discriminatorOf(
  entity: EntityPlan,
  reading: Reading,
): Pick<Entity, "discriminator" | "discriminatorValue" | "discriminatorType"> {
  const root = rootOf(entity);
  const annotation = reading
    .ownClasses(root)
    .map((type) => reading.ofType(type).get("DiscriminatorColumn"))
    .find(Boolean);
  const chosen = inheritedSetting(root.type, "discriminatorColumn")?.answer;
  const isStated = annotation !== undefined || chosen !== undefined;
  const isNeeded = root.inheritance === "single-table" && root.subclasses.length > 0;
  const annotatedValue = reading.ofType(entity.type).get("DiscriminatorValue")?.text("value");
  if (!isNeeded && (!isStated || root.inheritance === "table-per-class"))
    return { discriminator: null, discriminatorValue: null };
  const discriminatorType = DISCRIMINATOR_TYPES[annotation?.text("discriminatorType") ?? ""];
  const discriminatorValue =
    entity.type.stated.values.discriminatorValue ??
    annotatedValue ??
    (discriminatorType ? null : entityNameOf(entity, reading));
  if (entity !== root) return { discriminator: null, discriminatorValue };
  const annotatedName = annotation?.text("name");
  const column = columnFrom(annotation, reading.sqlName(chosen ?? annotatedName, reading.names.discriminator));
  const discriminator = {
    ...column,
    nullable: false,
    length: discriminatorType ? null : (column.length ?? DISCRIMINATOR_LENGTH),
  };
  return { discriminator, discriminatorValue, ...(discriminatorType && { discriminatorType }) };
}

function secondaryTablesOf(entity: EntityPlan, reading: Reading): SecondaryTable[] {
  return reading
    .ofType(entity.type)
    .all("SecondaryTable")
    .map((annotation) => {
      const joins = joinsIn(annotation, "pkJoinColumns");
      const { columns, foreignKey } = referenceTo(entity, joins, { byDefault: (referenced) => referenced }, reading);
      const table = tableFrom(annotation, writtenName(annotation.text("name") ?? ""), reading);
      return {
        table,
        keyColumns: columns.map((column) => ({ ...column, nullable: false })),
        ...(foreignKey && { foreignKey }),
      };
    });
}
