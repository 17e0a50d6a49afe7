import type { Catalog } from "../catalog.js";
import { type JavaClass, type JavaType, named, supertypesOf } from "../java-class.js";
import { withHintsOnly } from "../wrappers.js";
import { JDK_TYPES } from "./jdk-values.js";
import { classesInAnnotations } from "./jpa-facts.js";
import { addersOf, isState, membersOf } from "./members.js";

export function belongsInGraph(type: JavaClass): boolean {
  return !type.isIncidental && type.kind !== "annotation";
}

/** The inputs, and the classes of the classpath that they reach through their supertypes and their state. */
export function reachedClasses(catalog: Catalog): Map<string, JavaClass> {
  const reached = new Map<string, JavaClass>();
  for (const type of catalog.inputs.values()) {
    if (belongsInGraph(type)) reached.set(type.name, withHintsOnly(type, catalog));
  }
  if (catalog.classpath.isEmpty()) return reached;

  const follow = (type: JavaType): void => {
    if (type.kind === "array") follow(type.element);
    if (type.kind !== "named") return;
    const found = reached.has(type.name) ? undefined : catalog.find(type.name);
    if (found && belongsInGraph(found)) reached.set(found.name, withHintsOnly(found, catalog));
    type.arguments.forEach(follow);
  };
  // A Map's iterator also visits what is added on the way.
  for (const type of reached.values()) {
    for (const supertype of supertypesOf(type)) follow(supertype);
    if (type.kind !== "enum") stateTypesOf(type).forEach(follow);
    for (const name of classesInAnnotations(type)) follow(named(name));
  }
  return reached;
}

function stateTypesOf(type: JavaClass): JavaType[] {
  const state = membersOf(type)
    .filter(isState)
    .flatMap((member) => (member.getter && member.setter ? [member.type, member.getter.returns] : [member.type]));
  const elements = state.some(isRawContainer) ? addersOf(type).flatMap((adder) => adder.parameters) : [];
  return [...state, ...elements, ...type.typeParameters.map((parameter) => parameter.bound)];
}

function isRawContainer(type: JavaType): boolean {
  if (type.kind !== "named" || type.arguments.some((argument) => argument.kind !== "unknown")) return false;
  const json = JDK_TYPES.get(type.name)?.type;
  return json === "array" || json === "object";
}
