import type { Member } from "../../model/mapping/mapping.js";
import { beanName, upperFirst } from "../../support/words.js";

/** Hibernate reads `getAName` as `AName`, so the getter of `aName` is `getaName`. */
function accessorSuffix(name: string): string {
  return beanName(upperFirst(name)) === name ? upperFirst(name) : name;
}

export function getterOf({ name, javaType }: Member): string {
  return `${javaType === "boolean" && !/^is\p{Lu}/u.test(name) ? "is" : "get"}${accessorSuffix(name)}`;
}

export function setterOf({ name }: Member): string {
  return `set${accessorSuffix(name)}`;
}
