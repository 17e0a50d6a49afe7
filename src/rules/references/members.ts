/** Asks whose id a member holds, before its storage is planned: a generated member takes that id's type. */

import { isAnnotated } from "../annotations/classes.js";
import { type EntityPlan, rootOf } from "../hierarchy/entity.js";
import { countingType } from "../lexicon/java-types.js";
import { heldShape, isJava, isKept, type Member } from "../state/model.js";
import { originOf, overlay } from "../state/stated.js";
import type { MemberAt } from "../storage/questions.js";
import { statedTarget } from "./by-type.js";
import { REFERENCE, type Referred } from "./questions.js";
import { idMemberOf, storedShapeOf, targetsIn } from "./targets.js";
import { doubtful } from "./verdicts.js";

export function referredBy(at: MemberAt): Referred | undefined {
  const { member, site } = at;
  const { hierarchy } = site;
  const { references } = member.stated.values;
  if (references !== undefined && isKept(member))
    return { answer: references !== false && statedTarget(at, references), ...originOf(member.stated, "references") };
  if (REFERENCE.rulesIn(hierarchy.rules).length === 0 || !mayRefer(at)) return undefined;
  const found = REFERENCE.ask(at, hierarchy);
  const isInId = site.entity.uid.includes(site.path[0]?.member ?? member.name);
  if (!found || !isInId || site.entity.uid.length > 1) return found;
  const { answer } = found;
  if (!answer || rootOf(answer) === site.entity) return undefined;
  // An archive or a draft has the ids of another table, and outlives or precedes its rows.
  return site.path.length === 0 && /^_?id$/i.test(member.name)
    ? { ...found, ...doubtful(at, [answer], `it is its own id too, and ${found.reason}`) }
    : found;
}

/** A class with annotations has its database already. */
export function mayRefer({ member, site }: MemberAt): boolean {
  const held = heldShape(member.shape);
  const { hierarchy, holder, siblings } = site;
  if (!isKept(member) || site.within === "json" || member.stated.values.converter) return false;
  if (held?.kind === "scalar" ? held.literals : held?.kind !== "reference") return false;
  const wrapsId = siblings.length === 1 && targetsIn(hierarchy).byIdAlias.has(holder.name);
  return !wrapsId && !isAnnotated(site.entity.type);
}

/** The member with the type and size of the id that it holds, as a foreign key has to have. */
export function likeIdOf(target: EntityPlan, { member, site }: MemberAt, origin: Referred): Member {
  const { hierarchy, holder } = site;
  const id = idMemberOf(target);
  if (id?.shape.kind !== "scalar") return member;
  const { type, length, precision, scale } = id.stated.values;
  const stated = overlay(member.stated, { length, precision, scale }, origin);
  if (isJava(member.declaredIn)) return { ...member, stated };
  const own = member.stated.values.type === undefined ? undefined : storedShapeOf(member, hierarchy);
  const wanted = storedShapeOf(id, hierarchy);
  if (own && wanted && countingType(own) !== countingType(wanted)) {
    const message = `It has the type of the id of ${target.type.name}, in place of the stated one, as a foreign key must.`;
    hierarchy.journal.note(holder, member.name, "type-of-id", message, 'Set "references" to false to keep its type.');
  }
  const scalar = { ...id.shape, javaType: countingType(id.shape) ?? id.shape.javaType, unsized: undefined };
  const shape = member.shape.kind === "collection" ? { ...member.shape, element: scalar } : scalar;
  const typed = overlay(stated, { type }, origin);
  return { ...member, shape, stated: { ...typed, values: { ...typed.values, type, length } } };
}
