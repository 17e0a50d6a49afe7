import { idsIn, type Shape, shapeOf } from "../../model/graph/shape.js";
import type { Hierarchy } from "../../rules/hierarchy/entity.js";
import { isJava, isKept, type ModelType, qualifierOf } from "../../rules/state/model.js";
import { groupBy } from "../../support/collections.js";
import { once } from "../../support/once.js";
import { pascalCase } from "../../support/words.js";
import { className, distinctNames, packageSegment } from "../naming/java-names.js";

export const DEFAULT_PACKAGE = "model";
// A class is a file, whose name has at most 255 bytes.
const MAX_SUFFIX = 60;

/** Names the JVM class of every type. A Java type has one; the others share a package, unless their names clash. */
export class ClassNames {
  private readonly names: Map<ModelType, string> = new Map();
  private readonly instances: Map<string, string> = new Map();
  /** In lower case. It is filled when a name is first derived. */
  private readonly taken: Set<string> = new Set();

  constructor(
    hierarchy: Hierarchy,
    private readonly javaPackage: string,
  ) {
    const all = [...hierarchy.types.values()];
    const generated = all.filter((type) => !isJava(type));
    const namesakes = groupBy(generated, (type) => type.name.toLowerCase());
    const used = once(() => usedTypes(hierarchy));
    const wanted = new Map(all.map((type) => [type.id, type.id]));
    const favoured = new Map<string, string>();
    for (const type of generated) {
      const others = namesakes.get(type.name.toLowerCase())?.filter((other) => other !== type) ?? [];
      // A type that gets no class moves no other.
      const isAlone = others.length === 0 || (used().has(type) && !others.some((other) => used().has(other)));
      const qualifier = isAlone ? [] : qualifierOf(type).split(".").filter(Boolean).map(packageSegment);
      wanted.set(type.id, [javaPackage, ...qualifier, className(type.name)].filter(Boolean).join("."));
      if (isAlone && others.length > 0) favoured.set(type.id, type.name);
    }
    // Each class is a file, and some file systems ignore case.
    const spell = (id: string): string => wanted.get(id) ?? id;
    const distinct =
      generated.length > 0 ? distinctNames(wanted.keys(), spell, (name) => name.toLowerCase(), favoured) : wanted;
    for (const type of all) this.names.set(type, isJava(type) ? type.id : (distinct.get(type.id) ?? type.id));
  }

  /** A generated component gets a class for each list of type arguments: `PageOfTrack`. */
  of(type: ModelType, typeArguments: readonly string[] = []): string {
    const plain = this.names.get(type) ?? (isJava(type) ? type.id : this.add(type));
    if (typeArguments.length === 0 || isJava(type)) return plain;
    const key = `${type.id}<${typeArguments.join()}>`;
    const known = this.instances.get(key);
    if (known) return known;
    const simple = typeArguments.map((argument) => pascalCase(argument.replace(/[^<>, |]*\./g, "")));
    const name = this.derived(plain, `Of${simple.join("And")}`);
    this.instances.set(key, name);
    return name;
  }

  /** A type that a rule made gives way to those of the model. */
  private add(type: ModelType): string {
    const name = this.derived([this.javaPackage, className(type.name)].filter(Boolean).join("."), "");
    this.names.set(type, name);
    return name;
  }

  /** A new class, named after another. */
  derived(original: string, suffix: string): string {
    if (this.taken.size === 0) for (const name of this.names.values()) this.taken.add(name.toLowerCase());
    const wanted = original + [...suffix].slice(0, MAX_SUFFIX).join("");
    let name = wanted;
    for (let number = 2; this.taken.has(name.toLowerCase()); number++) name = `${wanted}${number}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}

/** The entities with their parents, and all that their state can hold. */
function usedTypes({ entities, types, shapes }: Hierarchy): Set<ModelType> {
  const used = new Set(entities.keys());
  const hold = (shape: Shape): void => {
    const held = new Set(idsIn(shape).flatMap((id) => types.get(id) ?? []));
    for (const type of held) {
      used.add(type);
      if (!entities.has(type)) for (const subtype of type.subtypes) held.add(subtype);
    }
  };
  for (const type of used) {
    for (const { shape } of type.members.filter(isKept)) hold(shape);
    for (const parent of type.parents) used.add(parent.type);
    const named = [...type.parents.flatMap((parent) => parent.arguments), ...(type.schema.oneOf ?? [])];
    for (const value of named) hold(shapeOf(value, shapes));
  }
  return used;
}

export function packageOf(className: string): string {
  return className.slice(0, Math.max(className.lastIndexOf("."), 0));
}

export function simpleNameOf(type: ModelType, className: string): string {
  return isJava(type) ? type.name : className.slice(className.lastIndexOf(".") + 1);
}
