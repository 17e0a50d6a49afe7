/** hbm.xml orders and keys a collection by columns, and JPA by members. */

import type { Attribute, CollectionAttribute } from "../../model/mapping/mapping.js";
import type { SqlName } from "../../model/mapping/sql.js";
import { columnsIn, PLAIN_NAME, parseSqlName, sameName } from "./columns.js";
import type { HbmNode } from "./node.js";
import { addFeatures, allAttributesOf, type End } from "./reading.js";

export const ELEMENTS = ["element", "composite-element", "one-to-many", "many-to-many", "many-to-any"];
export const MAP_KEYS =
  "map-key index composite-map-key composite-index map-key-many-to-many index-many-to-many index-many-to-any".split(
    " ",
  );

/** The path of the plain value that has this column. */
function memberAt(column: SqlName, attributes: readonly Attribute[]): string | undefined {
  for (const attribute of attributes) {
    const inner = attribute.kind === "component" ? memberAt(column, attribute.attributes) : undefined;
    if (inner !== undefined) return `${attribute.name}.${inner}`;
    if (attribute.kind === "basic" && sameName(column, columnsIn(attribute)[0])) return attribute.name;
  }
  return undefined;
}

export function resolveOrder({ attribute: collection, node, target }: End): void {
  if (collection.kind !== "collection") return;
  const { element } = collection;
  const members = element.kind === "component" ? element.attributes : allAttributesOf(target?.mapped);
  collection.orderBy = orderByOf(collection, members, node);
  resolveKeyMember(collection, target ? members : [], node);
}

/** Hibernate also takes SQL in JPA's order, so a term that no member stands for stays as it is. */
function orderByOf(
  collection: CollectionAttribute,
  members: Attribute[],
  node: HbmNode,
): CollectionAttribute["orderBy"] {
  const sql = [node.requiredChild(...ELEMENTS), node].flatMap((from) => from.peek("order-by") ?? []).join(", ");
  if (sql === "") return [];
  if (collection.sorted || collection.orderColumn) {
    if (collection.orderColumn) addFeatures(collection, node.hbmOnly("its positions alone order it", "order-by"));
    return [];
  }
  const terms = sql.includes("(") ? [sql] : sql.split(",");
  const { element } = collection;
  return terms.flatMap((term) => {
    const [, text = "", direction] = /^\s*(.*?)(?:\s+(asc|desc))?\s*$/is.exec(term) ?? [];
    const column = PLAIN_NAME.test(text) ? parseSqlName(text) : { name: text, quoted: false };
    // A many-to-many may be ordered by its own table, and JPA orders by the elements'.
    const joined = element.kind === "many-to-many" ? element.columns.find((each) => sameName(column, each)) : undefined;
    const property = memberAt(joined?.references ?? column, members);
    if (property === undefined && element.kind === "many-to-many" && node.peek("order-by")?.includes(text)) {
      addFeatures(collection, node.hbmOnly(`it is not ordered by ${text}`, "order-by"));
      return [];
    }
    return { property: property ?? text, column, descending: direction?.toLowerCase() === "desc" };
  });
}

/** A key that is a formula, or a column that only the element writes, is one of the element's members. */
function resolveKeyMember(collection: CollectionAttribute, members: Attribute[], node: HbmNode): void {
  const { mapKey, element } = collection;
  if (mapKey?.kind !== "basic") return;
  const formula = mapKey.column.features?.find(({ kind }) => kind === "formula");
  if (!formula && !(node.flag("inverse") && element.kind === "one-to-many")) return;
  const keyMember = memberAt(mapKey.column, members);
  if (formula) mapKey.column.features = undefined;
  if (keyMember !== undefined) collection.keyMember = keyMember;
  else if (formula) addFeatures(collection, { ...formula, spelling: `<map-key> with a formula` });
}
