/** What is asked and said about a type that got no id. */

import { describeShape } from "../../model/graph/shape.js";
import type { Choice } from "../engine/decision.js";
import { membersOf } from "../state/members.js";
import { isKept, type ModelType } from "../state/model.js";
import { candidatesOf } from "./candidates.js";
import { describeEvidence, idChoice, likelyIdChoices, likelyIds, weighedEvidence, weighIds } from "./evidence.js";
import type { UidSearch } from "./questions.js";
import { hasUidName } from "./uid-names.js";

const MOST_CHOICES = 6;

/** The members that could be set as its id, likeliest first. */
export function idChoices(type: ModelType, search: UidSearch): Choice[] {
  const keys = [
    ...weighIds(type, search).map(({ names }) => names),
    ...candidatesOf(type, search).map(({ member }) => [member.name]),
  ];
  const distinct = [...new Map(keys.map((names) => [names.join(), names])).values()];
  return distinct.slice(0, MOST_CHOICES).map((names) => idChoice(type, names));
}

/** Leaves a question open where some evidence, but not enough, says that a type has an id. */
export function askAboutId(type: ModelType, search: UidSearch): void {
  const likely = search.journal.keepsDecisions ? likelyIds(type, search) : [];
  if (likely.length === 0) return;
  const accounts = likely.map((each) => `${each.names.join(" and ")}: ${describeEvidence(each)}`);
  search.journal.record(type, null, "id", "none", {
    rule: weighedEvidence.name,
    reason: `the evidence settles nothing. For ${accounts.join(". For ")}`,
    guess: true,
    choices: likelyIdChoices(type, search),
  });
}

/** Warns of a member that has the best of the UID names and a type that no id can have. Returns whether there is one. */
export function warnOfUnusableId(type: ModelType, search: UidSearch): boolean {
  const [best = ""] = search.uidNames;
  const member = membersOf(type, search).find((each) => isKept(each) && hasUidName(each, best, type));
  if (!member || candidatesOf(type, search).some((usable) => usable.member.name === member.name)) return false;
  // Only a subtype can say what a type parameter is.
  if (member.value["x-type-variable"] !== undefined) return false;
  const message = `Its type is not mapped, because this member of type ${describeShape(member.shape)} is not taken for an id.`;
  const fix =
    'Make it a whole number, a string, a UUID or a key class with a constructor without arguments, or set "id".';
  search.journal.warn(type, member.name, "unusable-id", message, fix);
  return true;
}
