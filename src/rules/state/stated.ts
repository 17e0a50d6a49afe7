import type { Generator, PropertySettings, TypeSettings } from "../../model/settings/settings.js";
import type { Origin } from "../engine/journal.js";
import type { Answered } from "../engine/question.js";

export const SETTING_RULE = "setting";
export const SETTING: Origin = { rule: SETTING_RULE, reason: "the configuration says so" };
export const ABSTRACT_FLAG: Origin = { rule: SETTING_RULE, reason: "--abstract names it" };
export const DEFAULT_SETTING: Origin = { rule: SETTING_RULE, reason: 'the settings of "*" say so' };

/** A setting that cannot be obeyed is an error, where a hint gets a warning. A default only applies where it fits. */
export function isSetting({ rule, reason }: Origin): boolean {
  return rule === SETTING_RULE && reason !== DEFAULT_SETTING.reason;
}

/** A class in a hierarchy that JPA's annotations map in full. */
export interface JpaStanding {
  /** Null for one with no annotation of its own, whose state JPA does not store. */
  access: "field" | "property" | null;
}

/** What only hints can say about a type, beside all that settings can. */
export interface TypeHints extends TypeSettings {
  idClass?: string;
  jpa?: JpaStanding;
  /** Annotations, or elements of them, that are not carried over. */
  dropped?: string[];
}

export interface PropertyHints extends PropertySettings {
  id?: boolean;
  version?: boolean;
  generator?: Generator;
  sequence?: string;
  /** A one-to-many that is stored in a table of its own. */
  joinTable?: boolean;
  /** Settings for the members of this use of a component. */
  overrides?: Record<string, PropertySettings>;
  dropped?: string[];
}

export interface Layer<T> {
  readonly origin: Origin;
  readonly values: T;
}

/** Settings and hints merged, with the source of each value. */
export interface Stated<T> {
  readonly values: T;
  readonly layers: readonly Layer<T>[];
}

export const NOTHING_STATED: Stated<Record<never, never>> = { values: {}, layers: [] };

/** Lays stronger values over weaker ones. */
export function overlay<T extends object>(
  weaker: Stated<T>,
  values: T | undefined,
  { rule, reason, guess }: Origin,
): Stated<T> {
  if (!values) return weaker;
  const merged = { ...weaker.values };
  for (const key in values) if (values[key] !== undefined) merged[key] = values[key];
  return { values: merged, layers: [...weaker.layers, { origin: { rule, reason, guess }, values }] };
}

export function originOf<T>(stated: Stated<T>, key: keyof T): Origin {
  return stated.layers.findLast((layer) => layer.values[key] !== undefined)?.origin ?? SETTING;
}

/** What a setting or hint says, as the answer to the question that it makes needless. */
export function statedAnswer<T, Key extends keyof T>(
  stated: Stated<T>,
  key: Key,
): Answered<NonNullable<T[Key]>> | undefined {
  const answer = stated.values[key];
  return answer === undefined || answer === null ? undefined : { answer, ...originOf(stated, key) };
}
