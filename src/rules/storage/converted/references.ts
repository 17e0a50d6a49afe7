/** Entities inside JSON columns. */

import type { Shape } from "../../../model/graph/shape.js";
import { ask, type Decider } from "../../engine/question.js";
import { type EntityPlan, type Hierarchy, rootOf } from "../../hierarchy/entity.js";
import { keptMembersOf } from "../../state/members.js";
import { typeOf } from "../../state/model.js";
import { elementKindOf, isConcrete } from "../collections.js";
import { type CollectionPlan, jsonOf, referencesIn, type SinglePlan } from "../plan.js";
import type { MemberAt } from "../questions.js";

const MAX_NAMED = 3;

function isEntity(shape: Shape, hierarchy: Hierarchy): boolean {
  const type = typeOf(shape, hierarchy);
  return type !== undefined && hierarchy.entities.has(type);
}

export const idInJson: Decider<{ target: EntityPlan }, true, Hierarchy> = {
  name: "id-in-json",
  summary: "JSON holds an entity as its id, if that is one member that refers to no other entity.",
  example: "`Step { owner: User; steps: Step[] }`",
  decide({ target }, hierarchy) {
    const { members, uid } = rootOf(target);
    const id = uid.length === 1 ? members.find(({ name }) => name === uid[0]) : undefined;
    if (!id || isEntity(id.shape, hierarchy)) return undefined;
    const keyClass = typeOf(id.shape, hierarchy);
    const isDerived = keyClass && keptMembersOf(keyClass, hierarchy).some((part) => isEntity(part.shape, hierarchy));
    return isDerived ? undefined : { answer: true, reason: `${target.type.name} has an id of its own` };
  },
};

/** Says what a reference inside JSON lacks, beside one that has a column. */
export function noteReferencesInJson(plan: SinglePlan | CollectionPlan, at: MemberAt): void {
  const references = referencesIn(jsonOf(plan));
  const { member, site } = at;
  const found = references[0] && ask(idInJson, references[0], site.hierarchy);
  if (!found) return;
  const names = [...new Set(references.map(({ target }) => target.type.name))];
  const { journal } = site.hierarchy;
  const { shape } = member;
  const targets = names.slice(0, MAX_NAMED).join(", ") + (names.length > MAX_NAMED ? " and more" : "");
  journal.record(site.holder, member.name, "type", `JSON with the ids of ${targets}`, found);
  const message = `Its JSON column refers to ${targets} by id. Saving does not cascade there, and no foreign key stops a program from deleting a row that the column still names.`;
  if (
    shape.kind === "collection" &&
    isConcrete(shape) &&
    elementKindOf(at)?.kind === "reference" &&
    member.stated.values.type === undefined
  ) {
    const fix = 'Declare it as a List, Set, Map or Collection to make it an association, or set its "type" to "json".';
    journal.warn(member.declaredIn, member.name, "association-as-json", message, fix);
    return;
  }
  const fix = "Give an id to the type that holds the reference, and it gets a table with a foreign key.";
  journal.note(member.declaredIn, member.name, "id-in-json", message, fix);
}
