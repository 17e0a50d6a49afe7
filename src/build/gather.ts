/** Takes the facts of each entity from its source: what is stated beats the conventions. */

import type { Column, Entity } from "../model/mapping/mapping.js";
import { isAnnotated } from "../rules/annotations/classes.js";
import { type EntityPlan, rootOf } from "../rules/hierarchy/entity.js";
import type { Plan } from "../rules/lifecycle/questions.js";
import { HbmgenError } from "../support/diagnostics.js";
import { once } from "../support/once.js";
import { readAnnotations, startReading } from "./annotations/entities.js";
import { annotatedKeyOf } from "./annotations/keys.js";
import type { JavaMembers } from "./classes/java-members.js";
import { conventionalEntity, conventionalKeyOf, conventionsFor } from "./conventions/entities.js";
import type { EntityFacts, Facts, Gathering, KeyColumn } from "./facts.js";
import { spelt } from "./naming/namespace.js";
import type { NamingScheme } from "./naming/schemes.js";

const MAX_KEY_CHAIN = 64;

/** `stated` has the entities that a file states whole, by type id. They get no facts, and only lend their keys. */
export function gatherFacts(
  plan: Plan,
  stated: ReadonlyMap<string, Entity>,
  java: JavaMembers,
  scheme: NamingScheme,
): Facts {
  const keys = new Map<EntityPlan, KeyColumn[]>();
  const underWay = new Set<EntityPlan>();
  const gathering: Gathering = { plan, java, scheme, members: new Map(), keyOf };
  const conventions = conventionsFor(gathering, stated);
  const reading = once(() => startReading(gathering));

  /** A key is found when first asked for, since one may hold another. */
  function keyOf(entity: EntityPlan): KeyColumn[] {
    const hasOwnKey = entity.inheritance === "joined" && isAnnotated(entity.type) && !stated.has(entity.type.id);
    const holder = hasOwnKey ? entity : rootOf(entity);
    const known = keys.get(holder);
    if (known) return known;
    if (underWay.has(holder) || (underWay.size >= MAX_KEY_CHAIN && !isAnnotated(holder.type))) throw endlessKey(holder);
    underWay.add(holder);
    const columns =
      stated.get(holder.type.id)?.id?.columns ?? (isAnnotated(holder.type) && annotatedKeyOf(holder, reading()));
    const key = columns ? columns.map(statedKeyColumn) : conventionalKeyOf(holder, conventions);
    underWay.delete(holder);
    keys.set(holder, key);
    return key;
  }

  const open = [...plan.stored.values()].filter(({ entity }) => !stated.has(entity.type.id));
  const annotated = open.filter(({ entity }) => isAnnotated(entity.type));
  const read = annotated.length > 0 ? readAnnotations(annotated, reading()) : undefined;
  for (const entity of plan.stored.keys()) {
    const table = (stated.get(entity.type.id) ?? read?.entities.get(entity))?.table;
    if (table && "name" in table) conventions.tables.reserve(table.name, entity);
  }
  const entities = new Map<EntityPlan, EntityFacts>();
  for (const stored of open)
    entities.set(stored.entity, read?.entities.get(stored.entity) ?? conventionalEntity(stored, conventions));
  return {
    entities,
    members: gathering.members,
    details: read?.details ?? {},
    defaultNames: read?.defaultNames,
    wantedTables: conventions.tables.wanted,
    wantedColumns: conventions.tables.columns,
  };
}

function statedKeyColumn(column: Column): KeyColumn {
  const path = [column.name];
  return { column, path, copy: { path, chosen: spelt(column) } };
}

function endlessKey({ type }: EntityPlan): HbmgenError {
  const told = isAnnotated(type)
    ? { message: "Its id refers to itself.", fix: "Correct its @Id or @MapsId." }
    : {
        message: `Its id refers to itself, or through more than ${MAX_KEY_CHAIN} other ids.`,
        fix: 'Set "id" to another member.',
      };
  return new HbmgenError({ code: "invalid-id", type: type.id, ...told });
}
