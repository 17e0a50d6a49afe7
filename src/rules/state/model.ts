/** The result of the state phase: the graph as the later rules see it. */

import { idOfRef } from "../../model/graph/references.js";
import { type Shape, type ShapeContext, shapeOf } from "../../model/graph/shape.js";
import type { PropertySchema, TypeFacts, TypeSchema, ValueSchema } from "../../model/graph/vocabulary.js";
import type { DocumentClass } from "../../model/mapping/json-model.js";
import type { Entity } from "../../model/mapping/mapping.js";
import type { Origin } from "../engine/journal.js";
import type { Answered } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import { NOTHING_STATED, type PropertyHints, type Stated, statedAnswer, type TypeHints } from "./stated.js";

export interface Model extends Run {
  /** By id, each type after its parents. */
  readonly types: ReadonlyMap<string, ModelType>;
  readonly shapes: ShapeContext;
}

export interface ModelType {
  readonly id: string;
  readonly name: string;
  /** Its name's words in the singular, where it has a prefix or suffix that is no part of them. */
  readonly plainWords?: readonly string[];
  readonly schema: TypeSchema;
  readonly facts: TypeFacts;
  readonly parents: readonly { readonly type: ModelType; readonly arguments: readonly ValueSchema[] }[];
  readonly subtypes: readonly ModelType[];
  readonly stated: Stated<TypeHints>;
  /** The state that it declares. */
  readonly members: readonly Member[];
  /** Its static, computed, alias and function members. */
  readonly stateless: readonly (Origin & { name: string })[];
  /** Its entity, where an hbm.xml states it. It then has no members, and no parent but that entity's. */
  readonly mapped?: Entity;
  /** Set on the types that are laid out for documents. */
  readonly document?: DocumentClass;
}

/** One piece of instance state. */
export interface Member {
  readonly name: string;
  readonly schema: PropertySchema;
  readonly declaredIn: ModelType;
  /** Its type as declared, which is an accessor's where that differs from the field's. */
  readonly value: ValueSchema;
  readonly shape: Shape;
  /** Its declared type names a type variable. */
  readonly generic: boolean;
  readonly required: boolean;
  readonly access: "property" | "field";
  readonly field: string | null;
  /** The rule that found it to be state. */
  readonly origin: Origin;
  readonly stated: Stated<PropertyHints>;
  /** A Java subclass that declares another field of this name. */
  readonly hiddenBy?: ModelType;
}

export function isJava(type: ModelType): boolean {
  return type.facts.language === "java";
}

export function isKept(member: Member): boolean {
  return !member.stated.values.ignore && !member.hiddenBy;
}

/** The type's id without its simple name: a Java package or outer class, or a namespace. */
export function qualifierOf(type: ModelType): string {
  return type.id.endsWith(type.name) ? type.id.slice(0, -type.name.length).replace(/[.$]$/, "") : "";
}

/** The type and its ancestors, nearest first. */
export function ancestry(type: ModelType): ModelType[] {
  const found = new Set([type]);
  for (const each of found) for (const parent of each.parents) found.add(parent.type);
  return [...found];
}

/** Whether the class or a superclass implements one of these Java interfaces. */
export function implementsAny(type: ModelType, interfaces: RegExp): boolean {
  return ancestry(type).some((each) => each.facts.implements?.some((name) => interfaces.test(name)));
}

/** Named among the inputs, and not only reached from them. */
export function isInput({ facts }: ModelType): boolean {
  return !facts.referenced && facts.inlineIn === undefined;
}

/** The type of the model that a shape refers to. */
export function typeOf(shape: Shape | undefined, { types }: Model): ModelType | undefined {
  return shape?.kind === "reference" ? types.get(shape.id) : undefined;
}

/** A union that others extend is an ordinary parent. */
export function isUnion(type: ModelType): boolean {
  return type.facts.kind === "union" && type.subtypes.length === 0;
}

/** The object types of a union, through the unions that it names. */
export function alternativesOf(union: ModelType, model: Model): ModelType[] {
  const reached = new Set([union]);
  for (const type of reached) {
    for (const { $ref = "" } of isUnion(type) ? (type.schema.oneOf ?? []) : []) {
      const alternative = model.types.get(idOfRef($ref));
      if (alternative) reached.add(alternative);
    }
  }
  return [...reached].filter((type) => !isUnion(type));
}

/** What the type, or the nearest that it extends, states. */
export function inheritedSetting<Key extends keyof TypeHints>(
  type: ModelType,
  key: Key,
): Answered<NonNullable<TypeHints[Key]>> | undefined {
  const lineage = type.parents.length === 0 ? [type] : ancestry(type);
  const stating = lineage.find(({ stated }) => stated.values[key] !== undefined);
  return stating && statedAnswer(stating.stated, key);
}

/** A member that no source declares. */
export function addedMember(name: string, value: ValueSchema, declaredIn: ModelType, origin: Origin): Member {
  const shape = shapeOf(value, { keywords: true });
  const declared = { name, schema: value, declaredIn, value, shape, generic: false, required: false };
  return { ...declared, access: "property", field: null, origin, stated: NOTHING_STATED };
}

/** A collection whose type does not say what it holds. */
export function isRaw({ shape }: Member): boolean {
  return shape.kind === "collection" && !shape.element;
}

/** A collection's elements, or else the value itself. */
export function heldShape(shape: Shape): Shape | undefined {
  return shape.kind === "collection" ? shape.element : shape;
}
