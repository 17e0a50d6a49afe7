/** One declaration as the element that orm.xml has for it. */

import type { Declaration, Use, Uses } from "../../build/formats/declarations.js";
import type { OrmFit } from "../../build/formats/jpa/fit.js";
import { needsForeignGenerator } from "../../build/formats/jpa/generators.js";
import { isEager } from "../../build/formats/jpa/joins.js";
import { mapSideOf, type Override } from "../../build/formats/jpa/overrides.js";
import {
  columnOf,
  conversionOf,
  convertsElements,
  delimited,
  isPlainReference,
  type JpaStorage,
  type JpaTable,
  jdbcTypeOf,
  joinColumnsOf,
  NO_STORAGE,
  valueColumnOf,
} from "../../build/formats/jpa/storage.js";
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import { featuresOf } from "../../model/mapping/features.js";
import type { Attribute, BasicValue, CollectionAttribute, ToOneAttribute } from "../../model/mapping/mapping.js";
import type { Cascade, HibernateVersion } from "../../model/settings/settings.js";
import { only } from "../../support/collections.js";
import { attributeExtension } from "./extensions.js";
import type { JpaAttribute, JpaMapKey, JpaOverride, JpaOverrides } from "./jpa.js";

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
const CASCADE_ORDER: JpaAttribute["cascade"] = ["all", "persist", "merge", "remove", "refresh", "detach"];

/** `uses` are the live ones; where they differ in what no override can say, the first one speaks for all. */
export function attributeView(declaration: Declaration, uses: Uses, fit: OrmFit): JpaAttribute {
  const [use] = uses;
  const { attribute } = use;
  const { hibernate } = fit;
  const { storage, overrides } = fit.overrides.of(declaration);
  const access = fit.access.reach(declaration)?.access ?? null;
  const element = elementOf(uses, hibernate);
  const isKeyJoin = joinsOnKey(attribute, hibernate);
  const view: JpaAttribute = {
    element,
    name: fit.access.nameOf(declaration),
    description: attribute.description,
    access: access === fit.access.ofClass(declaration.className) ? null : access,
    ...(storage && !isKeyJoin ? storageView(storage, fit) : NO_STORAGE),
    ...overridesView(
      overrides.filter(({ inKey }) => !inKey).map((override) => spelled(override, use, fit)),
      fit,
    ),
    conversion:
      attribute.kind === "basic" && !(fit.extended && jdbcTypeOf(attribute.type))
        ? conversionOf(largestOf(attribute, uses), hibernate)
        : null,
    generator: element === "id" ? (fit.generators.get(declaration) ?? null) : null,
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
    naturalId: null,
    primaryKeyJoinColumns: isKeyJoin && "columns" in attribute ? joinColumnsOf(attribute.columns, attribute) : [],
    extension: fit.extended ? attributeExtension(use) : null,
  };
  if (element === "any" || (view.extension && featuresOf(attribute, "formula")[0])) return { ...view, column: null };
  if (attribute.kind === "basic" || attribute.kind === "component") return view;
  const details =
    attribute.kind === "collection" ? collectionView(attribute, uses, fit) : toOneView(attribute, uses, fit);
  const canRemoveOrphans = element === "one-to-many" || element === "one-to-one";
  return { ...view, ...details, orphanRemoval: canRemoveOrphans && attribute.cascade.includes("delete-orphan") };
}

export function withKeptIndexes<T extends JpaTable>(table: T, { omittedIndexes }: OrmFit): T {
  if (omittedIndexes.size === 0) return table;
  return { ...table, indexes: table.indexes.filter(({ name }) => !omittedIndexes.has(name ?? "")) };
}

function storageView(storage: JpaStorage, fit: OrmFit): JpaStorage {
  return storage.table ? { ...storage, table: withKeptIndexes(storage.table, fit) } : storage;
}

export function overridesView(overrides: Override[], fit: OrmFit): JpaOverrides {
  const views = overrides.map(({ path, storage }): JpaOverride => ({ name: path, ...storageView(storage, fit) }));
  return {
    attributeOverrides: views.filter(({ column }) => column !== null),
    associationOverrides: views.filter(({ column }) => column === null),
  };
}

function spelled(override: Override, use: Use, fit: OrmFit): Override {
  if (override.storage.column && hibernateHas(fit.hibernate, "ormAddsMapSide")) return override;
  return { ...override, path: `${mapSideOf(use, override)}${override.path}` };
}

/** A use that was made large to fit a row has to be a lob, and the declaration says that for all. */
function largestOf(first: BasicValue, uses: Uses): BasicValue {
  const large = uses.find(({ attribute }) => attribute.kind === "basic" && attribute.type.large)?.attribute;
  return large?.kind === "basic" ? large : first;
}

function elementOf(uses: Uses, hibernate: HibernateVersion): JpaAttribute["element"] {
  const [{ attribute, role }] = uses;
  if (attribute.features && featuresOf(attribute, "any")[0]) return attribute.kind === "basic" ? "any" : "many-to-any";
  if (attribute.kind === "component") return role === "id" ? "embedded-id" : "embedded";
  if (attribute.kind === "collection") return collectionElementOf(attribute);
  if (joinsOnKey(attribute, hibernate)) return "one-to-one";
  if (attribute.kind !== "basic") return isPlainReference(attribute, hibernate) ? "many-to-one" : "one-to-one";
  if (role === "id") return "id";
  return uses.every((use) => use.role === "version") ? "version" : "basic";
}

