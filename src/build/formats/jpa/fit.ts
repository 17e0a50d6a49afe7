/** Decides all that one of JPA's formats leaves out of a mapping, or says otherwise. */

import type { JpaFormat, JpaTarget } from "../../../model/capabilities/formats.js";
import type { JpaGenerator } from "../../../model/jpa/storage.js";
import type { NamedQuery } from "../../../model/mapping/details.js";
import type { Entity, Mapping } from "../../../model/mapping/mapping.js";
import { ask, type RuleList } from "../../../rules/engine/question.js";
import { HbmgenError } from "../../../support/diagnostics.js";
import { type Declaration, Declarations, type Uses } from "../declarations.js";
import { type Change, type Finding, type Ruled, ruled, type Spot, spotOf } from "../findings.js";
import { AccessPlan } from "./access.js";
import { type Declared, mappedSuperclassesOf } from "./facts.js";
import { documentFeatures, entityFeatures, ormHibernateFeature, type PlacedFeature, useFeatures } from "./features.js";
import { chooseGenerator } from "./generators.js";
import { indexesWithoutColumns } from "./indexes.js";
import { settleLosses } from "./losses.js";
import { ormLostInQuery } from "./queries.js";
import { ORM_DEPARTURE, type SettledFacts } from "./questions.js";
import { ormEnumId } from "./rules/ids.js";
import { setupNotes } from "./rules/setup.js";
import { changedIn, leftOutOf } from "./wording.js";

export interface JpaFit extends SettledFacts {
  /** Of each id; null where the application assigns it. */
  readonly generators: ReadonlyMap<Declaration, JpaGenerator | null>;
  /** Of the entities that define the generator which their inherited id names. */
  readonly ownGenerators: ReadonlyMap<Entity, JpaGenerator>;
  /** The classes of the entities whose ids the application assigns. */
  readonly ungenerated: readonly string[];
  /** The ids that a basic attribute repeats, to have their enum stored by name. */
  readonly enumIds: ReadonlySet<Declaration>;
  /** By name. */
  readonly omittedIndexes: ReadonlySet<string>;
  /** The named queries that are kept. */
  readonly queries: readonly NamedQuery[];
  readonly findings: readonly Finding[];
}

export function fitJpa(mapping: Mapping, format: JpaFormat, rules: RuleList, declared?: Declared): JpaFit {
  const target: JpaTarget = { format, hibernate: mapping.hibernate };
  if (!format.versions.includes(target.hibernate)) {
    throw new HbmgenError({
      code: "format-version",
      message: `Hibernate ${target.hibernate} does not apply the elements of the ${format.name} format.`,
      fix: `Use --hibernate ${format.versions[0]} or later, or -f orm.`,
    });
  }
  const declarations = new Declarations(mapping);
  const documentClasses = mapping.json?.classes.flatMap(({ className, document }) => (document ? [className] : []));
  const { renamed, ...facts } = settleLosses({
    ...target,
    rules,
    database: mapping.database,
    declarations,
    declared,
    mappedSuperclasses: mappedSuperclassesOf(declarations, target),
    access: new AccessPlan(declarations, target, new Set(documentClasses)),
    converters: new Map(mapping.converters?.classes.map((each) => [each.className, each])),
  });
  const { survivors } = facts;
  const generators = new Map<Declaration, JpaGenerator | null>();
  const ungenerated: string[] = [];
  const enumIds = new Set<Declaration>();
  const ownGenerators = new Map<Entity, JpaGenerator>();
  const findings = [...survivors.lostEntities].map(([entity, loss]) => leftOutOf(format, { entity, steps: [] }, loss));

  function tell(spot: Spot | null, change: Ruled<Change> | undefined): void {
    if (change) findings.push(changedIn(format, spot, change));
  }

  function fitFeatures(spot: Spot | null, features: PlacedFeature[]): void {
    for (const feature of features) tell(spot, ruled(ask(ormHibernateFeature, feature, facts)));
  }

  function fitId(uses: Uses): void {
    const [first] = uses;
    const byName = ruled(ask(ormEnumId, first, facts));
    if (byName) enumIds.add(first.declaration);
    tell(spotOf(first), byName);
    const { generator, own = [] } = chooseGenerator(uses, facts);
    for (const [entity, definition] of own) ownGenerators.set(entity, definition);
    generators.set(first.declaration, generator);
    if (!generator) for (const { holder } of uses) ungenerated.push(holder.entity.className);
  }

  fitFeatures(null, documentFeatures(mapping));
  for (const { entity } of declarations.entities.values()) {
    if (entity.source && !survivors.lostEntities.has(entity))
      fitFeatures({ entity, steps: [] }, entityFeatures(entity));
  }
  for (const declaration of declarations.all) {
    const uses = survivors.liveUses(declaration);
    const [first, ...rest] = uses;
    const loss = survivors.lostMembers.get(declaration);
    if (loss) for (const use of uses) findings.push(leftOutOf(format, spotOf(use), loss));
    if (loss || !first) continue;
    for (const departure of ORM_DEPARTURE.gather([first, ...rest], facts)) tell(spotOf(first), ruled(departure));
    for (const use of uses) if (use.attribute.source) fitFeatures(spotOf(use), useFeatures(use));
    if (first.role === "id") fitId([first, ...rest]);
  }
  for (const [use, change] of renamed) tell(spotOf(use), change);
  for (const [spot, change] of setupNotes(facts)) tell(spot, change);
  const queries = (mapping.queries ?? []).filter((query) => {
    const loss = ruled(ask(ormLostInQuery, query, facts));
    tell(null, loss);
    return !loss;
  });
  const omittedIndexes = indexesWithoutColumns(mapping, facts);
  return { ...facts, generators, ownGenerators, ungenerated, enumIds, omittedIndexes, queries, findings };
}
