/** Types that show an entity's data in another shape, and so have no table. */

import { idsIn } from "../../model/graph/shape.js";
import { typeChoice } from "../engine/journal.js";
import { applies, type RuleFor, type Verdict } from "../engine/question.js";
import { perType } from "../engine/run.js";
import type { Identities } from "../identity/questions.js";
import { isAuditName, isNamedAfter, nounsOf, nounsOfType } from "../lexicon/nouns.js";
import { keptMembersOf } from "../state/members.js";
import { alternativesOf, ancestry, isJava, isKept, type Member, type ModelType } from "../state/model.js";
import { ROLE } from "./questions.js";

interface View {
  readonly of: ModelType;
  /** It has members of its own too. */
  readonly adds: boolean;
}

function membersIn(type: ModelType, identities: Identities): Member[] {
  return alternativesOf(type, identities).flatMap((each) => keptMembersOf(each, identities));
}

/** More than an id and audit data, which entities take from one another without being views. */
function dataOf(type: ModelType, identities: Identities): string[] {
  const names = membersIn(type, identities).map(({ name }) => name);
  return names.filter((name) => !isAuditName(name) && !identities.uidNames.includes(name));
}

function looksLikeEntity(type: ModelType, identities: Identities): boolean {
  const { role = "entity" } = type.stated.values;
  if (role !== "entity" || type.facts.abstract || type.facts.statement) return false;
  return alternativesOf(type, identities).every(identities.uidOf) && dataOf(type, identities).length > 0;
}

const isComputed: (type: ModelType, identities: Identities) => boolean = perType(
  (type, identities) =>
    type.facts.view !== undefined || type.parents.some((parent) => isComputed(parent.type, identities)),
);

export const viewOf: (type: ModelType, identities: Identities) => View | undefined = perType((type, identities) => {
  if (!isComputed(type, identities) || type.stated.values.role) return undefined;
  const lineage = ancestry(type);
  const viewed = new Set(lineage);
  for (const { facts } of viewed)
    for (const other of facts.view?.of.flatMap((id) => identities.types.get(id) ?? []) ?? []) viewed.add(other);
  const of = [...viewed].findLast((other) => !lineage.includes(other) && looksLikeEntity(other, identities));
  // An entity in its own right passes its id on to its subtypes.
  if (!of || type.parents.some(({ type: parent }) => isOwnEntity(parent, identities))) return undefined;
  const declared = lineage.flatMap(({ facts, members }) => facts.view?.declares ?? members.map(({ name }) => name));
  if (identities.uidOf(type)?.answer.some((name) => declared.includes(name))) return undefined;
  const data = dataOf(type, identities);
  const added = data.filter((name) => declared.includes(name)).length;
  return added > 0 && added * 2 > data.length ? undefined : { of, adds: added > 0 };
});

function isOwnEntity(type: ModelType, identities: Identities): boolean {
  return looksLikeEntity(type, identities) && !viewOf(type, identities);
}

function open<Answer>(type: ModelType, answer: Answer, reason: string): Verdict<Answer> {
  const role = answer === "value" ? "component" : "ignored";
  const choices = [typeChoice(type, "No table", { role }), typeChoice(type, "Entity", { role: "entity" })];
  return { answer, reason, guess: true, choices };
}

export const entityView: RuleFor<typeof ROLE> = {
  name: "entity-view",
  question: ROLE,
  summary:
    "A type that is computed from an entity has no table, and is a component where an entity holds it. If it adds members, that is a _guess_.",
  example: '`Pick<Invoice, "id" | "total">`',
  decide({ type }, identities) {
    const view = viewOf(type, identities);
    if (!view) return undefined;
    const reason = `it is a view of ${view.of.name}`;
    return view.adds && identities.uidOf(type) ? open(type, "value", reason) : { answer: "value", reason };
  },
};

/** `customer` where the parent has `customerId`, or `invoices` where each has the parent's id. */
function expands(member: Member, parent: ModelType, identities: Identities): boolean {
  const [id = "", other] = idsIn(member.shape);
  const target = identities.types.get(id);
  if (!target || other !== undefined || !alternativesOf(target, identities).every(identities.uidOf)) return false;
  const stemsOf = (type: ModelType): string[] =>
    membersIn(type, identities)
      .map(({ name }) => nounsOf(name))
      .flatMap((nouns) => (nouns.length > 1 && nouns.at(-1) === "id" ? nouns.slice(0, -1).join("_") : []));
  const own = nounsOf(member.name).join("_");
  if (stemsOf(parent).some((stem) => stem === own || isNamedAfter(stem, target))) return true;
  const names = ancestry(parent).flatMap((type) => nounsOfType(type).map((nouns) => nouns.join("_")));
  return stemsOf(target).some((stem) => names.includes(stem));
}

export const isExpansion: (type: ModelType, identities: Identities) => boolean = perType((type, identities) => {
  const parent = type.parents[0]?.type;
  const members = type.members.filter(isKept);
  if (!parent || type.parents.length > 1 || members.length === 0 || isJava(type)) return false;
  return (
    !type.stated.values.role &&
    members.every((member) => expands(member, parent, identities)) &&
    looksLikeEntity(parent, identities) &&
    type.subtypes.every((subtype) => isExpansion(subtype, identities))
  );
});

export const expandedReference: RuleFor<typeof ROLE> = {
  name: "expanded-reference",
  question: ROLE,
  summary:
    "_Guess._ A subtype that only adds the objects behind references by id changes no table, unless a stored member refers to it.",
  example: "`interface OrderWithCustomer extends Order { customer: Customer }`",
  decide({ type, parent, reached }, identities) {
    if (!parent || reached || !isExpansion(type, identities)) return undefined;
    return open(type, "ignored", `it only expands references of ${parent.name}`);
  },
};

/** Whether it is stored only where a stored member holds it. */
export function isDerived(type: ModelType, identities: Identities): boolean {
  return (
    (applies(entityView, identities) && viewOf(type, identities) !== undefined) ||
    (applies(expandedReference, identities) && isExpansion(type, identities))
  );
}
