/** The kinds of value that are objects, and the refusal that ends the list. */

import { describeShape, type Shape } from "../../model/graph/shape.js";
import { append } from "../../support/collections.js";
import { memberChoice, typeChoice } from "../engine/journal.js";
import type { RuleFor, Verdict } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { commonAncestor, type EntityPlan, type Hierarchy } from "../hierarchy/entity.js";
import { isJdkClass } from "../lexicon/java-types.js";
import { isLibraryWorkings, libraryFix } from "../state/library-types.js";
import { unionTypesOf } from "../state/members.js";
import { ancestry, isJava, isKept, type ModelType, typeOf } from "../state/model.js";
import { PERSISTABLE } from "../state/questions.js";
import { KIND, type Kind } from "./questions.js";
import { refuse } from "./refusals.js";

/** For each interface and unmapped class, by id, the topmost entities that are one. */
const entitiesBelow = perRun(({ entities }: Hierarchy) => {
  const below = new Map<string, EntityPlan[]>();
  for (const entity of entities.values()) {
    const ids = new Set<string>();
    const path = new Set([entity.type]);
    for (const type of path) {
      for (const name of type.facts.implements ?? []) ids.add(name);
      for (const parent of type.parents) if (!entities.has(parent.type)) path.add(parent.type);
      if (type !== entity.type) ids.add(type.id);
    }
    for (const id of ids) append(below, id, entity);
  }
  return below;
});

export const entityReference: RuleFor<typeof KIND> = {
  name: "entity-reference",
  question: KIND,
  summary: "A member whose type is an entity is a reference.",
  example: "`Customer customer`",
  decide({ shape }, hierarchy) {
    const type = typeOf(shape, hierarchy);
    const target = type && hierarchy.entities.get(type);
    return target && { answer: { kind: "reference", target }, reason: "its type is an entity" };
  },
};

export const unionReference: RuleFor<typeof KIND> = {
  name: "union-reference",
  question: KIND,
  summary: "A union of entities of one hierarchy is a reference to their nearest common class.",
  example: "`pet: Dog | Cat`",
  decide({ shape }, hierarchy) {
    const types = unionTypesOf(shape, hierarchy);
    if (!types || (shape.kind === "union" && !shape.ids.some((id) => hierarchy.types.has(id)))) return undefined;
    const entities = types.flatMap((each) => hierarchy.entities.get(each) ?? []);
    const target = entities.length === types.length ? commonAncestor(entities) : undefined;
    if (target)
      return {
        answer: { kind: "reference", target },
        reason: `every member of its union is within ${target.type.name}`,
      };
    const reason = `the members of its union (${types.map((each) => each.name).join(", ")}) are not one hierarchy of entities`;
    return refuse(
      "mixed-union",
      reason,
      'Name the union and give its members one id, or set its "type" to one of them.',
    );
  },
};

export const soleImplementation: RuleFor<typeof KIND> = {
  name: "sole-implementation",
  question: KIND,
  summary: "An interface or base with one hierarchy of entities below it is a reference to that hierarchy.",
  example: "`User`, with only `UserImpl`",
  decide({ shape }, hierarchy) {
    const type = typeOf(shape, hierarchy);
    const below = type && entitiesBelow(hierarchy).get(type.id);
    if (!type || !below) return undefined;
    const isAbstract = type.facts.abstract || (isJava(type) && type.facts.kind === "interface");
    const isValue = type.stated.values.role === "component" || (!isAbstract && !hierarchy.uidOf(type));
    if (isValue) return undefined;
    const target = commonAncestor(below);
    if (target && below.includes(target)) {
      return {
        answer: { kind: "reference", target },
        reason: `${target.type.name} is the only hierarchy of entities below ${type.name}`,
      };
    }
    const names = below.slice(0, 4).map((entity) => entity.type.name);
    const reason = `${type.name} is not an entity, and stands for several (${names.join(", ")}${below.length > 4 ? " and more" : ""})`;
    return refuse(
      "polymorphic-reference",
      reason,
      `Set the role of ${type.name} to "entity", or this member's "type" to one of them.`,
    );
  },
};

