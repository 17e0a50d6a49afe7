/** Reads the facts that JPA's annotations state of their entities, with JPA's defaults where they are silent. */

import type { Entity } from "../../model/mapping/mapping.js";
import { DEFAULT_NAMES } from "../../rules/annotations/names.js";
import { type EntityPlan, rootOf } from "../../rules/hierarchy/entity.js";
import { inheritedSetting } from "../../rules/state/model.js";
import type { StoredEntity } from "../../rules/storage/plan.js";
import type { EntityFacts, Facts, Gathering, IdentifierFacts } from "../facts.js";
import { ownsTable } from "../parts.js";
import { callbacksOf } from "./callbacks.js";
import { columnFrom, joinsIn, referenceTo, tableFrom } from "./columns.js";
import { addEntityFeatures } from "./features.js";
import { generationOf, namedGenerators } from "./generators.js";
import { entityScope, joinedKeyOf } from "./keys.js";
import { addMembers } from "./members.js";
import { queriesOf } from "./queries.js";
import { Reading, writtenName } from "./reading.js";
import { entityNameOf, tableNameOf } from "./tables.js";

const DISCRIMINATOR_LENGTH = 31;
const DISCRIMINATOR_TYPES: Readonly<Record<string, Entity["discriminatorType"]>> = { CHAR: "char", INTEGER: "integer" };

export function startReading(gathering: Gathering): Reading {
  return new Reading(gathering, DEFAULT_NAMES.settle(null, gathering.plan), addMembers);
}

export function readAnnotations(
  annotated: readonly StoredEntity[],
  reading: Reading,
): Pick<Facts, "entities" | "details" | "defaultNames"> {
  const { keyOf } = reading.gathering;
  const generators = namedGenerators(reading);
  for (const { entity } of annotated) keyOf(entity);
  const entities = new Map<EntityPlan, EntityFacts>();
  for (const stored of annotated) {
    const id = stored.id && {
      composite: stored.id.idClass !== undefined,
      ...generationOf(stored.entity, stored.id, generators, reading),
    };
    entities.set(stored.entity, entityOf(stored, id ?? null, reading));
  }
  const classes = new Set(annotated.flatMap(({ entity }) => reading.ownClasses(entity)));
  const details = { ...queriesOf(classes, reading), ...callbacksOf(classes, reading) };
  reading.warnOfUnread();
  return { entities, details, defaultNames: reading.defaultNames };
}

function entityOf(stored: StoredEntity, id: IdentifierFacts | null, reading: Reading): EntityFacts {
  const { entity } = stored;
  const { type, parent } = entity;
  const annotations = reading.ofType(type);
  const scope = entityScope(entity, reading);
  const joinedKey = parent && entity.inheritance === "joined" ? joinedKeyOf(entity, parent, reading) : undefined;
  if (stored.version) addMembers([stored.version], scope, reading);
  const table = ownsTable(entity)
    ? tableFrom(
        annotations.get("Table"),
        tableNameOf(entity, reading),
        reading,
        inheritedSetting(type, "schema")?.answer,
      )
    : null;
  const source = reading.sourceOf(type);
  const secondaryTables = secondaryTablesOf(entity, reading);
  const facts: EntityFacts = {
    name: entityNameOf(entity, reading),
    table,
    keyColumns: joinedKey?.columns ?? [],
    ...discriminatorOf(entity, reading),
    id,
    source,
  };
  addMembers(stored.parts, scope, reading);
  if (joinedKey?.foreignKey) facts.foreignKey = joinedKey.foreignKey;
  if (secondaryTables.length > 0) facts.secondaryTables = secondaryTables;
  const cacheable = reading
    .ownClasses(entity)
    .map((each) => reading.ofType(each).get("Cacheable"))
    .find(Boolean);
  if (cacheable && cacheable.flag("value") !== false) facts.cacheable = true;
  addEntityFeatures(facts, annotations, source);
  return facts;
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

function secondaryTablesOf(entity: EntityPlan, reading: Reading): NonNullable<EntityFacts["secondaryTables"]> {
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
