/** Hibernate's own annotations, as the features that the `mapping` format keeps and the others warn of. */

import type { Feature, FeatureFacts, Source } from "../../model/mapping/features.js";
import type { Attribute } from "../../model/mapping/mapping.js";
import type { Annotation, Annotations } from "../../rules/annotations/annotation.js";

interface Featured {
  features?: Feature[];
}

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

function add(owner: Featured, readers: Readers, annotations: Annotations, source: Source): void {
  for (const [name, read] of Object.entries(readers)) {
    const annotation = annotations.get(`hibernate.${name}`);
    if (annotation) owner.features = [...(owner.features ?? []), { ...read(annotation), source, spelling: `@${name}` }];
  }
}

export function addEntityFeatures(entity: Featured, annotations: Annotations, source: Source): void {
  add(entity, OF_ENTITIES, annotations, source);
}

export function addMemberFeatures(
  member: Featured,
  kind: Attribute["kind"],
  annotations: Annotations,
  source: Source,
): void {
  if (kind === "collection") add(member, OF_COLLECTIONS, annotations, source);
  if (kind === "basic") add(member, OF_VALUES, annotations, source);
}

export function addColumnFeatures(column: Featured, annotations: Annotations, source: Source): void {
  add(column, OF_COLUMNS, annotations, source);
}
