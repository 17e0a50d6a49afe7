import type { PropertySchema } from "../../model/graph/vocabulary.js";
import { type Associations, isCollection } from "../associations/link.js";
import type { RuleFor } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { type EntityPlan, rootOf } from "../hierarchy/entity.js";
import { ancestry, isJava, type Model, type ModelType } from "../state/model.js";
import { FETCH, PROXY } from "./questions.js";

const finalTypes = perRun(({ types }: Model) => {
  const final = new Set<ModelType>();
  for (const type of types.values()) {
    if (isJava(type) && (type.facts.final || type.parents.some((parent) => final.has(parent.type)))) final.add(type);
  }
  return final;
});

export const finalClass: RuleFor<typeof PROXY> = {
  name: "final-class",
  question: PROXY,
  summary: "Hibernate makes no proxy of a class that is final or sealed, has a final method, or needs arguments.",
  example: "`final class Order`",
  decide: ({ entity: { type } }, model) =>
    finalTypes(model).has(type) || (isJava(type) && type.facts.needsArguments)
      ? { answer: false, reason: `Hibernate cannot make a subclass of ${type.name}` }
      : undefined,
};

/** The hierarchies that a setting or hint asks to refer to lazily. */
const askedLazy = perRun(({ links }: Associations) => {
  const asked = [...links.values()].filter(
    ({ end }) => !isCollection(end) && end.part.member.stated.values.fetch === "lazy",
  );
  return new Set(asked.map(({ end }) => rootOf(end.target)));
});

/** A protected field with a getter is the class's own business. */
function isReadDirectly({ "x-field": field, "x-getter": getter }: PropertySchema): boolean {
  return Boolean(field?.public || (field?.exposed && !getter));
}

/** What would give a proxy away. It has empty fields, and is of a class of its own, directly below the declared one. */
function telltaleOf({ type, subclasses }: EntityPlan): string | undefined {
  if (subclasses.length > 0) return `a proxy of ${type.name} could not be cast to a subclass`;
  if (!isJava(type)) return undefined;
  // An hbm.xml has settled whether a proxy can stand for its class.
  const lineage = ancestry(type).filter(({ mapped }) => !mapped);
  for (const { members, name } of lineage) {
    const bare = members.find(({ schema }) => isReadDirectly(schema));
    if (bare) return `the field ${name}.${bare.name} would be empty in a proxy`;
  }
  for (const { facts, name } of lineage) {
    const { equals, comparesClass, readsOtherFields, callsSuper } = facts.equality ?? {};
    if (comparesClass || readsOtherFields) return `${name}.equals would not take a proxy for its object`;
    if (equals && !callsSuper) break;
  }
  return undefined;
}

export const telltaleProxy: RuleFor<typeof PROXY> = {
  name: "telltale-proxy",
  question: PROXY,
  summary:
    "No proxy stands for an entity that has subclasses, fields that others read directly, or an `equals` that compares classes or fields.",
  example: "`public String city;`",
  decide({ entity }, plan) {
    const reason = telltaleOf(entity);
    return reason && !askedLazy(plan).has(rootOf(entity)) ? { answer: false, reason } : undefined;
  },
};

export const eagerReference: RuleFor<typeof FETCH> = {
  name: "eager-reference",
  question: FETCH,
  summary: "A reference is loaded with its owner where a proxy could be told from the object. Any other is lazy.",
  example: "`Sale.payment`, which is a `Card` or `Cash`",
  decide({ target, isMany }, { unproxied }) {
    const reason = isMany ? undefined : (unproxied.get(target)?.reason ?? telltaleOf(target));
    return reason === undefined ? undefined : { answer: "eager", reason };
  },
};
