/** Finds the features of a mapping, and tells which of them a format applies where they stand. */
import { FEATURES, type FeatureCapability, type FeaturePlace } from "../../../model/capabilities/features.js";
import { type Feature, featuresOf } from "../../../model/mapping/features.js";
import type { Attribute, CollectionAttribute, Entity, Mapping } from "../../../model/mapping/mapping.js";
import type { Use } from "../declarations.js";

export interface PlacedFeature {
  feature: Feature;
  /** Whether mapping.xml applies it here. */
  applies: boolean;
}

type Owner = { features?: Feature[] } | null | undefined;

export function capabilityOf({ kind }: Feature): FeatureCapability {
  return FEATURES[kind];
}

function at(place: FeaturePlace, ...owners: Owner[]): PlacedFeature[] {
  return owners
    .flatMap((owner) => owner?.features ?? [])
    .map((feature) => ({ feature, applies: capabilityOf(feature).applies.includes(place) }));
}

export function documentFeatures(mapping: Mapping): PlacedFeature[] {
  return at("document", mapping);
}

export function entityFeatures(entity: Entity): PlacedFeature[] {
  const secondary = entity.secondaryTables ?? [];
  return [
    ...at("entity", entity),
    ...at("table", entity.table, ...secondary.map(({ table }) => table)),
    ...at("secondary-table", ...secondary),
    ...at("key", entity.discriminator, ...entity.keyColumns, ...secondary.flatMap(({ keyColumns }) => keyColumns)),
  ];
}

export function useFeatures(use: Use): PlacedFeature[] {
  const { attribute, role } = use;
  if (!attribute.source) return [];
  const own = at(role === "plain" ? placeOf(attribute) : "key", attribute).map((placed) =>
    placed.feature.kind === "natural-id" && !canBeNaturalId(use) ? { ...placed, applies: false } : placed,
  );
  if (attribute.kind === "component") return own;
  if (attribute.kind === "basic") return [...own, ...at(role === "plain" ? "column" : "key", attribute.column)];
  if (attribute.kind !== "collection") return [...own, ...at("key", ...attribute.columns)];
  return attribute.mappedBy === null ? [...own, ...collectionTableFeatures(attribute)] : own;
}

/** The features of the member itself that mapping.xml spells. */
export function appliedFeatures(use: Use): Feature[] {
  const own = use.attribute.features;
  return useFeatures(use).flatMap(({ feature, applies }) => (applies && own?.includes(feature) ? feature : []));
}

function placeOf(attribute: Attribute): FeaturePlace {
  if (attribute.kind !== "collection") return attribute.kind;
  const { element } = attribute;
  return element.kind === "one-to-many" || element.kind === "many-to-many" ? element.kind : "element-collection";
}

/** Its place is in an entity's own element, after the id. */
function canBeNaturalId({ holder }: Use): boolean {
  const parts = holder.uses.filter(({ attribute, role }) => role === "id" || featuresOf(attribute, "natural-id")[0]);
  return parts.every(({ declaration }) => declaration.className === holder.entity.className);
}

function collectionTableFeatures({
  table,
  keyColumns,
  orderColumn,
  mapKey,
  element,
}: CollectionAttribute): PlacedFeature[] {
  const columns = [mapKey, element].flatMap((value): Owner[] =>
    value && "column" in value ? [value.column] : value && "columns" in value ? value.columns : [],
  );
  return [
    ...at(element.kind === "many-to-many" ? "join-table" : "collection-table", table),
    ...at("key", orderColumn, ...keyColumns, ...columns),
  ];
}
