/** Whether a type is an entity, a value or left out. */

import type { Inheritance } from "../../model/settings/settings.js";
import { type Origin, typeChoice } from "../engine/journal.js";
import type { Decider, RuleFor } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import { isUnion, type ModelType } from "../state/model.js";
import { originOf } from "../state/stated.js";
import type { NonEntity } from "./entity.js";
import { ROLE } from "./questions.js";
import { isDerived } from "./views.js";

type RoleRule = RuleFor<typeof ROLE>;

export function statedNonEntity(type: ModelType): NonEntity | undefined {
  const { role } = type.stated.values;
  if (role === undefined || role === "entity") return undefined;
  return nonEntity(role === "component" ? "value" : role, originOf(type.stated, "role"));
}

export function nonEntity(role: NonEntity["role"], { rule, reason }: Origin): NonEntity {
  return { role, rule, reason };
}

export const recordComponent: RoleRule = {
  name: "record-component",
  question: ROLE,
  summary: "A Java record is a component, even with an id.",
  example: "`record Tag(long id)`",
  decide: ({ type }) =>
    type.facts.kind === "record" ? { answer: "value", reason: "a record cannot be an entity" } : undefined,
};

export const notAdded: RoleRule = {
  name: "not-added",
  question: ROLE,
  summary: "A class that was neither added nor found by the climb is no entity.",
  example: "A property's class",
  decide: ({ reached }) => (reached ? undefined : { answer: "value", reason: "it was not added" }),
};

export const noUid: RoleRule = {
  name: "no-uid",
  question: ROLE,
  summary: "A type without a UID is a component where an entity uses it, and otherwise not mapped.",
  example: "`Address`",
  decide: ({ type, parent, uid }) =>
    isUnion(type) || (!parent && !uid) ? { answer: "unidentified", reason: "it has no UID" } : undefined,
};

export const unreached: RoleRule = {
  name: "unreached",
  question: ROLE,
  summary: "A type that is not an input, and that no stored member refers to, is left out.",
  example: "An imported helper type",
  decide: ({ reached }) =>
    reached ? undefined : { answer: "ignored", reason: "it is not an input, and no persistent member refers to it" },
};

export const entitySubclass: RoleRule = {
  name: "entity-subclass",
  question: ROLE,
  summary: "A subclass of an entity is an entity with the same id.",
  example: "`Dog extends Animal`",
  decide: ({ parent }) => parent && { answer: "entity", reason: "a subclass of an entity shares its id" },
};

export const hasUid: RoleRule = {
  name: "has-uid",
  question: ROLE,
  summary: "Any other type with a UID is an entity; for a parent that nothing refers to, that is a guess.",
  example: "`Customer { id }`",
  decide({ type, referredTo }, identities) {
    // Nothing shows whether a concrete parent that nothing refers to is ever stored as itself.
    const guess = !referredTo && type.subtypes.some((subtype) => !isDerived(subtype, identities));
    const choices = guess
      ? [typeChoice(type, "Entity", { role: "entity" }), typeChoice(type, "Shared base", { role: "base" })]
      : undefined;
    return { answer: "entity", reason: "it has a UID", guess, choices };
  },
};

export const singleTable: Decider<ModelType, Inheritance, Run> = {
  name: "single-table",
  summary: "Everything below a root shares its table, unless `inheritance` is set.",
  example: "`Dog` and `Cat` are in `animal`.",
  decide: () => ({ answer: "single-table", reason: "everything below a root shares its table" }),
};

export const statementType: RuleFor<typeof ROLE> = {
  name: "statement-type",
  question: ROLE,
  summary: "A query builder's type for a statement on another type's table is left out, unless a member refers to it.",
  example: "`Insertable<UserTable>`",
  decide({ type, referredTo }) {
    const { statement } = type.facts;
    if (statement === undefined || referredTo || type.subtypes.length > 0 || type.stated.values.role) return undefined;
    return { answer: "ignored", reason: `it types the rows of ${statement}s, and another type describes their table` };
  },
};

const SCALAR_NAME = /^(String|Int|Float|Boolean)$/;

export const typeTable: RuleFor<typeof ROLE> = {
  name: "type-table",
  question: ROLE,
  summary:
    "A TypeScript type whose members are named as scalar types only lists types for others to pick, and is left out.",
  example: '`Scalars["ID"]`, from GraphQL Code Generator',
  decide({ type, referredTo }) {
    if (type.facts.language !== "typescript" || referredTo || type.stated.values.role) return undefined;
    const isTable = type.members.filter(({ name }) => SCALAR_NAME.test(name)).length > 1;
    return isTable
      ? { answer: "ignored", reason: "its members are named as types, so it is a table of them" }
      : undefined;
  },
};
