/** Weighs the evidence for the id of a type that has no UID name, and asks where it settles nothing. */

import { describeShape } from "../../model/graph/shape.js";
import { groupBy, only } from "../../support/collections.js";
import type { Choice } from "../engine/decision.js";
import { typeChoice } from "../engine/journal.js";
import type { RuleFor } from "../engine/question.js";
import { perRun, perType } from "../engine/run.js";
import { keptMembersOf } from "../state/members.js";
import type { ModelType } from "../state/model.js";
import { candidatesOf } from "./candidates.js";
import { hasNamedId } from "./habits.js";
import { ID_CLUES, ID_SUPPORT, UID, type UidSearch } from "./questions.js";
import { hasUidName } from "./uid-names.js";

/** A wrong id turns a value into a table, so no single weak clue comes to this. */
const ENOUGH = 4;
const WORTH_ASKING = 3;
const BEYOND_DOUBT = 6;

/** Some members, and all that speaks for and against them as the id. */
export interface Weighed {
  readonly names: string[];
  readonly weight: number;
  readonly surrogate: boolean;
  readonly evidence: readonly { rule: string; reason: string; weight: number }[];
}

/** The type's possible ids, likeliest first. */
export const weighIds: (type: ModelType, search: UidSearch) => readonly Weighed[] = perType((type, search) => {
  // Whoever lists the names of ids means those and no others.
  if (search.options.uid || ID_CLUES.rulesIn(search.rules).length === 0) return [];
  const members = keptMembersOf(type, search);
  const clues = ID_CLUES.gather({ type, members }, search).flatMap(({ answer, rule }) =>
    answer.map((clue) => ({ ...clue, rule })),
  );
  const byKey = groupBy(clues, (clue) => clue.members.map(({ name }) => name).join());
  const all = [...byKey.values()].map((own): Weighed => {
    const key = own[0]?.members ?? [];
    const support = ID_SUPPORT.gather({ type, members, key }, search);
    const evidence = [...own, ...support.map(({ answer, rule, reason }) => ({ weight: answer, rule, reason }))];
    return {
      names: key.map(({ name }) => name),
      weight: evidence.reduce((sum, { weight }) => sum + weight, 0),
      surrogate: own.some((clue) => clue.surrogate),
      evidence,
    };
  });
  return all.sort((a, b) => b.weight - a.weight);
});

function describeEvidence({ evidence }: Weighed): string {
  return evidence.map(({ reason, rule, weight }) => `${reason} (${rule} ${weight > 0 ? "+" : ""}${weight})`).join("; ");
}

/** The ancestors of the types that have a named id. A key found in one would take its place. */
const aboveNamedIds = perRun((search: UidSearch) => {
  const above = new Set<ModelType>();
  for (const type of [...search.types.values()].reverse()) {
    if (type.parents.length > 0 && (above.has(type) || hasNamedId(type, search)))
      for (const parent of type.parents) above.add(parent.type);
  }
  return above;
});

export const weighedEvidence: RuleFor<typeof UID> = {
  name: "weighed-evidence",
  question: UID,
  summary: `Failing that, the members with the most evidence are the id if it weighs ${ENOUGH} or more; below ${BEYOND_DOUBT} that is a _guess_. A tie, or less, is an open question. The \`uid\` setting turns this off.`,
  example: "`Title.isbn`, which `equals` reads",
  decide({ type }, search) {
    const [best, second] = weighIds(type, search);
    if (!best || best.weight < ENOUGH || best.weight === second?.weight) return undefined;
    if (type.subtypes.length > 0 && aboveNamedIds(search).has(type)) return undefined;
    const guess = best.weight < BEYOND_DOUBT;
    const choices = guess ? likelyIdChoices(type, search) : undefined;
    return { answer: best.names, reason: describeEvidence(best), guess, choices };
  },
};

/** The possible ids for which enough speaks to ask about them, whatever speaks against. */
function likelyIds(type: ModelType, search: UidSearch): Weighed[] {
  const inFavour = ({ evidence }: Weighed): number =>
    evidence.reduce((sum, { weight }) => sum + Math.max(0, weight), 0);
  return weighIds(type, search).filter((each) => inFavour(each) >= WORTH_ASKING);
}

function idChoice(type: ModelType, names: string[]): Choice {
  return typeChoice(type, `Id is ${names.join(" and ")}`, { id: only(names) ?? names });
}

function likelyIdChoices(type: ModelType, search: UidSearch): Choice[] {
  const ids = likelyIds(type, search).map(({ names }) => idChoice(type, names));
  return [...ids, typeChoice(type, "A value, with no id", { role: "component" })];
}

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
  const member = keptMembersOf(type, search).find((each) => hasUidName(each, best, type));
  if (!member || candidatesOf(type, search).some((usable) => usable.member.name === member.name)) return false;
  // Only a subtype can say what a type parameter is.
  if (member.value["x-type-variable"] !== undefined) return false;
  const message = `Its type is not mapped, because this member of type ${describeShape(member.shape)} is not taken for an id.`;
  const fix =
    'Make it a whole number, a string, a UUID or a key class with a constructor without arguments, or set "id".';
  search.journal.warn(type, member.name, "unusable-id", message, fix);
  return true;
}
