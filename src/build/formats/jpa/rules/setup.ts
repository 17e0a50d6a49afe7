/** What a format cannot say and the application's setup can. Each gets one note, at the first place that needs it. */

import { MOST_JOINED_TABLES } from "../../../../model/capabilities/databases.js";
import { formatCan } from "../../../../model/capabilities/formats.js";
import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { Attribute, Entity, ToOneAttribute } from "../../../../model/mapping/mapping.js";
import { allEntities, ancestryOf, deepAttributes, ownAttributes } from "../../../../model/mapping/walk.js";
import { ask, type Decider, type RuleList } from "../../../../rules/engine/question.js";
import type { Declarations } from "../../declarations.js";
import { type Change, type Ruled, ruled, type Spot, spotOf } from "../../findings.js";
import type { JpaFacts } from "../facts.js";
import { isEager } from "../storage.js";

export function setupNotes(facts: JpaFacts): [Spot, Ruled<Change>][] {
  const notes: [Spot, Ruled<Change>][] = [];
  const batch = firstUnsaidBatch(facts);
  const unbatched = batch && ruled(ask(ormNoBatches, batch.size, facts));
  if (batch && unbatched) notes.push([batch.spot, unbatched]);
  for (const { entity } of facts.declarations.entities.values()) {
    const unloadable = ruled(ask(ormDeepJoins, entity, facts) ?? ask(ormAliasClash, entity, facts));
    if (!unloadable) continue;
    notes.push([{ entity, steps: [] }, unloadable]);
    break;
  }
  const saving = facts.declarations.all.find(({ uses: [use] }) => use && savesOnly(use.attribute))?.uses[0];
  const unsaved = saving && ruled(ask(ormJpaStart, null, facts));
  if (saving && unsaved) notes.push([spotOf(saving), unsaved]);
  return notes;
}

function firstUnsaidBatch(facts: JpaFacts): { spot: Spot; size: number } | undefined {
  for (const { uses } of formatCan(facts, "batchesCollections") ? [] : facts.declarations.all) {
    const [use] = uses;
    if (use?.attribute.kind === "collection" && use.attribute.batchSize)
      return { spot: spotOf(use), size: use.attribute.batchSize };
  }
  for (const { entity } of formatCan(facts, "batchesEntities") ? [] : facts.declarations.entities.values()) {
    if (entity.batchSize) return { spot: { entity, steps: [] }, size: entity.batchSize };
  }
  return undefined;
}

const ormNoBatches: Decider<number, Change, JpaFacts> = {
  name: "orm-no-batches",
  summary: "JPA has no element for batch fetching, so a note names the property of Hibernate that does the same.",
  decide(size, facts) {
    const fix = `Set hibernate.default_batch_fetch_size=${size} in persistence.xml or the application's properties.`;
    return {
      answer: {
        outcome: "without batches",
        setting: "batchSize",
        notice: { severity: "note", code: "batch-size-needed", fix },
      },
      reason: `orm.xml cannot ask for batch fetching, so each ${formatCan(facts, "batchesCollections") ? "" : "collection and "}reference loads with a statement of its own`,
    };
  },
};

function savesOnly(attribute: Attribute): boolean {
  return "cascade" in attribute && attribute.cascade.includes("persist") && !attribute.cascade.includes("all");
}

const ormJpaStart: Decider<null, Change, JpaFacts> = {
  name: "orm-jpa-start",
  summary: "Hibernate 5 and 6 save an object that was added to a loaded one only if they were started through JPA.",
  decide(_, { hibernate }) {
    if (!hibernateHas(hibernate, "flushesBySaveUpdate")) return undefined;
    const fix = "Start it with an EntityManagerFactory, as Spring Boot does, or use the hbm format.";
    return {
      answer: {
        outcome: "saved under JPA",
        setting: "cascade",
        notice: { severity: "note", code: "jpa-start-needed", fix },
      },
      reason: `Hibernate ${hibernate} saves a new object that is added to a loaded one only if it was started through JPA`,
    };
  },
};

