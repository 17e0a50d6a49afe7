/** What a member's schema says that a program may put in it. */
import { allowsNull } from "../model/graph/shape.js";
import type { ValueSchema } from "../model/graph/vocabulary.js";
import { type DeclaredTypes, isData, targetsOf } from "./declared-types.js";
import type { Limits, ValuePlan } from "./job.js";

const FORMS = { string: "text", integer: "integer", number: "number", boolean: "boolean" } as const;
/** How many objects deep a value that has no class of its own is spelt out. */
const OPEN_DEPTH = 2;

/** The schema without its `null` alternative. */
export function withoutNull(schema: ValueSchema): ValueSchema {
  if (schema["x-declared"]) return withoutNull(schema["x-declared"]);
  const [first, ...others] = schema.anyOf?.filter(({ type }) => type !== "null") ?? [];
  return first && others.length === 0 ? first : schema;
}

export function elementSchemaOf(schema: ValueSchema): ValueSchema | undefined {
  const { items, additionalProperties } = withoutNull(schema);
  const element = items ?? additionalProperties;
  return typeof element === "object" && !Array.isArray(element) ? element : undefined;
}

/** `openDepth` counts down inside a tuple or a mixed union, where an object may be a plain map. */
export function declaredValue(declared: ValueSchema, types: DeclaredTypes, openDepth?: number): ValuePlan {
  const schema = withoutNull(declared);
  const plan: ValuePlan = { nullable: allowsNull(declared), limits: limitsOf({ ...declared, ...schema }) };
  const inner = (each: ValueSchema | undefined): ValuePlan | undefined => each && declaredValue(each, types, openDepth);
  const open = (each: ValueSchema): ValuePlan => declaredValue(each, types, openDepth ?? OPEN_DEPTH);
  const jsonTypes = [schema.type ?? []].flat().filter((type) => type !== "null");
  const [type] = jsonTypes;
  if (schema.$ref !== undefined)
    return openDepth === undefined ? plan : { ...plan, ...spelt(schema, types, openDepth) };
  if (schema.anyOf) {
    return { ...plan, form: "choice", options: schema.anyOf.filter((each) => each.type !== "null").map(open) };
  }
  if (jsonTypes.length > 1) {
    const options = jsonTypes.map((each) => open({ ...schema, type: each, enum: literalsOfType(schema, each) }));
    return { ...plan, form: "choice", options };
  }
  if (Array.isArray(schema.items)) return { ...plan, form: "tuple", options: schema.items.map(open) };
  if (type === "array") return { ...plan, form: "list", element: inner(elementSchemaOf(schema)) };
  if (type === "object") {
    return { ...plan, form: "map", key: inner(schema["x-key"]), element: inner(elementSchemaOf(schema)) };
  }
  if (schema["x-java-type"] !== undefined || schema["x-type-variable"] !== undefined) return plan;
  return { ...plan, form: type === undefined ? "any" : FORMS[type] };
}

function literalsOfType(schema: ValueSchema, type: string): ValueSchema["enum"] {
  return schema.enum?.filter((literal) => typeof literal === (type === "integer" ? "number" : type));
}

function spelt(reference: ValueSchema, types: DeclaredTypes, depth: number): ValuePlan {
  const [id = ""] = targetsOf(reference);
  const type = types.get(id);
  if (type?.enum) return declaredValue({ type: type.type, enum: type.enum }, types);
  const members = (depth > 0 ? [...types.membersOf(id).values()] : []).filter(isData);
  return {
    form: "object",
    members: members.map(({ name, schema }) => ({
      name,
      role: "state",
      value: declaredValue(schema, types, depth - 1),
    })),
  };
}

function limitsOf(schema: ValueSchema): Limits {
  const { minLength, maxLength, minimum, maximum, exclusiveMinimum, exclusiveMaximum } = schema;
  const literals = schema.const === undefined ? schema.enum : [schema.const];
  return {
    length: maxLength,
    minLength,
    // The samples lie strictly between the bounds where there is room.
    minimum: (minimum ?? exclusiveMinimum)?.toString(),
    maximum: (maximum ?? exclusiveMaximum)?.toString(),
    literals: literals?.filter((literal) => typeof literal !== "object").map(String),
  };
}

/** The simple value that a new object starts with, if the schema gives one. */
export function initialOf(schema: ValueSchema, required: boolean): string | undefined {
  const sole = required && schema.enum?.length === 1 ? schema.enum[0] : undefined;
  const initial = schema.default ?? sole;
  return initial === undefined || typeof initial === "object" ? undefined : String(initial);
}
