import { describeUse } from "../../../mapping/declarations.js";
import type { TargetRuleFor } from "../../questions.js";
import { differs } from "./fixes.js";

export const ormUnsafeDefaultTable: TargetRuleFor<"ormDefaultTable"> = {
  name: "orm-unsafe-default-table",
  question: "ormDefaultTable",
  summary: "orm.xml leaves out a collection whose table it cannot name, if JPA's default names clash or are too long.",
  decide({ use, name, cause, safe }) {
    if (safe) return undefined;
    return {
      reason: `${cause}, and JPA's default names for ${describeUse(use)} (table ${name}) clash or are not portable`,
      fix: "Declare the collection in each entity",
    };
  },
};

export const ormDefaultTable: TargetRuleFor<"ormDefaultTable"> = {
  name: "orm-default-table",
  question: "ormDefaultTable",
  summary: "A collection whose table orm.xml cannot name gets JPA's default names.",
  decide: ({ name, cause }) => ({
    outcome: `table ${name}`,
    reason: `${cause}, so in orm.xml this collection has JPA's default table, ${name}, and default key columns`,
    setting: "table",
    notice: differs("To choose the names, declare the collection in each entity"),
  }),
};
