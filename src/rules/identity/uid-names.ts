/** Finds a UID by its name, or as it is stated. */

import { idOfRef } from "../../model/graph/references.js";
import { snakeCase, upperFirst, wordsOf } from "../../support/words.js";
import type { RuleFor, Verdict } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { boxed, countingType, isInteger } from "../lexicon/java-types.js";
import { spellingsOf } from "../lexicon/nouns.js";
import { keptMembersOf } from "../state/members.js";
import { inheritedSetting, isKept, type Member, type ModelType, typeOf } from "../state/model.js";
import { PERSISTABLE } from "../state/questions.js";
import { typesCalled } from "../state/settings.js";
import { originOf } from "../state/stated.js";
import { UID, UID_NAMES, type Uid, type UidSearch } from "./questions.js";

const TYPE_NAME = "<typeName>";
const FIELD_PREFIX = /^my?_?(?<=_|.(?=\p{Lu}))(.+)/u;
const KEY_CLASS = /(^|\p{Ll})(Id|ID|Key|Pk|PK)$/u;

export const modernUidNames: RuleFor<typeof UID_NAMES> = {
  name: "modern-uid-names",
  question: UID_NAMES,
  summary: "`id`, `ID`, `<typeName>Id`, `uid`, `UID`, `uuid`, `pk`, `PK`, `key` and `KEY`, best first.",
  decide: () => ({
    answer: ["id", "ID", `${TYPE_NAME}Id`, "uid", "UID", "uuid", "pk", "PK", "key", "KEY"],
    reason: "they are the usual names of an id",
  }),
};

export const classicUidNames: RuleFor<typeof UID_NAMES> = {
  name: "classic-uid-names",
  question: UID_NAMES,
  summary: "`uid`, `UID`, `id`, `ID`, `key`, `KEY`, `pk` and `PK`, best first.",
  decide: () => ({ answer: ["uid", "UID", "id", "ID", "key", "KEY", "pk", "PK"], reason: "class2hbm looked for them" }),
};

/** Whether the member has this UID name in any spelling: `orderID` and `order_id` are both `<typeName>Id`. */
export function hasUidName(member: Member, name: string, type: ModelType): boolean {
  if (!name.includes(TYPE_NAME)) return member.name === name || snakeCase(member.name) === snakeCase(name);
  const spelt = snakeCase(member.name);
  const typeNames = [...spellingsOf(type), ...spellingsOf(member.declaredIn)];
  return typeNames.some((typeName) => spelt === snakeCase(name.replace(TYPE_NAME, `_${typeName}_`)));
}

/** Whether a name could be a UID's of any type. It keeps the search from comparing every member. */
function lastWords(names: readonly string[]): (member: Member) => boolean {
  const endings = names.map((name) => (name.endsWith(TYPE_NAME) ? "" : (wordsOf(name).at(-1) ?? "")));
  return (member) => {
    const lower = member.name.toLowerCase();
    return endings.some((ending) => lower.includes(ending));
  };
}

export function isIdentifyingScalar(member: Member): boolean {
  const javaType = countingType(member.shape);
  if (javaType === undefined || (member.shape.kind === "scalar" && member.shape.literals?.length === 1)) return false;
  return isInteger(javaType) || javaType === "java.lang.String" || javaType === "java.util.UUID";
}

/** Classes such as `OrderId` that serve as another type's id, and so are no entities even with an `id` of their own. */
const keyClasses = perRun((search: UidSearch) => {
  const found = new Set<ModelType>();
  for (const type of search.types.values()) {
    for (const member of type.members) {
      const key = typeOf(member.shape, search);
      if (!key || key === type || !KEY_CLASS.test(key.name) || !/(^|_)(id|pk)$/.test(snakeCase(member.name))) continue;
      // An ApiKey may well be an entity, so there the member has to be the UID.
      if (!key.name.endsWith("Key") || search.uidNames.some((name) => hasUidName(member, name, type))) found.add(key);
    }
    for (const { arguments: given } of type.parents) {
      for (const key of given.map(({ $ref = "" }) => search.types.get(idOfRef($ref)))) {
        if (key && /(Id|ID|Pk|PK)$/.test(key.name)) found.add(key);
      }
    }
  }
  return found;
});