function joinsOnKey(attribute: Attribute, hibernate: HibernateVersion): boolean {
  return (
    (attribute.kind === "one-to-one" && attribute.sharedKey === "joined") || needsForeignGenerator(attribute, hibernate)
  );
}

function collectionElementOf({ element, mappedBy }: CollectionAttribute): JpaAttribute["element"] {
  if (element.kind !== "many-to-many") return element.kind === "one-to-many" ? "one-to-many" : "element-collection";
  return mappedBy === null && element.columns.every(({ unique }) => unique) ? "one-to-many" : "many-to-many";
}

function associationView(
  { cascade, mappedBy }: { cascade: Cascade[]; mappedBy: string | null },
  target: string,
  fit: OrmFit,
): Partial<JpaAttribute> {
  return {
    mappedBy: mappedBy && pathInXml(target, mappedBy, fit),
    cascade: CASCADE_ORDER.filter((operation) => cascade.includes(operation)),
  };
}

function pathInXml(className: string, path: string, { declarations, access }: OrmFit): string {
  const steps = declarations.follow(className, path);
  return steps.length > 0 ? steps.map(({ declaration }) => access.nameOf(declaration)).join(".") : path;
}

function toOneView(attribute: ToOneAttribute, uses: Uses, fit: OrmFit): Partial<JpaAttribute> {
  const { target } = attribute;
  return {
    ...associationView(attribute, target, fit),
    target: hiddenClass(uses, "element"),
    optional: uses.some((use) => isOptional(use.attribute)),
    fetch: isEager(attribute, fit.declarations) ? null : "LAZY",
    mapsId:
      attribute.sharedKey === "derived" && !joinsOnKey(attribute, fit.hibernate) ? (attribute.idMember ?? "") : null,
  };
}

function isOptional(attribute: Attribute): boolean {
  if (attribute.kind !== "many-to-one" && attribute.kind !== "one-to-one") return true;
  return attribute.optional || attribute.columns.some(({ nullable }) => nullable);
}

function collectionView(collection: CollectionAttribute, uses: Uses, fit: OrmFit): Partial<JpaAttribute> {
  const { hibernate } = fit;
  const { element, orderColumn, fetch } = collection;
  return {
    ...("target" in element ? associationView(collection, element.target, fit) : {}),
    ...(element.kind === "basic"
      ? {
          column: convertsElements(collection, hibernate) ? null : valueColumnOf(element, hibernate),
          // Hibernate 5 would serialize an element that is a lob of bytes.
          conversion:
            element.type.kind === "basic" && element.type.javaType === "byte[]"
              ? null
              : conversionOf(element, hibernate),
        }
      : {}),
    target: hiddenClass(uses, "element"),
    fetch: fetch && FETCH[fetch],
    orderBy: orderByOf(collection, fit),
    orderColumn: orderColumn && delimited(orderColumn),
    positions: orderColumn && columnOf(orderColumn),
    mapKey: mapKeyView(collection, uses, fit),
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

function orderByOf({ orderBy, sorted, element }: CollectionAttribute, fit: OrmFit): JpaAttribute["orderBy"] {
  const terms = orderBy.map(({ property, descending }) => {
    const path = "target" in element ? pathInXml(element.target, property, fit) : property;
    return descending ? `${path} DESC`.trim() : path;
  });
  const needsOrder = sorted && hibernateHas(fit.hibernate, "ormOrdersSorted");
  return terms.length > 0 || needsOrder ? { text: terms.join(", ") } : null;
}

function mapKeyView(collection: CollectionAttribute, uses: Uses, fit: OrmFit): JpaMapKey | null {
  const { mapKey } = collection;
  if (!mapKey) return null;
  if (collection.keyMember && "target" in collection.element) {
    return { ...NO_KEY, member: pathInXml(collection.element.target, collection.keyMember, fit) };
  }
  const [use] = uses;
  const { hibernate } = fit;
  const overrides = fit.overrides.of(use.declaration).overrides.filter(({ inKey }) => inKey);
  return {
    member: null,
    // EclipseLink takes the key column of a join table for any other of its name, and then does not write it.
    table:
      collection.element.kind === "many-to-many"
        ? (fit.overrides.of(use.declaration).storage?.table?.name ?? null)
        : null,
    className: hiddenClass(uses, "mapKey"),
    column: mapKey.kind === "basic" ? valueColumnOf(mapKey, hibernate) : null,
    joinColumns: mapKey.kind === "many-to-many" ? joinColumnsOf(mapKey.columns, mapKey) : [],
    conversion: mapKey.kind === "basic" ? conversionOf(mapKey, hibernate) : null,
    attributeOverrides: overridesView(
      overrides.map((override) => spelled(override, use, fit)),
      fit,
    ).attributeOverrides,
  };
}
