/** Hibernate's own annotations, for what a mapping says beyond JPA. */

import type { XmlElement } from "../../../model/graph/xml-element.js";
import type { Annotation } from "../../../model/jpa/annotation.js";
import type { PersistentAttribute } from "../../../model/jpa/persistence-unit.js";
import { type Feature, type FeatureColumn, type FeatureOf, featuresOf } from "../../../model/mapping/features.js";
import { groupBy, ownValue } from "../../../support/collections.js";
import { pascalCase } from "../../../support/words.js";
import { hbmOptionOf } from "../jpa/features.js";
import { delimited } from "../jpa/storage.js";
import { joinTable } from "./storage.js";
import { classLiteral, type Elements, simpleNameOf, unlessBare, type Vocabulary } from "./vocabulary.js";

const REPEATABLE = /\.(Filter|FilterJoinTable|FilterDef|FetchProfile)$/;
const EXPECTATIONS = { NONE: "None", COUNT: "RowCount", PARAM: "OutParameter" };
const JDBC_TYPES = { Long: "BIGINT", Integer: "INTEGER", Short: "SMALLINT", String: "VARCHAR", UUID: "UUID" };
const ANY_TYPES = { string: "string", char: "character", integer: "integer" };
const CASCADE_CONSTANTS = {
  none: [],
  create: ["persist"],
  evict: ["detach"],
  "all-delete-orphan": ["all", "delete-orphan"],
};

export function featureAnnotations(features: readonly Feature[], words: Vocabulary): Annotation[] {
  const all = features.flatMap((feature) =>
    feature.kind === "hbm-only" ? optionAnnotations(feature, words) : annotationsOf(feature, features, words),
  );
  all.push(...cascadeAnnotations(features, words), ...synchronizeAnnotations(features, words));
  return [...groupBy(all, ({ type }) => type)].flatMap(([type, alike]) =>
    REPEATABLE.test(type) ? words.repeated(alike) : alike.slice(0, 1),
  );
}

function annotationsOf(feature: Feature, all: readonly Feature[], words: Vocabulary): Annotation[] {
  const one = (name: string, elements?: Elements): Annotation[] => [words.hibernate(name, elements)];
  const byName = words.can("typesByName");
  switch (feature.kind) {
    case "formula":
    case "discriminator-formula":
      return one(pascalCase(feature.kind), { value: feature.sql });
    case "restriction":
      if (words.can("newerNames"))
        return one(feature.onJoinTable ? "SQLJoinTableRestriction" : "SQLRestriction", { value: feature.sql });
      return one(feature.onJoinTable ? "WhereJoinTable" : "Where", { clause: feature.sql });
    case "filter":
      return one(feature.onJoinTable ? "FilterJoinTable" : "Filter", {
        name: feature.name,
        condition: feature.condition,
      });
    case "filter-definition": {
      const parameters = feature.parameters.map(({ name, type }) =>
        words.hibernate("ParamDef", { name, type: byName ? type : classLiteral(type) }),
      );
      return one("FilterDef", { name: feature.name, defaultCondition: feature.condition, parameters });
    }
    case "custom-sql": {
      const { operation, sql, callable, check } = feature;
      // An annotation checks nothing unless it is told to, and hbm.xml counts the rows of a plain statement.
      const style = check ?? (callable || operation === "delete-all" ? "NONE" : "COUNT");
      const expectation = classLiteral(`org.hibernate.jdbc.Expectation$${ownValue(EXPECTATIONS, style)}`);
      const checking = words.can("verifiesByClass")
        ? { verify: expectation }
        : { check: style === "NONE" ? null : words.hibernateConstant("ResultCheckStyle", style) };
      return one(`SQL${pascalCase(operation)}`, { sql, callable, ...checking });
    }
    case "cache":
      return [cacheAnnotation({ ...feature, include: optionValue(all, "include") }, words)];
    case "batch-size":
      return one("BatchSize", { size: feature.value });
    case "index-base":
      return one("ListIndexBase", { value: feature.value });
    case "fetch-mode":
      return one("Fetch", { value: words.hibernateConstant("FetchMode", feature.mode) });
    case "fetch-profile": {
      const mode = byName ? words.hibernateConstant("FetchMode", "join") : null;
      const fetchOverrides = feature.fetches.map(({ entity, association }) =>
        words.hibernate("FetchProfile$FetchOverride", { entity: classLiteral(entity), association, mode }),
      );
      return one("FetchProfile", { name: feature.name, fetchOverrides });
    }
    case "collection-id":
      return collectionIdAnnotations(feature, words);
    case "comparator":
      return one("SortComparator", { value: classLiteral(feature.className) });
    case "collection-type": {
      const { className, parameters } = feature;
      const type = byName ? className : classLiteral(className);
      return one("CollectionType", { type, parameters: words.parameters(parameters) });
    }
    case "accessor": {
      const { className } = feature;
      const elements = words.can("accessorsByClass") ? { strategy: classLiteral(className) } : { value: className };
      return one("AttributeAccessor", elements);
    }
    case "natural-id":
      return one("NaturalId", { mutable: feature.mutable });
    case "generated":
      return [generatedAnnotation(feature.timing, words)];
    case "not-found":
      return one("NotFound", { action: words.hibernateConstant("NotFoundAction", "ignore") });
    case "on-delete":
      return one("OnDelete", { action: words.hibernateConstant("OnDeleteAction", "cascade") });
    case "unversioned":
      return one("OptimisticLock", { excluded: true });
    case "versioned":
      return one("OptimisticLock", { excluded: false });
    case "immutable":
      return one("Immutable");
    default:
      return [];
  }
}

