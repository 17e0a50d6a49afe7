/** A named union of object types that share a UID is a hierarchy under that name. */

import { describeShape } from "../../model/graph/shape.js";
import { ownValue } from "../../support/collections.js";
import type { Origin } from "../engine/journal.js";
import { ask, type Decider } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import type { Identities } from "../identity/questions.js";
import { restate } from "../state/members.js";
import { alternativesOf, isJava, isKept, isUnion, type Member, type ModelType } from "../state/model.js";
import { overlay } from "../state/stated.js";
import type { FoundEntity } from "./entity.js";
import type { Found } from "./questions.js";

/** `roots` are the topmost entities among the union's members, which are all entities. */
export const unionHierarchy: Decider<{ union: ModelType; roots: readonly FoundEntity[] }, FoundEntity, Run> = {
  name: "union-hierarchy",
  summary: "A named union or `oneOf` of types that share a UID is a hierarchy under that name.",
  example: "`type Payment = Card | Cash`",
  decide({ union, roots }, { options }) {
    if (roots.length < 2 || roots.some((root) => root.parent || isJava(root.type))) return undefined;
    const members = commonMembers(union, roots);
    const uid = roots[0]?.uid ?? [];
    const sharesUid = roots.every((root) => root.uid.join() === uid.join());
    if (!sharesUid || !uid.every((name) => members.some((member) => member.name === name))) return undefined;
    return {
      answer: { type: union, parent: undefined, members, uid, depth: options.depth ?? 1 },
      reason: GROUNDS.reason,
    };
  },
};

const GROUNDS: Origin = { rule: unionHierarchy.name, reason: "the members of the union share a UID" };

/** The union's own members, and those that every alternative has with one type. */
function commonMembers(union: ModelType, roots: readonly FoundEntity[]): Member[] {
  const common = (roots[0]?.members ?? []).flatMap((member) => {
    const description = describeShape(member.shape);
    const twins = roots.flatMap((root) =>
      root.members.filter(
        (other) => other.name === member.name && isKept(other) && describeShape(other.shape) === description,
      ),
    );
    return twins.length === roots.length ? [widen(member, twins, union)] : [];
  });
  const own = union.members.filter((member) => !common.some((other) => other.name === member.name));
  return [...common, ...own].map((member) => restate(member, ownValue(union.stated.values.properties, member.name)));
}

/** One member that can hold the values of all its twins. */
function widen(member: Member, twins: readonly Member[], union: ModelType): Member {
  const required = twins.every((twin) => twin.required);
  const stated = required ? member.stated : overlay(member.stated, { nullable: true }, GROUNDS);
  if (member.shape.kind !== "scalar") return { ...member, declaredIn: union, required, stated };
  const scalars = twins.flatMap(({ shape }) => (shape.kind === "scalar" ? [shape] : []));
  const literals = scalars.every((shape) => shape.literals)
    ? [...new Set(scalars.flatMap((shape) => shape.literals ?? []))]
    : undefined;
  const maxLength = scalars.some((shape) => shape.maxLength)
    ? Math.max(...scalars.map((shape) => shape.maxLength ?? 255))
    : undefined;
  return { ...member, declaredIn: union, required, stated, shape: { ...member.shape, literals, maxLength } };
}

export function withUnions(found: Found, identities: Identities): Found {
  const { journal } = identities;
  const entities = new Map(found.entities);
  const nonEntities = new Map(found.nonEntities);
  // The widest goes first, so that a union of some of its members refers to its hierarchy.
  const widestFirst = [...nonEntities]
    .filter(([type, { role }]) => isUnion(type) && role === "unidentified")
    .map(([union]) => ({ union, types: alternativesOf(union, identities) }))
    .sort((a, b) => b.types.length - a.types.length);
  for (const { union, types } of widestFirst) {
    const members = types.flatMap((type) => entities.get(type) ?? []);
    const roots = members.filter(({ parent }) => !parent || !types.includes(parent));
    const verdict = members.length === types.length && ask(unionHierarchy, { union, roots }, identities);
    if (!verdict) continue;
    for (const root of roots) {
      entities.set(root.type, { ...root, parent: union });
      journal.record(root.type, null, "role", `entity, subclass of ${union.name}`, verdict);
    }
    entities.set(union, verdict.answer);
    nonEntities.delete(union);
    journal.record(union, null, "role", "entity", verdict);
    journal.record(union, null, "id", verdict.answer.uid.join(", "), verdict);
  }
  return { entities, nonEntities };
}
