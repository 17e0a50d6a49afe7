/** Hibernate's features, as the elements that mapping.xml has for them. */

import { delimited, jdbcTypeOf } from "../../build/formats/jpa/storage.js";
import type { AnyReference, Feature, FeatureColumn } from "../../model/mapping/features.js";
import type { BasicValue, Column } from "../../model/mapping/mapping.js";
import type { JpaElement } from "./jpa.js";

type Attributes = Record<string, string | number | boolean | null | undefined>;

export function attributesOf(attributes: Attributes): JpaElement["attributes"] {
  return Object.entries(attributes).flatMap(([name, value]) =>
    value === null || value === undefined ? [] : { name, value: String(value) },
  );
}

export function element(tag: string, attributes: Attributes = {}, content: string | JpaElement[] = []): JpaElement {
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

/** What names the type of a value that JPA has no name for. */
export function typeElements({ type, parameters }: BasicValue, tag: "type" | "map-key-type"): JpaElement[] {
  const jdbcType = jdbcTypeOf(type);
  if (jdbcType !== null) return tag === "type" ? [element("jdbc-type-name", {}, jdbcType)] : [];
  if (type.kind !== "custom" || !type.implementation?.includes(".")) return [];
  return [element(tag, { value: type.implementation }, parameterElements(parameters))];
}

export function anyElements(
  { discriminatorType, classes, keyClass, keyColumn }: AnyReference,
  column: Column,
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
export function featureElement(feature: Feature): JpaElement | undefined {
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
    case "import":
      return element("import", { class: feature.className, rename: feature.name });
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
