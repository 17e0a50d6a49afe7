import { allowsNull } from "../../model/graph/shape.js";
import { ownValue } from "../../support/collections.js";
import type { RuleFor } from "../engine/question.js";
import { ancestry, isJava } from "../state/model.js";
import { TYPE_HINTS } from "../state/questions.js";

export const requiredInherited: RuleFor<typeof TYPE_HINTS> = {
  name: "required-inherited",
  question: TYPE_HINTS,
  summary: "A member that a schema requires and its base declares is not null in that schema's own table.",
  example: "`allOf: [NewPet, { required: [name] }]`",
  decide({ type }) {
    if (isJava(type) || type.parents.length === 0) return undefined;
    const inherited = (type.schema.required ?? []).filter((name) => !ownValue(type.schema.properties, name));
    const names = inherited.filter((name) => {
      const declared = ancestry(type).flatMap(({ schema }) => ownValue(schema.properties, name) ?? []);
      return declared.length > 0 && declared.every((each) => !allowsNull(each) && !each.readOnly && !each.writeOnly);
    });
    if (names.length === 0) return undefined;
    const properties = Object.fromEntries(names.map((name) => [name, { nullable: false }]));
    return { answer: { properties }, reason: `${type.name} requires it` };
  },
};
