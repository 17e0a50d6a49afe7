/** References that a member's name shows, where its type fits. */

import { only } from "../../support/collections.js";
import { singular } from "../../support/plurals.js";
import { wordsOf } from "../../support/words.js";
import type { RuleFor, Verdict } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { type EntityPlan, type Hierarchy, rootOf } from "../hierarchy/entity.js";
import { idNameOf, isPlainQualifier } from "../lexicon/id-words.js";
import { nounsOf, nounsOfType } from "../lexicon/nouns.js";
import {
  fullNamesOf,
  isDoneBy,
  isForeignWord,
  isOutsideNoun,
  isRoleWord,
  namesOwnKind,
  namesPerson,
  PEOPLE,
} from "../lexicon/reference-words.js";
import { heldShape, type Member } from "../state/model.js";
import type { MemberAt } from "../storage/questions.js";
import { nearest } from "./by-type.js";
import { REFERENCE } from "./questions.js";
import { aliasesOf, canHoldIdOf, idMemberOf, meaningOf, targetsIn } from "./targets.js";
import { doubtful, likely } from "./verdicts.js";

type ReferenceRule = RuleFor<typeof REFERENCE>;

/** An end that more names have tells nothing. */
const MAX_ALIKE = 50;

interface Naming {
  /** `default`, `plan` for `defaultPlanId`. */
  readonly stem: readonly string[];
  readonly marker: string;
}

function namingOf({ name, shape }: Member): Naming | undefined {
  const words = shape.kind === "collection" ? nounsOf(name) : wordsOf(name);
  const [first, last] = [words[0], words.at(-1)];
  if (words.length < 2 || last === undefined) return undefined;
  // The whole of `createdBy` is a role.
  if (last === "by") return { stem: words, marker: last };
  return first === "id"
    ? { stem: words.slice(1).map(singular), marker: first }
    : { stem: words.slice(0, -1).map(singular), marker: last };
}

/** Only for a name that says "id". */
function stemOf(member: Member): readonly string[] | undefined {
  const naming = namingOf(member);
  return naming?.marker === "id" ? naming.stem : undefined;
}

/** Those whose id the member can hold, and names: `couponCode` only if a Coupon's id is its code. */
function fitting(entities: readonly EntityPlan[] | undefined, { member, site }: MemberAt): EntityPlan[] {
  const { hierarchy } = site;
  const written = namingOf(member)?.marker;
  const marker = written === "by" ? "id" : written;
  const brandsOf = (each: Member): string[] =>
    aliasesOf(each, hierarchy).filter((alias) => meaningOf(alias).nouns.length > 0);
  const brands = brandsOf(member);
  return (entities ?? []).filter((entity) => {
    const id = idMemberOf(entity);
    if (!id || (marker !== "id" && wordsOf(id.name).at(-1) !== marker)) return false;
    const others = brands.length > 0 ? brandsOf(id) : [];
    if (others.length > 0 && !others.some((brand) => brands.includes(brand))) return false;
    return canHoldIdOf(member, entity, hierarchy);
  });
}

function isOwn(entity: EntityPlan, { site }: MemberAt): boolean {
  return site.path.length === 0 && rootOf(entity) === rootOf(site.entity);
}

export const namedAfterEntity: ReferenceRule = {
  name: "named-after-entity",
  question: REFERENCE,
  summary: "A member that is named after another entity and its id refers to it.",
  example: "`teamId`, `tagIds`, `couponCode`",
  decide(at, hierarchy) {
    const { member } = at;
    const stem = namingOf(member)?.stem;
    const named = fitting(stem && targetsIn(hierarchy).byName.get(stem.join("")), at);
    const target = nearest(named, member);
    if (!target) return named.length > 0 ? doubtful(at, named, "several entities have its name") : undefined;
    const { name } = target.type;
    if (target.type === at.site.holder && member.shape.kind !== "collection")
      return { answer: false, reason: `it is a second id of the ${name} itself` };
    const namesake = target.members.find((other) => other.name === member.name && other !== idMemberOf(target));
    return namesake && !isOwn(target, at)
      ? doubtful(at, [target], `${name} has a ${member.name} of its own beside its id`)
      : { answer: target, reason: `it is named after ${name}, and has the type of its id` };
  },
};

