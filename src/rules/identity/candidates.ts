/** The members of a type that could be its id, with their names taken apart. */

import { wordsOf } from "../../support/words.js";
import { perType } from "../engine/run.js";
import { type IdName, idNameOf, isMemberPrefix } from "../lexicon/id-words.js";
import { membersOf } from "../state/members.js";
import { isKept, type Member, type Model, type ModelType } from "../state/model.js";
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
  const members = membersOf(type, model).filter(isKept);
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
