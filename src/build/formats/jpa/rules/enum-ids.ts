import type { RuleFor } from "../../../../rules/engine/question.js";
import { ORM_ENUM_ID } from "../../questions.js";
import { HIBERNATE_ONLY } from "./fixes.js";

export const ormEnumId: RuleFor<typeof ORM_ENUM_ID> = {
  name: "orm-enum-id",
  question: ORM_ENUM_ID,
  summary: "An id that is an enum is stored by name in orm.xml too, through a `<basic>` beside its `<id>`.",
  example: "`Currency id`",
  decide({ attribute, role }) {
    if (role !== "id" || attribute.kind !== "basic" || attribute.type.kind !== "enum" || attribute.type.ordinal)
      return undefined;
    return {
      answer: { outcome: "by name", setting: "enumerated", notice: HIBERNATE_ONLY },
      reason:
        "JPA's <id> cannot ask for an enum's name, so a <basic> for the same member does, which Hibernate supports",
    };
  },
};
