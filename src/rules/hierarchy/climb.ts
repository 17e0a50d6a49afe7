/** The search for entities up from each added class, to the first that declares a UID. */
import type { RuleFor } from "../engine/question.js";
import type { Addition } from "../engine/run.js";
import { findUid } from "../identity/phase.js";
import type { Identities } from "../identity/questions.js";
import { membersOf } from "../state/members.js";
import { isInput, type ModelType } from "../state/model.js";
import { PERSISTABLE } from "../state/questions.js";
import { ABSTRACT_FLAG } from "../state/stated.js";
import type { FoundEntity, NonEntity } from "./entity.js";
import { ROLE, SEARCH } from "./questions.js";
import { nonEntity, statedNonEntity } from "./roles.js";

export const uidClimb: RuleFor<typeof SEARCH> = {
  name: "uid-climb",
  question: SEARCH,
  summary: "From each added class upwards, the first class with a UID is the root.",
  example: "Adding `Dog` maps `Animal` too.",
  decide(_, identities) {
    const { types, options } = identities;
    const entities = new Map<ModelType, FoundEntity>();
    const nonEntities = new Map<ModelType, NonEntity>();
    const additions =
      options.additions ?? [...types.values()].filter(isInput).map(({ id }): Addition => ({ type: id }));
    for (const addition of additions) {
      const type = types.get(addition.type);
      if (!type || entities.has(type)) continue;
      const refusal = refusalOf(type, addition, identities) ?? add(type, addition, entities, identities);
      if (refusal) nonEntities.set(type, refusal);
    }
    for (const type of types.values()) {
      if (entities.has(type)) nonEntities.delete(type);
      else if (!nonEntities.has(type)) nonEntities.set(type, withoutUid(type, false, identities));
    }
    return { answer: { entities, nonEntities }, reason: "the first class with a UID is the root" };
  },
};

function withoutUid(type: ModelType, reached: boolean, identities: Identities): NonEntity {
  const role = ROLE.settle({ type, parent: undefined, uid: undefined, reached, referredTo: false }, identities);
  return nonEntity(role.answer === "entity" ? "unidentified" : role.answer, role);
}

function refusalOf(type: ModelType, addition: Addition, identities: Identities): NonEntity | undefined {
  if (addition.abstract?.includes(type.id)) return nonEntity("base", ABSTRACT_FLAG);
  const persistable = PERSISTABLE.ask({ type }, identities);
  return statedNonEntity(type) ?? (persistable && !persistable.answer ? nonEntity("rejected", persistable) : undefined);
}

function add(
  type: ModelType,
  addition: Addition,
  entities: Map<ModelType, FoundEntity>,
  identities: Identities,
): NonEntity | undefined {
  const { journal, options } = identities;
  const depth = addition.depth ?? options.depth ?? 1;
  const below: ModelType[] = [];
  let top = type;
  while (!entities.has(top)) {
    const parent = top.parents[0]?.type;
    const isLast = !parent || (!entities.has(parent) && refusalOf(parent, addition, identities) !== undefined);
    const members = membersOf(top, identities, isLast ? undefined : parent);
    const uid = findUid(top, members, identities, addition.uid);
    if (uid?.answer.every((name) => members.some((member) => member.name === name))) {
      entities.set(top, { type: top, parent: undefined, members: membersOf(top, identities), uid: uid.answer, depth });
      journal.record(top, null, "role", "entity", { rule: uidClimb.name, reason: "it is the first class with a UID" });
      journal.record(top, null, "id", uid.answer.join(", "), uid);
    } else if (isLast) {
      return withoutUid(type, true, identities);
    } else {
      below.push(top);
      top = parent;
    }
  }
  for (const subclass of below.reverse()) {
    const grounds = { rule: uidClimb.name, reason: "a superclass has the UID" };
    journal.record(subclass, null, "role", `entity, subclass of ${top.name}`, grounds);
    entities.set(subclass, {
      type: subclass,
      parent: top,
      members: membersOf(subclass, identities, top),
      uid: [],
      depth,
    });
    top = subclass;
  }
  return undefined;
}
