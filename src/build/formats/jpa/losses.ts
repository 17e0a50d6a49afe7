/** Asks what orm.xml has to leave out. One loss can bring on another, so it asks until no rule has more to say. */

import type { Entity } from "../../../model/mapping/mapping.js";
import { allEntities } from "../../../model/mapping/walk.js";
import type { Declaration, Use } from "../declarations.js";
import { type Change, type Loss, type Ruled, ruled } from "../findings.js";
import {
  ORM_AGREEMENT,
  ORM_DEFAULT_TABLE,
  ORM_ENTITY,
  ORM_INHERITANCE,
  ORM_KEY_STEP,
  ORM_NEEDED_OVERRIDE,
  ORM_USE,
  type OrmFacts,
  type PlacedOrmFacts,
} from "../questions.js";
import { defaultTables } from "./default-tables.js";
import { OverridePlan } from "./overrides.js";
import { Survivors } from "./survivors.js";

export interface Settled extends PlacedOrmFacts {
  /** The collections that are kept in a table which orm.xml cannot name. */
  readonly renamed: ReadonlyMap<Use, Ruled<Change>>;
}

export function settleLosses(given: Omit<OrmFacts, "survivors">): Settled {
  const { declarations } = given;
  const lostMembers = new Map<Declaration, Ruled<Loss>>();
  const lostEntities = new Map<Entity, Ruled<Loss>>();
  const survivors = new Survivors(declarations, lostMembers, lostEntities);
  const facts: OrmFacts = { ...given, survivors };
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
  const keyStep = ORM_KEY_STEP.ask(null, facts) ? "mapkey." : "";
  const needy = new Set<Use>();
  for (;;) {
    if (losesMore()) continue;
    const overrides = new OverridePlan(facts, keyStep, needy);
    const tables = defaultTables(overrides.unnamed, declarations);
    const passedOver = tables.filter((table) => !needy.has(table.use) && ORM_NEEDED_OVERRIDE.ask(table, facts));
    for (const { use } of passedOver) needy.add(use);
    if (passedOver.length > 0) continue;
    const renamed = new Map<Use, Ruled<Change>>();
    // Leaving one collection out frees overrides for the others of its entity, so each entity loses one a round.
    const lost = new Map<Entity, [Declaration, Ruled<Loss>]>();
    for (const table of tables) {
      const fate = ruled(ORM_DEFAULT_TABLE.ask(table, facts));
      if (fate && "outcome" in fate) renamed.set(table.use, fate);
      else if (fate) lost.set(table.use.holder.entity, [table.use.declaration, fate]);
    }
    if (lost.size === 0) return { ...facts, overrides, renamed };
    for (const [member, loss] of lost.values()) if (!lostMembers.has(member)) lostMembers.set(member, loss);
  }
}

function holdsComponent(declaration: Declaration): boolean {
  return declaration.uses.some((use) => use.parts.length > 0);
}
