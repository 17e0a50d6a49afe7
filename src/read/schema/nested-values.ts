import { valuesIn } from "../../model/graph/values-in.js";
import type { PropertySchema, TypeSchema, ValueSchema } from "../../model/graph/vocabulary.js";

export type Visitor = (value: ValueSchema, member: string | undefined) => void;

/** Visits every value schema in a type, at any depth. */
export function forEachValue(schema: TypeSchema, visit: Visitor): void {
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
