/** What a converter tells Hibernate that it converts. Hibernate copies and compares a value by that class. */

import type { Converter } from "../../model/mapping/generated.js";
import type { JsonPlan } from "../../rules/storage/plan.js";
import { groupBy } from "../../support/collections.js";
import { splitType } from "./java-type.js";

const OBJECT = "java.lang.Object";
const ANY_ARRAY = "java.lang.Cloneable";
/** Hibernate has its own way to copy these, and asks no converter. */
const KNOWN_TO_HIBERNATE = /^java\.(util\.\w+|lang\.Object)$/;

/** Such a converter copies its own values, whatever it declares. */
export const FOR_HIBERNATE: Pick<Converter, "declaredType" | "needsHibernate"> = {
  declaredType: OBJECT,
  needsHibernate: true,
};

/**
 * Undefined where its own type will do. Hibernate takes a record for immutable, though what it holds may change. It
 * copies and compares a `Serializable` class, such as `ArrayList` or an array, by serializing it, which fails for most
 * elements. An `Optional` needs no copy.
 */
export function declaredTypeOf(javaType: string, json: JsonPlan | undefined): string | undefined {
  const { raw } = splitType(javaType);
  if (raw === "java.util.Optional") return OBJECT;
  if (!json) return undefined;
  // It refuses these two even with a converter.
  if (/^java\.lang\.(Byte|Character)\[]$/.test(javaType)) return ANY_ARRAY;
  if (javaType.endsWith("[]")) return /^(java\.[\w.]+|[a-z]+)(\[])+$/.test(javaType) ? undefined : ANY_ARRAY;
  if (json.kind === "class" && json.type.facts.kind === "record") return "java.lang.Record";
  if (raw === javaType || !raw.startsWith("java.util.")) return undefined;
  return `java.util.${interfaceOf(raw)}${javaType.slice(raw.length)}`;
}

function interfaceOf(collection: string): string {
  if (/(Map|table)$/.test(collection)) return "Map";
  if (/Set$/.test(collection)) return "Set";
  return /(List|Vector|Stack)$/.test(collection) ? "List" : "Collection";
}

/** The JSON converters that declare one class. For a merge, Hibernate would copy the values of all with the first. */
export function mixedUpAmong(converters: Iterable<Converter>): Converter[] {
  const json = [...converters].filter(({ form }) => form === "json");
  const byClass = groupBy(json, ({ declaredType, javaType }) => splitType(declaredType ?? javaType).raw);
  return [...byClass].flatMap(([raw, sharing]) => (sharing.length > 1 && !KNOWN_TO_HIBERNATE.test(raw) ? sharing : []));
}
