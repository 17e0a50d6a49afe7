/** What a mapping says beyond JPA. A format applies a feature where it stands, or warns that it does not. */

import { FEATURES, type FeatureCapability, type FeaturePlace } from "../../../model/capabilities/features.js";
import { formatApplies, formatCan, type JpaTarget } from "../../../model/capabilities/formats.js";
import { CLASS_TAGS } from "../../../model/graph/hbm-elements.js";
import { type Feature, type FeatureOf, featuresOf } from "../../../model/mapping/features.js";
import type { Attribute, CollectionAttribute, Entity, Mapping } from "../../../model/mapping/mapping.js";
import type { Decider, Verdict } from "../../../rules/engine/question.js";
import type { Use } from "../declarations.js";
import type { Change, Loss } from "../findings.js";
import { checklistEntryOf } from "./checklist.js";
import type { JpaFacts } from "./facts.js";
import { entityLost } from "./wording.js";

export interface PlacedFeature {
  feature: Feature;
  /** Null where no format could apply it. */
  place: FeaturePlace | null;
}

type Owner = { features?: Feature[] } | null | undefined;

function capabilityOf({ kind }: Feature): FeatureCapability {
  return FEATURES[kind];
}

function at(place: FeaturePlace, ...owners: Owner[]): PlacedFeature[] {
  return owners.flatMap((owner) => owner?.features ?? []).map((feature) => ({ feature, place }));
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
  const inherited: FeaturePlace | null = use.holder.owner ? null : "beside-inherited-id";
  const own = at(role === "plain" ? placeOf(attribute) : "key", attribute).map((placed) =>
    placed.feature.kind === "natural-id" && !canBeNaturalId(use) ? { ...placed, place: inherited } : placed,
  );
  if (attribute.kind === "component") return own;
  if (attribute.kind === "basic") return [...own, ...at(role === "plain" ? "column" : "key", attribute.column)];
  if (attribute.kind !== "collection") return [...own, ...at("key", ...attribute.columns)];
  return attribute.mappedBy === null ? [...own, ...collectionTableFeatures(attribute)] : own;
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

function isApplied({ feature, place }: PlacedFeature, target: JpaTarget): boolean {
  // Such a Hibernate has to be told of each secondary table's rows, even in orm.xml.
  if (place === "secondary-table" && !formatCan(target, "writesSecondaryRows")) return true;
  if (place === null) return false;
  if (feature.kind !== "hbm-only") return formatApplies(target, feature.kind, place);
  const { name, value = "" } = hbmOptionOf(feature) ?? {};
  return (target.format.hbmOptions ?? []).some(
    (option) =>
      option.name === name &&
      option.places.includes(place) &&
      option.versions.includes(target.hibernate) &&
      (option.value?.test(value) ?? true),
  );
}

/** What says the feature in hbm.xml: an attribute with its value, or an element in angle brackets. */
export function hbmOptionOf({
  element,
  attribute,
}: FeatureOf<"hbm-only">): { name: string; value?: string } | undefined {
  if (!element) return undefined;
  return attribute ? { name: attribute, value: element.attributes?.[attribute]?.trim() } : { name: `<${element.tag}>` };
}

/** What happens without it. It reads on from "so". */
export function effectOf(feature: Feature): string {
  return feature.kind === "hbm-only" ? feature.effect : capabilityOf(feature).effect;
}

/** The element of a class that could not be read into an entity. */
function isLostEntity({ feature, place }: PlacedFeature, target: JpaTarget): boolean {
  const isClass = place === "document" && feature.kind === "hbm-only" && CLASS_TAGS.has(feature.element?.tag ?? "");
  return isClass && !feature.minor && !formatCan(target, "leavesEntitiesInHbm");
}

export function appliedFeatures(features: PlacedFeature[], target: JpaTarget): Feature[] {
  return features.flatMap((placed) => (isApplied(placed, target) ? placed.feature : []));
}

/** The loss of an entity or member that cannot be mapped without one of these features. */
export function essentialLoss(features: PlacedFeature[], target: JpaTarget): Verdict<Loss> | undefined {
  const lost = features.find((placed) => capabilityOf(placed.feature).essential && !isApplied(placed, target));
  if (!lost) return undefined;
  const { spelling, source } = lost.feature;
  return {
    answer: { fix: "", source, keptBy: (other) => isApplied(lost, other) },
    reason: `orm.xml cannot say ${spelling}`,
  };
}

export const ormHibernateFeature: Decider<PlacedFeature, Change, JpaFacts> = {
  name: "orm-hibernate-feature",
  summary: "What an hbm.xml says and the format cannot is left out, with a warning that has its line.",
  decide(placed, target) {
    if (isApplied(placed, target)) return undefined;
    const { feature } = placed;
    const fix = feature.kind === "hbm-only" ? feature.fix : undefined;
    const notice: Change["notice"] = {
      severity: feature.minor ? "note" : "warning",
      code: "not-converted",
      fix: fix ?? "",
      checklist: checklistEntryOf(feature),
    };
    return {
      answer: {
        outcome: `without ${feature.spelling}`,
        setting: "ignore",
        notice: isLostEntity(placed, target) ? entityLost(fix) : notice,
        source: feature.source,
        keptBy: (other) => isApplied(placed, other),
      },
      reason: `orm.xml cannot say ${feature.spelling}, so ${effectOf(feature)}`,
    };
  },
};
