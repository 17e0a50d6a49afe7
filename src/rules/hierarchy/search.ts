/** The two ways to search for entities. */

import { idsIn, type Shape, shapeOf } from "../../model/graph/shape.js";
import type { RuleFor } from "../engine/question.js";
import type { Addition } from "../engine/run.js";
import { findUid } from "../identity/phase.js";
import type { Identities } from "../identity/questions.js";
import { membersOf } from "../state/members.js";
import { isInput, isJava, isKept, isUnion, type ModelType, qualifierOf } from "../state/model.js";
import { PERSISTABLE } from "../state/questions.js";
import { ABSTRACT_FLAG, originOf } from "../state/stated.js";
import type { FoundEntity, NonEntity } from "./entity.js";
import { ROLE, SEARCH, SHARED } from "./questions.js";
import { nonEntity, statedNonEntity } from "./roles.js";
import { isDerived } from "./views.js";

interface Reach {
  persistent: ReadonlySet<ModelType>;
  referredTo: ReadonlySet<string>;
}

/** Down from the topmost types, so that a subclass of an entity shares its id. */
export const uidDescent: RuleFor<typeof SEARCH> = {
  name: "uid-descent",
  question: SEARCH,
  summary:
    "From the topmost types down, the inputs with a UID and all that their state reaches are asked for their role.",
  decide(_, identities) {
    const reach = findPersistent(identities);
    const entities = new Map<ModelType, FoundEntity>();
    const nonEntities = new Map<ModelType, NonEntity>();
    // For each type, the entity that its subclasses would extend.
    const nearest = new Map<ModelType, ModelType>();
    for (const type of identities.types.values()) {
      const inherits = type.stated.values.inherit !== false || isJava(type);
      const parent = inherits ? type.parents.map((each) => nearest.get(each.type)).find(Boolean) : undefined;
      const outcome = statedNonEntity(type) ?? place(type, parent, reach, identities);
      if ("role" in outcome) nonEntities.set(type, outcome);
      else entities.set(type, outcome);
      const above = "role" in outcome ? parent : type;
      if (above) nearest.set(type, above);
    }
    return { answer: { entities, nonEntities }, reason: "a subclass of an entity shares its id" };
  },
};

/** The inputs that have a UID, and all that their state reaches. Only references from these keep a base an entity. */
function findPersistent(identities: Identities): Reach {
  const { types, shapes, uidOf } = identities;
  const persistent = new Set<ModelType>();
  const referredTo = new Set<string>();
  const identified = new Set<ModelType>();
  for (const type of types.values()) {
    if (type.parents.some((parent) => identified.has(parent.type)) || uidOf(type)) identified.add(type);
    const { role } = type.stated.values;
    const requested = role === "entity" || (isInput(type) && !isDerived(type, identities));
    if (requested && role !== "ignored" && (identified.has(type) || isUnion(type))) persistent.add(type);
  }
  const reach = (id: string): void => {
    const reached = types.get(id);
    if (reached) persistent.add(reached);
  };
  const refer = (shape: Shape): void => {
    if (shape.kind === "scalar") return;
    for (const id of idsIn(shape)) {
      referredTo.add(id);
      reach(id);
    }
  };
  for (const type of persistent) {
    for (const member of type.members) if (isKept(member)) refer(member.shape);
    for (const parent of type.parents) {
      persistent.add(parent.type);
      for (const value of parent.arguments) refer(shapeOf(value, shapes));
    }
    for (const adder of type.facts.adders ?? []) for (const value of adder.parameters) refer(shapeOf(value, shapes));
    for (const value of type.schema.oneOf ?? []) idsIn(shapeOf(value, shapes)).forEach(reach);
  }
  return { persistent, referredTo };
}

/** `Yard.ShipBuilder`, as against the builder of a Yard. */
function isMisnamedBuilder(type: ModelType): boolean {
  const built = /^(.+)Builder$/.exec(type.name)?.[1];
  return built !== undefined && !qualifierOf(type).endsWith(built);
}

function place(
  type: ModelType,
  parent: ModelType | undefined,
  reach: Reach,
  identities: Identities,
): FoundEntity | NonEntity {
  const { journal, options, uidOf } = identities;
  const reached = reach.persistent.has(type);
  const persistable = type.mapped ? undefined : PERSISTABLE.ask({ type }, identities);
  if (persistable && !persistable.answer) {
    const { needsArguments, nested, kind } = type.facts;
    const isMeant = nested ? isMisnamedBuilder(type) : needsArguments;
    if (isMeant && kind === "class" && reached && (parent || uidOf(type))) {
      const message = `It has an id but is not mapped, because ${persistable.reason}.`;
      journal.warn(type, null, "not-persistable", message, 'Change the class, or set its role to "ignored".');
    }
    return nonEntity("rejected", persistable);
  }
  const uid = parent ? undefined : uidOf(type);
  const referredTo = reach.referredTo.has(type.id);
  const role = ROLE.settle({ type, parent, uid, reached, referredTo }, identities);
  if (role.answer !== "entity") return { ...nonEntity(role.answer, role), guess: role.guess, choices: role.choices };

  const members = membersOf(type, identities, parent);
  const stated = type.stated.values.role === "entity" ? originOf(type.stated, "role") : undefined;
  const shared =
    parent || stated ? undefined : SHARED.ask({ type, members: members.filter(isKept), referredTo }, identities);
  if (shared?.answer) return nonEntity("base", shared);
  journal.record(type, null, "role", parent ? `entity, subclass of ${parent.name}` : "entity", stated ?? role);
  if (uid) journal.record(type, null, "id", uid.answer.join(", "), uid);
  return { type, parent, members, uid: uid?.answer ?? [], depth: options.depth ?? 1 };
}

/** Up from each added class, to the first that declares a UID. */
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
