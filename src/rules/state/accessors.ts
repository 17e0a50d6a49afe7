/** Which of a type's fields and accessors are state, and how each is reached. */

import { idOfRef } from "../../model/graph/references.js";
import { describeShape, shapeOf } from "../../model/graph/shape.js";
import type { AccessorFacts, PropertySchema, ValueSchema } from "../../model/graph/vocabulary.js";
import { ownValue } from "../../support/collections.js";
import type { RuleFor } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { isStorableClass } from "../lexicon/java-types.js";
import { ancestry, isJava, type Model, type ModelType } from "./model.js";
import { type Access, type DeclaredProperty, STATE } from "./questions.js";

export interface Pair {
  name: string;
  getter: AccessorFacts;
  setter: AccessorFacts;
  value: ValueSchema;
}

const UNHINTED = { keywords: false };

function hasField(schema: PropertySchema): boolean {
  return schema["x-field"] !== undefined || (!schema["x-getter"] && !schema["x-setter"]);
}

export function fieldsOf(accessor: AccessorFacts | undefined): string[] {
  return accessor?.field === undefined ? (accessor?.uses ?? []) : [accessor.field];
}

function sameType(a: ValueSchema, b: ValueSchema): boolean {
  if (a === b) return true;
  return (
    a["x-java-type"] === b["x-java-type"] && describeShape(shapeOf(a, UNHINTED)) === describeShape(shapeOf(b, UNHINTED))
  );
}

/** A getter and a void setter of one type; `isX` only for a primitive boolean, as JavaBeans has it. */
function pairOf(name: string, schema: PropertySchema, setterSchema: PropertySchema = schema): Pair | undefined {
  const getter = schema["x-getter"];
  const setter = setterSchema["x-setter"];
  if (!getter || !setter || setter.fluent) return undefined;
  const value = getter.type ?? schema;
  if (!sameType(value, setter.type ?? setterSchema)) return undefined;
  const javaType = value["x-java-type"];
  if (javaType !== undefined && javaType !== "boolean" && getter.name.startsWith("is")) return undefined;
  return { name, getter, setter, value };
}

/** For each type, the names whose accessors a subclass overrides, so that calling them may not reach the field. */
const overriddenNames = perRun((model: Model) => {
  const overridden = new Map<ModelType, Set<string>>();
  for (const type of model.types.values()) {
    const properties = type.schema.properties ?? {};
    if (type.parents.length === 0) continue;
    for (const name in properties) {
      const schema = properties[name];
      if (!schema || hasField(schema)) continue;
      const holder = ancestry(type).find((each) => each !== type && ownValue(each.schema.properties, name));
      if (holder) overridden.set(holder, (overridden.get(holder) ?? new Set<string>()).add(name));
    }
  }
  return overridden;
});

/** The accessors that stand for this field and no other: those of its own name, else any that have no field. */
function accessorsOf({ type, name, schema }: DeclaredProperty): [string, PropertySchema] | undefined {
  const wraps = (accessor: AccessorFacts | undefined): boolean => fieldsOf(accessor).join() === name;
  if (schema["x-getter"]) return wraps(schema["x-getter"]) ? [name, schema] : undefined;
  if (!schema["x-field"]) return undefined;
  const wrappers = Object.entries(type.schema.properties ?? {}).filter(
    ([, other]) => !hasField(other) && wraps(other["x-getter"]) && (!other["x-setter"] || wraps(other["x-setter"])),
  );
  // A pair that converts or derives is a view of the field, not its name, unless the field has no other way in.
  return (
    wrappers.find(([, other]) => other["x-getter"]?.field === name) ?? wrappers.find(([, other]) => other["x-setter"])
  );
}

export const staticMember: RuleFor<typeof STATE> = {
  name: "static-member",
  question: STATE,
  summary: "A static member is skipped.",
  example: "`static int count`",
  decide: ({ schema }) =>
    schema["x-field"]?.static && !schema["x-getter"] ? { answer: false, reason: "it is static" } : undefined,
};

