import type { CollectionAttribute, ComponentValue } from "../../model/mapping/mapping.js";
import { cascadeOf } from "./cascade.js";
import { asKey, placeColumns, plainColumn, typedColumn, valueColumn, withIndex } from "./columns.js";
import { accessOf, classReference, type MemberScope, sqlName } from "./scope.js";
import type { HbmCollection, HbmColumn, HbmCompositePart, HbmPart } from "./types.js";

type Composite = (value: ComponentValue, tag: string, within: MemberScope["within"]) => HbmCompositePart;

export function partOf(tag: string, own: HbmColumn[], oldDtd: boolean, type: string | null = null): HbmPart {
  const { column, columns } = placeColumns(tag, own, oldDtd);
  return { tag, partial: "part", column, columns, type, className: null, orderBy: null, foreignKey: null, stub: false };
}

export function collectionOf(attribute: CollectionAttribute, scope: MemberScope, composite: Composite): HbmCollection {
  const { oldDtd } = scope.document;
  const { container, table, element } = attribute;
  const inverse = attribute.mappedBy !== null;
  const isArray = container === "array" || container === "primitive-array";
  const holdsEntities = element.kind === "one-to-many" || element.kind === "many-to-many";
  const index = indexOf(attribute, scope, composite);
  // With an index, the key is part of the table's primary key.
  const keyMayBeRequired = !inverse && !oldDtd && !(table && index);
  const key = attribute.keyColumns.map((column) => {
    const plain = plainColumn(column, scope.document, keyMayBeRequired && !column.nullable);
    return inverse ? plain : withIndex(plain, column, scope.document);
  });
  const isUnconstrained = attribute.mappedBy !== null && attribute.foreignKey?.constrained === false;
  return {
    tag: container,
    partial: "collection",
    name: attribute.name,
    access: accessOf(attribute, scope),
    description: attribute.description,
    attribute,
    table: table && sqlName(table),
    schema: table?.schema ? sqlName(table.schema) : null,
    inverse,
    cascade: holdsEntities ? cascadeOf(attribute.cascade, scope.document, !(isArray && oldDtd)) : null,
    lazy: isArray ? null : lazyOf(attribute, oldDtd),
    batchSize: isArray && oldDtd ? null : (attribute.batchSize ?? null),
    sort: attribute.sorted ? "natural" : null,
    orderBy: element.kind === "many-to-many" ? null : orderOf(attribute, scope),
    key: { ...partOf("key", key, oldDtd), foreignKey: isUnconstrained ? "none" : null },
    index,
    element: elementOf(attribute, scope, composite),
  };
}

/** Collections are lazy unless told otherwise, but were eager in Hibernate 2. */
function lazyOf({ fetch }: CollectionAttribute, oldDtd: boolean): HbmCollection["lazy"] {
  if (oldDtd) return fetch === "lazy" ? "true" : null;
  return fetch === "eager" ? "false" : null;
}

function orderOf(
  { orderBy, container, sorted, element }: CollectionAttribute,
  { document }: MemberScope,
): string | null {
  if (orderBy.length === 0 || sorted || !["set", "bag", "map"].includes(container)) return null;
  const byProperty = "target" in element && document.sortedByProperty.has(element.target);
  return orderBy
    .map(({ column, property, descending }) => (byProperty ? property : sqlName(column)) + (descending ? " desc" : ""))
    .join(", ");
}

function indexOf(attribute: CollectionAttribute, scope: MemberScope, composite: Composite): HbmCollection["index"] {
  const { document } = scope;
  const { oldDtd } = document;
  const { mapKey, orderColumn } = attribute;
  const tag = (modern: string, old: string): string => (oldDtd ? old : modern);
  if (!mapKey) return orderColumn && partOf(tag("list-index", "index"), [plainColumn(orderColumn, document)], oldDtd);
  switch (mapKey.kind) {
    case "basic": {
      const { type, column } = typedColumn(mapKey, document);
      return partOf(tag("map-key", "index"), [asKey(column)], oldDtd, type);
    }
    case "component":
      return composite(mapKey, tag("composite-map-key", "composite-index"), "key");
    case "many-to-many": {
      const columns = mapKey.columns.map((column) => withIndex(plainColumn(column, document), column, document));
      const part = partOf(tag("map-key-many-to-many", "index-many-to-many"), columns, oldDtd);
      return { ...part, className: classReference(mapKey.target, document) };
    }
    case "stub":
      return stubOf(tag("map-key", "index"), asKey(valueColumn(mapKey.column, oldDtd)), oldDtd);
  }
}

function elementOf(attribute: CollectionAttribute, scope: MemberScope, composite: Composite): HbmCollection["element"] {
  const { document } = scope;
  const { oldDtd } = document;
  const { element } = attribute;
  switch (element.kind) {
    case "basic": {
      const { type, column } = typedColumn(element, document);
      return partOf("element", [withIndex(column, element.column, document)], oldDtd, type);
    }
    case "component":
      return composite(element, "composite-element", "element");
    case "one-to-many":
      return { ...partOf("one-to-many", [], oldDtd), className: classReference(element.target, document) };
    case "many-to-many": {
      const isSingle = element.columns.length === 1;
      const columns = element.columns.map((column) => {
        const plain = plainColumn(column, document, false, isSingle && column.unique);
        return attribute.mappedBy === null ? withIndex(plain, column, document) : plain;
      });
      const orderBy = oldDtd ? null : orderOf(attribute, scope);
      return {
        ...partOf("many-to-many", columns, oldDtd),
        className: classReference(element.target, document),
        orderBy,
      };
    }
    case "stub":
      return stubOf("element", valueColumn(element.column, oldDtd), oldDtd);
  }
}

/** `serializable` keeps whatever a raw collection holds, until the user says what that is. */
function stubOf(tag: string, column: HbmColumn, oldDtd: boolean): HbmPart {
  return { ...partOf(tag, [column], oldDtd, "serializable"), stub: true };
}
