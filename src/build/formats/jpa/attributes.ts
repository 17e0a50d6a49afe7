/** One declaration as the persistent attribute that JPA has for it. */

import { formatApplies, formatCan, type JpaTarget } from "../../../model/capabilities/formats.js";
import type {
  HibernateAttribute,
  HibernateType,
  JpaMapKey,
  JpaOverride,
  JpaOverrides,
  PersistentAttribute,
} from "../../../model/jpa/persistence-unit.js";
import type { JpaStorage, JpaTable } from "../../../model/jpa/storage.js";
import { featuresOf } from "../../../model/mapping/features.js";
import type { Attribute, BasicValue, CollectionAttribute, ToOneAttribute } from "../../../model/mapping/mapping.js";
import type { Cascade } from "../../../model/settings/settings.js";
import { only } from "../../../support/collections.js";
import type { Use, Uses } from "../declarations.js";
import { appliedFeatures, useFeatures } from "./features.js";
import type { JpaFit } from "./fit.js";
import { needsForeignGenerator } from "./generators.js";
import { mapSideOf, type Override } from "./overrides.js";
import {
  columnOf,
  conversionOf,
  delimited,
  isEager,
  isPlainReference,
  jdbcTypeOf,
  joinColumnsOf,
  lacksElementColumn,
  NO_STORAGE,
  valueColumnOf,
} from "./storage.js";

const FETCH = { lazy: "LAZY", eager: "EAGER" } as const;
const NO_KEY: JpaMapKey = {
  member: null,
  table: null,
  className: null,
  column: null,
  joinColumns: [],
  conversion: null,
  attributeOverrides: [],
};
const CASCADE_ORDER: PersistentAttribute["cascade"] = ["all", "persist", "merge", "remove", "refresh", "detach"];

/** `uses` are the live ones; where they differ in what no override can say, the first one speaks for all. */
export function persistentAttribute(uses: Uses, fit: JpaFit): PersistentAttribute {
  const [use] = uses;
  const { attribute, declaration } = use;
  const { storage, overrides } = fit.overrides.of(declaration);
  const access = fit.access.reach(declaration)?.access ?? null;
  const kind = kindOf(uses, fit);
  const isKeyJoin = joinsOnKey(attribute, fit);
  const mapped: PersistentAttribute = {
    kind,
    name: fit.access.nameOf(declaration),
    javaType: attribute.javaType,
    description: attribute.description,
    access: access === fit.access.ofClass(declaration.className) ? null : access,
    ...(storage && !isKeyJoin ? keptStorage(storage, fit) : NO_STORAGE),
    ...overridesOf(
      overrides.filter(({ inKey }) => !inKey).map((override) => spelled(override, use, fit)),
      fit,
    ),
    conversion:
      attribute.kind === "basic" && !(formatCan(fit, "namesTypes") && jdbcTypeOf(attribute.type))
        ? conversionOf(largestOf(attribute, uses), fit)
        : null,
    generator: kind === "id" ? (fit.generators.get(declaration) ?? null) : null,
    id: use.role === "id",
    target: null,
    mappedBy: null,
    optional: true,
    fetch: attribute.kind === "basic" && attribute.lazy ? "LAZY" : null,
    cascade: [],
    orphanRemoval: false,
    orderBy: null,
    orderColumn: null,
    positions: null,
    mapKey: null,
    mapsId: null,
    primaryKeyJoinColumns: isKeyJoin && "columns" in attribute ? joinColumnsOf(attribute.columns, attribute) : [],
    hibernate: hibernateAttribute(use, fit),
  };
  if (kind === "any" || (mapped.hibernate && featuresOf(mapped.hibernate, "formula")[0]))
    return { ...mapped, column: null };
  if (attribute.kind === "basic" || attribute.kind === "component") return mapped;
  const details =
    attribute.kind === "collection" ? collectionOf(attribute, uses, fit) : referenceOf(attribute, uses, fit);
  const canRemoveOrphans = kind === "one-to-many" || kind === "one-to-one";
  return { ...mapped, ...details, orphanRemoval: canRemoveOrphans && attribute.cascade.includes("delete-orphan") };
}

