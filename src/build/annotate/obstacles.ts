/** What keeps a class from being annotated whole. What only tunes it, or only shows in a new schema, does not. */

import type { JpaTarget } from "../../model/capabilities/formats.js";
import { type Feature, type FeatureKind, featuresOf, type Source } from "../../model/mapping/features.js";
import type { Entity } from "../../model/mapping/mapping.js";
import { upperFirst } from "../../support/words.js";
import { type Declarations, type Holder, pathOf, type Use } from "../formats/declarations.js";
import {
  appliedFeatures,
  effectOf,
  entityFeatures,
  hbmOptionOf,
  type PlacedFeature,
  useFeatures,
} from "../formats/jpa/features.js";
import type { JpaFit } from "../formats/jpa/fit.js";
import { losesGenerator } from "../formats/jpa/generators.js";
import type { Code } from "./code.js";

export interface Obstacle {
  entity: Entity;
  member?: string;
  source?: Source;
  /** It reads on from "because". */
  reason: string;
  /** The way out, as a sentence. */
  fix: string;
}

const DISPENSABLE: ReadonlySet<FeatureKind> = new Set([
  ...(["check", "comment", "default", "on-delete", "abstract", "required-row"] as const),
  ...(["cache", "batch-size", "fetch-mode", "natural-id", "cascade"] as const),
]);
const INDISPENSABLE_OPTIONS = /^(inverse|generated|mutable|persister|<(loader|tuplizer|parent|sql-\w+)>)$/;

export const WITHOUT_IT = "If the application can do without it, take it out of the hbm.xml and run again.";

export function obstacleAt(use: Use, reason: string, fix: string): Obstacle {
  return { entity: use.holder.entity, member: pathOf(use), source: use.attribute.source, reason, fix };
}

export function holdersOf(declarations: Declarations): Holder[] {
  const within = (holder: Holder): Holder[] => [holder, ...holder.uses.flatMap(({ parts }) => parts.flatMap(within))];
  return [...declarations.entities.values()].flatMap(within);
}

function changesResults(feature: Feature): boolean {
  if (feature.kind !== "hbm-only") return !feature.minor && !DISPENSABLE.has(feature.kind);
  return INDISPENSABLE_OPTIONS.test(hbmOptionOf(feature)?.name ?? "");
}

/** Those that lie in one class or its mapping, whatever becomes of the others. */
export function ownObstacles(declarations: Declarations, code: Code, target: JpaTarget): Obstacle[] {
  const unsaid = (entity: Entity, features: PlacedFeature[], member?: string): Obstacle[] =>
    features.flatMap((placed) => {
      const { feature } = placed;
      if (!changesResults(feature) || appliedFeatures([placed], target)[0]) return [];
      if (feature.kind === "classification") {
        const reason = `it is a ${feature.container} that is declared as a Collection, which annotations take for a bag`;
        return {
          entity,
          member,
          source: feature.source,
          reason,
          fix: `Declare it as a ${upperFirst(feature.container)}.`,
        };
      }
      const effect = effectOf(feature);
      const reason = `no annotation of Hibernate ${target.hibernate} says ${feature.spelling} here${effect && `, and without it ${effect}`}`;
      return { entity, member, source: feature.source, reason, fix: WITHOUT_IT };
    });
  return holdersOf(declarations).flatMap((holder) => {
    const { entity, owner, uses, skipped } = holder;
    const lost = entity.source ? skipped.filter(({ deliberate }) => !deliberate) : [];
    return [
      ...classObstacles(holder, code),
      ...lost.map(({ name, reason }) => ({ entity, member: name, reason, fix: WITHOUT_IT })),
      ...(owner ? [] : [...unsaid(entity, entityFeatures(entity)), ...generatorObstacles(entity, target)]),
      ...uses.flatMap((use) => unsaid(entity, useFeatures(use), pathOf(use))),
      ...uses.flatMap((use) => rawAnyObstacles(use, code)),
    ];
  });
}

function classObstacles({ className, entity, owner }: Holder, code: Code): Obstacle[] {
  const obstacle = (reason: string, fix: string): Obstacle[] => [{ entity, reason, fix }];
  if (!code.outlines.has(className) && !(owner && code.isManaged(className)))
    return obstacle(`the Java source of ${className} is not among the inputs`, "Add it to the inputs.");
  if (/\.(jar|war)!/i.test(entity.source?.file ?? ""))
    return obstacle("its mapping is inside a jar, which is not changed", "Give the hbm.xml of your sources instead.");
  if (owner) return [];
  if (code.isManaged(className))
    return obstacle("it is annotated as a mapped superclass or an embeddable", "Remove that annotation.");
  const above = entity.parent ? undefined : code.java.lineOf(className).find((base) => code.has(base, "Entity"));
  if (!above) return [];
  return obstacle(`it is mapped as a root, and JPA would make it a subclass of ${above}`, "Map it as a subclass.");
}

/** `@ManyToAny` has no element for the class of the elements. */
function rawAnyObstacles(use: Use, code: Code): Obstacle[] {
  const { attribute, holder } = use;
  if (attribute.kind !== "collection" || !featuresOf(attribute, "any")[0]) return [];
  if (code.java.member(holder.className, attribute.name, attribute.access)?.elementType) return [];
  return [obstacleAt(use, "@ManyToAny needs a collection with type arguments", "Add them to its declaration.")];
}

function generatorObstacles(entity: Entity, target: JpaTarget): Obstacle[] {
  const own = entity.id && losesGenerator(entity.id, target) && entity.id.hibernateGenerator;
  if (!own) return [];
  const reason = `Hibernate ${target.hibernate} has no annotation for the generator "${own.name}"`;
  return [{ entity, source: own.source, reason, fix: 'Choose another with the "generator" setting.' }];
}

/** What the account of JPA has to leave out, or stores otherwise than an existing database has it. */
export function fitObstacles({ findings }: JpaFit): Obstacle[] {
  return findings.flatMap(({ entity, decision, diagnostic, unstored }): Obstacle[] => {
    if (!entity || !diagnostic || !(unstored || (entity.source && diagnostic.code === "orm-differs"))) return [];
    const { member, file, line, fix = "" } = diagnostic;
    const source = file && line ? { file, line } : undefined;
    return [
      { entity, member, source, reason: decision.reason, fix: fix.replace(/, or (keep the class|use the hbm).*/, ".") },
    ];
  });
}
