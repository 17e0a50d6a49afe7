/** What JPA reads of a class besides the annotations of its members. */
import type { TypeFacts } from "../../../model/graph/vocabulary.js";
import { sortedBy } from "../../../support/collections.js";
import { isCallback } from "../hints.js";
import { type JavaClass, type JavaType, named, spell, supertypesOf } from "../java-class.js";
import type { Hierarchy } from "./hierarchy.js";

const CONVERTER = /^(javax|jakarta)\.persistence\.AttributeConverter$/;
/** Keeps the work linear on a chain of thousands of superclasses. */
const FARTHEST_CONVERTER = 5;

export function callbacksOf({ methods }: JavaClass): TypeFacts["callbacks"] {
  if (methods.every(({ annotations }) => annotations.length === 0)) return undefined;
  const events = methods.flatMap(({ name, annotations }) =>
    annotations.filter(isCallback).map((annotation) => [annotation.name.replace(/.*\./, ""), name] as const),
  );
  return events.length > 0 ? Object.fromEntries(sortedBy(events, ([event]) => event)) : undefined;
}

export function conversionOf(type: JavaClass, hierarchy: Hierarchy): TypeFacts["converts"] {
  const [from, to] = converterArguments(type, hierarchy, 0) ?? [];
  return from && to && { from: spell(from), to: spell(to) };
}

function converterArguments(type: JavaClass, hierarchy: Hierarchy, depth: number): readonly JavaType[] | undefined {
  for (const supertype of supertypesOf(type)) {
    if (CONVERTER.test(supertype.name)) return supertype.arguments;
    const parent = depth < FARTHEST_CONVERTER ? hierarchy.find(supertype.name) : undefined;
    const inherited = parent && converterArguments(parent, hierarchy, depth + 1);
    if (!inherited) continue;
    const bindings = new Map(parent.typeParameters.map(({ name }, position) => [name, supertype.arguments[position]]));
    const bound = (each: JavaType): JavaType => {
      if (each.kind === "named") return named(each.name, each.arguments.map(bound));
      return (each.kind === "variable" && bindings.get(each.name)) || each;
    };
    return inherited.map(bound);
  }
  return undefined;
}

/** The listeners, converters and targets that its annotations name. */
export function classesInAnnotations({ annotations, fields, methods }: JavaClass): string[] {
  const all = [annotations, ...fields.map((field) => field.annotations), ...methods.map((it) => it.annotations)].flat();
  return all
    .flatMap(({ name, values }) =>
      name.endsWith(".EntityListeners") ? values.value : [values.converter, values.targetEntity, values.targetClass],
    )
    .filter((value) => typeof value === "string");
}