export const functionMember: RuleFor<typeof STATE> = {
  name: "function-member",
  question: STATE,
  summary: "A member that holds a function is skipped.",
  example: "`onSave: () => void`",
  decide: ({ schema }) =>
    shapeOf(schema, UNHINTED).kind === "function" ? { answer: false, reason: "it holds a function" } : undefined,
};

export const accessorPair: RuleFor<typeof STATE> = {
  name: "accessor-pair",
  question: STATE,
  summary:
    "A field goes through its getter and setter if they only pass it on, or if only they have a type that can be stored.",
  example: "`mName` with `getName` and `setName` is `name`.",
  decide(property, model) {
    const { type, name, schema } = property;
    if (!isJava(type) || !hasField(schema) || schema["x-field"]?.static) return undefined;
    const accessors = accessorsOf(property);
    const pair = accessors && pairOf(...accessors);
    if (!pair || overriddenNames(model).get(type)?.has(pair.name)) return undefined;
    const plain = pair.getter.field === name && pair.setter.field === name && sameType(pair.value, schema);
    // Accessors that copy, check or convert would see Hibernate's own values, so they serve only where the field cannot.
    const needed =
      !plain && !isStorableClass(schema) && isStorableClass(pair.value) && fieldsOf(pair.setter).join() === name;
    if (!plain && !needed) return undefined;
    const answer: Access = { name: pair.name, access: "property", field: plain ? name : null, value: pair.value };
    return {
      answer,
      reason: plain ? "its getter and setter only pass it on" : "only its accessors have a storable type",
    };
  },
};