/** The annotations for an attribute or element that the reader of hbm.xml passes on as it is. */
function optionAnnotations(feature: FeatureOf<"hbm-only">, words: Vocabulary): Annotation[] {
  const one = (name: string, elements?: Elements): Annotation[] => [words.hibernate(name, elements)];
  const { name, value = "" } = hbmOptionOf(feature) ?? {};
  const { attributes = {}, text, tag } = feature.element ?? {};
  switch (name) {
    case "dynamic-insert":
    case "dynamic-update":
    case "select-before-update":
      return one(pascalCase(name));
    case "mutable":
      return one("Immutable");
    case "optimistic-lock":
      return one("OptimisticLocking", { type: words.hibernateConstant("OptimisticLockType", value) });
    case "polymorphism":
      return one("Polymorphism", { type: words.hibernateConstant("PolymorphismType", value) });
    case "batch-size":
      return one("BatchSize", { size: Number(value) });
    case "rowid":
      return one("RowId", { value });
    case "subselect":
    case "<subselect>":
      return one("Subselect", { value: (value || text)?.replace(/\s*\n\s*/g, "\n") });
    case "persister":
      return one("Persister", { impl: classLiteral(value) });
    case "proxy":
    case "lazy":
      if (value === "extra")
        return one("LazyCollection", { value: words.hibernateConstant("LazyCollectionOption", value) });
      if (value === "no-proxy") return one("LazyToOne", { value: words.hibernateConstant("LazyToOneOption", value) });
      return one("Proxy", attributes.lazy === "false" ? { lazy: false } : { proxyClass: classLiteral(value) });
    case "on-delete":
      return one("OnDelete", { action: words.hibernateConstant("OnDeleteAction", value) });
    case "<natural-id-cache>":
      return one("NaturalIdCache", { region: attributes.region });
    case "<cache>":
      return [cacheAnnotation({ usage: "read-write", ...attributes }, words)];
    case "fetch":
      return one("Fetch", { value: words.hibernateConstant("FetchMode", value) });
    case "sort":
      return one("SortNatural");
    case "order-by":
      return words.can("newerNames") ? one("SQLOrder", { value }) : one("OrderBy", { clause: value });
    case "type":
      return one("Type", { type: value });
    case "generated":
      return [generatedAnnotation(value, words)];
    case "source":
      return tag === "timestamp" ? one("Source", { value: words.hibernateConstant("SourceType", value) }) : [];
    default:
      return [];
  }
}

function generatedAnnotation(timing: string, words: Vocabulary): Annotation {
  if (words.can("typesByName"))
    return words.hibernate("Generated", { value: words.hibernateConstant("GenerationTime", timing) });
  const events = timing === "always" ? ["INSERT", "UPDATE"] : [];
  const type = "org.hibernate.generator.EventType";
  return words.hibernate("Generated", { event: events.map((name) => ({ kind: "constant", type, name })) });
}

function optionElements(features: readonly Feature[], name: string): XmlElement[] {
  return features.flatMap((feature) =>
    feature.kind === "hbm-only" && hbmOptionOf(feature)?.name === name ? (feature.element ?? []) : [],
  );
}

function optionValue(features: readonly Feature[], name: string): string | undefined {
  return optionElements(features, name)[0]?.attributes?.[name];
}

/** The member of a component that refers to its owner. */
export function parentMemberOf(features: readonly Feature[]): string | undefined {
  return optionElements(features, "<parent>")[0]?.attributes?.name;
}

