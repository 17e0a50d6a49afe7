/** A type's members with those that it inherits. */

import { type Shape, shapeOf } from "../../model/graph/shape.js";
import type { EqualityFacts } from "../../model/graph/vocabulary.js";
import type { Origin } from "../engine/journal.js";
import { perType } from "../engine/run.js";
import {
  alternativesOf,
  ancestry,
  isJava,
  isKept,
  isUnion,
  type Member,
  type Model,
  type ModelType,
  typeOf,
} from "./model.js";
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

/** Its members, own and inherited, that are to be stored. */
export const keptMembersOf: (type: ModelType, model: Model) => readonly Member[] = perType((type, model) =>
  membersOf(type, model).filter(isKept),
);

/** The facts of the nearest `equals`, and of the ones that it calls. */
export function equalsChain(type: ModelType): EqualityFacts[] {
  const chain: EqualityFacts[] = [];
  for (const { equality } of ancestry(type).map(({ facts }) => facts)) {
    if (!equality?.equals) continue;
    chain.push(equality);
    if (!equality.callsSuper) break;
  }
  return chain;
}

/** The object types of a union that is written out or named. Undefined for any other shape. */
export function unionTypesOf(shape: Shape | undefined, model: Model): ModelType[] | undefined {
  const named = typeOf(shape, model);
  if (named && isUnion(named)) return alternativesOf(named, model);
  const written = shape?.kind === "union" ? shape.ids.flatMap((id) => model.types.get(id) ?? []) : undefined;
  return written?.flatMap((type) => alternativesOf(type, model));
}
