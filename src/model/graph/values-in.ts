import type { PropertySchema, TypeSchema, ValueSchema } from "./vocabulary.js";

/** The schemas directly inside a value's: its elements, keys, alternatives and type arguments. */
export function valuesIn(value: ValueSchema): ValueSchema[] {
  const found: ValueSchema[] = [];
  const add = (part: ValueSchema | ValueSchema[] | boolean | undefined): void => {
    if (Array.isArray(part)) for (const one of part) found.push(one);
    else if (typeof part === "object") found.push(part);
  };
  add(value.items);
  add(value.additionalItems);
  add(value.additionalProperties);
  add(value.patternProperties && Object.values(value.patternProperties));
  add(value.propertyNames);
  add(value["x-key"]);
  add(value.anyOf);
  add(value["x-type-arguments"]);
  add(value["x-declared"]);
  return found;
}

/** Visits every value schema in a type, at any depth. */
export function forEachValue(
  schema: TypeSchema,
  visit: (value: ValueSchema, member: string | undefined) => void,
): void {
  const descend = (value: PropertySchema | undefined, member?: string): void => {
    if (value === undefined) return;
    visit(value, member);
    for (const inner of valuesIn(value)) descend(inner, member);
    descend(value["x-getter"]?.type, member);
    descend(value["x-setter"]?.type, member);
  };
  const { typeParameters = [], adders = [] } = schema["x-type"];
  for (const value of [...(schema.allOf ?? []), ...(schema.oneOf ?? []), ...valuesIn(schema)]) descend(value);
  for (const [member, property] of Object.entries(schema.properties ?? {})) descend(property, member);
  for (const definition of Object.values(schema.definitions ?? {})) descend(definition);
  for (const { bound } of typeParameters) descend(bound);
  for (const parameter of adders.flatMap((adder) => adder.parameters)) descend(parameter);
}

/** A copy with `change` applied to the schemas directly inside that a validator looks at. */
export function mapStandardValues<T extends ValueSchema>(value: T, change: (inner: ValueSchema) => ValueSchema): T {
  const { items, additionalItems, additionalProperties, patternProperties, propertyNames, anyOf } = value;
  return {
    ...value,
    ...(items && { items: Array.isArray(items) ? items.map((item) => change(item)) : change(items) }),
    ...(typeof additionalItems === "object" && { additionalItems: change(additionalItems) }),
    ...(typeof additionalProperties === "object" && { additionalProperties: change(additionalProperties) }),
    ...(patternProperties && { patternProperties: mapRecord(patternProperties, change) }),
    ...(propertyNames && { propertyNames: change(propertyNames) }),
    ...(anyOf && { anyOf: anyOf.map((alternative) => change(alternative)) }),
  };
}

function mapRecord<T, U>(record: Record<string, T>, change: (value: T) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

/** As `mapStandardValues`, for a type: its parents, members, alternatives and definitions. */
export function mapTypeValues<T extends Partial<TypeSchema>>(
  schema: T,
  change: (value: ValueSchema) => ValueSchema,
): T {
  const { allOf, oneOf, properties, definitions } = schema;
  return {
    ...mapStandardValues(schema, change),
    ...(allOf && { allOf: allOf.map((parent) => change(parent)) }),
    ...(oneOf && { oneOf: oneOf.map((member) => change(member)) }),
    ...(properties && { properties: mapRecord(properties, change) }),
    ...(definitions && { definitions: mapRecord(definitions, change) }),
  };
}
