/** jsonschema2pojo's keyword that gives a value a class which exists already. */
import type { ValueSchema } from "../../../model/graph/vocabulary.js";
import { JDK_TYPES } from "../../java/schema/jdk-values.js";
import { type Keywords, textOf } from "./schema-node.js";

const BOXES: Readonly<Record<string, string>> = { int: "Integer", char: "Character" };

/** Its older releases have `javaType` for this, which now names the class to generate. */
export function existingTypeOf({ existingJavaType, javaType }: Keywords): string | undefined {
  return textOf(existingJavaType) ?? (textOf(javaType)?.startsWith("java.") ? textOf(javaType) : undefined);
}

/** Undefined unless the text names only classes of the JDK, such as `java.util.Map<String, java.math.BigDecimal>`. */
export function jdkValueOf(text: string): ValueSchema | undefined {
  const [, name = "", inner] = /^\s*([\w.]+)\s*(?:<(.{1,500})>)?\s*$/.exec(text) ?? [];
  const boxed = Object.hasOwn(BOXES, name) ? BOXES[name] : name.charAt(0).toUpperCase() + name.slice(1);
  const className = name.includes(".") ? name : `java.lang.${boxed}`;
  if (className === "java.lang.Object") return { "x-opaque": "any" };
  if (className === "java.lang.String") return { type: "string" };
  const known = JDK_TYPES.get(className);
  if (known?.type === "array") {
    const items = jdkValueOf(inner ?? "Object");
    return items && { type: "array", ...(known.uniqueItems && { uniqueItems: true }), items };
  }
  if (known?.type !== "object") return known;
  const [, keyText = "", valueText = ""] = /^([^,]*),(.*)$/.exec(inner ?? "String, Object") ?? [];
  const [key, value] = [jdkValueOf(keyText), jdkValueOf(valueText)];
  return key && value && { type: "object", ...(key["x-java-type"] && { "x-key": key }), additionalProperties: value };
}
