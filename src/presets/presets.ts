import { DEFAULT_PRESET, type ModelSettings, PRESET_NAMES, type PresetName } from "../model/settings/settings.js";
import type { RuleList } from "../rules/engine/question.js";
import { KNOWN_TYPES } from "../rules/state/questions.js";
import { ownValue } from "../support/collections.js";
import { HbmgenError } from "../support/diagnostics.js";
import { CLASSIC } from "./classic.js";
import { DOCUMENTS } from "./documents.js";
import { MODERN } from "./modern.js";
import { MODERN_1 } from "./modern-1.js";

const PRESETS: Readonly<Record<PresetName, RuleList>> = {
  modern: MODERN,
  documents: DOCUMENTS,
  "modern-1": MODERN_1,
  classic: CLASSIC,
};

export function presetRules(name: PresetName = DEFAULT_PRESET): RuleList {
  const rules = ownValue(PRESETS, name);
  if (rules) return rules;
  const message = `"${name}" is not one of the presets ${PRESET_NAMES.join(", ")}.`;
  throw new HbmgenError({ code: "unknown-name", message });
}

/** The one question that the readers need answered. */
export function readsKnownTypes({ preset, skipRules = [] }: ModelSettings): boolean {
  const rules = presetRules(preset).filter(({ name }) => !skipRules.includes(name));
  return KNOWN_TYPES.ask(null, { rules }) !== undefined;
}
