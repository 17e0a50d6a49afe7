/** Finds the associations that have two ends, and which end writes each. */

import { append, compareText, groupBy, only } from "../../support/collections.js";
import { didYouMean } from "../../support/nearest.js";
import { once } from "../../support/once.js";
import type { Grounds } from "../engine/journal.js";
import { type EntityPlan, isWithin, rootOf, spansTables } from "../hierarchy/entity.js";
import { isIdOf } from "../references/by-type.js";
import { isSetting, originOf } from "../state/stated.js";
import type { Part, StoragePlan } from "../storage/plan.js";
import { type End, endsOf, inverseChoices, isCollection, type Link, labelOf } from "./link.js";
import { affinity } from "./pairing.js";
import { type Doubt, EXCLUDED_PAIR, PAIR } from "./questions.js";

export interface Pairs {
  readonly pairs: ReadonlyMap<Part, Link>;
  /** For each end still in doubt, the ends that it could be paired with. */
  readonly undecided: ReadonlyMap<Part, readonly End[]>;
  readonly doubts: ReadonlyMap<Part, readonly Doubt[]>;
}

type Paired = Map<Part, Link>;

export function findPairs(plan: StoragePlan): Pairs {
  // An end inside a component or an id has no other end.
  const ends = endsOf(plan, "parts");
  const pairs: Paired = new Map();
  pairStated(ends, pairs, plan);
  if (PAIR.rulesIn(plan.rules).length === 0) return { pairs, undecided: new Map(), doubts: new Map() };
  const candidates = (singles: boolean): Map<End, End[]> =>
    possibleOtherEnds(
      ends.filter(({ part }) => !pairs.has(part)),
      singles,
      plan,
    );
  const open = pairByRules(candidates(false), pairs, plan);
  pairByRules(candidates(true), pairs, plan);
  return { pairs, ...open };
}

function pairStated(ends: readonly End[], pairs: Paired, plan: StoragePlan): void {
  const { journal } = plan;
  const back = once(() => endsBack(ends));
  for (const end of ends) {
    const { member } = end.part;
    const name = member.stated.values.inverse;
    if (typeof name !== "string" || pairs.get(end.part)?.otherEnd?.part.member.name === name) continue;
    const possible = back()(end).filter((other) => canPair(end, other));
    const other = possible.find(({ part }) => part.member.name === name);
    const origin = originOf(member.stated, "inverse");
    if (other && !pairs.has(other.part) && !pairs.has(end.part)) {
      pair(end, other, origin, pairs, plan);
      continue;
    }
    const names = possible.map(({ part }) => part.member.name);
    journal.report(isSetting(origin) ? "error" : "warning", {
      code: "invalid-inverse",
      type: end.entity.type.id,
      member: member.name,
      message: other
        ? `${labelOf(other)} cannot be its other end, because one of the two already has another.`
        : `${end.target.type.name} has no member "${name}" that can be its other end.${didYouMean(name, names)}`,
      fix: 'Correct "inverse".',
    });
  }
}

/** Pairs the ends that are each other's best candidate, until none are left, and returns those still in doubt. */
function pairByRules(candidates: ReadonlyMap<End, End[]>, pairs: Paired, plan: StoragePlan): Omit<Pairs, "pairs"> {
  const doubts = new Map<Part, Doubt[]>();
  const refused = new Map<End, End[]>();
  const openTo = (end: End): End[] =>
    (candidates.get(end) ?? []).filter(
      (other) => !pairs.has(other.part) && !refused.get(end)?.includes(other) && !refused.get(other)?.includes(end),
    );
  const bestOf = (end: End): End | undefined => {
    const others = openTo(end);
    if (others.length < 2) return others[0];
    const scores = others.map((other) => affinity(end, other));
    const best = Math.max(...scores);
    return only(others.filter((_, index) => scores[index] === best));
  };
  for (let progressed = true; progressed; ) {
    progressed = false;
    for (const [end, others] of candidates) {
      const other = pairs.has(end.part) ? undefined : bestOf(end);
      if (!other || bestOf(other) !== end) continue;
      const rivals = others.length > 1 || (candidates.get(other) ?? []).length > 1;
      const verdict = PAIR.ask({ end, other, rivals }, plan);
      if (verdict?.answer) pair(end, other, verdict, pairs, plan);
      else if (verdict) append(refused, end, other);
      else continue;
      if (!verdict.answer && verdict.guess) {
        append(doubts, end.part, { other, reason: verdict.reason });
        append(doubts, other.part, { other: end, reason: verdict.reason });
      }
      progressed = true;
    }
  }
  const unpaired = [...candidates.keys()].filter((end) => !pairs.has(end.part));
  return { undecided: new Map(unpaired.map((end) => [end.part, openTo(end)])), doubts };
}

