/** hbm.xml orders and keys a collection by columns, and JPA by members. */

import type { Attribute, CollectionAttribute } from "../../model/mapping/mapping.js";
import type { SqlName } from "../../model/mapping/sql.js";
import { ownAttributes } from "../../model/mapping/walk.js";
import { columnsIn, PLAIN_NAME, sameName, sqlName } from "./columns.js";
import { addFeatures, lineageOf } from "./conversion.js";
import type { HbmNode } from "./node.js";
import type { Target } from "./targets.js";

/** The path of the plain value that has this column. */
function memberAt(column: SqlName, attributes: readonly Attribute[]): string | undefined {
  for (const attribute of attributes) {
    const inner = attribute.kind === "component" ? memberAt(column, attribute.attributes) : undefined;
    if (inner !== undefined) return `${attribute.name}.${inner}`;
    if (attribute.kind === "basic" && sameName(column, columnsIn(attribute)[0])) return attribute.name;
  }
  return undefined;
}

function membersOfElement({ element }: CollectionAttribute, target: Target | undefined): Attribute[] {
  if (element.kind === "component") return element.attributes;
  return target?.mapped ? lineageOf(target.mapped).flatMap(({ entity }) => ownAttributes(entity)) : [];
}

/** Hibernate also takes SQL in JPA's order, so a term that no member stands for stays as it is. */
export function orderByOf(
  sql: string,
  collection: CollectionAttribute,
  target: Target | undefined,
  node: HbmNode,
): CollectionAttribute["orderBy"] {
  if (sql === "") return [];
  if (collection.sorted || collection.orderColumn) {
    if (collection.orderColumn) addFeatures(collection, node.hbmOnly("its positions alone order it", "order-by"));
    return [];
  }
  const members = membersOfElement(collection, target);
  const terms = sql.includes("(") ? [sql] : sql.split(",");
  const { element } = collection;
  return terms.flatMap((term) => {
    const [, text = "", direction] = /^\s*(.*?)(?:\s+(asc|desc))?\s*$/is.exec(term) ?? [];
    const column = PLAIN_NAME.test(text) ? sqlName(text) : { name: text, quoted: false };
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
export function keyMemberOf(
  collection: CollectionAttribute,
  node: HbmNode,
  target: Target | undefined,
  isInverse: boolean,
): void {
  const { mapKey, element } = collection;
  if (mapKey?.kind !== "basic") return;
  const formula = mapKey.column.features?.find(({ kind }) => kind === "formula");
  if (!formula && !(isInverse && element.kind === "one-to-many")) return;
  const keyMember = target && memberAt(mapKey.column, membersOfElement(collection, target));
  if (formula) mapKey.column.features = undefined;
  if (keyMember !== undefined) collection.keyMember = keyMember;
  else if (formula) addFeatures(collection, { ...formula, spelling: `${node.spell()} with a formula` });
}
