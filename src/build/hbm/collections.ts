/** `<set>`, `<bag>`, `<idbag>`, `<list>`, `<map>` and the arrays. */

import type { Feature } from "../../model/mapping/features.js";
import type { CollectionAttribute, ComponentValue, EntityValue, Member } from "../../model/mapping/mapping.js";
import type { Column } from "../../model/mapping/sql.js";
import { boxed, COLLECTION_INTERFACES } from "../../rules/lexicon/java-types.js";
import { asForeignKey, columnsIn, foreignKeyOf, parseSqlName, selectablesOf, tableOf } from "./columns.js";
import type { JavaMember } from "./java-types.js";
import {
  cascadeOf,
  customSqlOf,
  eagerInQueries,
  fetchStyleOf,
  memberOf,
  notFoundOf,
  restrictionsOf,
  secondQuery,
} from "./members.js";
import type { HbmNode } from "./node.js";
import { ELEMENTS, MAP_KEYS } from "./ordering.js";
import { addFeatures, type Scope, type Target, tableHolding, unmappable } from "./reading.js";
import { anyOf } from "./references.js";
import { link, targetOf } from "./targets.js";
import { basicValueOf, javaTypeNamed } from "./value-types.js";

type Container = CollectionAttribute["container"];
/** Components hold collections in their turn. */
export type ComponentReader = (node: HbmNode, className: string, scope: Scope) => ComponentValue;

const CONTAINERS: readonly Container[] = ["set", "list", "bag", "map", "array", "primitive-array"];

/** What the parts of one collection are read with. */
interface Parts {
  member: Member;
  java: JavaMember;
  /** That of the collection's own table, or of its elements' table. */
  scope: Scope;
  component: ComponentReader;
}

export function collectionOf(node: HbmNode, outer: Scope, component: ComponentReader): CollectionAttribute {
  const { reading, owner } = outer;
  const { member, java } = memberOf(node, outer);
  if (node.peek("subselect") || node.child("subselect")) throw unmappable(node, "whose table is a subselect");
  const container = CONTAINERS.find((name) => name === node.tag) ?? "bag";
  const elementNode = node.requiredChild(...ELEMENTS);
  const target = elementNode.tag.endsWith("-many") ? targetOf(elementNode, java.elementType, reading) : undefined;
  const hasTable = elementNode.tag !== "one-to-many";
  const isAny = elementNode.tag === "many-to-any";
  const table = hasTable ? tableOf(node, `${owner.entity.name.replace(/.*\./, "")}_${node.required("name")}`) : null;
  node.ignore("table", "schema", "catalog", "element-class");
  const elementsTable = target?.mapped && tableHolding(target.mapped);
  const path = [...outer.path, member.name];
  const scope: Scope = {
    reading,
    owner,
    className: outer.className,
    path,
    table: table ?? elementsTable ?? { ...outer.table },
    insertable: true,
    updatable: true,
  };
  const parts: Parts = { member, java, scope, component };

  const keyNode = node.requiredChild("key");
  const keyScope = { ...scope, updatable: keyNode.flag("update") !== false || hasTable, isKey: hasTable };
  const isRequired = keyNode.flag("not-null");
  const keyColumns = asForeignKey(selectablesOf(keyNode, [parseSqlName("id")], keyScope));
  if (isRequired) for (const column of keyColumns) column.nullable = false;
  if (keyNode.choice("on-delete", ["cascade", "noaction"]) === "cascade")
    addFeatures(member, keyNode.feature({ kind: "on-delete" }, "on-delete"));

  const isIndexed = container === "list" || container.endsWith("array");
  const element = elementOf(elementNode, target, parts);
  const orderColumn = isIndexed ? positionsOf(node.requiredChild("list-index", "index"), parts) : null;
  const mapKey = container === "map" ? mapKeyOf(node.requiredChild(...MAP_KEYS), parts) : null;
  const sorted = isSorted(node, member, java);
  const cascade = cascadeOf(node, member);
  const fetch = fetchOf(node, member);
  addFeatures(
    member,
    ...extrasOf(node, container, parts),
    ...restrictionsOf(node, element.kind === "many-to-many"),
    ...customSqlOf(node),
  );
  const isShown = (declared: string | undefined, value: CollectionAttribute["mapKey" | "element"]): boolean =>
    !value || declared === classOf(value);
  const collection: CollectionAttribute = {
    ...member,
    generic: member.generic || !isShown(java.elementType, element) || !isShown(java.keyType, mapKey),
    kind: "collection",
    container,
    sorted,
    table,
    keyColumns,
    orderColumn,
    orderBy: [],
    mapKey,
    element,
    mappedBy: null,
    cascade: target || isAny ? cascade : [],
    // Unlike JPA's collections, Hibernate's of any class is eager unless it is told.
    fetch: fetch ?? (isAny ? "lazy" : null),
    ...foreignKeyOf(keyNode),
    ...link(keyColumns, keyNode, { className: owner.entity.className, mapped: owner }, reading),
  };
  for (const ordered of [elementNode, node]) ordered.ignore("order-by");
  const isInverse = node.flag("inverse") ?? false;
  if (table && !isInverse && !isRequired && hasNullableKey(collection)) {
    const feature = keyNode.hbmOnly("a schema that is made from the mapping has it not null");
    addFeatures(collection, { ...feature, spelling: "that a <key> outside the primary key may be null" });
  }
  reading.ends.push({ attribute: collection, node, scope: outer, target });
  return collection;
}

