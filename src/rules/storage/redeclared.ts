/** Members with the name of an inherited one. */

import { describeShape, idsIn } from "../../model/graph/shape.js";
import { ask, type Decider, settle, type Verdict } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import { isJava, type Member, type ModelType } from "../state/model.js";
import type { Part } from "./plan.js";
import type { MemberAt } from "./questions.js";
import { type Refusal, refuse, refused, skip } from "./refusals.js";
import type { Site } from "./site.js";

interface Redeclared extends MemberAt {
  /** The parent entity's member of that name. */
  inherited: Part;
}

function refuseHidden({ declaredIn }: Member, other: ModelType): Verdict<Refusal> {
  const reason = `${declaredIn.name} and ${other.name} each have a field of this name, and Hibernate maps a name once`;
  return refuse("hidden-field", reason, "Rename one of the two.");
}

export const hiddenField: Decider<MemberAt, Refusal, Run> = {
  name: "hidden-field",
  summary: "A base's field that a subclass hides with one of the same name is not stored, with a warning.",
  example: "`private int code` in both",
  decide: ({ member }) => member.hiddenBy && refuseHidden(member, member.hiddenBy),
};

export const hidingField: Decider<Redeclared, Refusal, Run> = {
  name: "hiding-field",
  summary: "A Java field with the name of a parent entity's is not stored, with a warning.",
  example: "`private int code` in both",
  decide: ({ member, inherited }) =>
    isJava(member.declaredIn) ? refuseHidden(member, inherited.member.declaredIn) : undefined,
};

export const inheritedMember: Decider<Redeclared, "inherited", Hierarchy> = {
  name: "inherited-member",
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

/** Undefined where the parent entity stores the member. */
export function planRedeclared(member: Member, inherited: Part, site: Site): Part | undefined {
  const { hierarchy, holder } = site;
  const hiding = ask(hidingField, { member, inherited, site }, hierarchy);
  if (hiding) return { member, holder, storage: skip(member, site, refused(hiding.answer, hiding)), nullable: true };
  const found = settle(inheritedMember, { member, inherited, site }, hierarchy);
  hierarchy.journal.record(holder, member.name, "state", `stored by ${inherited.holder.name}`, found);
  return undefined;
}