export const namedAsId: ReferenceRule = {
  name: "named-as-id",
  question: REFERENCE,
  summary:
    "_Guess._ A member with the very name of one other entity's id refers to it, unless any id could have that name.",
  example: "`custNo`",
  decide(at, hierarchy) {
    const words = wordsOf(at.member.name);
    const having = targetsIn(hierarchy).byIdName.get(words.join(""));
    const target = having && only(fitting(having, at));
    if (!target || isOwn(target, at) || (idNameOf(words)?.stem ?? []).every(isPlainQualifier)) return undefined;
    const initial = (nouns: readonly string[]): boolean => nouns.some((noun) => noun[0] === words[0]?.[0]);
    return nounsOfType(target.type).some(initial) && !words.some(isForeignWord)
      ? likely(at, target, `it has the name and type of the id of ${target.type.name}`)
      : undefined;
  },
};

export const foreignId: ReferenceRule = {
  name: "foreign-id",
  question: REFERENCE,
  summary: "Another system's id gets no foreign key, and neither does one whose table a member beside it names.",
  example: "`stripeCustomerId`; `ownerId` beside `ownerType`",
  decide({ member, site }, hierarchy) {
    const stem = stemOf(member);
    if (!stem) return undefined;
    const { byName, byNameEnd } = targetsIn(hierarchy);
    const isEntityName = (start: number): boolean => byName.has(stem.slice(start).join(""));
    const foreign = stem.find((word, position) => isForeignWord(word) && !isEntityName(position));
    if (foreign && !byNameEnd.has(stem.join("")))
      return { answer: false, reason: `"${foreign}" says that another system gave it` };
    const tellsTable = new RegExp(`^${stem.join("")}(type|kind|table|model)$`);
    const teller = site.siblings.find(({ name }) => tellsTable.test(nounsOf(name).join("")));
    return teller && !byNameEnd.has(stem.join(""))
      ? { answer: false, reason: `${teller.name} says what it refers to, row by row` }
      : undefined;
  },
};

export const ownKind: ReferenceRule = {
  name: "own-kind",
  question: REFERENCE,
  summary: "An id that names a parent, a neighbour or an original refers to its own entity.",
  example: "`parentId`, `replyToId`",
  decide(at) {
    const stem = stemOf(at.member);
    const [target] = stem && namesOwnKind(stem) && at.site.path.length === 0 ? fitting([at.site.entity], at) : [];
    return target && likely(at, target, `its name is that of another ${target.type.name}`);
  },
};

export const namedWithRole: ReferenceRule = {
  name: "named-with-role",
  question: REFERENCE,
  summary:
    "_Guess._ An id refers to the entity whose name, or the end of it, follows a role. After any other word it gets no key.",
  example: "`defaultPaymentMethodId`, `runId` for a `TaskRun`",
  decide(at, hierarchy) {
    const stem = namingOf(at.member)?.stem ?? [];
    const { byName, byNameEnd } = targetsIn(hierarchy);
    for (let start = 0; start < stem.length; start++) {
      const [role, end] = [stem.slice(0, start), stem.slice(start).join("")];
      const named = fitting(byName.get(end) ?? fullNamesOf(end).flatMap((name) => byName.get(name) ?? []), at);
      // In a Device, `currentSessionId` is that of a DeviceSession before that of a Session.
      const holders = nounsOfType(at.site.holder).flatMap((nouns) => byName.get(nouns.join("") + end) ?? []);
      const own = only(fitting([...new Set(holders)], at));
      const alike = byNameEnd.get(end) ?? [];
      const ending = fitting(alike.length > MAX_ALIKE ? [] : alike, at).filter((each) => start > 0 || !isOwn(each, at));
      const candidates = [...named, ...ending];
      if (!own && candidates.length === 0) continue;
      const target = own ?? (named.length > 0 ? nearest(named, at.member) : likeliest(ending, role, end, at));
      if (!target && namesPerson(stem)) return undefined;
      return target ? withRole(at, target, role) : doubtful(at, candidates, "its name is only a part of an entity's");
    }
    return undefined;
  },
};

