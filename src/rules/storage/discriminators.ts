/** The member that tells the classes of a single table apart, and so is its discriminator. */

import { applies, ask, type ListedRule } from "../engine/question.js";
import { perType } from "../engine/run.js";
import type { EntityPlan } from "../hierarchy/entity.js";
import { membersOf } from "../state/members.js";
import { isJava, isUnion, type ModelType } from "../state/model.js";
import { statedAnswer } from "../state/stated.js";
import { constKeyword } from "./initial-values.js";
import type { Part, StoragePlan } from "./plan.js";

export const tagDiscriminator: ListedRule = {
  name: "tag-discriminator",
  summary: "A member that has another literal in each class of a single table is its discriminator, in one column.",
  example: '`kind: "card"` and `kind: "sepa"`',
};

export interface Tag {
  readonly part: Part;
  /** What its column holds for each class that has objects. */
  readonly values: ReadonlyMap<ModelType, string>;
}

/** Undefined where the discriminator has a column of its own, or where there is none. */
export const tagOf: (root: EntityPlan, plan: StoragePlan) => Tag | undefined = perType((root, plan) => {
  const stated = statedAnswer(root.type.stated, "discriminatorMember");
  if (!(stated?.answer ?? applies(tagDiscriminator, plan))) return undefined;
  const isSingleTable = root.subclasses.length > 0 && root.inheritance === "single-table" && !isJava(root.type);
  const parts = isSingleTable ? (plan.stored.get(root)?.parts ?? []) : [];
  const tag = parts
    .filter(({ member }) => stated === undefined || member.name === stated.answer)
    .map((part) => tagIn(part, root, plan))
    .find((each) => each !== undefined);
  const grounds = stated ?? { rule: tagDiscriminator.name, reason: "it has another literal in each class" };
  if (tag) plan.journal.record(root.type, null, "discriminatorMember", tag.part.member.name, grounds);
  else if (stated) {
    const message = `Its "discriminatorMember" has no effect, because ${stated.answer} is not a required string with another literal in each class of one table, or a "discriminatorValue" differs from it.`;
    plan.journal.warn(root.type, null, "idle-setting", message, "Take it out.");
  }
  return tag;
});

function tagIn(part: Part, root: EntityPlan, plan: StoragePlan): Tag | undefined {
  const { storage, member } = part;
  if (storage.kind !== "basic" || part.nullable || storage.type.ordinal || storage.type.large) return undefined;
  if (storage.type.kind !== "basic" && !storage.enumType) return undefined;
  const family = new Set([root]);
  for (const entity of family) for (const subclass of entity.subclasses) family.add(subclass);
  const values = new Map<ModelType, string>();
  for (const { type } of family) {
    if (type.facts.abstract || isUnion(type)) continue;
    const own = membersOf(type, plan).find(({ name }) => name === member.name);
    const literal = own?.required ? ask(constKeyword, own, plan)?.answer : undefined;
    if (typeof literal !== "string" || isJava(type)) return undefined;
    const { facts, schema } = (storage.type.kind === "enum" && storage.enumType) || {};
    const value = facts?.constants?.[schema?.enum?.indexOf(literal) ?? -1] ?? literal;
    // Hibernate gives the first two a meaning of their own, and another name is no constant's in Java.
    if (/^(not )?null$|^$/.test(value) || (facts && !/^[A-Z]\w*$/.test(value))) return undefined;
    if ((type.stated.values.discriminatorValue ?? value) !== value) return undefined;
    values.set(type, value);
  }
  return new Set(values.values()).size === values.size ? { part, values } : undefined;
}
