/** What only Hibernate is told, as the elements of mapping.xml, each where its XSD wants it. */

import { delimited } from "../../build/formats/jpa/storage.js";
import type { HibernateAttribute } from "../../model/jpa/persistence-unit.js";
import {
  type AnyReference,
  type Feature,
  type FeatureColumn,
  featuresOf,
  type TextByName,
} from "../../model/mapping/features.js";
import type { JpaElement, JpaExtension } from "./jpa.js";

type Slot = Exclude<keyof JpaExtension, "attributes">;
/** The tags of each slot, in their order. */
type SlotOrder = Partial<Record<Slot, string[]>>;

const CUSTOM_SQL = ["sql-insert", "sql-update", "sql-delete", "sql-delete-all"];
const DOCUMENT: SlotOrder = { leading: ["filter-def", "fetch-profile"], trailing: ["database-object"] };
const ENTITY: SlotOrder = { leading: ["sql-restriction", ...CUSTOM_SQL, "caching", "mutable"], trailing: ["filter"] };
const ATTRIBUTE: SlotOrder = {
  leading: ["formula", "collection-type", "collection-id"],
  afterOrder: ["sort", "list-index-base"],
  afterKey: ["map-key-type", "batch-size", "sql-restriction", ...CUSTOM_SQL, "filter"],
  afterTable: ["sql-join-table-restriction", "filter-join-table", "discriminator", "key"],
  trailing: ["generated", "type", "jdbc-type-name", "on-delete"],
};

function laidOut(
  order: SlotOrder,
  elements: JpaElement[],
  attributes: JpaElement["attributes"] = [],
): JpaExtension | null {
  const slot = (name: Slot): JpaElement[] =>
    (order[name] ?? []).flatMap((tag) => elements.filter((each) => each.tag === tag));
  if (elements.length + attributes.length === 0) return null;
  return {
    attributes,
    leading: slot("leading"),
    afterOrder: slot("afterOrder"),
    afterKey: slot("afterKey"),
    afterTable: slot("afterTable"),
    trailing: slot("trailing"),
  };
}

export function documentExtension(features: Feature[]): JpaExtension | null {
  return laidOut(DOCUMENT, elementsOf(features));
}

export function entityExtension(features: Feature[]): JpaExtension | null {
  return laidOut(ENTITY, elementsOf(features));
}

export function rowExtension(row: { optional: boolean; owned: boolean }): JpaExtension | null {
  return laidOut({}, [], attributesOf(row));
}

export function attributeExtension(told: HibernateAttribute): JpaExtension | null {
  const { type, mapKeyType, anyDiscriminator, batchSize } = told;
  const [any] = featuresOf(told, "any");
  const elements = elementsOf(told.features);
  if (any && anyDiscriminator) elements.push(...anyElements(any, anyDiscriminator));
  if (type)
    elements.push("jdbcType" in type ? element("jdbc-type-name", {}, type.jdbcType) : typeElement("type", type));
  if (batchSize) elements.push(element("batch-size", {}, String(batchSize)));
  if (mapKeyType && "className" in mapKeyType) elements.push(typeElement("map-key-type", mapKeyType));
  const attributes = attributesOf({
    "fetch-mode": featuresOf(told, "fetch-mode")[0]?.mode.toUpperCase(),
    classification: featuresOf(told, "classification")[0]?.container.toUpperCase(),
    "not-found": featuresOf(told, "not-found")[0] && "IGNORE",
    "optimistic-lock": featuresOf(told, "unversioned")[0] ? "false" : featuresOf(told, "versioned")[0] && "true",
    "attribute-accessor": featuresOf(told, "accessor")[0]?.className,
  });
  return laidOut(ATTRIBUTE, elements, attributes);
}

function typeElement(
  tag: string,
  { className, parameters }: { className: string; parameters: TextByName },
): JpaElement {
  return element(tag, { value: className }, parameterElements(parameters));
}

