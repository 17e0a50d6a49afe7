import { applies, type ListedRule } from "../engine/question.js";
import type { Run } from "../engine/run.js";

export const jacksonBinding: ListedRule = {
  name: "jackson-binding",
  summary: "Generated classes get Jackson's annotations, and symbols in a member's name become words.",
  example: "`+1` is `plus1`, and `@type` is `atType`.",
  enabledBy: ({ jackson }) => jackson === true,
};

export function bindsJson(run: Run): boolean {
  return applies(jacksonBinding, run);
}
