/** Finds the associations that have two ends, and which end writes each. */

import { append, compareText, only } from "../../support/collections.js";
import { didYouMean } from "../../support/nearest.js";
import { once } from "../../support/once.js";
import type { Grounds, Journal } from "../engine/journal.js";
import { isSetting, originOf } from "../state/stated.js";
import type { Part, StoragePlan } from "../storage/plan.js";
import { canPair, endsBack, endsOf, needsToOwn, pairedKind, possibleOtherEnds } from "./ends.js";
import { type End, inverseChoices, isCollection, type Link, labelOf } from "./link.js";
import { affinity } from "./pairing.js";
import { type Doubt, PAIR } from "./questions.js";

export interface Pairs {
  readonly pairs: ReadonlyMap<Part, Link>;
  /** For each end still in doubt, the ends that it could be paired with. */
  readonly undecided: ReadonlyMap<Part, readonly End[]>;
  readonly doubts: ReadonlyMap<Part, readonly Doubt[]>;
}

type Paired = Map<Part, Link>;

export function findPairs(plan: StoragePlan): Pairs {
  const ends = endsOf(plan);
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

function pairStated(ends: readonly End[], pairs: Paired, { journal }: StoragePlan): void {
  const back = once(() => endsBack(ends));
  for (const end of ends) {
    const { member } = end.part;
    const name = member.stated.values.inverse;
    if (typeof name !== "string" || pairs.get(end.part)?.otherEnd?.part.member.name === name) continue;
    const possible = back()(end).filter((other) => canPair(end, other));
    const other = possible.find(({ part }) => part.member.name === name);
    const origin = originOf(member.stated, "inverse");
    if (other && !pairs.has(other.part) && !pairs.has(end.part)) {
      pair(end, other, origin, pairs, journal);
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
      if (verdict?.answer) pair(end, other, verdict, pairs, plan.journal);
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
function owningEnd(a: End, b: End): End {
  const claim = (end: End, other: End): number[] => {
    const { storage, member, nullable } = end.part;
    const { owner, table, column } = member.stated.values;
    return [
      Number(needsToOwn(end)),
      owner === undefined ? 0 : owner ? 1 : -1,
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

function pair(a: End, b: End, { rule, reason, guess }: Grounds, pairs: Paired, journal: Journal): void {
  const owner = isCollection(a) === isCollection(b) ? owningEnd(a, b) : isCollection(a) ? b : a;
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
