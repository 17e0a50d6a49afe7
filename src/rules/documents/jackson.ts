import { Question, type RuleFor } from "../engine/question.js";
import type { Run } from "../engine/run.js";

export const JACKSON: Question<null, boolean, Run> = new Question("Do generated classes bind to JSON?");

export const jacksonBinding: RuleFor<typeof JACKSON> = {
  name: "jackson-binding",
  question: JACKSON,
  summary: "Generated classes get Jackson's annotations, and symbols in a member's name become words.",
  example: "`+1` is `plus1`, and `@type` is `atType`.",
  decide: () => ({ answer: true, reason: "documents are read and written with Jackson" }),
};

export function bindsJson(run: Run): boolean {
  return JACKSON.ask(null, run)?.answer ?? run.options.jackson ?? false;
}
