import type { RuleFor } from "../engine/question.js";
import { ROLE } from "./questions.js";

export const statementType: RuleFor<typeof ROLE> = {
  name: "statement-type",
  question: ROLE,
  summary: "A query builder's type for a statement on another type's table is left out, unless a member refers to it.",
  example: "`Insertable<UserTable>`",
  decide({ type, referredTo }) {
    const { statement } = type.facts;
    if (statement === undefined || referredTo || type.subtypes.length > 0 || type.stated.values.role) return undefined;
    return { answer: "ignored", reason: `it types the rows of ${statement}s, and another type describes their table` };
  },
};
