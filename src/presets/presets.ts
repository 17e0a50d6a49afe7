import { documentColumnName } from "../build/naming/symbols.js";
import { DEFAULT_PRESET, type ModelSettings, PRESET_NAMES, type PresetName } from "../model/settings/settings.js";
import { documentPart, givenId, savedWithRoot, separateEnds, versionIsData } from "../rules/documents/storage.js";
import { applies, type RuleList } from "../rules/engine/question.js";
import { keyOnlyBase } from "../rules/hierarchy/sharing.js";
import { requiredInherited, requiredKeyword } from "../rules/hints/constraints.js";
import { jpaProperty, jpaType } from "../rules/hints/jpa.js";
import { ormProperty } from "../rules/hints/orms/rules.js";
import { propertyTags } from "../rules/hints/tags.js";
import { relationalNote } from "../rules/relational-note.js";
import { heldValue } from "../rules/state/accessors.js";
import { knownTypes } from "../rules/state/library-types.js";
import { numberOrText } from "../rules/state/value-types.js";
import { loadedStamp, unsavedFlag } from "../rules/state/working-fields.js";
import { idInJson } from "../rules/storage/converted/references.js";
import { versionByName } from "../rules/storage/ids.js";
import { constKeyword, defaultKeyword } from "../rules/storage/initial-values.js";
import { presenceMarker } from "../rules/storage/presence.js";
import { HbmgenError } from "../support/diagnostics.js";
import { ANNOTATION_RULES } from "./annotations.js";
import {
  ASSOCIATION_RULES,
  CONSTRAINT_RULES,
  DOCUMENT_RULES,
  HIERARCHY_RULES,
  IDENTITY_RULES,
  LIFECYCLE_RULES,
  STATE_RULES,
  STORAGE_RULES,
} from "./conventions.js";
import { DATABASE_RULES } from "./database.js";
import { FORMAT_RULES } from "./formats.js";
import { NAME_RULES } from "./names.js";
import type { RuleTable } from "./table.js";

/** Every rule, under its heading in the reference. Of two rules for one question, the earlier is asked first. */
export const RULE_TABLES: Readonly<Record<string, RuleTable>> = {
  Documents: DOCUMENT_RULES,
  "Existing mappings": ANNOTATION_RULES,
  State: STATE_RULES,
  Identity: IDENTITY_RULES,
  Hierarchy: HIERARCHY_RULES,
  Storage: STORAGE_RULES,
  Associations: ASSOCIATION_RULES,
  Lifecycle: LIFECYCLE_RULES,
  "References by id, and constraints": CONSTRAINT_RULES,
  Names: NAME_RULES,
  Databases: DATABASE_RULES,
  Formats: FORMAT_RULES,
};

/** A preset has the rules of its base, and those that the tables add for it. */
interface Preset {
  readonly base: PresetName | "all";
  /** The rules of the base that it lacks. */
  readonly without?: RuleList;
  /** Its own rules that always answer, so that it lacks the base's rules for their questions. */
  readonly replacing?: RuleList;
}

const PRESETS: Readonly<Record<PresetName, Preset>> = {
  classic: { base: "all" },
  "modern-1": { base: "all" },
  // It reads JPA's annotations in full, and not as hints.
  modern: { base: "modern-1", without: [jpaType, jpaProperty] },
  relational: {
    base: "modern",
    // These follow the habits of single projects, and `modern` has them for the tables that it has made.
    without: [relationalNote, unsavedFlag, loadedStamp, heldValue, keyOnlyBase, versionByName],
  },
  documents: {
    base: "modern",
    // A shorter form may leave out what its type requires, and what it leaves out must stay absent. What a document
    // holds has to be saved with it, so JSON refers to no entity.
    without: [
      relationalNote,
      requiredKeyword,
      requiredInherited,
      defaultKeyword,
      constKeyword,
      presenceMarker,
      idInJson,
      numberOrText,
    ],
    replacing: [givenId, versionIsData, separateEnds, documentPart, savedWithRoot, documentColumnName],
  },
};

function rulesIn(table: RuleTable, addedBy?: PresetName | "all"): RuleList {
  return table.flatMap(([preset, ...rules]) => (addedBy === undefined || preset === addedBy ? rules : []));
}

const ROWS: RuleTable = Object.values(RULE_TABLES).flat();

export const ALL_RULES: RuleList = rulesIn(ROWS);

/** What a format or a database cannot do, and what a setting asks of them. `skipRules` cannot name these. */
export const LIMITS: RuleList = rulesIn([...DATABASE_RULES, ...FORMAT_RULES], "all");

function resolve(name: PresetName | "all"): RuleList {
  if (name === "all") return rulesIn(ROWS, name);
  const { base, without = [], replacing = [] } = PRESETS[name];
  const inherited = resolve(base).filter(
    (rule) => !without.includes(rule) && !replacing.some(({ question }) => question === rule.question),
  );
  const own = new Set([...inherited, ...rulesIn(ROWS, name)]);
  return ALL_RULES.filter((rule) => own.has(rule));
}

const resolved: Map<PresetName, RuleList> = new Map();

export function presetRules(name: PresetName = DEFAULT_PRESET): RuleList {
  if (!Object.hasOwn(PRESETS, name)) {
    const message = `"${name}" is not one of the presets ${PRESET_NAMES.join(", ")}.`;
    throw new HbmgenError({ code: "unknown-name", message });
  }
  const rules = resolved.get(name) ?? resolve(name);
  resolved.set(name, rules);
  return rules;
}

/** Whether the tags and decorators that leave a member out will count, so that a reader may pass over its type. */
export function obeysHints({ hints = true, skipRules = [] }: ModelSettings): boolean {
  return hints && ![propertyTags, ormProperty].some(({ name }) => skipRules.includes(name));
}

/** The one rule that the readers apply. */
export function readsKnownTypes({ preset, skipRules = [] }: ModelSettings): boolean {
  return applies(knownTypes, { rules: presetRules(preset) }) && !skipRules.includes(knownTypes.name);
}