function isIdentifyingComponent(member: Member, search: UidSearch): boolean {
  const type = typeOf(member.shape, search);
  if (!type || !PERSISTABLE.ask({ type }, search)?.answer || type.facts.kind === "union") return false;
  const parts = keptMembersOf(type, search);
  if (parts.length === 0 || parts.some(({ shape }) => shape.kind === "collection")) return false;
  if (keyClasses(search).has(type)) return true;
  const hasOwnUid = parts.some((part) => search.uidNames.some((name) => hasUidName(part, name, type)));
  return member.name === "id" && (type.facts.kind === "record" || !hasOwnUid);
}

export const bestUidName: RuleFor<typeof UID> = {
  name: "best-uid-name",
  question: UID,
  summary: "The best UID name among own and inherited members wins.",
  example: "`OrderEntity.orderId` beats `uuid`.",
  decide({ type, members, names }, search) {
    if (keyClasses(search).has(type)) return { answer: false, reason: "it is the id of another type" };
    const verdict = (member: Member, name: string): Verdict<string> => ({
      answer: member.name,
      reason: `"${name}" is the best UID name that it has`,
    });
    // Most entities end here, with no name taken apart.
    const usual = members.find(({ name }) => name === names[0]);
    if (usual && isIdentifyingScalar(usual)) return verdict(usual, usual.name);
    const named = members.filter(lastWords(names));
    const candidates = named.filter((member) => isIdentifyingScalar(member) || isIdentifyingComponent(member, search));
    for (const name of names) {
      const best =
        candidates.find((member) => member.name === name) ??
        candidates.find((member) => hasUidName(member, name, type));
      if (best) return verdict(best, name);
    }
    return undefined;
  },
};

/** `mId`, `myUserId`, and an OrderLine's `lineId`. */
export const nearUidName: RuleFor<typeof UID> = {
  name: "near-uid-name",
  question: UID,
  summary:
    "_Guess._ Failing that, such a name after `m` or `my` counts, and so does the last word of the type's name with `Id`.",
  example: "`mId`; `OrderLine.lineId`",
  decide({ type, members, names }, search) {
    const [last, ...others] = (spellingsOf(type).at(-1) ?? "").split("_").reverse();
    // A LineItem's itemId more likely refers to an Item, where there is one.
    const isShortened = names.includes(`${TYPE_NAME}Id`) && others.length > 0 && last !== undefined;
    const short = isShortened && typesCalled(upperFirst(last), search).length === 0 ? `${last}_id` : undefined;
    const found = members.filter(lastWords(names)).find((member) => {
      const bare = FIELD_PREFIX.exec(member.name)?.[1];
      const isPrefixed = bare !== undefined && names.some((name) => hasUidName({ ...member, name: bare }, name, type));
      return (isPrefixed || snakeCase(member.name) === short) && isIdentifyingScalar(member);
    });
    return found && { answer: found.name, reason: "it has no UID name, and this one comes close", guess: true };
  },
};

export const firstUidName: RuleFor<typeof UID> = {
  name: "first-uid-name",
  question: UID,
  summary: "The first UID name that is a `String`, `Long` or `long` wins.",
  example: "`uid` beats `id`.",
  decide({ members, names }) {
    const types = ["java.lang.String", "java.lang.Long"];
    const candidates = members.filter((member) => types.includes(boxed(countingType(member.shape) ?? "")));
    const name = names.find((each) => candidates.some((member) => member.name === each));
    return name === undefined ? undefined : { answer: name, reason: "it is the first UID name with a UID's type" };
  },
};

/** The id that a setting or hint names, on the type or on one that it extends. */
export function statedUid(type: ModelType, members: readonly Member[]): Uid | undefined {
  const stated = inheritedSetting(type, "id");
  if (stated) return { ...stated, answer: [stated.answer].flat() };
  const marked = members.filter((member) => member.stated.values.id && isKept(member));
  return marked[0] && { answer: marked.map((member) => member.name), ...originOf(marked[0].stated, "id") };
}