export const publicName: RuleFor<typeof STATE> = {
  name: "public-name",
  question: STATE,
  summary: "TypeScript data is stored under the name that its users see.",
  example: "`#total` with `get total()` is `total`.",
  decide(property) {
    const { type, name, schema } = property;
    if (isJava(type) || !hasField(schema) || schema["x-field"]?.static) return undefined;
    const accessors = schema["x-field"]?.hidden ? accessorsOf(property) : undefined;
    const bare = name.replace(/^#/, "");
    const shown = accessors?.[0] ?? (ownValue(type.schema.properties, bare) ? name : bare);
    const answer: Access = { name: shown, access: "property", field: name, value: schema };
    return { answer, reason: shown === name ? "it is instance data" : `it is held in ${name}` };
  },
};

export const fieldAccess: RuleFor<typeof STATE> = {
  name: "field-access",
  question: STATE,
  summary: "Any other field is reached directly, so that accessors that copy or check never see Hibernate's values.",
  example: "`getLines()` returns a copy.",
  decide({ name, schema }) {
    if (!hasField(schema) || schema["x-field"]?.static) return undefined;
    const answer: Access = { name, access: "field", field: name, value: schema };
    return { answer, reason: "it has no plain getter and setter" };
  },
};

export const declaredPair: RuleFor<typeof STATE> = {
  name: "declared-pair",
  question: STATE,
  summary: "Accessors with no field are state if they are abstract TypeScript ones, or if `ignore` is `false`.",
  example: "`abstract get name()` with its setter",
  decide({ type, name, schema }) {
    const getter = schema["x-getter"];
    if (!getter || !schema["x-setter"]) return undefined;
    const asked = ownValue(type.stated.values.properties, name)?.ignore === false;
    // A declaration file or an interface shows no fields, so its accessors are all that is known of the state.
    if (!asked && (isJava(type) || fieldsOf(getter).length > 0 || !getter.abstract)) return undefined;
    const answer: Access = { name, access: "property", field: null, value: getter.type ?? schema };
    return {
      answer,
      reason: asked ? "the configuration asks for it" : "it can be read and written, and no field shows",
    };
  },
};

export const derivedAccessor: RuleFor<typeof STATE> = {
  name: "derived-accessor",
  question: STATE,
  summary: "Other accessors with no field of their own are skipped.",
  example: "`getId()` returns `conceptId`.",
  decide({ schema }) {
    if (schema["x-field"]?.static) return { answer: false, reason: "it is static" };
    const isAlias = schema["x-getter"] && schema["x-setter"];
    return { answer: false, reason: isAlias ? "it is an alias of other state" : "it has no field of its own" };
  },
};

/** A field that no accessor pair reaches, so that leaving it out loses its value. */
function isUnpairedState({ type, name, schema }: DeclaredProperty, model: Model): boolean {
  const facts = schema["x-field"];
  if (!hasField(schema) || facts?.static || facts?.transient || overriddenNames(model).get(type)?.has(name))
    return false;
  return !Object.entries(type.schema.properties ?? {}).some(
    ([otherName, other]) => fieldsOf(other["x-setter"]).includes(name) && pairOf(otherName, other),
  );
}

export const beanProperty: RuleFor<typeof STATE> = {
  name: "bean-property",
  question: STATE,
  summary:
    "State is a `getX`, or an `isX` for `boolean`, with a `void setX` of that type; in TypeScript also a public writable field.",
  example: "`getURL` and `setURL` give `URL`.",
  decide(property, model) {
    const { type, name, schema } = property;
    const inherited = type.parents.length === 0 ? [] : ancestry(type).slice(1);
    const above = inherited.flatMap((each) => ownValue(each.schema.properties, name) ?? []);
    if (above.some((other) => pairOf(name, other))) return { answer: false, reason: "a superclass has this property" };
    const pair =
      pairOf(name, schema) ??
      above.map((other) => pairOf(name, schema, other) ?? pairOf(name, other, schema)).find(Boolean);
    if (pair) {
      const answer: Access = { name, access: "property", field: pair.getter.field ?? null, value: pair.value };
      return { answer, reason: "it has a getter and a void setter of one type" };
    }
    // What Java says with an accessor pair, TypeScript says with a public field.
    const facts = schema["x-field"];
    if (!isJava(type) && hasField(schema) && !facts?.hidden && !facts?.final && !facts?.static) {
      return { answer: { name, access: "property", field: name, value: schema }, reason: "it is public and writable" };
    }
    const reason = "it has no getter and void setter of one type";
    if (!isJava(type) || !isUnpairedState(property, model)) return { answer: false, reason };
    return { answer: { name, access: "field", field: name, value: schema, ignored: true }, reason };
  },
};

function isUntyped(value: ValueSchema): boolean {
  return value["x-java-type"] === "java.lang.Object" || value["x-type-variable"] !== undefined;
}

function isWritable(property: PropertySchema): boolean {
  return property["x-field"] ? !property["x-field"].static : property["x-setter"] !== undefined;
}

/** A generic class is left out, because a component can store what it holds. */
function isHolder({ facts, schema, parents }: ModelType): boolean {
  const state = Object.values(schema.properties ?? {}).filter(isWritable);
  if (parents.length > 0 || state.length > 1 || !state.every(isUntyped)) return false;
  return facts.kind === "interface" || (state.length === 1 && (!facts.typeParameters || facts.needsArguments === true));
}

export const heldValue: RuleFor<typeof STATE> = {
  name: "held-value",
  question: STATE,
  summary:
    "A field that is only a holder of any object goes through the getter and setter that give its content a type.",
  example: "`Holder ward`, with `Ward getWard()` and `setWard(Ward)`",
  decide(property, model) {
    const { type, name, schema } = property;
    if (!schema.$ref || !schema["x-field"] || schema["x-field"].static || schema["x-getter"]?.field) return undefined;
    const holder = isJava(type) ? model.types.get(idOfRef(schema.$ref)) : undefined;
    if (!holder || !isHolder(holder)) return undefined;
    const accessors = schema["x-getter"] ? ([name, schema] as const) : accessorsOf(property);
    const pair = accessors && pairOf(...accessors);
    if (!pair || pair.value.$ref === schema.$ref) return undefined;
    // An interface with no state may be a service, whose getters are no content of the field.
    if (!name.toLowerCase().includes(pair.name.toLowerCase())) return undefined;
    if (!fieldsOf(pair.getter).includes(name) || !fieldsOf(pair.setter).includes(name)) return undefined;
    return {
      answer: { name: pair.name, access: "property", field: null, value: pair.value },
      reason: `its accessors keep it in a ${holder.name}`,
    };
  },
};
