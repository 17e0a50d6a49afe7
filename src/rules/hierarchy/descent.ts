/** The search for entities down from the topmost types, so that a subclass of an entity shares its id. */

import { idsIn, type Shape, shapeOf } from "../../model/graph/shape.js";
import type { RuleFor } from "../engine/question.js";
import type { Identities } from "../identity/questions.js";
import { membersOf } from "../state/members.js";
import { isInput, isJava, isKept, isUnion, type ModelType } from "../state/model.js";
import { PERSISTABLE } from "../state/questions.js";
import { originOf } from "../state/stated.js";
import type { FoundEntity, NonEntity } from "./entity.js";
import { ROLE, SEARCH, SHARED } from "./questions.js";
import { nonEntity, statedNonEntity } from "./roles.js";

interface Reach {
  persistent: ReadonlySet<ModelType>;
  referredTo: ReadonlySet<string>;
}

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
function findPersistent({ types, shapes, uidOf }: Identities): Reach {
  const persistent = new Set<ModelType>();
  const referredTo = new Set<string>();
  const identified = new Set<ModelType>();
  for (const type of types.values()) {
    if (type.parents.some((parent) => identified.has(parent.type)) || uidOf(type)) identified.add(type);
    const { role } = type.stated.values;
    const requested = role === "entity" || isInput(type);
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

function place(
  type: ModelType,
  parent: ModelType | undefined,
  reach: Reach,
  identities: Identities,
): FoundEntity | NonEntity {
  const { journal, options, uidOf } = identities;
  const reached = reach.persistent.has(type);
  const persistable = PERSISTABLE.ask({ type }, identities);
  if (persistable && !persistable.answer) {
    const { needsArguments, nested, kind } = type.facts;
    if (needsArguments && !nested && kind === "class" && reached && (parent || uidOf(type))) {
      const message = `It has an id but is not mapped, because ${persistable.reason}.`;
      journal.warn(type, null, "not-persistable", message, 'Change the class, or set its role to "ignored".');
    }
    return nonEntity("rejected", persistable);
  }
  const uid = parent ? undefined : uidOf(type);
  const referredTo = reach.referredTo.has(type.id);
  const role = ROLE.settle({ type, parent, uid, reached, referredTo }, identities);
  if (role.answer !== "entity") return nonEntity(role.answer, role);

  const members = membersOf(type, identities, parent);
  const stated = type.stated.values.role === "entity" ? originOf(type.stated, "role") : undefined;
  const shared =
    parent || stated ? undefined : SHARED.ask({ type, members: members.filter(isKept), referredTo }, identities);
  if (shared?.answer) return nonEntity("base", shared);
  journal.record(type, null, "role", parent ? `entity, subclass of ${parent.name}` : "entity", stated ?? role);
  if (uid) journal.record(type, null, "id", uid.answer.join(", "), uid);
  return { type, parent, members, uid: uid?.answer ?? [], depth: options.depth ?? 1 };
}