function hibernateAttribute(use: Use, fit: JpaFit): HibernateAttribute | null {
  const { attribute, role } = use;
  const features = appliedFeatures(useFeatures(use), fit).filter((feature) => attribute.features?.includes(feature));
  const collection = attribute.kind === "collection" ? attribute : null;
  const value = collection?.element ?? attribute;
  const key = collection?.keyMember ? null : collection?.mapKey;
  const isAny = features.some(({ kind }) => kind === "any");
  const isTyped = !isAny && (role !== "version" || formatCan(fit, "takesHbmNames"));
  const type = value.kind === "basic" && isTyped ? hibernateTypeOf(value, fit) : null;
  const mapKeyType = key?.kind === "basic" ? hibernateTypeOf(key, fit) : null;
  const batchSize = (formatCan(fit, "batchesCollections") && collection?.batchSize) || null;
  const repeatedAsBasic = fit.enumIds.has(use.declaration);
  const isPlainValue = attribute.kind === "basic" && role === "plain" && formatApplies(fit, "read", "column");
  const remarks = isPlainValue ? columnOf(attribute.column).remarks : null;
  if (features.length === 0 && !type && !mapKeyType && !batchSize && !remarks && !repeatedAsBasic) return null;
  const anyDiscriminator = isAny && value.kind === "basic" ? value.column : null;
  return { features, type, mapKeyType, anyDiscriminator, batchSize, remarks, repeatedAsBasic };
}

function hibernateTypeOf({ type, parameters = {} }: BasicValue, target: JpaTarget): HibernateType | null {
  if (type.kind !== "custom" || !formatCan(target, "namesTypes")) return null;
  if (formatCan(target, "takesHbmNames") && type.implementation) return { className: type.implementation, parameters };
  const jdbcType = jdbcTypeOf(type);
  if (jdbcType !== null) return { jdbcType };
  return type.implementation?.includes(".") ? { className: type.implementation, parameters } : null;
}

export function withKeptIndexes<T extends JpaTable>(table: T, { omittedIndexes }: JpaFit): T {
  if (omittedIndexes.size === 0) return table;
  return { ...table, indexes: table.indexes.filter(({ name }) => !omittedIndexes.has(name ?? "")) };
}

function keptStorage(storage: JpaStorage, fit: JpaFit): JpaStorage {
  return storage.table ? { ...storage, table: withKeptIndexes(storage.table, fit) } : storage;
}

export function overridesOf(overrides: Override[], fit: JpaFit): JpaOverrides {
  const named = overrides.map(({ path, storage }): JpaOverride => ({ name: path, ...keptStorage(storage, fit) }));
  return {
    attributeOverrides: named.filter(({ column }) => column !== null),
    associationOverrides: named.filter(({ column }) => column === null),
  };
}

function spelled(override: Override, use: Use, fit: JpaFit): Override {
  if (override.storage.column && formatCan(fit, "addsMapSide")) return override;
  return { ...override, path: `${mapSideOf(use, override)}${override.path}` };
}

/** A use that was made large to fit a row has to be a lob, and the declaration says that for all. */
function largestOf(first: BasicValue, uses: Uses): BasicValue {
  const large = uses.find(({ attribute }) => attribute.kind === "basic" && attribute.type.large)?.attribute;
  return large?.kind === "basic" ? large : first;
}

function kindOf(uses: Uses, fit: JpaTarget): PersistentAttribute["kind"] {
  const [{ attribute, role }] = uses;
  if (attribute.features && featuresOf(attribute, "any")[0]) return attribute.kind === "basic" ? "any" : "many-to-any";
  if (attribute.kind === "component") return role === "id" ? "embedded-id" : "embedded";
  if (attribute.kind === "collection") return collectionKindOf(attribute);
  if (joinsOnKey(attribute, fit)) return "one-to-one";
  if (attribute.kind !== "basic") return isPlainReference(attribute, fit) ? "many-to-one" : "one-to-one";
  if (role === "id") return "id";
  return uses.every((use) => use.role === "version") ? "version" : "basic";
}

function joinsOnKey(attribute: Attribute, fit: JpaTarget): boolean {
  return (attribute.kind === "one-to-one" && attribute.sharedKey === "joined") || needsForeignGenerator(attribute, fit);
}

function collectionKindOf({ element, mappedBy }: CollectionAttribute): PersistentAttribute["kind"] {
  if (element.kind !== "many-to-many") return element.kind === "one-to-many" ? "one-to-many" : "element-collection";
  return mappedBy === null && element.columns.every(({ unique }) => unique) ? "one-to-many" : "many-to-many";
}

function associationOf(
  { cascade, mappedBy }: { cascade: Cascade[]; mappedBy: string | null },
  target: string,
  fit: JpaFit,
): Partial<PersistentAttribute> {
  return {
    mappedBy: mappedBy && attributePath(target, mappedBy, fit),
    cascade: CASCADE_ORDER.filter((operation) => cascade.includes(operation)),
  };
}