/** The styles as an hbm.xml lists them, where one of them is not JPA's. */
export function cascadeStyles(features: readonly Feature[]): string[] | undefined {
  const styles = optionValue(features, "cascade")?.split(/[\s,]+/);
  return styles?.filter(Boolean).flatMap((style) => ownValue<string[]>(CASCADE_CONSTANTS, style) ?? style);
}

function cascadeAnnotations(features: readonly Feature[], words: Vocabulary): Annotation[] {
  const isAny = features.some(({ kind }) => kind === "any");
  const styles = [
    ...(cascadeStyles(features) ?? []).filter((style) => isAny || style === "save-update"),
    ...features.flatMap((feature) => (feature.kind === "cascade" ? feature.operation : [])),
  ];
  const value = styles.map((style) => words.hibernateConstant("CascadeType", style));
  return unlessBare(words.hibernate("Cascade", { value }));
}

function synchronizeAnnotations(features: readonly Feature[], words: Vocabulary): Annotation[] {
  const value = optionElements(features, "<synchronize>").flatMap(({ attributes }) => attributes?.table ?? []);
  return unlessBare(words.hibernate("Synchronize", { value }));
}

function cacheAnnotation(
  cache: { usage: string; region?: string | null; include?: string },
  words: Vocabulary,
): Annotation {
  const { usage, region, include = "all" } = cache;
  const lazies = words.can("newerNames") ? { includeLazy: include === "all" } : { include };
  return words.hibernate("Cache", {
    usage: words.hibernateConstant("CacheConcurrencyStrategy", usage),
    region,
    ...lazies,
  });
}

function columnOf(column: FeatureColumn, words: Vocabulary, type = "Column"): Annotation {
  const { nullable, length, definition } = column;
  const size = type === "Column" ? length : null;
  return words.jpa(type, { name: delimited(column), nullable, length: size, columnDefinition: definition });
}

function collectionIdAnnotations(
  { column, idClass, generator }: FeatureOf<"collection-id">,
  words: Vocabulary,
): Annotation[] {
  const stated = columnOf({ ...column, nullable: true }, words);
  if (words.can("typesByName")) {
    const type = words.hibernate("Type", { type: idClass });
    const isKnown = ["identity", "assigned", "sequence", "native"].includes(generator);
    return [
      words.hibernate("CollectionId", { columns: stated, type, generator }),
      ...(isKnown ? [] : [words.hibernate("GenericGenerator", { name: generator, strategy: generator })]),
    ];
  }
  const name = ownValue(JDBC_TYPES, simpleNameOf(idClass)) ?? "BIGINT";
  return [
    words.hibernate("CollectionId", { column: stated, generator }),
    words.hibernate("CollectionIdJdbcTypeCode", {
      value: { kind: "constant", type: "org.hibernate.type.SqlTypes", name },
    }),
  ];
}

/** A reference, or a collection of references, to entities of any class. */
export function anyAnnotations(
  { kind, table, hibernate, cascade }: PersistentAttribute,
  words: Vocabulary,
): Annotation[] {
  const [any] = featuresOf(hibernate ?? {}, "any");
  if (!any || !hibernate?.anyDiscriminator) return [];
  const discriminator = columnOf(hibernate.anyDiscriminator, words);
  const key = columnOf(any.keyColumn, words, "JoinColumn");
  const stored = table ? joinTable("JoinTable", table, words) : key;
  const fetch = words.jpaConstant("FetchType", "LAZY");
  const styles = cascade.map((operation) => words.hibernateConstant("CascadeType", operation));
  const cascading = cascadeStyles(hibernate.features) ? [] : unlessBare(words.hibernate("Cascade", { value: styles }));
  if (words.can("typesByName")) {
    const metaValues = any.classes.map(({ value, className }) =>
      words.hibernate("MetaValue", { value, targetEntity: classLiteral(className) }),
    );
    const definition = words.hibernate("AnyMetaDef", {
      idType: any.keyClass,
      metaType: ANY_TYPES[any.discriminatorType],
    });
    // It is required, even when it is empty.
    definition.values.metaValues = metaValues;
    return [words.hibernate(pascalCase(kind), { metaColumn: discriminator, fetch }), definition, stored, ...cascading];
  }
  const type = words.jpaConstant("DiscriminatorType", any.discriminatorType.toUpperCase());
  return [
    words.hibernate(pascalCase(kind), { fetch }),
    ...unlessBare(words.hibernate("AnyDiscriminator", { value: type })),
    ...any.classes.map(({ value, className }) =>
      words.hibernate("AnyDiscriminatorValue", { discriminator: value, entity: classLiteral(className) }),
    ),
    words.hibernate("AnyKeyJavaClass", { value: classLiteral(any.keyClass) }),
    discriminator,
    stored,
    ...cascading,
  ];
}
