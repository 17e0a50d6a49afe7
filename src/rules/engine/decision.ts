import type { PropertySettings, TypeSettings } from "../../model/settings/settings.js";

/** An answer to an open question: settings to merge into `types[type]`, or into its `properties[member]`. */
export type Choice =
  | { label: string; type: string; member: null; settings: TypeSettings }
  | { label: string; type: string; member: string; settings: PropertySettings };

export interface Decision {
  /** The type's id, which is also its key in the config. */
  type: string;
  /** Null for a decision about the type itself. */
  member: string | null;
  /** What was asked: `role`, `id`, `generator`, `inheritance`, `state`, `kind`, `element`, `association`... */
  question: string;
  /** What it became, in a few words: `entity`, `one-to-many Pet, inverse of owner`, `skipped`. */
  outcome: string;
  /** The rule's name; `setting` and `hint` when the user said so. */
  rule: string;
  reason: string;
  /** The key of the type's or property's settings that overrules it. */
  setting: string;
  /** The types allow another reading, or leave the question open. */
  guess: boolean;
  /** The candidate answers to a guess. */
  choices: Choice[];
}
