/** What names say about which type a member holds, which members belong together, and which are audit data. */

import { singular } from "../../support/plurals.js";
import { snakeCase, wordsOf } from "../../support/words.js";
import type { ModelType } from "../state/model.js";

const CONTAINER_WORD = /^(list|set|map|bag|array|collection)$/;
const EMPTY_WORD = /^(by|of|to|for|the|my|all|is|has)$/;
const STEM_LENGTH = 4;

const OPPOSITES: readonly [RegExp, RegExp][] = [
  [/^(parent|super|up)/, /^(child|sub|kid|down)/],
  [/^(manager|boss|supervisor)$/, /^(report|subordinate|minion|underling|staff)$/],
  [/^(from|source|sender|origin)$/, /^(outgoing|outbound|sent|departure)$/],
  [/^(to|target|recipient|receiver|destination)$/, /^(incoming|inbound|received|arrival)$/],
];

/** Relations that hold both ways or between equals, and so are no tree's parent and children. */
const PEER_WORD = /^(friend|spouse|partner|sibling|peer|neighbou?r|related|similar|next|previous|prev|twin)$/;

const ROLE_SUFFIX = /_(entity|dto|model|record|bean|impl|pojo|vo|po|do|row|data|object|jpa)$/;

/** `order_entity` and `order`, for `OrderEntity`. */
export function spellingsOf(type: ModelType): string[] {
  const name = snakeCase(type.name);
  return ROLE_SUFFIX.test(name) ? [name, name.replace(ROLE_SUFFIX, "")] : [name];
}

/** A member's words in the singular, without a trailing `List` or `Set`. */
export function nounsOf(name: string): string[] {
  const words = wordsOf(name).map(singular);
  return words.length > 1 && CONTAINER_WORD.test(words.at(-1) ?? "") ? words.slice(0, -1) : words;
}

export function nounsOfType(type: ModelType): string[][] {
  const spellings = spellingsOf(type).map((spelling) => spelling.split("_").map(singular));
  const { plainWords } = type;
  return plainWords && plainWords.join() !== spellings.at(-1)?.join() ? [...spellings, [...plainWords]] : spellings;
}

/** `passport` for a Passport, and `lines` or `orderLines` for an OrderLine. */
export function isNamedAfter(name: string, type: ModelType): boolean {
  const spelt = `_${nounsOf(name).join("_")}`;
  return nounsOfType(type).some((nouns) => `_${nouns.join("_")}`.endsWith(spelt));
}

export function isEmptyWord(word: string): boolean {
  return EMPTY_WORD.test(word);
}

function haveOneStem(a: string, b: string): boolean {
  if (a === b) return true;
  const stem = (word: string): string => word.replace(/(ing|ed|ers?|ees?|ors?|ship|e)$/, "");
  const [shorter = "", longer = ""] = [stem(a), stem(b)].sort((x, y) => x.length - y.length);
  return shorter === longer ? shorter.length > 2 : shorter.length >= STEM_LENGTH && longer.startsWith(shorter);
}

/** `homeMatches` and `home`, `authored` and `author`, `children` and `parent`: words beyond the types' own names. */
export function namesAgree(a: string, b: string, types: readonly ModelType[]): boolean {
  const [first, second] = [nounsOf(a), nounsOf(b)];
  const opposed = (x: string[], y: string[]): boolean =>
    OPPOSITES.some(([one, many]) => x.some((word) => one.test(word)) && y.some((word) => many.test(word)));
  if (opposed(first, second) || opposed(second, first)) return true;
  const typeWords = new Set(types.flatMap((type) => nounsOfType(type).flat()));
  const telling = (word: string): boolean => !typeWords.has(word) && !isEmptyWord(word);
  return first.filter(telling).some((word) => second.filter(telling).some((other) => haveOneStem(word, other)));
}

export function namesPeers(name: string): boolean {
  return nounsOf(name).some((word) => PEER_WORD.test(word));
}

/** `friends` and `subordinates`, which are of the same type as whoever has them. */
export function namesKin(name: string): boolean {
  const noun = nounsOf(name).at(-1) ?? "";
  return PEER_WORD.test(noun) || /^(family|relative|colleague|subordinate|underling|minion|offspring)$/.test(noun);
}

const AUDIT_WORD =
  /^(creat(ed|e|or|ion)|modif(ied|y|ier|ication)|updat(ed|e|er)|changed|inserted|delet(ed|ion)|void(ed)?|retired?|archived|version|revision|etag|timestamp|tenant|audit)$/;
const FILLER_WORD = /^(at|on|by|is|last|date|time|ts|utc|user|id|name|reason|row|lock|opt|number|count|info)$/;

/** `createdAt`, `lastModifiedBy` and `rowVersion`, but not `creationStory`. */
export function isAuditName(name: string): boolean {
  const words = wordsOf(name);
  return (
    words.some((word) => AUDIT_WORD.test(word)) &&
    words.every((word) => AUDIT_WORD.test(word) || FILLER_WORD.test(word))
  );
}