function withRole(at: MemberAt, target: EntityPlan, role: readonly string[]): Verdict<EntityPlan | false> {
  const { name } = target.type;
  const nouns = nounsOfType(target.type).flat();
  const isRole =
    role.includes("by") ||
    targetsIn(at.site.hierarchy).byName.has(role.join("")) ||
    role.every((word) => isRoleWord(word) || nouns.includes(word));
  return isRole
    ? likely(at, target, `its name ends as that of ${name} does, and it has the type of its id`)
    : doubtful(at, [target], `"${role.join(" ")}" may name another system as well as a role of ${name}`);
}

/** How many members are named after each entity in full. */
const mentionsIn = perRun(({ entities }: Hierarchy) => {
  const counts = new Map<string | undefined, number>();
  for (const { members } of entities.values()) {
    for (const name of members.map((member) => stemOf(member)?.join(""))) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return counts;
});

/** The one whose other words the member's name supplies, or its holder's; else the one that most members name in full. */
function likeliest(
  candidates: readonly EntityPlan[],
  role: readonly string[],
  end: string,
  { site }: MemberAt,
): EntityPlan | undefined {
  const known = new Set([...role, ...nounsOfType(site.holder).flat()]);
  const [best, second] = candidates
    .map((entity) => {
      const nouns = nounsOfType(entity.type).findLast((each) => each.join("").endsWith(end)) ?? [];
      const others = nouns.filter((_, position) => nouns.slice(position).join("").length > end.length);
      const shared = others.filter((noun) => known.has(noun)).length / others.length;
      return {
        entity,
        shared: shared + others.filter((noun) => role.includes(noun)).length,
        mentions: mentionsIn(site.hierarchy).get(nouns.join("")) ?? 0,
      };
    })
    .sort((a, b) => b.shared - a.shared || b.mentions - a.mentions);
  if (!best) return undefined;
  const isVague = isOutsideNoun(end) || isForeignWord(end) || (best.mentions === 0 && (second || role.length > 0));
  if (best.shared === 0 && isVague) return undefined;
  return second?.shared === best.shared && second.mentions === best.mentions ? undefined : best.entity;
}

export const namedAsPerson: ReferenceRule = {
  name: "named-as-person",
  question: REFERENCE,
  summary: "_Guess._ An id that names someone's role refers to the model's users.",
  example: "`createdById`, `assigneeId`",
  decide(at, hierarchy) {
    const words = wordsOf(at.member.name);
    const isBare = isDoneBy(words);
    const stem = isBare ? words : stemOf(at.member);
    if (!stem || !namesPerson(stem)) return undefined;
    const { byName, byNameEnd } = targetsIn(hierarchy);
    const people = fitting(
      PEOPLE.flatMap((name) => byName.get(name) ?? []),
      at,
    );
    const own = people.find((entity) => isOwn(entity, at) && stem.at(-1) !== "by");
    const users = fitting(byName.get("user") ?? byNameEnd.get("user"), at);
    const target = own ?? nearest(byName.has("user") || people.length === 0 ? users : people, at.member);
    const held = heldShape(at.member.shape);
    if (target && isBare && held?.kind === "scalar" && held.javaType === "java.lang.String")
      return doubtful(at, [target], "it may hold someone's name as well as their id");
    if (target) return likely(at, target, `it names someone's role, and has the type of the id of ${target.type.name}`);
    const candidates = [...new Set([...people, ...users])];
    return candidates.length > 0 ? doubtful(at, candidates, "it names someone's role") : undefined;
  },
};