/** No row is ever without its owner, but hbm.xml leaves the column nullable where the table has no primary key for it. */
function hasNullableKey({ container, element }: CollectionAttribute): boolean {
  if (container !== "set") return container === "bag";
  const columns =
    element.kind === "component" ? element.attributes.flatMap(columnsIn) : "column" in element ? [element.column] : [];
  return columns.some(({ nullable }) => nullable);
}

function classOf(value: NonNullable<CollectionAttribute["mapKey" | "element"]>): string | undefined {
  if (value.kind === "basic") return value.type.javaType;
  return value.kind === "component" ? value.className : "target" in value ? value.target : undefined;
}

function shown(javaType: string | undefined): string | undefined {
  return javaType === "java.lang.Object" ? undefined : javaType;
}

function onlyColumn(node: HbmNode, defaultName: string, scope: Scope): Column {
  const [first, ...more] = selectablesOf(node, [parseSqlName(defaultName)], scope);
  if (!first || more[0]) throw unmappable(node, "with several columns");
  if (first.formula && node.tag !== "map-key") throw unmappable(node, "with a formula");
  if (first.formula) addFeatures(first.column, first.formula);
  return first.column;
}

function elementOf(node: HbmNode, target: Target | undefined, parts: Parts): CollectionAttribute["element"] {
  const { member, java, scope, component } = parts;
  if (node.tag === "composite-element") return component(node, node.required("class"), scope);
  if (node.tag === "many-to-any") {
    const { value, feature } = anyOf(node, scope);
    addFeatures(member, feature);
    if (feature.kind === "any" && feature.keyColumn.nullable) {
      const lost = node.hbmOnly("a schema that is made from the mapping has it not null");
      addFeatures(member, { ...lost, spelling: "that the id in a <many-to-any> may be null", minor: true });
    }
    return value;
  }
  if (!target) return basicValueOf(node, onlyColumn(node, "elt", scope), shown(java.elementType), scope.reading);
  addFeatures(member, ...notFoundOf(node));
  if (node.tag === "one-to-many") return { kind: "one-to-many", target: target.className };
  // A many-to-many's elements are joined to its table in any case.
  node.ignore("outer-join", "fetch", "lazy");
  addFeatures(member, ...restrictionsOf(node, false));
  return entityValueOf(node, "elt", target, scope);
}

