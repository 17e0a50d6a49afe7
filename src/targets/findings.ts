/** What a target has to say about a mapping: each finding is a decision, and most have a diagnostic. */
import type { Attribute, Entity } from "../mapping/mapping.js";
import type { Decision } from "../rules/engine/decision.js";
import type { Diagnostic, Severity } from "../support/diagnostics.js";
import { upperFirst } from "../support/words.js";

/** A rule's answer that state is left out. */
export interface Loss {
  /** It reads on from "because". */
  reason: string;
  /** The way to keep it. */
  fix: string;
  /** The setting that overrules it, where there is a better one than to leave it out on purpose. */
  setting?: string;
}

/** A rule's answer that something is stored otherwise than the mapping says. */
export interface Change {
  outcome: string;
  reason: string;
  setting: string;
  /** Where the user has to know. Its message is the reason. */
  notice?: { severity: Severity; code: string; fix: string };
}

export type Ruled<Answer> = Answer & { rule: string };

/** An entity, or a member of it. */
export interface Spot {
  entity: Entity;
  /** The attributes from the entity's own down to the member; none for the entity itself. */
  steps: readonly Attribute[];
}

/** State that the mapping holds and a format cannot express. */
export interface Unstored {
  /** The entity's class. */
  entity: string;
  /** Member names from the entity down, joined by dots; `""` for the entity as a whole. */
  path: string;
  reason: string;
}

export interface Finding {
  readonly entity: Entity;
  readonly decision: Decision;
  readonly diagnostic: Diagnostic | null;
  readonly unstored: Unstored | null;
}

export function pathAt({ steps }: Spot): string {
  return steps.map(({ name }) => name).join(".");
}

/** `told` is the loss as the warning words it. */
export function lossAt(spot: Spot, loss: Ruled<Loss>, file: string, told: { message: string; fix: string }): Finding {
  const { entity } = spot;
  const path = pathAt(spot);
  const setting = loss.setting ?? (path ? "ignore" : "role");
  return {
    entity,
    decision: decisionAt(spot, { ...loss, outcome: `left out of ${file}`, setting }),
    diagnostic: {
      severity: "warning",
      code: "format-limit",
      ...told,
      type: entity.type,
      ...(path && { member: path }),
    },
    unstored: { entity: entity.className, path, reason: told.message },
  };
}

/** `path` names the member in the diagnostic, in place of its names in the input. */
export function changeAt(spot: Spot, change: Ruled<Change>, path?: string): Finding {
  const decision = decisionAt(spot, change);
  const { type, reason } = decision;
  const member = path ?? decision.member;
  const diagnostic = change.notice && {
    ...change.notice,
    message: sentenceOf(reason),
    type,
    ...(member && { member }),
  };
  return { entity: spot.entity, decision, diagnostic: diagnostic ?? null, unstored: null };
}

/** A file's name keeps its case. */
export function sentenceOf(reason: string): string {
  return `${/^\w+\.xml/.test(reason) ? reason : upperFirst(reason)}.`;
}

function decisionAt({ entity, steps }: Spot, { outcome, rule, reason, setting }: Ruled<Change>): Decision {
  const member = steps.map(({ sourceName }) => sourceName).join(".") || null;
  return { type: entity.type, member, question: "fit", outcome, rule, reason, setting, guess: false, choices: [] };
}
