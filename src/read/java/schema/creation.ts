import { compareText } from "../../../support/collections.js";
import type { JavaClass } from "../java-class.js";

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
