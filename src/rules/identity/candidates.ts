/** The members of a type that could be its id, and whose name each has: its own class's, or another's. */

import { append } from "../../support/collections.js";
import { singular } from "../../support/plurals.js";
import { wordsOf } from "../../support/words.js";
import { perRun, perType } from "../engine/run.js";
import { classWordsOf, type IdName, idNameOf, isMemberPrefix, isSameWord } from "../lexicon/id-words.js";
import { keptMembersOf } from "../state/members.js";
import { ancestry, isJava, isKept, type Member, type Model, type ModelType } from "../state/model.js";
import { isIdentifyingScalar } from "./uid-names.js";

const FEWEST_WITH_PREFIX = 3;
const SHARE_WITH_PREFIX = 0.7;

export interface IdCandidate {
  readonly member: Member;
  /** Without the prefix that the type's members have. */
  readonly words: readonly string[];
  readonly name: IdName | undefined;
  readonly hadPrefix: boolean;
  /** No other stored member comes before it in its class. */
  readonly isFirst: boolean;
}

/** Its whole numbers, strings and UUIDs, own and inherited. */
export const candidatesOf: (type: ModelType, model: Model) => readonly IdCandidate[] = perType((type, model) => {
  const members = keptMembersOf(type, model);
  const prefixLength = prefixOf(members);
  return members.filter(isIdentifyingScalar).map((member) => {
    const all = wordsOf(member.name);
    const words = all.slice(prefixLength(all));
    const isFirst = member.declaredIn.members.find(isKept)?.name === member.name;
    return { member, words, name: idNameOf(words), hadPrefix: words.length < all.length, isFirst };
  });
});

/** How many words of a name are Hungarian notation, or a short tag that most members have, as in `cusId, cusName`. */
function prefixOf(members: readonly Member[]): (words: readonly string[]) => number {
  const firstWords = members.map(({ name }) => wordsOf(name)).map((words) => (words.length > 1 ? words[0] : undefined));
  const isMost = (test: (word: string) => boolean, fewest: number): boolean =>
    firstWords.filter((word) => word && test(word)).length >= Math.max(fewest, members.length * SHARE_WITH_PREFIX);
  if (isMost(isMemberPrefix, 2)) {
    return (words) => words.findIndex((word, at) => at === 2 || at === words.length - 1 || !isMemberPrefix(word));
  }
  const [tag] = firstWords;
  const isTag = tag !== undefined && tag.length <= 4 && isMost((word) => word === tag, FEWEST_WITH_PREFIX);
  return (words) => (isTag && words.length > 1 && words[0] === tag ? 1 : 0);
}

const typesByName = perRun(({ types }: Model) => {
  const index = new Map<string, ModelType[]>();
  for (const type of types.values()) append(index, nameWordsOf(type).join(""), type);
  return index;
});

export function nameWordsOf(type: ModelType): readonly string[] {
  return type.plainWords ?? wordsOf(type.name).map(singular);
}

/** The classes of this name that can hold an id. */
export function typesNamed(words: readonly string[], model: Model): ModelType[] {
  const types = typesByName(model).get(words.join("")) ?? [];
  return types.filter((type) => type.facts.kind !== "enum" && !(isJava(type) && type.facts.kind === "interface"));
}

/**
 * How much of its class's name an id has: all, in any order or shortened; a part with the last word, which says what the
 * class is; its start, which may as well name its owner; or only a hint, such as a word from its middle or one letter.
 */
export type Likeness = "whole" | "head" | "start" | "hint";

/** Undefined for the name of something else, such as another class. */
export function likenessOf(name: IdName, type: ModelType, declaredIn: ModelType, model: Model): Likeness | undefined {
  if (name.stem.length === 0) return undefined;
  const named = typesNamed(name.stem, model);
  if (named.length > 0 && ancestry(type).some((each) => named.includes(each))) return "whole";
  const own = [...new Set([type, declaredIn])];
  if (own.some((each) => classWordsOf(each.name).join("") === name.stem.join(""))) return "whole";
  if (named.length > 0) return undefined;
  return own.map((each) => compare(name, nameWordsOf(each))).find(Boolean);
}

function compare({ stem, glued }: IdName, words: readonly string[]): Likeness | undefined {
  const joined = stem.join("");
  if (joined === words.map((word) => word[0]).join("")) return words.length > 1 ? "head" : "hint";
  // `valid` is not the id of a Value.
  if (glued && joined.length < 4) return undefined;
  const unmatched = [...words];
  for (const word of stem) {
    const at = unmatched.findIndex((each) => isSameWord(word, each));
    if (at < 0) return joined.length >= 4 && words.join("").endsWith(joined) ? "head" : undefined;
    unmatched.splice(at, 1);
  }
  if (unmatched.length === 0) return "whole";
  if (unmatched.at(-1) !== words.at(-1)) return "head";
  return unmatched[0] === words[0] ? "hint" : "start";
}
