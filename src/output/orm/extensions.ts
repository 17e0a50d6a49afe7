/** Puts what mapping.xml adds to JPA's elements where its XSD wants it. */
import type { Holder, Use } from "../../build/formats/declarations.js";
import {
  appliedFeatures,
  documentFeatures,
  entityFeatures,
  type PlacedFeature,
} from "../../build/formats/jpa/features.js";
import type { OrmFit } from "../../build/formats/jpa/fit.js";
import type { SecondaryTable } from "../../model/mapping/details.js";
import { type Feature, featuresOf } from "../../model/mapping/features.js";
import type { Mapping } from "../../model/mapping/mapping.js";
import { anyElements, attributesOf, element, featureElement, typeElements } from "./elements.js";
import type { JpaClass, JpaElement, JpaEntity, JpaExtension } from "./jpa.js";

type Slot = Exclude<keyof JpaExtension, "attributes">;
/** The tags of each slot, in their order. */
type Layout = Partial<Record<Slot, string[]>>;

const CUSTOM_SQL = ["sql-insert", "sql-update", "sql-delete", "sql-delete-all"];
const DOCUMENT: Layout = { leading: ["filter-def", "fetch-profile"], trailing: ["import", "database-object"] };
const ENTITY: Layout = { leading: ["sql-restriction", ...CUSTOM_SQL, "caching"], trailing: ["filter"] };
const ATTRIBUTE: Layout = {
  leading: ["formula", "collection-type", "collection-id"],
  afterOrder: ["sort", "list-index-base"],
  afterKey: ["map-key-type", "batch-size", "sql-restriction", ...CUSTOM_SQL, "filter"],
  afterTable: ["sql-join-table-restriction", "filter-join-table", "discriminator", "key"],
  trailing: ["generated", "type", "jdbc-type-name", "on-delete"],
};

type EntityExtras = Pick<JpaEntity, "extension" | "abstract" | "discriminatorOptions">;

export const NO_ENTITY_EXTRAS: EntityExtras = {
  extension: null,
  abstract: false,
  discriminatorOptions: null,
};

function laidOut(
  layout: Layout,
  elements: JpaElement[],
  attributes: JpaElement["attributes"] = [],
): JpaExtension | null {
  const slot = (name: Slot): JpaElement[] =>
    (layout[name] ?? []).flatMap((tag) => elements.filter((each) => each.tag === tag));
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

function applied(placed: PlacedFeature[]): Feature[] {
  return placed.flatMap(({ feature, applies }) => (applies ? feature : []));
}

function elementsOf(features: Feature[]): JpaElement[] {
  return features.flatMap((feature) => featureElement(feature) ?? []);
}

export function documentExtension(mapping: Mapping): JpaExtension | null {
  return laidOut(DOCUMENT, elementsOf(applied(documentFeatures(mapping))));
}

export function entityExtras(holder: Holder, view: JpaClass, fit: OrmFit): EntityExtras & Pick<JpaClass, "attributes"> {
  const features = applied(entityFeatures(holder.entity));
  const has = (kind: Feature["kind"]): boolean => features.some((feature) => feature.kind === kind);
  const formula = featuresOf({ features }, "discriminator-formula")[0]?.sql ?? null;
  const forced = has("forced-discriminator");
  const naturalParts = holder.uses.flatMap((use) =>
    featuresOf({ features: appliedFeatures(use) }, "natural-id").map(({ mutable }) => ({ use, mutable })),
  );
  const names = new Set(naturalParts.map(({ use }) => fit.access.nameOf(use.declaration)));
  const natural = view.attributes.filter(({ name }) => names.has(name));
  const naturalId = { mutable: naturalParts.some(({ mutable }) => mutable), attributes: natural };
  const others = view.attributes.filter(({ name }) => !names.has(name));
  const lastId = natural[0] && others.findLast((other) => other.element === "id" || other.element === "embedded-id");
  return {
    extension: laidOut(ENTITY, elementsOf(features)),
    abstract: has("abstract"),
    discriminatorOptions: formula !== null || forced ? { formula, forced } : null,
    attributes: lastId ? others.map((other) => (other === lastId ? { ...other, naturalId } : other)) : view.attributes,
  };
}

/** Hibernate takes a row for required, and for another end's, unless it is told. */
export function secondaryExtension(secondary: SecondaryTable): JpaExtension | null {
  const lacks = (kind: Feature["kind"]): boolean => featuresOf(secondary, kind).length === 0;
  return laidOut({}, [], attributesOf({ optional: lacks("required-row"), owned: lacks("inverse-row") }));
}

export function attributeExtension(use: Use): JpaExtension | null {
  const { attribute, role } = use;
  const owner = { features: appliedFeatures(use) };
  const value = attribute.kind === "collection" ? attribute.element : attribute;
  const key = attribute.kind === "collection" && !attribute.keyMember ? attribute.mapKey : null;
  const [any] = featuresOf(owner, "any");
  const elements = elementsOf(owner.features);
  if (value.kind === "basic" && role !== "version") {
    elements.push(...(any ? anyElements(any, value.column) : typeElements(value, "type")));
  }
  if (attribute.kind === "collection" && attribute.batchSize) {
    elements.push(element("batch-size", {}, String(attribute.batchSize)));
  }
  if (key?.kind === "basic") elements.push(...typeElements(key, "map-key-type"));
  const attributes = attributesOf({
    "fetch-mode": featuresOf(owner, "fetch-mode")[0]?.mode.toUpperCase(),
    classification: featuresOf(owner, "classification")[0]?.container.toUpperCase(),
    "not-found": featuresOf(owner, "not-found")[0] && "IGNORE",
    "optimistic-lock": featuresOf(owner, "unversioned")[0] && "false",
    "attribute-accessor": featuresOf(owner, "accessor")[0]?.className,
  });
  return laidOut(ATTRIBUTE, elements, attributes);
}
