import type { RuleFor } from "../../../rules/engine/question.js";
import { folded } from "../../naming/namespace.js";
import { ENUM_TYPE } from "../questions.js";

export const enumTwins: RuleFor<typeof ENUM_TYPE> = {
  name: "enum-twins",
  question: ENUM_TYPE,
  summary:
    "An enum with constants that differ only in case or accents gets a `varchar`, and not the database's enum type.",
  example: "`ONCE` and `once`",
  decide({ type, column }, { databases, classNamed }) {
    const refuser = databases.find(({ foldsEnums }) => foldsEnums);
    const names = classNamed(type.javaType)?.constants.map(({ name }) => folded(name)) ?? [];
    if (!refuser || new Set(names).size === names.length) return undefined;
    const reason = `the enum type of ${refuser.label} cannot have constants that differ only in case`;
    return { answer: `varchar(${column.length ?? 255})`, reason };
  },
};
