import type { ValueSchema } from "./vocabulary.js";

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
