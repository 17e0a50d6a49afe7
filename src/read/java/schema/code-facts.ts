/** What the code of a class says: what it compares, and what it creates. */

import type { EqualityFacts } from "../../../model/graph/vocabulary.js";
import { compareText } from "../../../support/collections.js";
import { beanName } from "../../../support/words.js";
import { type ComparisonFacts, isInstanceState, type JavaClass } from "../java-class.js";
import type { Hierarchy } from "./hierarchy.js";

/** What a class's own `equals` and `hashCode` do, in terms of its properties. */
export function equalityOf(owner: JavaClass, hierarchy: Hierarchy): EqualityFacts | undefined {
  // A record's class file has both methods whether its source does or not.
  if (!owner.comparisons || owner.kind !== "class") return undefined;
  const { equals, hashCode } = owner.comparisons;
  const isField = (name: string): boolean => isInstanceState(hierarchy.field(owner, name));
  const writes = sorted([...equals, ...hashCode].flatMap((method) => method.writes).filter(isField));
  const readBy = (methods: ComparisonFacts[]): string[] => {
    const direct = methods.flatMap(({ uses }) => uses).filter(isField);
    const indirect = methods.flatMap(({ calls }) => calls).flatMap((call) => readThrough(call, owner, hierarchy));
    return sorted([...direct, ...indirect].filter((name) => !writes.includes(name)));
  };
  const facts: EqualityFacts = {};
  if (equals.length > 0) facts.equals = readBy(equals);
  if (hashCode.length > 0) facts.hashCode = readBy(hashCode);
  if (writes.length > 0) facts.writes = writes;
  if (equals.some((method) => method.callsSuperEquals)) facts.callsSuper = true;
  if (equals.some((method) => method.asksOthersClass)) facts.comparesClass = true;
  if (equals.some((method) => method.readsOfOthers.some(isField))) facts.readsOtherFields = true;
  return facts;
}

/** The fields behind a getter, or its property where they do not show. */
function readThrough(call: string, owner: JavaClass, hierarchy: Hierarchy): readonly string[] {
  const isField = (name: string): boolean => isInstanceState(hierarchy.field(owner, name));
  const fields = hierarchy.getter(owner, call)?.body?.uses.filter(isField) ?? [];
  if (fields.length > 0) return fields;
  if (isField(call)) return [call];
  const suffix = call === "getClass" ? undefined : /^(?:get|is)(\P{Ll}.*)/u.exec(call)?.[1];
  return suffix ? [beanName(suffix)] : [];
}

function sorted(names: string[]): string[] {
  return [...new Set(names)].sort(compareText);
}

/**
 * For each input, the other inputs that it creates. The code of an anonymous or local class, or of a generated builder,
 * counts for the class around it.
 */
export function creationsOf(inputs: ReadonlyMap<string, JavaClass>): Map<string, string[]> {
  const created = new Map<string, Set<string>>();
  for (const type of inputs.values()) {
    const creator = type.isIncidental ? hostOf(type, inputs) : type;
    if (!creator) continue;
    for (const name of type.creates) {
      // A class file does not tell `super(...)` and `this(...)` from `new` without a walk through all its code.
      if (name === creator.name || name === creator.superclass?.name) continue;
      const target = inputs.get(name);
      if (!target || target.isIncidental || (target.kind !== "class" && target.kind !== "record")) continue;
      created.set(creator.name, (created.get(creator.name) ?? new Set<string>()).add(name));
    }
  }
  return new Map([...created].map(([name, targets]) => [name, [...targets].sort(compareText)]));
}

function hostOf({ name }: JavaClass, inputs: ReadonlyMap<string, JavaClass>): JavaClass | undefined {
  for (let end = name.lastIndexOf("$"); end > 0; end = name.lastIndexOf("$", end - 1)) {
    const outer = inputs.get(name.slice(0, end));
    if (outer && !outer.isIncidental) return outer;
  }
  return undefined;
}
