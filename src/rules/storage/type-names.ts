/** The names that the `type`, `element` and `key` settings take. */

import type { Shape } from "../../model/graph/shape.js";
import { only } from "../../support/collections.js";
import { BASIC_SINCE_HIBERNATE_6, BASIC_TYPES, boxed, JDK_ENUMS } from "../lexicon/java-types.js";
import { implementsAny, type Model } from "../state/model.js";
import { CUSTOM_TYPE } from "../state/persistability.js";
import { typesCalled } from "../state/settings.js";

export const LARGE_TYPES: ReadonlySet<string> = new Set(["text", "image", "lob"]);

const HIBERNATE_NAMES: Readonly<Record<string, string>> = {
  string: "java.lang.String",
  text: "java.lang.String",
  integer: "java.lang.Integer",
  character: "java.lang.Character",
  decimal: "java.math.BigDecimal",
  big_decimal: "java.math.BigDecimal",
  big_integer: "java.math.BigInteger",
  date: "java.time.LocalDate",
  time: "java.time.LocalTime",
  timestamp: "java.time.Instant",
  binary: "byte[]",
  image: "byte[]",
  uuid: "java.util.UUID",
};

/** Hibernate's own types that only hbm.xml can name. */
const REGISTERED_TYPES: readonly string[] = ["yes_no", "true_false", "numeric_boolean", "uuid-char", "uuid-binary"];

const JAVA_TYPES: ReadonlyMap<string, string> = new Map([
  ...[...JDK_ENUMS, ...BASIC_SINCE_HIBERNATE_6, ...[...BASIC_TYPES].reverse()].flatMap((name): [string, string][] => [
    [name, boxed(name)],
    [name.slice(name.lastIndexOf(".") + 1), boxed(name)],
  ]),
  ...Object.entries(HIBERNATE_NAMES),
]);

export const TYPE_NAMES: readonly string[] = [
  ...JAVA_TYPES.keys(),
  ...REGISTERED_TYPES,
  "serializable",
  "lob",
  "json",
  "jsonb",
];

/** The type of the model, or the Java type, that a setting names. */
export function shapeCalled(name: string | undefined, model: Model): Shape | undefined {
  if (name === undefined) return undefined;
  const type = only(typesCalled(name, model));
  if (type) return implementsAny(type, CUSTOM_TYPE) ? undefined : { kind: "reference", id: type.id, arguments: [] };
  const javaType = JAVA_TYPES.get(name);
  return javaType === undefined ? undefined : { kind: "scalar", javaType };
}

/** The custom type that a `type` setting names: a class that is neither a value nor a type of the model. */
export function customTypeOf(name: string | undefined, model: Model): string | undefined {
  if (name === undefined || shapeCalled(name, model)) return undefined;
  const type = only(typesCalled(name, model));
  return type?.id ?? (name.includes(".") || REGISTERED_TYPES.includes(name) ? name : undefined);
}
