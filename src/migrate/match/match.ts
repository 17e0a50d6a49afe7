/** Ties the new model to the old one, and asks about what has no successor. */
import { append } from "../../support/collections.js";
import { type Field, isBelow, leavesOf, type StoredEntity, type StoredModel } from "../snapshot/stored-model.js";
import type { Answer, Answers } from "./answers.js";
import { matchEntities } from "./entities.js";
import { ClassMatch, type Matching } from "./members.js";
import { enclosingPathsOf, likeliest, likeness, stepsOf, typeNames } from "./paths.js";
import type { Extraction, Population, Vacated } from "./populations.js";

export interface Match extends Matching {
  /** By new entity: those of it and of the classes below it. */
  readonly populations: ReadonlyMap<StoredEntity, readonly Population[]>;
  /** By old class. Its rows go if it has none. */
  readonly survivors: ReadonlyMap<StoredEntity, Population>;
  readonly vacated: readonly Vacated[];
  /** The old classes that are now abstract, which must have no objects. */
  readonly emptied: readonly StoredEntity[];
}

export function matchModels(before: StoredModel, after: StoredModel, answers: Answers): Match {
  const matching: Matching = { before, after, answers, ...matchEntities(before, after, answers) };
  const extractions = new Map<string, Extraction>();
  const classes: ClassMatch[] = [];
  const emptied: StoredEntity[] = [];
  for (const [old, now] of matching.successors) {
    if (!old.classes.includes(old)) continue;
    if (now.classes.includes(now)) classes.push(new ClassMatch(old, now, matching, extractions));
    else if (!answers.take("drop", () => typeNames(old.type))) emptied.push(old);
  }
  const populations = new Map<StoredEntity, Population[]>();
  for (const { population } of [...classes, ...extractions.values()])
    for (let at: StoredEntity | null = population.entity; at; at = at.parent) append(populations, at, population);
  for (const { population } of classes) warnOfLostOrders(population, matching);
  const handedOver = followOtherEnds(classes, populations, matching);
  return {
    ...matching,
    populations,
    survivors: new Map(classes.map(({ population }) => [population.from, population])),
    vacated: settleLosses(classes, handedOver, matching),
    emptied,
  };
}

/** A list that becomes a set says so itself. One that gets a reference back is still a list. */
function warnOfLostOrders({ origins }: Population, { after, answers }: Matching): void {
  const hasOrder = ({ cells }: Field): boolean => cells.some(({ part }) => part === "position");
  for (const [
    { collection: now },
    {
      field: { collection: old },
      isReversed,
    },
  ] of origins) {
    if (now?.member.container !== "list" || !old || isReversed || !hasOrder(old) || hasOrder(now)) continue;
    const message = "Its order is no longer stored, so the script drops the positions of its elements.";
    answers.warn(after.labelOf(now), message, 'To keep them, set "ordered": true for it.');
  }
}

/** An association lives on in either end. Returns the old owning ends whose inverse now stores it. */
function followOtherEnds(
  classes: readonly ClassMatch[],
  populations: Match["populations"],
  { before, after }: Matching,
): Set<Field> {
  const handedOver = new Set<Field>();
  for (const { population } of classes) {
    for (const [now, { field: old, via, isReversed }] of population.origins) {
      const wasInverse = old.member.mappedBy !== undefined;
      if (via || isReversed || wasInverse === (now.member.mappedBy !== undefined)) continue;
      const owning = wasInverse ? before.owningEndOf(old) : after.owningEndOf(now);
      if (owning && wasInverse) handedOver.add(owning);
      if (!owning || wasInverse || !old.member.target) continue;
      for (const { origins, extraction } of populations.get(owning.entity) ?? [])
        if (!extraction && !origins.has(owning)) origins.set(owning, { field: old, isReversed: true });
    }
  }
  return handedOver;
}

function settleLosses(classes: readonly ClassMatch[], handedOver: ReadonlySet<Field>, matching: Matching): Vacated[] {
  const { answers, before, successors } = matching;
  const losers = new Map<Field, ClassMatch[]>();
  for (const each of classes) {
    const { from } = each.population;
    for (const field of [...from.fields.values()].flatMap(leavesOf)) {
      if (each.carried.has(field) || answers.take("drop", () => enclosingPathsOf(field, from))) continue;
      const { mappedBy, marker } = field.member;
      if (field.cells.length === 0 || mappedBy !== undefined || marker || handedOver.has(field)) continue;
      if (isSecondView(field, from, before)) continue;
      const target = before.targetOf(field);
      const goesWithTarget = target?.classes.every((one) => !successors.has(one) && !matching.unsettled.has(one));
      if (!goesWithTarget) append(losers, field, each);
    }
  }
  if (losers.size === 0) return [];
  const byClass = new Map(classes.map((each) => [each.population.from, each]));
  const vacated: Vacated[] = [];
  for (const [field, group] of losers) {
    const keepers = field.entity.classes.flatMap((each) => byClass.get(each)?.carried.get(field) ?? []);
    const isAlwaysSet =
      field.member.required || (!field.collection && field.cells.some(({ column }) => !column.nullable));
    const lostBy = group.map(({ population }) => population.from);
    if (keepers.length > 0 && (!isAlwaysSet || keepers.includes(true))) vacated.push({ field, classes: lostBy });
    else if (group[0]) askAbout(field, group[0], keepers.length > 0 ? lostBy : [], matching);
  }
  return vacated;
}

/** It reads the columns of another member of the class. */
function isSecondView(field: Field, entity: StoredEntity, model: StoredModel): boolean {
  return field.cells.every(({ table, column }) => {
    const first = model.cellsOf(table, column)[0]?.field;
    return first !== undefined && first !== field && isBelow(entity, first.entity);
  });
}

/** `some` are the classes that lose it, if others keep it. */
function askAbout(leaf: Field, loser: ClassMatch, some: readonly StoredEntity[], matching: Matching): void {
  const { before, after, answers } = matching;
  const { entity, origins, extractions } = loser.population;
  const isGone = (step: Field): boolean => leavesOf(step).every((each) => !loser.carried.has(each));
  const field = stepsOf(leaf).find(isGone) ?? leaf;
  const isNew = (now: Field): boolean => leavesOf(now).every((each) => !origins.has(each) && !extractions.has(each));
  const newFields = (fields: ReadonlyMap<string, Field>): Field[] =>
    [...fields.values()].flatMap((each) => [...(isNew(each) ? [each] : []), ...newFields(each.children)]);
  const candidates = newFields(entity.fields).filter(
    (now) =>
      now.path !== field.path && (field.member.members ? now.member.members || now.member.target : !now.member.members),
  );
  const path = before.labelOf(field);
  const renames = likeliest(candidates, (now) => resemblance(field, now)).map(
    (now): Answer => ({ kind: "rename", path, to: after.labelOf(now) }),
  );
  const subject = some.length > 0 ? `a member of ${some.map(({ type }) => before.nameOf(type)).join(", ")}` : "stored";
  const message = loser.misfits.get(leaf) ?? `It is no longer ${subject}, and the database may hold values of it.`;
  answers.ask({ path, message, choices: [...renames, { kind: "drop", path }] });
}

function resemblance(old: Field, now: Field): number {
  const kindOf = ({ member, cells }: Field): unknown =>
    member.component ?? member.target ?? cells.find(({ part }) => part === "value")?.column.type.name;
  const signs = [
    kindOf(old) === kindOf(now),
    !old.collection === !now.collection,
    old.parent?.member.component === now.parent?.member.component,
  ];
  return signs.filter(Boolean).length + 2 * likeness(old.member.name, now.member.name);
}
