/** What a target has to say about a mapping: each finding is a decision, and most have a diagnostic. */

import type { JpaTarget } from "../../model/capabilities/formats.js";
import type { Source } from "../../model/mapping/features.js";
import type { Attribute, Entity } from "../../model/mapping/mapping.js";
import type { Decision } from "../../rules/engine/decision.js";
import type { Answered } from "../../rules/engine/question.js";
import type { Diagnostic, Severity } from "../../support/diagnostics.js";
import { upperFirst } from "../../support/words.js";
import { stepsTo, type Use } from "./declarations.js";

/** A rule's answer that state is left out. */
export interface Loss {
  /** The way to keep it. */
  fix: string;
  /** The setting that overrules it, where there is a better one than to leave it out on purpose. */
  setting?: string;
  /** The line of an hbm.xml that it is about, where that is not the member's. */
  source?: Source;
  /** Whether another of JPA's formats would keep it. */
  keptBy?: (target: JpaTarget) => boolean;
}

/** A rule's answer that something is stored otherwise than the mapping says. */
export interface Change {
  outcome: string;
  setting: string;
  /** Where the user has to know. Its message is the reason. */
  notice?: { severity: Severity; code: string; fix: string } & Pick<Diagnostic, "checklist">;
  source?: Source;
  keptBy?: Loss["keptBy"];
}

/** An answer with its grounds. */
export type Ruled<Answer> = Answer & { rule: string; reason: string };

export function ruled<Answer>(found: Answered<Answer> | undefined): Ruled<Answer> | undefined {
  return found && { ...found.answer, rule: found.rule, reason: found.reason };
}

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
  /** Null for what belongs to no class, such as a filter's definition. */
  readonly entity: Entity | null;
  readonly decision: Decision;
  readonly diagnostic: Diagnostic | null;
  readonly unstored: Unstored | null;
}

export function spotOf(use: Use): Spot {
  return { entity: use.holder.entity, steps: stepsTo(use) };
}

export function pathAt({ steps }: Spot): string {
  return steps.map(({ name }) => name).join(".");
}

/** Where an hbm.xml maps it, if one does. */
export function sourceAt({ entity, steps }: Spot): Source | undefined {
  return steps.at(-1)?.source ?? entity.source;
}

/** `told` is the loss as the warning words it. */
export function lossAt(
  spot: Spot,
  loss: Ruled<Loss>,
  file: string,
  told: Partial<Diagnostic> & Pick<Diagnostic, "message">,
): Finding {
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
      ...(loss.source ?? sourceAt(spot)),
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
    ...(change.source ?? sourceAt(spot)),
    type,
    ...(member && { member }),
  };
  return { entity: spot.entity, decision, diagnostic: diagnostic ?? null, unstored: null };
}

/** A change to what belongs to no class. Its decision goes by the file's name. */
export function documentChange({ outcome, rule, reason, setting, notice, source }: Ruled<Change>): Finding {
  const decision = { type: source?.file ?? "", member: null, question: "fit", outcome, rule, reason, setting };
  return {
    entity: null,
    decision: { ...decision, guess: false, choices: [] },
    diagnostic: notice ? { ...notice, message: sentenceOf(reason), ...source } : null,
    unstored: null,
  };
}

/** A file's name keeps its case. */
export function sentenceOf(reason: string): string {
  return `${/^\w+\.xml/.test(reason) ? reason : upperFirst(reason)}.`;
}

function decisionAt({ entity, steps }: Spot, { outcome, rule, reason, setting }: Ruled<Change>): Decision {
  const member = steps.map(({ sourceName }) => sourceName).join(".") || null;
  return { type: entity.type, member, question: "fit", outcome, rule, reason, setting, guess: false, choices: [] };
}
