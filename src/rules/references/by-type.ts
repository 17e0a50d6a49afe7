/** References that the user states, or that a member's type shows. */

import { only } from "../../support/collections.js";
import { didYouMean } from "../../support/nearest.js";
import { wordsOf } from "../../support/words.js";
import type { RuleFor } from "../engine/question.js";
import { type EntityPlan, type Hierarchy, rootOf } from "../hierarchy/entity.js";
import { isForeignWord } from "../lexicon/reference-words.js";
import { isKept, type Member, qualifierOf, typeOf } from "../state/model.js";
import { typesCalled } from "../state/settings.js";
import type { MemberAt } from "../storage/questions.js";
import { refuseStated } from "../storage/refuse-stated.js";
import { REFERENCE } from "./questions.js";
import { aliasesOf, canHoldIdOf, idMemberOf, meaningOf, targetsIn } from "./targets.js";
import { doubtful } from "./verdicts.js";

type ReferenceRule = RuleFor<typeof REFERENCE>;

/** Of namesakes, the one in the member's own package or namespace. */
export function nearest(entities: readonly EntityPlan[], { declaredIn }: Member): EntityPlan | undefined {
  return only(entities) ?? only(entities.filter(({ type }) => qualifierOf(type) === qualifierOf(declaredIn)));
}

function entitiesCalled(name: string, hierarchy: Hierarchy): EntityPlan[] {
  return typesCalled(name, hierarchy).flatMap((type) => hierarchy.entities.get(type) ?? []);
}

export function statedTarget({ member, site }: MemberAt, name: string): EntityPlan | false {
  const { hierarchy, holder } = site;
  const refuse = (cause: string, fix: string): false => {
    refuseStated({ member, holder }, "references", { cause, fix }, hierarchy);
    return false;
  };
  const target = nearest(entitiesCalled(name, hierarchy), member);
  if (!target) {
    const names = [...hierarchy.entities.keys()].flatMap((type) => [type.name, type.id]);
    return refuse(`"${name}" names no single entity`, `Name an entity.${didYouMean(name, names)}`);
  }
  if (target.type.mapped) return refuse(`an hbm.xml maps ${name}`, `Declare the member as a ${name}.`);
  if (!idMemberOf(target)) return refuse(`the id of ${name} has several members`, `Declare the member as a ${name}.`);
  return canHoldIdOf(member, target, hierarchy)
    ? target
    : refuse(`its type is not that of the id of ${name}`, "Give both one type.");
}

export const indexedId: ReferenceRule = {
  name: "indexed-id",
  question: REFERENCE,
  summary: "A member whose type is written as an entity's id refers to that entity.",
  example: '`payer: Customer["id"]`',
  decide({ member }, hierarchy) {
    for (const alias of member.schema["x-aliases"] ?? []) {
      const [, name, key] = /^(\w+)\["(.+)"]$/.exec(alias) ?? [];
      const target = name === undefined ? undefined : nearest(entitiesCalled(name, hierarchy), member);
      if (target && idMemberOf(target)?.name === key && canHoldIdOf(member, target, hierarchy))
        return { answer: target, reason: `its type is ${alias}` };
    }
    return undefined;
  },
};

export const idType: ReferenceRule = {
  name: "id-type",
  question: REFERENCE,
  summary: "A member with the brand, alias or class of one entity's id refers to that entity.",
  example: "`payer: CustomerId`",
  decide({ member }, hierarchy) {
    const { byName, byIdAlias } = targetsIn(hierarchy);
    const fitting = (entities: readonly EntityPlan[] = []): EntityPlan[] =>
      entities.filter((entity) => canHoldIdOf(member, entity, hierarchy));
    for (const alias of aliasesOf(member, hierarchy)) {
      const { nouns, saysId } = meaningOf(alias);
      if (nouns.length === 0 || alias.endsWith("]")) continue;
      const having = fitting(byIdAlias.get(alias));
      const named = fitting(byName.get(nouns.join(""))).filter((entity) => saysId || having.includes(rootOf(entity)));
      const target = nearest(named, member) ?? (saysId ? only(having) : undefined);
      if (target) return { answer: target, reason: `its type ${alias} is that of the id of ${target.type.name}` };
      if (saysId && nouns.some(isForeignWord))
        return { answer: false, reason: `its type ${alias} is that of another system's id` };
    }
    return undefined;
  },
};

export const besideAssociation: ReferenceRule = {
  name: "beside-association",
  question: REFERENCE,
  summary: "An id beside the association of its name refers to the same entity, and the two are one column.",
  example: "`buyerId` beside `buyer: Customer`",
  decide({ member, site }, hierarchy) {
    const association = site.siblings.find((sibling) => isKept(sibling) && isIdOf(member, sibling));
    const type = typeOf(association?.shape, hierarchy);
    const target = type && hierarchy.entities.get(type);
    return target && canHoldIdOf(member, target, hierarchy)
      ? { answer: target, reason: `it is the id of ${association?.name}, which stands beside it` }
      : undefined;
  },
};

/** `buyerId` is that of `buyer`. */
export function isIdOf(member: Member, association: Member): boolean {
  if (member.shape.kind === "collection" || association.shape.kind !== "reference") return false;
  return wordsOf(member.name).join() === [...wordsOf(association.name), "id"].join();
}

export const naturalIdType: ReferenceRule = {
  name: "natural-id-type",
  question: REFERENCE,
  summary: "_Guess._ A member that only shares its type with one entity's natural id gets no foreign key.",
  example: "`contact: Email`, where `User` is identified by an `Email`",
  decide(at, hierarchy) {
    const aliases = aliasesOf(at.member, hierarchy).filter((alias) => meaningOf(alias).nouns.length > 0);
    const target = only(aliases.flatMap((alias) => targetsIn(hierarchy).byIdAlias.get(alias) ?? []));
    return target && canHoldIdOf(at.member, target, hierarchy)
      ? doubtful(at, [target], `it has the type of the id of ${target.type.name}, which other values may have too`)
      : undefined;
  },
};
