import { idOfRef } from "../../model/graph/references.js";
import type { PropertySchema, ValueSchema } from "../../model/graph/vocabulary.js";
import type { RuleFor } from "../engine/question.js";
import { accessorsOf, fieldsOf, pairOf } from "./accessors.js";
import { isJava, type ModelType } from "./model.js";
import { STATE } from "./questions.js";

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
