/** One attempt to annotate some hierarchies. It ends at the first step that finds obstacles. */

import { JPA_FORMATS } from "../../model/capabilities/formats.js";
import type { AnnotatedClass, Annotation } from "../../model/jpa/annotation.js";
import type { Entity, Mapping } from "../../model/mapping/mapping.js";
import type { RuleList } from "../../rules/engine/question.js";
import { append } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { annotatedClasses } from "../formats/annotations/classes.js";
import { generatorDefinition } from "../formats/annotations/generators.js";
import { simpleNameOf, Vocabulary } from "../formats/annotations/vocabulary.js";
import { Declarations, pathOf } from "../formats/declarations.js";
import { fitJpa, type JpaFit } from "../formats/jpa/fit.js";
import { chooseGenerator } from "../formats/jpa/generators.js";
import { persistenceUnit } from "../formats/jpa/persistence-unit.js";
import { placeAnnotations } from "./access.js";
import { additionsTo, type ClassAdditions } from "./additions.js";
import type { Code } from "./code.js";
import { fitObstacles, type Obstacle, obstacleAt, ownObstacles } from "./obstacles.js";
import { adoptManagedMembers, redeclare } from "./redeclare.js";
import { declaredIn, differencesAt } from "./stated.js";
import { tidy } from "./tidy.js";

export interface Success {
  /** A copy, with each member in the class that declares it for JPA. */
  mapping: Mapping;
  fit: JpaFit;
  additions: ClassAdditions[];
  /** By the entity's class. */
  diagnostics: Map<string, Diagnostic[]>;
}

export function attemptAnnotating(given: Mapping, code: Code, rules: RuleList): Success | Obstacle[] {
  const mapping = structuredClone(given);
  const target = { format: JPA_FORMATS.annotations, hibernate: mapping.hibernate };
  const words = new Vocabulary(mapping.hibernate);
  const open = (obstacles: Obstacle[]): Obstacle[] =>
    obstacles.filter(({ entity }) => !code.has(entity.className, "Entity"));

  const asRead = new Declarations(mapping);
  tidy(asRead, mapping.hibernate);
  const own = open([...ownObstacles(asRead, code, target), ...adoptManagedMembers(asRead, code)]);
  if (own[0]) return own;
  const { getters, obstacles } = redeclare(new Declarations(mapping), code, target);
  if (open(obstacles)[0]) return open(obstacles);
  const unplaced = open(placeAnnotations(new Declarations(mapping), getters, code));
  if (unplaced[0]) return unplaced;

  const fit = withoutSharedUses(fitJpa(mapping, target.format, rules, declaredIn(code, words)), code);
  const unfit = open(fitObstacles(fit));
  if (unfit[0]) return unfit;
  const { conflicts, generators, diagnostics } = compareWithManaged(fit, code, words);
  const additions = withoutIdleBases(annotatedClasses(persistenceUnit(mapping, fit), fit, mapping), fit, code).map(
    (annotated) => {
      const entities = fit.survivors.liveHolders(annotated.className).map(({ entity }) => entity);
      const made = additionsTo(annotated, getters, { code, words, isHbm: entities.some(({ source }) => source) });
      conflicts.push(...made.conflicts.flatMap((conflict) => entities.map((entity) => ({ entity, ...conflict }))));
      const generator = generators.get(annotated.className);
      if (!generator) return made;
      const others = made.annotations.filter(({ type }) => !type.endsWith("Generator"));
      const at = others.findIndex(({ type }) => /Override|Cacheable|hibernate/.test(type));
      return { ...made, annotations: others.toSpliced(at < 0 ? others.length : at, 0, ...generator) };
    },
  );
  return open(conflicts)[0] ? open(conflicts) : { mapping, fit, additions, diagnostics };
}

/** Each use of a member that has its annotations is compared with those, and not with the other uses. */
function withoutSharedUses(fit: JpaFit, code: Code): JpaFit {
  const findings = fit.findings.filter(({ entity, decision: { rule, member } }) => {
    const use =
      rule.startsWith("orm-first-use") && fit.declarations.follow(entity?.className ?? "", member ?? "").at(-1);
    return !use || !code.persistentMembers(use.declaration.className).has(use.declaration.name);
  });
  return { ...fit, findings };
}

/** A base class that maps nothing needs no annotation, unless Hibernate has to get past it from an embeddable. */
function withoutIdleBases(classes: AnnotatedClass[], { survivors }: JpaFit, code: Code): AnnotatedClass[] {
  const mapsSomething = new Set(classes.flatMap(({ className, members }) => (members[0] ? className : [])));
  return classes.filter(({ className, role }) => {
    if (role !== "mapped-superclass" || mapsSomething.has(className) || code.isManaged(className)) return true;
    const isEmbedded = survivors.liveHolders(className).some(({ owner }) => owner);
    return (
      isEmbedded && !code.isClosed(className) && code.java.lineOf(className).some((base) => mapsSomething.has(base))
    );
  });
}

function compareWithManaged(
  fit: JpaFit,
  code: Code,
  words: Vocabulary,
): { conflicts: Obstacle[]; generators: Map<string, Annotation[]>; diagnostics: Map<string, Diagnostic[]> } {
  const conflicts: Obstacle[] = [];
  const generators = new Map<string, Annotation[]>();
  const diagnostics = new Map<string, Diagnostic[]>();
  const isNew = ({ className }: Entity): boolean => !code.has(className, "Entity");
  for (const use of fit.declarations.all.flatMap(({ uses }) => uses)) {
    const { entity } = use.holder;
    const differences = isNew(entity) ? differencesAt(use, fit, code, words) : undefined;
    if (!differences) continue;
    const { grave, slight, generatorName: name } = differences;
    const member = `${simpleNameOf(use.declaration.className)}.${use.declaration.name}`;
    const fix = `Make the annotations of ${member} and this mapping agree.`;
    const differ = (what: string[]): string =>
      `annotations of ${member} differ from its mapping in ${what.join(" and ")}`;
    if (grave[0]) conflicts.push(obstacleAt(use, `the ${differ(grave)}, which JPA cannot override`, fix));
    if (slight[0]) {
      const message = `The ${differ(slight)}, so it is loaded as they say.`;
      const place = { ...use.attribute.source, type: entity.type, member: pathOf(use) };
      append(diagnostics, entity.className, { severity: "warning", code: "inherited-fetch", message, fix, ...place });
    }
    const generator = name && chooseGenerator([use], fit).generator;
    if (generator) generators.set(entity.className, generatorDefinition({ ...generator, name }, words));
  }
  return { conflicts, generators, diagnostics };
}
