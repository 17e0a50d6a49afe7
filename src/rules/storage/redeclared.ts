/** Members with the name of an inherited one. */

import { describeShape, idsIn } from "../../model/graph/shape.js";
import type { RuleFor, Verdict } from "../engine/question.js";
import { isJava, type Member, type ModelType } from "../state/model.js";
import { REDECLARED, WHOLE_MEMBER } from "./questions.js";
import { type Refusal, refuse } from "./refusals.js";

function refuseHidden({ declaredIn }: Member, other: ModelType): Verdict<Refusal> {
  const reason = `${declaredIn.name} and ${other.name} each have a field of this name, and Hibernate maps a name once`;
  return refuse("hidden-field", reason, "Rename one of the two.");
}

export const hiddenField: RuleFor<typeof WHOLE_MEMBER> = {
  name: "hidden-field",
  question: WHOLE_MEMBER,
  summary: "A base's field that a subclass hides with one of the same name is not stored, with a warning.",
  example: "`private int code` in both",
  decide: ({ member }) => member.hiddenBy && refuseHidden(member, member.hiddenBy),
};

export const hidingField: RuleFor<typeof REDECLARED> = {
  name: "hiding-field",
  question: REDECLARED,
  summary: "A Java field with the name of a parent entity's is not stored, with a warning.",
  example: "`private int code` in both",
  decide: ({ member, inherited }) =>
    isJava(member.declaredIn) ? refuseHidden(member, inherited.member.declaredIn) : undefined,
};

export const inheritedMember: RuleFor<typeof REDECLARED> = {
  name: "inherited-member",
  question: REDECLARED,
  summary: "A member that a subtype declares again is stored once, by the parent.",
  example: "`Dog` narrows `owner`.",
  decide({ member, inherited, site: { holder } }, { types, entities, journal }) {
    const addsState = idsIn(member.shape).some((id) => {
      const type = types.get(id);
      return type && type.facts.kind !== "enum" && !entities.has(type);
    });
    if (addsState && describeShape(member.shape) !== describeShape(inherited.member.shape)) {
      const message = `It is stored as ${inherited.holder.name} declares it, without what ${describeShape(member.shape)} adds.`;
      journal.warn(holder, member.name, "narrowed-member", message, `Set "inherit" to false on ${holder.name}.`);
    }
    return { answer: "inherited", reason: "it narrows a member that the parent stores" };
  },
};
