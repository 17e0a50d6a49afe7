import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import type { ClassCallbacks } from "../../../model/mapping/details.js";
import type { Attribute, Entity, Mapping } from "../../../model/mapping/mapping.js";
import type { RuleList } from "../../../rules/engine/question.js";
import { HbmgenError } from "../../../support/diagnostics.js";
import { type Declaration, Declarations, stepsTo, type Use } from "../declarations.js";
import { type Finding, ruled, type Spot } from "../findings.js";
import {
  ORM_BATCHES,
  ORM_DEPARTURE,
  ORM_ENUM_ID,
  ORM_FEATURE,
  ORM_JOINS,
  ORM_SAVING,
  type PlacedOrmFacts,
} from "../questions.js";
import { AccessPlan } from "./access.js";
import { documentFeatures, entityFeatures, type PlacedFeature, useFeatures } from "./features.js";
import { chooseGenerator, type JpaGenerator } from "./generators.js";
import { indexesWithoutColumns } from "./indexes.js";
import { settleLosses } from "./losses.js";
import { mappedSuperclassesOf } from "./superclasses.js";
import { wording } from "./wording.js";

/** The mapping as JPA takes it: one declaration for each member that is kept, and overrides where its uses differ. */
export interface OrmFit extends PlacedOrmFacts {
  /** Of each id; null where the application assigns it. */
  readonly generators: ReadonlyMap<Declaration, JpaGenerator | null>;
  /** Of the entities that define the generator which their inherited id names. */
  readonly ownGenerators: ReadonlyMap<Entity, JpaGenerator>;
  /** The classes of the entities whose ids the application assigns. */
  readonly ungenerated: readonly string[];
  /** The ids that a `<basic>` repeats, to have their enum stored by name. */
  readonly enumIds: ReadonlySet<Declaration>;
  /** The classes of the entities that an annotation gives a query to load them with. */
  readonly ownLoaders: ReadonlySet<string>;
  /** By name. */
  readonly omittedIndexes: ReadonlySet<string>;
  /** By class name. */
  readonly callbacks: ReadonlyMap<string, ClassCallbacks>;
  readonly findings: readonly Finding[];
}

export function fitOrm(mapping: Mapping, extended: boolean, rules: RuleList): OrmFit {
  const { hibernate } = mapping;
  if (extended && !hibernateHas(hibernate, "readsMappingXml")) {
    throw new HbmgenError({
      code: "format-version",
      message: `Hibernate ${hibernate} does not apply the elements of the mapping format.`,
      fix: "Use --hibernate 7 or later, or -f orm.",
    });
  }
  const declarations = new Declarations(mapping);
  const documentClasses = mapping.json?.classes.flatMap(({ className, document }) => (document ? [className] : []));
  const access = new AccessPlan(declarations, hibernate, new Set(documentClasses));
  const mappedSuperclasses = mappedSuperclassesOf(declarations, hibernate);
  const { renamed, ...facts } = settleLosses({
    rules,
    hibernate,
    extended,
    declarations,
    mappedSuperclasses,
    access,
    converters: new Map(mapping.converters?.classes.map((each) => [each.className, each])),
  });
  const { survivors } = facts;
  const generators = new Map<Declaration, JpaGenerator | null>();
  const ungenerated: string[] = [];
  const enumIds = new Set<Declaration>();
  const ownGenerators = new Map<Entity, JpaGenerator>();
  const { leftOut, changed } = wording(extended);
  const findings = [...survivors.lostEntities].map(([entity, loss]) => leftOut({ entity, steps: [] }, loss));
  const addFeatures = (spot: Spot | null, features: PlacedFeature[]): void => {
    for (const feature of features) {
      const change = ruled(ORM_FEATURE.ask(feature, facts));
      if (change) findings.push(changed(spot, change));
    }
  };
  addFeatures(null, documentFeatures(mapping));
  for (const { entity } of declarations.entities.values()) {
    if (entity.source && !survivors.lostEntities.has(entity))
      addFeatures({ entity, steps: [] }, entityFeatures(entity));
  }
  for (const declaration of declarations.all) {
    const uses = survivors.liveUses(declaration);
    const [first, ...rest] = uses;
    const loss = survivors.lostMembers.get(declaration);
    if (loss) for (const use of uses) findings.push(leftOut(spotOf(use), loss));
    if (loss || !first) continue;
    for (const { answer, rule, reason } of ORM_DEPARTURE.gather([first, ...rest], facts)) {
      findings.push(changed(spotOf(first), { ...answer, rule, reason }));
    }
    for (const use of uses) if (use.attribute.source) addFeatures(spotOf(use), useFeatures(use));
    if (first.role !== "id") continue;
    const byName = ruled(ORM_ENUM_ID.ask(first, facts));
    if (byName) {
      enumIds.add(declaration);
      findings.push(changed(spotOf(first), byName));
    }
    const { generator, own = [] } = chooseGenerator(uses, facts);
    for (const [entity, definition] of own) ownGenerators.set(entity, definition);
    generators.set(declaration, generator);
    if (!generator) for (const { holder } of uses) ungenerated.push(holder.entity.className);
  }
  for (const [use, change] of renamed) findings.push(changed(spotOf(use), change));
  const batch = firstBatch(facts);
  const unbatched = batch && ruled(ORM_BATCHES.ask(batch.size, facts));
  if (batch && unbatched) findings.push(changed(batch.spot, unbatched));
  for (const { entity } of declarations.entities.values()) {
    const unloadable = ruled(ORM_JOINS.ask(entity, facts));
    if (!unloadable) continue;
    findings.push(changed({ entity, steps: [] }, unloadable));
    break;
  }
  const saving = declarations.all.find(({ uses: [use] }) => use && savesOnly(use.attribute))?.uses[0];
  const unsaved = saving && ruled(ORM_SAVING.ask(null, facts));
  if (saving && unsaved) findings.push(changed(spotOf(saving), unsaved));
  return {
    ...facts,
    enumIds,
    ownLoaders: new Set(
      mapping.json?.classes.flatMap(({ className, document }) => (document?.ownLoader ? className : [])),
    ),
    omittedIndexes: indexesWithoutColumns(mapping, facts),
    generators,
    callbacks: new Map(mapping.callbacks?.map((each) => [each.className, each])),
    ownGenerators,
    ungenerated,
    findings,
  };
}

/** mapping.xml has a size for collections, but none for entities. */
function firstBatch({ declarations, extended }: PlacedOrmFacts): { spot: Spot; size: number } | undefined {
  for (const {
    uses: [use],
  } of extended ? [] : declarations.all) {
    if (use?.attribute.kind === "collection" && use.attribute.batchSize)
      return { spot: spotOf(use), size: use.attribute.batchSize };
  }
  for (const { entity } of declarations.entities.values()) {
    if (entity.batchSize) return { spot: { entity, steps: [] }, size: entity.batchSize };
  }
  return undefined;
}

function savesOnly(attribute: Attribute): boolean {
  return "cascade" in attribute && attribute.cascade.includes("persist") && !attribute.cascade.includes("all");
}

function spotOf(use: Use): Spot {
  return { entity: use.holder.entity, steps: stepsTo(use) };
}