/** Of two ends of one kind, the one that writes the association. */
function owningEnd(a: End, b: End, { stored }: StoragePlan): End {
  const claim = (end: End, other: End): number[] => {
    const { storage, member, nullable } = end.part;
    const { owner, table, column } = member.stated.values;
    const beside = stored.get(end.entity)?.allParts ?? [];
    const hasIdBeside = beside.some((part) => part.referred?.answer === end.target && isIdOf(part.member, member));
    return [
      Number(needsToOwn(end)),
      owner === undefined ? 0 : owner ? 1 : -1,
      Number(hasIdBeside),
      Number(table !== undefined || column !== undefined),
      Number(storage.kind === "collection" ? storage.container === "list" : !nullable),
      // A UserProfile depends on its User.
      Number(!isCollection(end) && end.entity.type.name.startsWith(other.entity.type.name)),
    ];
  };
  const [first, second] = [claim(a, b), claim(b, a)];
  const lead = first.map((value, index) => value - (second[index] ?? 0)).find(Boolean);
  return (lead ?? compareText(`${b.entity.type.id} ${labelOf(b)}`, `${a.entity.type.id} ${labelOf(a)}`)) > 0 ? a : b;
}

function pair(a: End, b: End, { rule, reason, guess }: Grounds, pairs: Paired, plan: StoragePlan): void {
  const { journal } = plan;
  const owner = isCollection(a) === isCollection(b) ? owningEnd(a, b, plan) : isCollection(a) ? b : a;
  for (const end of owner === a ? [a, b] : [b, a]) {
    const otherEnd = end === a ? b : a;
    const kind = pairedKind(end, otherEnd);
    const inverse = end !== owner;
    pairs.set(end.part, { kind, end, otherEnd, inverse });
    if (!journal.keepsDecisions) continue;
    const outcome = `${kind} ${end.target.type.name}, ${inverse ? "inverse of" : "the other end of"} ${labelOf(otherEnd)}`;
    // One question is enough for the two ends.
    const question = guess && inverse ? { guess, choices: inverseChoices(end, [otherEnd]) } : {};
    journal.record(end.entity.type, end.part.member.name, "inverse", outcome, { rule, reason, ...question });
  }
}

/** For each end, the ends that lead from its target's hierarchy back to its own. */
function endsBack(ends: readonly End[]): (end: End) => End[] {
  const byHierarchies = new Map<EntityPlan, Map<EntityPlan, End[]>>();
  for (const [root, own] of groupBy(ends, (end) => rootOf(end.entity))) {
    byHierarchies.set(
      root,
      groupBy(own, (end) => rootOf(end.target)),
    );
  }
  return (end) => byHierarchies.get(rootOf(end.target))?.get(rootOf(end.entity)) ?? [];
}

/** An array or map needs its index stored, which the inverse end of a many-to-many does not do. */
function needsToOwn({ part: { storage } }: End): boolean {
  return storage.kind === "collection" && (storage.container === "array" || storage.container === "map");
}

/** Whether the types let two ends be one association. */
function canPair(a: End, b: End): boolean {
  if (a === b) return false;
  if (isCollection(a) === isCollection(b))
    return a.entity === b.target && b.entity === a.target && !(needsToOwn(a) && needsToOwn(b));
  const [many, one] = isCollection(a) ? [a, b] : [b, a];
  const { storage } = many.part;
  if (storage.kind === "collection" && storage.key && storage.key.kind !== "basic") return false;
  const isIndexed = storage.kind === "collection" && storage.container !== "set" && storage.container !== "bag";
  if (isIndexed && spansTables(many.target)) return false;
  // The foreign key has to be in the table that the elements are read from.
  const inTable =
    many.target === one.entity || (one.entity.inheritance === "single-table" && isWithin(many.target, one.entity));
  return inTable && isWithin(many.entity, one.target);
}

/** Whether an end may be paired without being told to. */
function isFree(end: End): boolean {
  const { member } = end.part;
  const { inverse, table, joinTable } = member.stated.values;
  // What a shared base declares, such as createdBy, means the same on every entity and pairs with none.
  const fromBase = !isCollection(end) && member.declaredIn !== end.entity.type && !member.generic;
  return inverse === undefined && !fromBase && !(joinTable && table === undefined);
}

/** The kind that two ends would give the first of them. */
function pairedKind(end: End, other: End): "many-to-one" | "one-to-one" | "one-to-many" | "many-to-many" {
  if (isCollection(end)) return isCollection(other) ? "many-to-many" : "one-to-many";
  return isCollection(other) ? "many-to-one" : "one-to-one";
}

function allows(end: End, other: End): boolean {
  const { association, table } = end.part.member.stated.values;
  const kind = pairedKind(end, other);
  return (association === undefined || association === kind) && (table === undefined || kind === "many-to-many");
}

/** Each free end's candidates. Two single references count only when `singles` says so. */
function possibleOtherEnds(ends: readonly End[], singles: boolean, plan: StoragePlan): Map<End, End[]> {
  const free = ends.filter(isFree);
  const back = endsBack(free);
  const candidates = new Map<End, End[]>();
  for (const end of free) {
    for (const other of back(end)) {
      const wanted = singles === (!isCollection(end) && !isCollection(other));
      const fits = wanted && canPair(end, other) && allows(end, other) && allows(other, end);
      if (fits && !EXCLUDED_PAIR.ask({ end, other }, plan)) append(candidates, end, other);
    }
  }
  return candidates;
}
