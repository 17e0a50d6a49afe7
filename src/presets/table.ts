import type { PresetName } from "../model/settings/settings.js";
import type { ListedRule } from "../rules/engine/question.js";

/**
 * The rules of one subject, in the order in which they are asked. Each row starts with the preset that adds them; the
 * presets that extend it have them too.
 */
export type RuleTable = readonly (readonly [addedBy: PresetName | "all", ...rules: ListedRule[]])[];
