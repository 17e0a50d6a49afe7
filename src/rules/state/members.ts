/** A type's members with those that it inherits. */
import { type Shape, shapeOf } from "../../model/graph/shape.js";
import type { Origin } from "../engine/journal.js";
import { isJava, type Member, type Model, type ModelType } from "./model.js";
import { overlay, type PropertyHints, SETTING } from "./stated.js";

type Bindings = ReadonlyMap<string, Shape>;

const NO_BINDINGS: Bindings = new Map();

function bind(type: ModelType, typeArguments: readonly Shape[], model: Model): Bindings {
  if (!type.facts.typeParameters) return NO_BINDINGS;
  const bindings = new Map<string, Shape>();
  for (const [index, { name, bound }] of type.facts.typeParameters.entries()) {
    const given = typeArguments[index];
    const known =
      given && (given.kind !== "opaque" || !bound) ? given : bound && shapeOf(bound, { ...model.shapes, bindings });
    if (known) bindings.set(name, known);
  }
  return bindings;
}

/** The type and its ancestors below `stop`, each after its parents, with what its type variables stand for. */
function lineage(
  type: ModelType,
  typeArguments: readonly Shape[],
  model: Model,
  stop?: ModelType,
): [ModelType, Bindings][] {
  const ordered: [ModelType, Bindings][] = [];
  const seen = new Set([type, stop]);
  const path = [{ type, bindings: bind(type, typeArguments, model), next: 0 }];
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const parent = step.type.parents[step.next++];
    if (!parent) {
      ordered.push([step.type, step.bindings]);
      path.pop();
    } else if (!seen.has(parent.type)) {
      seen.add(parent.type);
      const context = { ...model.shapes, bindings: step.bindings };
      const given = parent.arguments.map((argument) => shapeOf(argument, context));
      path.push({ type: parent.type, bindings: bind(parent.type, given, model), next: 0 });
    }
  }
  return ordered;
}

/** A type's state with what it inherits from below `stop`, under the settings of each type on the way. */
export function membersOf(
  type: ModelType,
  model: Model,
  stop?: ModelType,
  typeArguments: readonly Shape[] = [],
): readonly Member[] {
  if (type.parents.length === 0 && !type.facts.typeParameters && !type.stated.values.properties) return type.members;
  const members = new Map<string, Member>();
  const hidden: Member[] = [];
  for (const [each, bindings] of lineage(type, typeArguments, model, stop)) {
    for (const member of each.members) {
      const earlier = members.get(member.name);
      if (earlier && isJava(each)) hidden.push({ ...earlier, hiddenBy: each });
      const shape = member.generic ? shapeOf(member.value, { ...model.shapes, bindings }) : member.shape;
      members.set(member.name, member.generic ? { ...member, shape } : member);
    }
    for (const { origin, values } of each.stated.layers) {
      for (const [name, settings] of Object.entries(values.properties ?? {})) {
        const member = members.get(name);
        if (member) members.set(name, restate(member, settings, origin));
      }
    }
  }
  return [...members.values(), ...hidden];
}

export function restate(member: Member, settings: PropertyHints | undefined, origin: Origin = SETTING): Member {
  return settings ? { ...member, stated: overlay(member.stated, settings, origin) } : member;
}