function entityValueOf(node: HbmNode, defaultName: string, target: Target, scope: Scope): EntityValue {
  const isUnique = node.flag("unique");
  const selectables = selectablesOf(node, [parseSqlName(defaultName)], {
    ...scope,
    isKey: node.tag === "many-to-many",
  });
  if (selectables.some(({ formula }) => formula)) throw unmappable(node, "with a formula");
  const columns = asForeignKey(selectables);
  if (isUnique && columns.length === 1) for (const column of columns) column.unique = true;
  return {
    kind: "many-to-many",
    target: target.className,
    columns,
    ...foreignKeyOf(node),
    ...link(columns, node, target, scope.reading),
  };
}

function positionsOf(node: HbmNode, { member, scope }: Parts): Column {
  const base = node.number("base") ?? 0;
  if (base !== 0) addFeatures(member, node.feature({ kind: "index-base", value: base }, "base"));
  if (javaTypeNamed(node.peek("type") ?? "") === "java.lang.Integer") node.ignore("type");
  return onlyColumn(node, "idx", scope);
}

function mapKeyOf(node: HbmNode, { java, scope, component }: Parts): CollectionAttribute["mapKey"] {
  if (node.tag === "index-many-to-any") throw unmappable(node, "as a map's key");
  if (node.tag.startsWith("composite")) return component(node, node.required("class"), { ...scope, required: true });
  if (node.tag.endsWith("-many")) return entityValueOf(node, "idx", targetOf(node, java.keyType, scope.reading), scope);
  return basicValueOf(node, onlyColumn(node, "idx", scope), shown(java.keyType), scope.reading);
}

function isSorted(node: HbmNode, member: Member, java: JavaMember): boolean {
  const sort = node.attribute("sort") ?? "unsorted";
  if (sort === "unsorted") return false;
  const isDeclaredSorted = COLLECTION_INTERFACES.get(java.javaType)?.sorted ?? false;
  if (sort !== "natural") addFeatures(member, node.feature({ kind: "comparator", className: sort }, "sort"));
  else if (!isDeclaredSorted)
    addFeatures(member, node.hbmOnly("it is not sorted, unless it is declared as a SortedSet or SortedMap", "sort"));
  return isDeclaredSorted;
}

function fetchOf(node: HbmNode, member: Member): CollectionAttribute["fetch"] {
  const lazy = node.choice("lazy", ["true", "false", "extra"]);
  const { style, attribute } = fetchStyleOf(node);
  if (lazy === "extra")
    addFeatures(member, node.hbmOnly("asking for its size or for one element loads all of it", "lazy"));
  if (style === "subselect") addFeatures(member, node.hbmOnly("each is loaded by a query of its own", attribute));
  if (style === "join" && lazy !== "false" && !node.tag.endsWith("array"))
    addFeatures(member, eagerInQueries(node, attribute));
  if (style === "join") return "eager";
  if (lazy !== "false") return null;
  addFeatures(member, secondQuery(node));
  return "eager";
}

function extrasOf(node: HbmNode, container: Container, { java, scope }: Parts): Feature[] {
  const features: Feature[] = [];
  const size = node.number("batch-size") ?? 1;
  if (size > 1) features.push(node.feature({ kind: "batch-size", value: size }, "batch-size"));
  const type = node.attribute("collection-type");
  const declared = COLLECTION_INTERFACES.get(java.javaType)?.container;
  if (type) {
    if (!declared) throw unmappable(node, `which is declared as ${java.javaType}`);
    const { className, parameters } = scope.reading.typeDefinitions.get(type) ?? { className: type, parameters: {} };
    features.push(node.feature({ kind: "collection-type", className, parameters }, "collection-type"));
  } else if (!declared && !java.javaType.endsWith("[]")) {
    throw unmappable(node, `which is declared as ${java.javaType}, and not as a collection interface`);
  }
  if (declared === "bag" && (container === "set" || container === "list"))
    features.push(node.feature({ kind: "classification", container }));
  const id = node.child("collection-id");
  if (id) {
    const column = onlyColumn(id, "id", { ...scope, isKey: true });
    const idClass = boxed(javaTypeNamed(id.required("type")) ?? "java.lang.Long");
    features.push(
      id.feature({
        kind: "collection-id",
        column,
        idClass,
        generator: id.requiredChild("generator").required("class"),
      }),
    );
  }
  return features;
}
