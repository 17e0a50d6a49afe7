/** Whether an id names one object in all documents, or only within the object that holds it. */

import type { IdScope } from "../../model/settings/settings.js";
import { snakeCase } from "../../support/words.js";
import { typeChoice } from "../engine/journal.js";
import { Question, type RuleFor, type Verdict } from "../engine/question.js";
import type { Identities } from "../identity/questions.js";
import { type Draft, ID_OPTION, type Slot, withSubclasses } from "./draft.js";

/** Asked of a class with a UID, once all its uses are known. */
export const ID_SCOPE: Question<{ draft: Draft }, IdScope, Identities> = new Question(
  "Where is a document's id unique?",
);

type ScopeRule = RuleFor<typeof ID_SCOPE>;

const GLOBAL_NAME = /^(self|self_(link|url|uri)|(node|global)_id|gid|guid|uuid|urn|arn)$/;
const ID_NAME = /(^|_)(|u|uu|gu|g|s)id$/;

function guessedScope(type: { id: string }, answer: IdScope, reason: string): Verdict<IdScope> {
  const choices = [
    typeChoice(type, "One row for each id", { idScope: "global" }),
    typeChoice(type, "One row for each owner and id", { idScope: "owner" }),
  ];
  return { answer, reason, guess: true, choices };
}

/** It is one of many, perhaps by way of a choice. */
function isElement(use: Slot): boolean {
  const { holder } = use;
  if (use.container !== undefined) return true;
  return (
    holder.kind === "choice" && holder.uses.length > 0 && holder.uses.every((outer) => outer.container !== undefined)
  );
}

function uidSlots({ slots, uid }: Draft): Slot[] {
  return slots.filter(({ name }) => uid?.answer.includes(name));
}

function isStated(draft: Draft): boolean {
  return draft.source?.stated.values.id !== undefined || uidSlots(draft).some(({ member }) => member?.stated.values.id);
}

export const addressedId: ScopeRule = {
  name: "addressed-id",
  question: ID_SCOPE,
  summary:
    "An id by which the API finds the object, or which may stand in its place, is global: a later document with that id updates the row.",
  example: "`GET /customers/{id}`; `string | Customer`",
  decide({ draft }) {
    if (withSubclasses(draft).some(({ source }) => source?.facts.addressed))
      return { answer: "global", reason: "the API finds it by its id alone" };
    const isExpandable = draft.uses.some(
      ({ holder }) => holder.kind === "choice" && holder.slots[0]?.name === ID_OPTION,
    );
    return isExpandable ? { answer: "global", reason: "its id alone may stand for it" } : undefined;
  },
};

export const weakId: ScopeRule = {
  name: "weak-id",
  question: ID_SCOPE,
  summary:
    "_Guess._ A UID that is itself a guess, or is not called an id, counts only within its owner or its document.",
  example: "`key`, `name`",
  decide({ draft }) {
    const { uid } = draft;
    if (!uid || isStated(draft) || (!uid.guess && uid.answer.every((name) => ID_NAME.test(snakeCase(name)))))
      return undefined;
    return guessedScope(draft, "owner", `two different ones may well have the same ${uid.answer.join(" and ")}`);
  },
};

export const rootId: ScopeRule = {
  name: "root-id",
  question: ID_SCOPE,
  summary: "The id of a type that nothing else holds is global.",
  example: "`Invoice`",
  decide({ draft }) {
    const own = new Set(withSubclasses(draft));
    const isHeld = draft.uses.some(
      ({ holder }) => !own.has(holder) && (holder.kind !== "choice" || holder.uses.length > 0),
    );
    return isHeld ? undefined : { answer: "global", reason: "no other type holds it" };
  },
};

export const universalId: ScopeRule = {
  name: "universal-id",
  question: ID_SCOPE,
  summary: "So is a UUID, and the id of an object that has a global name or a link to itself.",
  example: "`format: uuid`; a member `self`, `node_id` or `urn`",
  decide({ draft }) {
    if (uidSlots(draft).some(({ member }) => member?.value.format === "uuid"))
      return { answer: "global", reason: "its id is a UUID" };
    const named = draft.slots.find(({ name }) => GLOBAL_NAME.test(snakeCase(name)));
    return named && { answer: "global", reason: `"${named.name}" shows that it stands by itself` };
  },
};

export const referencedId: ScopeRule = {
  name: "referenced-id",
  question: ID_SCOPE,
  summary: "_Guess._ So is the id of an object that a member holds by itself.",
  example: "`Issue.user`",
  decide({ draft }) {
    const single = draft.uses.find((use) => !isElement(use));
    if (!single) return undefined;
    return guessedScope(
      draft,
      "global",
      `${single.holder.name}.${single.name} holds one by itself, as a reference does`,
    );
  },
};

export const localId: ScopeRule = {
  name: "local-id",
  question: ID_SCOPE,
  summary: "_Guess._ Any other id counts only within its owner, so that two owners can never take each other's row.",
  example: "`Invoice.lines`",
  decide: ({ draft }) => guessedScope(draft, "owner", "nothing shows that its id is unique beyond its owner"),
};
