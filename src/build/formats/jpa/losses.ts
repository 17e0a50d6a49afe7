/** Asks what a format has to leave out. One loss can bring on another, so it asks until no rule has more to say. */

import type { Entity } from "../../../model/mapping/mapping.js";
import { allEntities } from "../../../model/mapping/walk.js";
import { applies, ask, type Decider, type ListedRule } from "../../../rules/engine/question.js";
import { type Declaration, describeUse, type Use } from "../declarations.js";
import { type Change, type Loss, type Ruled, ruled } from "../findings.js";
import { type DefaultTable, defaultTables } from "./default-tables.js";
import { type JpaFacts, Survivors } from "./facts.js";
import { OverridePlan } from "./overrides.js";
import { ORM_AGREEMENT, ORM_ENTITY, ORM_INHERITANCE, ORM_USE, type SettledFacts } from "./questions.js";
import { differs } from "./wording.js";

export interface Settled extends SettledFacts {
  /** The collections that are kept in a table which the format cannot name. */
  readonly renamed: ReadonlyMap<Use, Ruled<Change>>;
}

export function settleLosses(given: Omit<JpaFacts, "survivors">): Settled {
  const { declarations } = given;
  const lostMembers = new Map<Declaration, Ruled<Loss>>();
  const lostEntities = new Map<Entity, Ruled<Loss>>();
  const survivors = new Survivors(declarations, lostMembers, lostEntities);
  const facts: JpaFacts = { ...given, survivors };
  // Components go first: leaving one out takes away the uses inside it, and with them their disagreements.
  const members = declarations.all.toSorted((a, b) => Number(holdsComponent(b)) - Number(holdsComponent(a)));

  function loseHierarchies(roots: Entity[], loss: Ruled<Loss>): void {
    for (const entity of allEntities({ roots })) lostEntities.set(entity, loss);
  }

  function memberLoss(declaration: Declaration): Ruled<Loss> | undefined {
    const [first, ...rest] = survivors.liveUses(declaration);
    if (!first) return undefined;
    for (const use of [first, ...rest]) {
      const loss = ruled(ORM_USE.ask(use, facts));
      if (loss) return loss;
    }
    return ruled(ORM_AGREEMENT.ask([first, ...rest], facts));
  }

  function losesMore(): boolean {
    const before = lostEntities.size + lostMembers.size;
    for (const holder of declarations.entities.values()) {
      const loss = !lostEntities.has(holder.entity) && ruled(ORM_ENTITY.ask(holder, facts));
      if (loss) loseHierarchies([holder.entity], loss);
    }
    for (const member of members) {
      const loss = !lostMembers.has(member) && memberLoss(member);
      if (loss) lostMembers.set(member, loss);
    }
    return lostEntities.size + lostMembers.size > before;
  }

  for (const member of members) {
    const loss = ruled(ORM_INHERITANCE.ask(member, facts));
    if (loss?.entities) loseHierarchies(loss.entities, loss);
    else if (loss) lostMembers.set(member, loss);
  }
  const needy = new Set<Use>();
  for (;;) {
    if (losesMore()) continue;
    const overrides = new OverridePlan(facts, needy);
    const tables = defaultTables(overrides.unnamed, declarations);
    const passedOver = applies(ormNeededOverride, facts)
      ? tables.filter(({ use, safe }) => !safe && !needy.has(use))
      : [];
    for (const { use } of passedOver) needy.add(use);
    if (passedOver.length > 0) continue;
    const renamed = new Map<Use, Ruled<Change>>();
    // Leaving one collection out frees overrides for the others of its entity, so each entity loses one a round.
    const lost = new Map<Entity, [Declaration, Ruled<Loss>]>();
    for (const table of tables) {
      const loss = ruled(ask(ormUnsafeDefaultTable, table, facts));
      const change = !loss && ruled(ask(ormDefaultTable, table, facts));
      if (loss) lost.set(table.use.holder.entity, [table.use.declaration, loss]);
      if (change) renamed.set(table.use, change);
    }
    if (lost.size === 0) return { ...facts, overrides, renamed };
    for (const [member, loss] of lost.values()) if (!lostMembers.has(member)) lostMembers.set(member, loss);
  }
}

function holdsComponent(declaration: Declaration): boolean {
  return declaration.uses.some((use) => use.parts.length > 0);
}

export const ormNeededOverride: ListedRule = {
  name: "orm-needed-override",
  summary:
    "Where Hibernate reads only one table override, it goes to a collection that JPA's default names would not serve.",
};

export const ormUnsafeDefaultTable: Decider<DefaultTable, Loss, JpaFacts> = {
  name: "orm-unsafe-default-table",
  summary: "orm.xml leaves out a collection whose table it cannot name, if JPA's default names clash or are too long.",
  decide({ use, name, cause, safe }) {
    if (safe) return undefined;
    return {
      answer: { fix: "Declare the collection in each entity" },
      reason: `${cause}, and JPA's default names for ${describeUse(use)} (table ${name}) clash or are not portable`,
    };
  },
};

export const ormDefaultTable: Decider<DefaultTable, Change, JpaFacts> = {
  name: "orm-default-table",
  summary: "A collection whose table orm.xml cannot name gets JPA's default names.",
  decide: ({ name, cause }) => ({
    answer: {
      outcome: `table ${name}`,
      setting: "table",
      notice: differs("To choose the names, declare the collection in each entity"),
    },
    reason: `${cause}, so in orm.xml this collection has JPA's default table, ${name}, and default key columns`,
  }),
};
