import { type Declaration, Declarations, stepsTo, type Use } from "../../mapping/declarations.js";
import type { Mapping } from "../../mapping/mapping.js";
import type { RuleList } from "../../rules/engine/question.js";
import { changeAt, type Finding, type Loss, lossAt, type Ruled, type Spot } from "../findings.js";
import { type PlacedOrmFacts, rulesFor } from "../questions.js";
import { AccessPlan } from "./access.js";
import { chooseGenerator, type JpaGenerator } from "./generators.js";
import { settleLosses } from "./losses.js";

/** The mapping as JPA takes it: one declaration for each member that is kept, and overrides where its uses differ. */
export interface OrmFit extends PlacedOrmFacts {
  /** Of each id; null where the application assigns it. */
  readonly generators: ReadonlyMap<Declaration, JpaGenerator | null>;
  /** The classes of the entities whose ids the application assigns. */
  readonly ungenerated: readonly string[];
  readonly findings: readonly Finding[];
}

export function fitOrm(mapping: Mapping, rules: RuleList): OrmFit {
  const { hibernate } = mapping;
  const declarations = new Declarations(mapping);
  const access = new AccessPlan(declarations, hibernate);
  const { renamed, ...facts } = settleLosses({ hibernate, declarations, access }, rules);
  const { survivors } = facts;
  const departures = rulesFor("ormDeparture", rules);
  const generators = new Map<Declaration, JpaGenerator | null>();
  const ungenerated: string[] = [];
  const findings = [...survivors.lostEntities].map(([entity, loss]) => leftOut({ entity, steps: [] }, loss));
  for (const declaration of declarations.all) {
    const uses = survivors.liveUses(declaration);
    const [first, ...rest] = uses;
    const loss = survivors.lostMembers.get(declaration);
    if (loss) for (const use of uses) findings.push(leftOut(spotOf(use), loss));
    if (loss || !first) continue;
    for (const { name, decide } of departures) {
      const change = decide([first, ...rest], facts);
      if (change) findings.push(changeAt(spotOf(first), { ...change, rule: name }));
    }
    if (first.role !== "id") continue;
    const { generator } = chooseGenerator(uses, hibernate);
    generators.set(declaration, generator);
    if (!generator) for (const { holder } of uses) ungenerated.push(holder.entity.className);
  }
  for (const [use, change] of renamed) findings.push(changeAt(spotOf(use), change));
  return { ...facts, generators, ungenerated, findings };
}

function spotOf(use: Use): Spot {
  return { entity: use.holder.entity, steps: stepsTo(use) };
}

function leftOut(spot: Spot, loss: Ruled<Loss>): Finding {
  const told = { message: `It is left out of orm.xml: ${loss.reason}.`, fix: `${loss.fix}, or use the hbm format.` };
  return lossAt(spot, loss, "orm.xml", told);
}
