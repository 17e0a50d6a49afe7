/** Finds the hierarchies that a discriminator makes. Any other parent only gives its members to its subtypes. */

import { only } from "../../support/collections.js";
import { Question, type RuleFor } from "../engine/question.js";
import type { Identities } from "../identity/questions.js";
import { membersOf } from "../state/members.js";
import { alternativesOf, ancestry, isJava, isUnion, type Member, type Model, type ModelType } from "../state/model.js";

export interface Families {
  readonly parents: ReadonlyMap<ModelType, ModelType>;
  /** The base of each hierarchy, with all the types below it. */
  readonly bases: ReadonlyMap<ModelType, readonly ModelType[]>;
}

// Loading a base reads all its subclasses, and a query takes 61 tables on MySQL and 1,664 columns on PostgreSQL.
const MAX_JOINED_CLASSES = 50;
const MAX_MEMBERS = 800;
/** More text columns than this overflow a row of MySQL's or MariaDB's. */
export const MAX_TABLE_COLUMNS = 180;

/** `subtypes` are the types that the discriminator of `base` can name, or that extend it. */
export const FAMILY: Question<{ base: ModelType; subtypes: readonly ModelType[] }, boolean, Identities> = new Question(
  "Do a document's subtypes become subclasses?",
);

export function findFamilies(identities: Identities): Families {
  const parents = new Map<ModelType, ModelType>();
  const bases = new Map<ModelType, ModelType[]>();
  const isFree = (type: ModelType): boolean => !parents.has(type) && !bases.has(type);
  const candidates = [...identities.types.values()].filter((type) => !isJava(type) && isBase(type));
  // A union takes only what inheritance has left.
  for (const base of [...candidates.filter((type) => !isUnion(type)), ...candidates.filter(isUnion)]) {
    const below = subtypesOf(base, identities);
    const subtypes = below.filter(isFree);
    if (!isFree(base) || subtypes.length === 0 || (isUnion(base) && subtypes.length < below.length)) continue;
    const found = FAMILY.settle({ base, subtypes }, identities);
    identities.journal.record(base, null, "inherit", found.answer ? "subclasses" : "separate classes", found);
    if (!found.answer) continue;
    const family = new Set(subtypes);
    for (const type of subtypes)
      parents.set(
        type,
        ancestry(type)
          .slice(1)
          .find((each) => family.has(each)) ?? base,
      );
    bases.set(base, subtypes);
  }
  return { parents, bases };
}

function isBase(type: ModelType): boolean {
  const { role } = type.stated.values;
  return (
    (role === undefined || role === "entity") && (type.subtypes.length > 0 || type.facts.discriminator !== undefined)
  );
}

function subtypesOf(base: ModelType, model: Model): ModelType[] {
  const mapped = Object.values(base.facts.discriminatorMapping ?? {}).flatMap((id) => model.types.get(id) ?? []);
  const found = new Set([base, ...mapped].flatMap((type) => alternativesOf(type, model)));
  for (const type of found) for (const subtype of type.subtypes) found.add(subtype);
  const above = ancestry(base);
  return [...found].filter((type) => {
    const { role = "entity", inherit } = type.stated.values;
    return !above.includes(type) && !isJava(type) && role === "entity" && inherit !== false;
  });
}

/** The values of a base's discriminator that stand for a type. */
export function tagsOf(type: ModelType, base: ModelType, model: Model): string[] {
  const { discriminator, discriminatorMapping } = base.facts;
  if (discriminatorMapping)
    return Object.keys(discriminatorMapping).filter((tag) => discriminatorMapping[tag] === type.id);
  const member = membersOf(type, model).find(({ name }) => name === discriminator);
  return member?.value.enum?.map(String) ?? [];
}

/** The member that identifies each of these types, if they agree on its name and type. */
export function commonUid(types: readonly ModelType[], identities: Identities): Member | undefined {
  const uids = types.map((type) => {
    const name = only(identities.uidOf(type)?.answer ?? []);
    return membersOf(type, identities).find((member) => member.name === name);
  });
  const looks = new Set(uids.map((uid) => uid && `${uid.name} ${[uid.value.type].flat().includes("string")}`));
  return looks.size === 1 ? uids[0] : undefined;
}

function distinctMembers(types: readonly ModelType[], model: Model): number {
  return new Set(types.flatMap((type) => membersOf(type, model).map(({ name }) => name))).size;
}

export const untaggedSubtypes: RuleFor<typeof FAMILY> = {
  name: "untagged-subtypes",
  question: FAMILY,
  summary:
    "Without a discriminator nothing in a document names a subtype, so each gets a copy of its parent's members.",
  example: "`UserFull` is `allOf` `User` and more.",
  decide: ({ base }) =>
    base.facts.discriminator === undefined ? { answer: false, reason: "it has no discriminator" } : undefined,
};

export const hugeFamily: RuleFor<typeof FAMILY> = {
  name: "huge-family",
  question: FAMILY,
  summary: "Subtypes that are too many or too wide for one query stay separate.",
  example: "A base that all of an API's types extend",
  decide({ base, subtypes }, model) {
    const members = distinctMembers([base, ...subtypes], model);
    const isHuge = members > MAX_MEMBERS || (members > MAX_TABLE_COLUMNS && subtypes.length > MAX_JOINED_CLASSES);
    return isHuge
      ? { answer: false, reason: `no query could load its ${subtypes.length} subtypes with their ${members} members` }
      : undefined;
  },
};

export const unlikeIds: RuleFor<typeof FAMILY> = {
  name: "unlike-ids",
  question: FAMILY,
  summary: "So do the members of a union that differ in their UIDs.",
  example: "`Card { id } | Cash {}`",
  decide: ({ base, subtypes }, identities) =>
    isUnion(base) && !commonUid(subtypes, identities) && subtypes.some(identities.uidOf)
      ? { answer: false, reason: "its members do not share a UID" }
      : undefined,
};

export const taggedSubtypes: RuleFor<typeof FAMILY> = {
  name: "tagged-subtypes",
  question: FAMILY,
  summary: "Any other subtypes with a discriminator are subclasses, and Jackson picks them by it.",
  example: "`discriminator: { propertyName: kind }`",
  decide: ({ base }) => ({ answer: true, reason: `"${base.facts.discriminator}" tells its subtypes apart` }),
};