function component(shape: Shape, type: ModelType, reason: string): Verdict<Kind> {
  return { answer: { kind: "component", type, arguments: shape.kind === "reference" ? shape.arguments : [] }, reason };
}

export const componentWithoutUid: RuleFor<typeof KIND> = {
  name: "component-without-uid",
  question: KIND,
  summary: "Any other type that can be stored is a component, in its owner's table.",
  example: "`Address home`",
  decide({ shape }, hierarchy) {
    const type = typeOf(shape, hierarchy);
    if (!type) return undefined;
    if (type.stated.values.role === "ignored")
      return refuse("ignored-type", `its type ${type.name} is ignored`, 'Set "ignore" on this member too.');
    const persistable = PERSISTABLE.ask({ type }, hierarchy);
    if (persistable && !persistable.answer) {
      return refuse("unmappable-type", `its type ${type.name} cannot be stored: ${persistable.reason}`);
    }
    if (type.facts.abstract && (isJava(type) || type.subtypes.length > 0)) {
      return refuse(
        "unmappable-type",
        `its type ${type.name} is abstract and has no UID`,
        `Give ${type.name} an id, or set this member's "type" to a subclass.`,
      );
    }
    return component(shape, type, "its type has no UID");
  },
};

export const componentWithProperties: RuleFor<typeof KIND> = {
  name: "component-with-properties",
  question: KIND,
  summary: "A class that was not added is a component if it has properties.",
  example: "`Address home`",
  decide({ shape }, hierarchy) {
    const type = typeOf(shape, hierarchy);
    if (!type || type.facts.needsArguments || type.stated.values.role === "ignored") return undefined;
    if (isJava(type) && (type.facts.kind !== "class" || type.facts.abstract || type.facts.nested === "inner"))
      return undefined;
    const hasProperties = ancestry(type).some((each) => each.members.some(isKept));
    return hasProperties ? component(shape, type, "its class was not added, and has properties") : undefined;
  },
};

export const unmappable: RuleFor<typeof KIND> = {
  name: "unmappable",
  question: KIND,
  summary: "Anything else is not stored, with a warning and a comment in the XML.",
  example: "`data: unknown`",
  decide({ shape }) {
    if (shape.kind === "collection") {
      return refuse(
        "nested-collection",
        "a collection cannot hold collections",
        'Wrap the inner one in a type with an id, or set a "converter".',
      );
    }
    if (shape.kind === "opaque" && shape.failedImport !== undefined) {
      return refuse(
        "unknown-type",
        `its type comes from "${shape.failedImport}", which was not found`,
        "Fix the import.",
      );
    }
    if (shape.kind === "scalar" && !isJdkClass(shape.javaType)) {
      return refuse(
        "unknown-type",
        `its type ${shape.javaType} was not found`,
        'Add it to the inputs or to --classpath, or set "ignore".',
      );
    }
    return refuse("unmappable-type", `Hibernate has no way to store ${describeShape(shape)}`);
  },
};

export const libraryClass: RuleFor<typeof KIND> = {
  name: "library-class",
  question: KIND,
  summary: "A package's type that has methods and no `id`, and is not in `libraryTypes`, is an open question.",
  example: "`price: Dinero`",
  decide({ shape, member, site }, hierarchy) {
    const type = typeOf(shape, hierarchy);
    if (!type || !isLibraryWorkings(type)) return undefined;
    const reason = `${type.name} is a type of "${type.facts.library}" with methods, and what it stands for is not known`;
    const choices = [
      memberChoice(site.holder, member.name, "Store it as text", { type: "string" }),
      typeChoice(type, "Store its members", { role: "component" }),
    ];
    return { ...refuse("library-type", reason, libraryFix(type)), choices };
  },
};