/** JPA has no way to ask for a second statement, as hbm.xml does, so Hibernate joins every eager reference. */
const WITHOUT_JOINS: Change = {
  outcome: "loaded without joins",
  setting: "fetch",
  notice: {
    severity: "note",
    code: "fetch-depth-needed",
    fix: "Set hibernate.max_fetch_depth=0 in persistence.xml or the application's properties.",
  },
};

const ormDeepJoins: Decider<Entity, Change, JpaFacts> = {
  name: "orm-deep-joins",
  summary: "Where eager references lead to more joins than a database runs, a note names the property that stops them.",
  example: "Four references from a hierarchy to itself",
  decide(entity, { declarations }) {
    const { own, all } = joinedTablesOf(entity, declarations, MOST_JOINED_TABLES);
    // The tables of a large joined hierarchy are read together, whatever that property says.
    if (all <= MOST_JOINED_TABLES || all === own) return undefined;
    const reason = `Hibernate joins every eager reference along every path, which here makes more than the ${MOST_JOINED_TABLES} tables that every database takes`;
    return { answer: WITHOUT_JOINS, reason };
  },
};

const ormAliasClash: Decider<Entity, Change, JpaFacts> = {
  name: "orm-alias-clash",
  summary:
    "The same note is given where a join's alias would start with a letter that shares its capital with another.",
  example: "`ılık`, whose alias H2 takes for that of `index`",
  decide(entity, { declarations }) {
    const odd = deepAttributes(ownAttributes(entity)).find(({ kind, name }) => {
      const initial = name.charAt(0).toLowerCase();
      return kind !== "basic" && kind !== "component" && initial.toUpperCase().toLowerCase() !== initial;
    });
    const joins =
      odd &&
      declarations.all.some(({ uses }) =>
        uses.some(
          ({ attribute }) => "optional" in attribute && "target" in attribute && isEager(attribute, declarations),
        ),
      );
    if (!odd || !joins) return undefined;
    const reason = `Hibernate makes a join's alias from the first letter of ${odd.name}, which a database may take for another's`;
    return { answer: WITHOUT_JOINS, reason };
  },
};

/** The classes whose columns are read with an entity's: those above it, and those below. */
function familyOf(entity: Entity, declarations: Declarations): Entity[] {
  const parents = ancestryOf(entity, (className) => declarations.entities.get(className)?.entity).slice(1);
  return [...allEntities({ roots: [entity] }), ...parents];
}

function eagerAmong(attributes: readonly Attribute[], declarations: Declarations): ToOneAttribute[] {
  return attributes.flatMap((attribute) => {
    if (attribute.kind === "component") return eagerAmong(attribute.attributes, declarations);
    return attribute.kind !== "basic" && attribute.kind !== "collection" && isEager(attribute, declarations)
      ? [attribute]
      : [];
  });
}

function tablesOf(entity: Entity, family: readonly Entity[]): number {
  return entity.inheritance === "joined" ? family.length : 1;
}

/** How many tables are its own, and how many one statement joins. A path takes each reference once. The count stops soon after `limit`. */
function joinedTablesOf(start: Entity, declarations: Declarations, limit: number): { own: number; all: number } {
  const path = new Set<ToOneAttribute>();
  let tables = 0;
  const join = (entity: Entity, via?: ToOneAttribute): void => {
    const family = familyOf(entity, declarations);
    tables += tablesOf(entity, family);
    for (const reference of eagerAmong(family.flatMap(ownAttributes), declarations)) {
      const target = declarations.entities.get(reference.target)?.entity;
      const leadsBack = via?.mappedBy === reference.name || reference.mappedBy === via?.name;
      if (!target || tables > limit || path.has(reference) || leadsBack) continue;
      path.add(reference);
      join(target, reference);
      path.delete(reference);
    }
  };
  join(start);
  return { own: tablesOf(start, familyOf(start, declarations)), all: tables };
}

export const SETUP_NOTES: RuleList = [ormNoBatches, ormDeepJoins, ormAliasClash, ormJpaStart];
