/** The names that a flag can call a part of the model by. */
import { distance } from "fastest-levenshtein";
import { type Field, lineOf, type StoredEntity, simpleName } from "../snapshot/stored-model.js";

export interface Spelling {
  readonly text: string;
  /** How many steps of the field's path its type stands for. */
  readonly depth: number;
}

export function typeNames(type: string): string[] {
  return [...new Set([type, type.replaceAll("$", "."), simpleName(type)])];
}

export function stepsOf(field: Field): Field[] {
  return field.parent ? [...stepsOf(field.parent), field] : [field];
}

/** `Shop.home.city`, and then `Address.city`. The steps may pass through a reference. */
export function spellingsOf(steps: readonly Field[], entity: StoredEntity): Spelling[] {
  return steps.flatMap(({ member }, depth) => {
    const outer = steps[depth - 1]?.member;
    const holders = outer ? [outer.component ?? outer.target] : lineOf(entity).map(({ type }) => type);
    const path = steps.slice(depth).map((step) => step.member.name);
    return [...holders, member.declaredIn]
      .flatMap((type) => (type === undefined ? [] : typeNames(type)))
      .map((type) => ({ text: [type, ...path].join("."), depth }));
  });
}

export function pathsOf(field: Field, entity: StoredEntity = field.entity): string[] {
  return spellingsOf(stepsOf(field), entity).map(({ text }) => text);
}

/** With those of the components around it. */
export function enclosingPathsOf(field: Field, entity: StoredEntity = field.entity): string[] {
  return stepsOf(field).flatMap((step) => pathsOf(step, entity));
}

const MOST_SUGGESTED = 3;

/** From 0 to 1. */
export function likeness(one: string, other: string): number {
  const [a, b] = [one.toLowerCase(), other.toLowerCase()];
  const byLetters = 1 - distance(a, b) / Math.max(a.length, b.length, 1);
  return a.includes(b) || b.includes(a) ? (1 + byLetters) / 2 : byLetters;
}

export function likeliest<Candidate>(
  candidates: readonly Candidate[],
  score: (each: Candidate) => number,
): Candidate[] {
  return candidates
    .map((candidate) => ({ candidate, points: score(candidate) }))
    .sort((a, b) => b.points - a.points)
    .slice(0, MOST_SUGGESTED)
    .map(({ candidate }) => candidate);
}
