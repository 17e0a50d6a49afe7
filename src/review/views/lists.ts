/** The open questions and the types, searched and cut to a page. */
import { deepAttributes } from "../../model/mapping/walk.js";
import type { Decision } from "../../rules/engine/decision.js";
import { compareText } from "../../support/collections.js";
import type { Analysis } from "../analysis.js";
import { isSettingValue } from "../changes.js";
import type { Edit, Question, Slice, TypeRole, TypeSummary } from "../protocol.js";
import { controlsOf } from "./controls.js";
import { memberNames } from "./members.js";

const ROLE_ORDER: TypeRole[] = ["entity", "component", "base", "enum", "unmapped"];

export function questionsOf(analysis: Analysis, search: string, limit: number): Slice<Question> {
  const wanted = search.trim().toLowerCase();
  const found = analysis.guesses.filter(({ type, member }) => `${type}.${member ?? ""}`.toLowerCase().includes(wanted));
  return { total: found.length, items: found.slice(0, limit).map((decision) => questionOf(analysis, decision)) };
}

function questionOf(analysis: Analysis, decision: Decision): Question {
  const { type, member, question, outcome, reason, setting } = decision;
  const choices = decision.choices.map((choice) => {
    const settings: Edit["settings"] = {};
    for (const [key, value] of Object.entries(choice.settings)) if (isSettingValue(value)) settings[key] = value;
    return { label: choice.label, edit: { type: choice.type, member: choice.member, settings } };
  });
  // A list of candidates cannot hold every name that a person may give.
  const answering = new Set([setting, ...choices.flatMap(({ edit }) => Object.keys(edit.settings))]);
  const control = controlsOf(analysis, type, member).find(
    ({ key, input }) => answering.has(key) && (choices.length === 0 || input !== "one"),
  );
  const key = JSON.stringify([type, member, question, outcome]);
  return {
    key,
    type,
    typeName: analysis.summaryOf(type).name,
    member,
    topic: question,
    outcome,
    reason,
    choices,
    control: control ?? null,
  };
}

export function typesOf(analysis: Analysis, search: string, limit: number): Slice<TypeSummary> {
  const wanted = search.trim().toLowerCase();
  const found = analysis
    .types()
    .map((id) => analysis.summaryOf(id))
    .map((summary) => ({ summary, rank: rankOf(analysis, summary, wanted) }))
    .filter(({ rank }) => rank >= 0)
    .sort(
      (a, b) =>
        a.rank - b.rank ||
        ROLE_ORDER.indexOf(a.summary.role) - ROLE_ORDER.indexOf(b.summary.role) ||
        compareText(a.summary.name, b.summary.name),
    );
  return { total: found.length, items: found.slice(0, limit).map(({ summary }) => summary) };
}

/** Lower is a better match, and -1 is none. */
function rankOf(analysis: Analysis, { id, name }: TypeSummary, wanted: string): number {
  const has = (text: string | undefined): boolean => text?.toLowerCase().includes(wanted) ?? false;
  const tests = [
    () => name.toLowerCase() === wanted,
    () => name.toLowerCase().startsWith(wanted),
    () => has(id) || has(analysis.entities.get(id)?.table?.name),
    () => deepAttributes(analysis.attributesOf(id)).some((each) => each.kind === "collection" && has(each.table?.name)),
    () => memberNames(analysis, id).some((member) => has(`${name}.${member}`)),
  ];
  return tests.findIndex((test) => test());
}
