import type { RuleFor } from "../../../../rules/engine/question.js";
import { describeUse } from "../../declarations.js";
import { ORM_DEFAULT_TABLE, ORM_NEEDED_OVERRIDE } from "../../questions.js";
import { differs } from "./fixes.js";

export const ormNeededOverride: RuleFor<typeof ORM_NEEDED_OVERRIDE> = {
  name: "orm-needed-override",
  question: ORM_NEEDED_OVERRIDE,
  summary:
    "Where Hibernate reads only one table override, it goes to a collection that JPA's default names would not serve.",
  decide: ({ safe, name }) => (safe ? undefined : { answer: true, reason: `its default table, ${name}, would not do` }),
};

export const ormUnsafeDefaultTable: RuleFor<typeof ORM_DEFAULT_TABLE> = {
  name: "orm-unsafe-default-table",
  question: ORM_DEFAULT_TABLE,
  summary: "orm.xml leaves out a collection whose table it cannot name, if JPA's default names clash or are too long.",
  decide({ use, name, cause, safe }) {
    if (safe) return undefined;
    return {
      answer: { fix: "Declare the collection in each entity" },
      reason: `${cause}, and JPA's default names for ${describeUse(use)} (table ${name}) clash or are not portable`,
    };
  },
};

export const ormDefaultTable: RuleFor<typeof ORM_DEFAULT_TABLE> = {
  name: "orm-default-table",
  question: ORM_DEFAULT_TABLE,
  summary: "A collection whose table orm.xml cannot name gets JPA's default names.",
  decide: ({ name, cause }) => ({
    answer: {
      outcome: `table ${name}`,
      setting: "table",
      notice: differs("To choose the names, declare the collection in each entity"),
    },
    reason: `${cause}, so in orm.xml this collection has JPA's default table, ${name}, and default key columns`,
  }),
};
