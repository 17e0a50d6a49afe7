/**
 * Components and null. Hibernate loads one as null when all its columns are null, unless it holds a collection: then
 * it never does. So it cannot tell an empty component from an absent one.
 */

import { idsIn } from "../../model/graph/shape.js";
import { ask, type Decider, type RuleFor } from "../engine/question.js";
import { perRun, type Run } from "../engine/run.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import { boxed, isPrimitive } from "../lexicon/java-types.js";
import { keptMembersOf, membersOf } from "../state/members.js";
import { addedMember, heldShape, isJava, type Member, type ModelType, typeOf } from "../state/model.js";
import { plainColumn } from "./columns.js";
import { hasTablesAlready } from "./converted/columns.js";
import { type ComponentPlan, isStored, type Part, retyped, type Storage } from "./plan.js";
import { COMPONENT, type MemberAt } from "./questions.js";

const BOOLEAN = "java.lang.Boolean";

/** JPA maps a class one way, so its marker depends on all its uses. */
const uses = perRun((hierarchy: Hierarchy) => {
  const optional = new Set<ModelType>();
  const keys = new Set<string>();
  const values = new Set<string>();
  for (const type of hierarchy.types.values()) {
    for (const { shape, required, stated } of isJava(type) ? [] : type.members) {
      const held = typeOf(shape, hierarchy);
      if (held && (stated.values.nullable ?? !required)) optional.add(held);
      if (shape.kind === "collection") for (const id of idsIn(shape.key)) keys.add(id);
      for (const id of idsIn(heldShape(shape))) values.add(id);
    }
  }
  // A map's key is never absent, but its class may be used where it can be.
  for (const id of values) keys.delete(id);
  for (const { members, uid } of hierarchy.entities.values()) {
    for (const { name, shape } of members) if (uid.includes(name)) for (const id of idsIn(shape)) keys.add(id);
  }
  return { optional, keys };
});

function declaresCollection(type: ModelType, hierarchy: Hierarchy): boolean {
  const embedded = new Set([type]);
  for (const each of embedded) {
    for (const { shape } of keptMembersOf(each, hierarchy)) {
      if (shape.kind === "collection") return true;
      const inner = typeOf(shape, hierarchy);
      if (inner && !hierarchy.entities.has(inner)) embedded.add(inner);
    }
  }
  return false;
}

function isAlwaysSet(part: Part): boolean {
  return isStored(part) && !part.nullable && part.member.shape.kind !== "collection";
}

export const presenceMarker: Decider<ComponentPlan, true, Hierarchy> = {
  name: "presence-marker",
  summary:
    "A generated component gets the column `present` if it has no required column, or if it is optional and holds a collection.",
  example: "`Prefs { theme?: string }`",
  decide({ type, parts }, hierarchy) {
    if (isJava(type) || uses(hierarchy).keys.has(type.id)) return undefined;
    if (!parts.some(isAlwaysSet)) return { answer: true, reason: "an empty one would load as null" };
    const isNeeded = uses(hierarchy).optional.has(type) && declaresCollection(type, hierarchy);
    return isNeeded ? { answer: true, reason: "an absent one would load as an object" } : undefined;
  },
};

export const emptyJavaComponent: RuleFor<typeof COMPONENT> = {
  name: "empty-java-component",
  question: COMPONENT,
  summary: "A Java class has no room for that column, so a list or map of components that may be all null gets a note.",
  example: "`List<Answer>`",
  decide({ member, site, component: { type, parts } }, { journal }) {
    if (!isJava(type) || member.shape.kind !== "collection" || parts.some(isAlwaysSet) || hasTablesAlready(site))
      return undefined;
    journal.note(
      member.declaredIn,
      member.name,
      "empty-element",
      `An element whose members are all null comes back as null, or not at all.`,
      `Give ${type.name} a member that is never null, or set this member's "type" to "json".`,
    );
    return undefined;
  },
};

/** The component with its marker, where a rule asks for one. */
export function withMarker(component: ComponentPlan, hierarchy: Hierarchy): ComponentPlan {
  const found = ask(presenceMarker, component, hierarchy);
  if (!found) return component;
  const { type, parts } = component;
  const taken = new Set(membersOf(type, hierarchy).map(({ name }) => name.toLowerCase()));
  let name = "present";
  for (let number = 2; taken.has(name); number++) name = `present${number}`;
  const member: Member = { ...addedMember(name, { type: "boolean" }, type, found), access: "field", field: name };
  hierarchy.journal.record(type, name, "kind", "marker column", found);
  return {
    ...component,
    parts: [...parts, { member, holder: type, storage: plainColumn(BOOLEAN), nullable: true, marker: true }],
  };
}

/**
 * Hibernate never loads null for a component that holds a collection: it creates one, and gives it its null columns.
 * A primitive cannot take them, so the row would never load again.
 */
export function holdsCollection({ storage }: Pick<Part, "storage">): boolean {
  return storage.kind === "collection" || (storage.kind === "component" && storage.parts.some(holdsCollection));
}

/** The primitive members that loading a null in place of this value would set. */
function primitivesSetBy(storage: Storage): Part[] {
  if (storage.kind !== "component" || !holdsCollection({ storage })) return [];
  return storage.parts.flatMap((part) =>
    part.storage.kind === "basic" && isPrimitive(part.storage.type.javaType) ? [part] : primitivesSetBy(part.storage),
  );
}

/** The fields of a generated component take null instead. */
export function takingNull(parts: readonly Part[]): readonly Part[] {
  return parts.some(holdsCollection)
    ? parts.map((part) => ({ ...part, storage: retyped(part.storage, boxed) }))
    : parts;
}

export const presentComponent: Decider<MemberAt & { storage: ComponentPlan }, false, Run> = {
  name: "present-component",
  summary:
    "A Java component with both a collection and a primitive is required, since Hibernate cannot load it as null.",
  example: "`Stats { int count; List<String> tags }`",
  decide({ member, site, storage }, { journal }) {
    const primitive = primitivesSetBy(storage).find((part) => isJava(part.member.declaredIn));
    if (!primitive) return undefined;
    const cause = `${primitive.holder.name}.${primitive.member.name}`;
    const reason = `Hibernate creates a component that holds a collection even for null, and ${cause} cannot be null`;
    if (member.stated.values.nullable !== false) {
      const fix = `Give ${cause} its wrapper type, or set "nullable" to false to accept that.`;
      journal.warn(site.holder, member.name, "required-component", `It must never be null, because ${reason}.`, fix);
    }
    return { answer: false, reason };
  },
};
