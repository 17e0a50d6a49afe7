/** What a model's other types show of how it names ids, and how its types refer to each other. */

import { idsIn } from "../../model/graph/shape.js";
import { append } from "../../support/collections.js";
import { singular } from "../../support/plurals.js";
import { wordsOf } from "../../support/words.js";
import { perRun, perType } from "../engine/run.js";
import { isLabel, isPlainQualifier } from "../lexicon/id-words.js";
import { keptMembersOf } from "../state/members.js";
import { isKept, type Member, type Model, type ModelType, qualifierOf } from "../state/model.js";
import { candidatesOf, type IdCandidate, likenessOf, nameWordsOf } from "./candidates.js";
import type { UidSearch } from "./questions.js";
import { bestUidName, statedUid } from "./uid-names.js";

/** It has an id that takes no weighing: a stated one, or one with a UID name. */
export const hasNamedId: (type: ModelType, search: UidSearch) => boolean = perType((type, search) => {
  const members = keptMembersOf(type, search);
  const subject = { type, members, names: search.uidNames };
  return Boolean(statedUid(type, members) ?? bestUidName.decide(subject, search)?.answer);
});

/** It has such an id, or one that is plainly named after it. */
export function looksIdentified(type: ModelType, search: UidSearch): boolean {
  const isOwnId = ({ name, member }: IdCandidate): boolean =>
    name?.saysId === true && likenessOf(name, type, member.declaredIn, search) === "whole";
  return hasNamedId(type, search) || candidatesOf(type, search).some(isOwnId);
}

/** The pattern of a name that other types could follow, such as `<type>_no` or `unique_id`. */
export function patternOf(
  { name, words, member, isFirst }: IdCandidate,
  type: ModelType,
  model: Model,
): string | undefined {
  if (!name) {
    const isAfterType = words.length > 1 && words.slice(0, -1).join("") === nameWordsOf(type).join("");
    return isAfterType && isFirst && !isLabel(words.slice(-1)) ? `<type>_${words.at(-1)}` : undefined;
  }
  if (likenessOf(name, type, member.declaredIn, model))
    return name.markerFirst ? `${name.marker}_<type>` : `<type>_${name.marker}`;
  return isFirst && name.stem.every(isPlainQualifier) ? words.join("_") : undefined;
}

interface Habits {
  /** How many types declare an id with a UID name. */
  readonly named: number;
  /** How many of the others follow each pattern. */
  readonly patterns: ReadonlyMap<string, number>;
  /** How many types look identified. */
  readonly identified: number;
  /** By each prefix and suffix of a class's name. */
  readonly affixes: ReadonlyMap<string, Tally>;
  readonly packages: ReadonlyMap<string, Tally>;
}

/** How many classes with state there are of a kind, and how many of them look identified. */
interface Tally {
  all: number;
  identified: number;
}

function count(tallies: Map<string, Tally>, kind: string, isIdentified: boolean): void {
  const { all, identified } = tallies.get(kind) ?? { all: 0, identified: 0 };
  tallies.set(kind, { all: all + 1, identified: identified + Number(isIdentified) });
}

export const habitsOf: (search: UidSearch) => Habits = perRun((search: UidSearch) => {
  const habits = {
    named: 0,
    patterns: new Map<string, number>(),
    identified: 0,
    affixes: new Map<string, Tally>(),
    packages: new Map<string, Tally>(),
  };
  for (const type of search.types.values()) {
    if (!type.members.some(isKept)) continue;
    const isIdentified = looksIdentified(type, search);
    if (isIdentified) habits.identified++;
    for (const affix of affixesOf(type)) count(habits.affixes, affix, isIdentified);
    count(habits.packages, qualifierOf(type), isIdentified);
    if (hasNamedId(type, search)) {
      habits.named++;
      continue;
    }
    const own = candidatesOf(type, search).filter(({ member }) => member.declaredIn === type);
    for (const pattern of new Set(own.map((candidate) => patternOf(candidate, type, search)))) {
      if (pattern) habits.patterns.set(pattern, (habits.patterns.get(pattern) ?? 0) + 1);
    }
  }
  return habits;
});

/** The first and last word of a class's name, where they are no part of it. */
export function affixesOf({ name, plainWords }: ModelType): string[] {
  if (!plainWords) return [];
  const written = wordsOf(name).map(singular);
  const prefix = written[0] === plainWords[0] ? [] : [`${written[0]}…`];
  return written.at(-1) === plainWords.at(-1) ? prefix : [...prefix, `…${written.at(-1)}`];
}

interface Uses {
  /** For each type's id, the types with a member that holds it. */
  readonly holders: ReadonlyMap<string, ReadonlySet<ModelType>>;
  /** The scalar members of all types, by their names in lower case. */
  readonly scalars: ReadonlyMap<string, readonly Member[]>;
}

export const usesOf: (model: Model) => Uses = perRun((model: Model) => {
  const holders = new Map<string, Set<ModelType>>();
  const scalars = new Map<string, Member[]>();
  for (const type of model.types.values()) {
    for (const member of type.members) {
      if (!isKept(member)) continue;
      if (member.shape.kind === "scalar") append(scalars, foldedName(member.name), member);
      else for (const id of idsIn(member.shape)) holders.set(id, (holders.get(id) ?? new Set<ModelType>()).add(type));
    }
  }
  return { holders, scalars };
});

export function foldedName(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}