function elementsOf(features: Feature[]): JpaElement[] {
  return features.flatMap((feature) => featureElement(feature) ?? []);
}

type Attributes = Record<string, string | number | boolean | null | undefined>;

function attributesOf(attributes: Attributes): JpaElement["attributes"] {
  return Object.entries(attributes).flatMap(([name, value]) =>
    value === null || value === undefined ? [] : { name, value: String(value) },
  );
}

function element(tag: string, attributes: Attributes = {}, content: string | JpaElement[] = []): JpaElement {
  const [text, children] = typeof content === "string" ? [content, []] : [null, content];
  return { tag, attributes: attributesOf(attributes), text, children };
}

function optional(tag: string, text: string | null): JpaElement[] {
  return text === null ? [] : [element(tag, {}, text)];
}

function parameterElements(parameters: Record<string, string> = {}): JpaElement[] {
  return Object.entries(parameters).map(([name, value]) => element("parameters", { name, value }));
}

function columnElement(column: FeatureColumn): JpaElement {
  const { length, nullable, definition } = column;
  return element("column", {
    name: delimited(column),
    length,
    nullable: nullable && null,
    "column-definition": definition,
  });
}

function anyElements(
  { discriminatorType, classes, keyClass, keyColumn }: AnyReference,
  column: FeatureColumn,
): JpaElement[] {
  const mappings = classes.map(({ value, className }) => element("mapping", { value }, className));
  return [
    element("discriminator", {}, [
      element("type", {}, discriminatorType.toUpperCase()),
      columnElement(column),
      ...mappings,
    ]),
    element("key", {}, [element("java-class", {}, keyClass), columnElement(keyColumn)]),
  ];
}

/** Undefined for a feature that is spelt as an attribute, or by an element of JPA's. */
function featureElement(feature: Feature): JpaElement | undefined {
  switch (feature.kind) {
    case "formula":
      return element("formula", {}, feature.sql);
    case "restriction":
      return element(feature.onJoinTable ? "sql-join-table-restriction" : "sql-restriction", {}, feature.sql);
    case "filter": {
      const tag = feature.onJoinTable ? "filter-join-table" : "filter";
      return element(tag, { name: feature.name }, optional("condition", feature.condition));
    }
    case "filter-definition":
      return element("filter-def", { name: feature.name }, [
        ...optional("default-condition", feature.condition),
        ...feature.parameters.map((parameter) => element("filter-param", parameter)),
      ]);
    case "custom-sql": {
      const attributes = { callable: feature.callable || null, "result-check": feature.check };
      return element(`sql-${feature.operation}`, attributes, feature.sql);
    }
    case "cache":
      return element("caching", { access: feature.usage.toUpperCase().replaceAll("-", "_"), region: feature.region });
    case "batch-size":
      return element("batch-size", {}, String(feature.value));
    case "index-base":
      return element("list-index-base", {}, String(feature.value));
    case "fetch-profile": {
      const fetches = feature.fetches.map((fetch) => element("fetch", { ...fetch, style: "join" }));
      return element("fetch-profile", { name: feature.name }, fetches);
    }
    case "collection-id":
      return element("collection-id", {}, [
        columnElement(feature.column),
        element("generator", { generator: feature.generator }),
        element("target", {}, feature.idClass.replace(/.*\./, "")),
      ]);
    case "comparator":
      return element("sort", {}, feature.className);
    case "collection-type":
      return element("collection-type", { type: feature.className }, parameterElements(feature.parameters));
    case "generated":
      return element("generated", {}, feature.timing.toUpperCase());
    case "immutable":
      return element("mutable", {}, "false");
    case "database-object":
      return element("database-object", {}, [
        element("create", {}, feature.create),
        element("drop", {}, feature.drop),
        ...feature.dialects.map((name) => element("dialect-scope", { name })),
      ]);
    case "on-delete":
      return element("on-delete", {}, "CASCADE");
    default:
      return undefined;
  }
}
