/** Puts the rules of plugins into a preset's list. */

import type { PresetName } from "../model/settings/settings.js";
import type { PluginQuestions, Rule } from "../rules/engine/plugin-rule.js";
import { applies, type ListedRule, type RuleList } from "../rules/engine/question.js";
import type { RuleOptions } from "../rules/engine/run.js";
import { SHARED } from "../rules/hierarchy/questions.js";
import { UID } from "../rules/identity/questions.js";
import type { ModelType } from "../rules/state/model.js";
import { PERSISTABLE, PROPERTY_HINTS, TYPE_HINTS } from "../rules/state/questions.js";
import { GENERATOR, VERSION } from "../rules/storage/questions.js";
import { isRecord } from "../support/collections.js";
import { HbmgenError, messageOf } from "../support/diagnostics.js";
import { didYouMean } from "../support/nearest.js";
import { ALL_RULES, LIMITS, presetRules } from "./presets.js";

const QUESTIONS: Readonly<Record<keyof PluginQuestions, ListedRule["question"]>> = {
  persistable: PERSISTABLE,
  uid: UID,
  shared: SHARED,
  version: VERSION,
  generator: GENERATOR,
  typeHints: TYPE_HINTS,
  propertyHints: PROPERTY_HINTS,
};

export const PLUGIN_QUESTIONS: readonly string[] = Object.keys(QUESTIONS);

function isHint({ question }: ListedRule): boolean {
  return question === TYPE_HINTS || question === PROPERTY_HINTS;
}

/** The plugins' rules, then the preset's and those that a setting turns on, without the hints if those are off. */
export function rulesFor(preset: PresetName, options: RuleOptions & { rules?: Rule[] }): RuleList {
  const { rules = [], hints = true, skipRules = [], configFile } = options;
  const all = presetRules(preset);
  for (const name of skipRules) checkSkippable(name, all, configFile);
  const isKept = (rule: ListedRule): boolean => (hints || !isHint(rule)) && !skipRules.includes(rule.name);
  const own = ALL_RULES.filter((rule) => (applies(rule, { rules: all }) && isKept(rule)) || rule.enabledBy?.(options));
  const plugged = rules.map(listed);
  // A plugin's hints are conventions, so what the source says is laid over them.
  return [...plugged.filter((rule) => !isHint(rule)), ...own, ...plugged.filter(isHint)];
}

function checkSkippable(name: string, rules: RuleList, file: string | undefined): void {
  if (!rules.some((rule) => rule.name === name)) {
    const suggestion = didYouMean(
      name,
      rules.map((rule) => rule.name),
    );
    const message = `"skipRules" names "${name}", which is not a rule of the preset.${suggestion}`;
    throw new HbmgenError({ code: "unknown-name", file, message });
  }
  if (LIMITS.some((rule) => rule.name === name)) {
    const message = `"skipRules" names "${name}", which states what a format cannot do.`;
    throw new HbmgenError({ code: "invalid-setting", file, message, fix: "Take it out, or use another format." });
  }
}

function listed(rule: Rule): ListedRule & { decide: (subject: never) => unknown } {
  const decide = rule.question === "generator" ? ofSimpleIds(rule) : rule.decide.bind(rule);
  const { name } = rule;
  return { name, question: QUESTIONS[rule.question], summary: "", decide: guarded(name, decide) };
}

function ofSimpleIds(rule: Rule<"generator">): (subject: never) => unknown {
  return ({ type, javaType }: { type: ModelType; javaType?: string }) =>
    javaType === undefined ? undefined : rule.decide({ type, javaType });
}

/** Calls a plugin's rule, so that its mistakes are reported as its own. */
function guarded(name: string, decide: (subject: never) => unknown): (subject: never) => unknown {
  const failure = (message: string): HbmgenError =>
    new HbmgenError({ code: "plugin-failed", message: `The rule "${name}" ${message}`, fix: "Correct the plugin." });
  return (subject) => {
    let verdict: unknown;
    try {
      verdict = decide(subject);
    } catch (error) {
      throw failure(`failed: ${messageOf(error)}`);
    }
    if (!verdict || (isRecord(verdict) && verdict.answer !== undefined && typeof verdict.reason === "string"))
      return verdict;
    throw failure('must return undefined, or an object with "answer" and "reason".');
  };
}