function attributePath(className: string, path: string, { declarations, access }: JpaFit): string {
  const steps = declarations.follow(className, path);
  return steps.length > 0 ? steps.map(({ declaration }) => access.nameOf(declaration)).join(".") : path;
}

function referenceOf(attribute: ToOneAttribute, uses: Uses, fit: JpaFit): Partial<PersistentAttribute> {
  const { target } = attribute;
  return {
    ...associationOf(attribute, target, fit),
    target: hiddenClass(uses, "element"),
    optional: uses.some((use) => isOptional(use.attribute)),
    fetch: isEager(attribute, fit.declarations) ? null : "LAZY",
    mapsId: attribute.sharedKey === "derived" && !joinsOnKey(attribute, fit) ? (attribute.idMember ?? "") : null,
  };
}

function isOptional(attribute: Attribute): boolean {
  if (attribute.kind !== "many-to-one" && attribute.kind !== "one-to-one") return true;
  return attribute.optional || attribute.columns.some(({ nullable }) => nullable);
}

function collectionOf(collection: CollectionAttribute, uses: Uses, fit: JpaFit): Partial<PersistentAttribute> {
  const { element, orderColumn, fetch } = collection;
  return {
    ...("target" in element ? associationOf(collection, element.target, fit) : {}),
    ...(featuresOf(collection, "any")[0] && associationOf(collection, "", fit)),
    ...(element.kind === "basic"
      ? {
          column: lacksElementColumn(collection, fit) ? null : valueColumnOf(element, fit),
          // Hibernate 5 would serialize an element that is a lob of bytes.
          conversion:
            element.type.kind === "basic" && element.type.javaType === "byte[]" ? null : conversionOf(element, fit),
        }
      : {}),
    target: hiddenClass(uses, "element"),
    fetch: fetch && FETCH[fetch],
    orderBy: orderByOf(collection, fit),
    orderColumn: orderColumn && delimited(orderColumn),
    positions: orderColumn && columnOf(orderColumn),
    mapKey: mapKeyOf(collection, uses, fit),
  };
}

/** The class that all uses have at one end, where reflection does not show it. */
function hiddenClass(uses: Uses, end: "mapKey" | "element"): string | null {
  if (!uses.some(({ attribute }) => attribute.generic)) return null;
  const classes = uses.map(({ attribute }) => classOf(attribute.kind === "collection" ? attribute[end] : attribute));
  return only([...new Set(classes)]) ?? null;
}

function classOf(value: Attribute | CollectionAttribute["element"] | null): string | null {
  if (value?.kind === "basic") return value.type.javaType.endsWith("[]") ? null : value.type.javaType;
  if (value?.kind === "component") return value.className;
  return value && "target" in value ? value.target : null;
}

function orderByOf({ orderBy, sorted, element }: CollectionAttribute, fit: JpaFit): PersistentAttribute["orderBy"] {
  const terms = orderBy.map(({ property, descending }) => {
    const path = "target" in element ? attributePath(element.target, property, fit) : property;
    return descending ? `${path} DESC`.trim() : path;
  });
  const needsOrder = sorted && formatCan(fit, "ordersSorted");
  return terms.length > 0 || needsOrder ? { text: terms.join(", ") } : null;
}

function mapKeyOf(collection: CollectionAttribute, uses: Uses, fit: JpaFit): JpaMapKey | null {
  const { mapKey } = collection;
  if (!mapKey) return null;
  if (collection.keyMember && "target" in collection.element) {
    return { ...NO_KEY, member: attributePath(collection.element.target, collection.keyMember, fit) };
  }
  const [use] = uses;
  const overrides = fit.overrides.of(use.declaration).overrides.filter(({ inKey }) => inKey);
  return {
    member: null,
    // EclipseLink takes the key column of a join table for any other of its name, and then does not write it.
    table:
      collection.element.kind === "many-to-many"
        ? (fit.overrides.of(use.declaration).storage?.table?.name ?? null)
        : null,
    className: hiddenClass(uses, "mapKey"),
    column: mapKey.kind === "basic" ? valueColumnOf(mapKey, fit) : null,
    joinColumns: mapKey.kind === "many-to-many" ? joinColumnsOf(mapKey.columns, mapKey) : [],
    conversion: mapKey.kind === "basic" ? conversionOf(mapKey, fit) : null,
    attributeOverrides: overridesOf(
      overrides.map((override) => spelled(override, use, fit)),
      fit,
    ).attributeOverrides,
  };
}
