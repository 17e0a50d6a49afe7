import type { Association } from "../../model/settings/settings.js";
import { Question } from "../engine/question.js";
import type { StoragePlan } from "../storage/plan.js";
import type { End } from "./link.js";

/** Asked first, of every two ends whose types fit. */
export const EXCLUDED_PAIR: Question<{ end: End; other: End }, true, StoragePlan> = new Question(
  "Can two ends be one association at all?",
);

/** Asked of two ends that are each other's best candidate. */
export const PAIR: Question<{ end: End; other: End; rivals: boolean }, boolean, StoragePlan> = new Question(
  "Are two ends one association?",
);

/** An end that a rule would not pair with another, though it might be its other end. */
export interface Doubt {
  other: End;
  reason: string;
}

export const PART_EVIDENCE: Question<End, true, StoragePlan> = new Question("Is an entity a part of its owner?");

/** `candidates` are the ends that could be its other end, where no rule could tell. */
export const LONE_END: Question<
  { end: End; candidates: readonly End[]; doubts: readonly Doubt[] },
  Association,
  StoragePlan
> = new Question("What is an association with one end?");
