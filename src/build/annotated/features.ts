/** Hibernate's own annotations, as the features that the `mapping` format keeps and the others warn of. */

import type { Feature, FeatureFacts, Source } from "../../model/mapping/features.js";
import type { Attribute, Entity } from "../../model/mapping/mapping.js";
import type { Annotation, Annotations } from "../../rules/annotations/annotation.js";

type Readers = Readonly<Record<string, (annotation: Annotation) => FeatureFacts>>;

const textIn = (annotation: Annotation, element = "value"): string => annotation.text(element) ?? "";

const RESTRICTIONS: Readers = {
  SQLRestriction: (it) => ({ kind: "restriction", sql: textIn(it), onJoinTable: false }),
  Where: (it) => ({ kind: "restriction", sql: textIn(it, "clause"), onJoinTable: false }),
};

const OF_ENTITIES: Readers = {
  ...RESTRICTIONS,
  DiscriminatorFormula: (it) => ({ kind: "discriminator-formula", sql: textIn(it) }),
};

const OF_VALUES: Readers = { Formula: (it) => ({ kind: "formula", sql: textIn(it) }) };

const OF_COLUMNS: Readers = {
  ColumnDefault: (it) => ({ kind: "default", text: textIn(it) }),
  Comment: (it) => ({ kind: "comment", text: textIn(it) }),
  Check: (it) => ({ kind: "check", text: textIn(it, "constraints") }),
};

const OF_COLLECTIONS: Readers = {
  ...RESTRICTIONS,
  BatchSize: (it) => ({ kind: "batch-size", value: it.count("size") ?? 1 }),
  SortComparator: (it) => ({ kind: "comparator", className: textIn(it) }),
  ListIndexBase: (it) => ({ kind: "index-base", value: it.count("value") ?? 0 }),
};

function add(owner: { features?: Feature[] }, readers: Readers, annotations: Annotations, source: Source): void {
  for (const [name, read] of Object.entries(readers)) {
    const annotation = annotations.get(`hibernate.${name}`);
    if (annotation) owner.features = [...(owner.features ?? []), { ...read(annotation), source, spelling: `@${name}` }];
  }
}

export function addEntityFeatures(entity: Entity, annotations: Annotations, source: Source): void {
  add(entity, OF_ENTITIES, annotations, source);
}

export function addMemberFeatures(attribute: Attribute, annotations: Annotations, source: Source): void {
  if (attribute.kind === "collection") add(attribute, OF_COLLECTIONS, annotations, source);
  if (attribute.kind !== "basic") return;
  add(attribute, OF_VALUES, annotations, source);
  add(attribute.column, OF_COLUMNS, annotations, source);
}
