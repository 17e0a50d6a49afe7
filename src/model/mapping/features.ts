/** What an hbm.xml says beyond JPA. A format spells each feature, or warns of it. */

import type { XmlElement } from "../graph/xml-element.js";

export interface Source {
  file: string;
  line: number;
}

export interface TextByName {
  [name: string]: string;
}

export interface FeatureColumn {
  name: string;
  quoted: boolean;
  nullable: boolean;
  length: number | null;
  definition?: string;
}

/** A reference to an entity of any class. The attribute's own column, or its element's, tells the class. */
export interface AnyReference {
  kind: "any";
  keyColumn: FeatureColumn;
  keyClass: string;
  discriminatorType: "string" | "char" | "integer";
  classes: { value: string; className: string }[];
}

export type FeatureFacts =
  | AnyReference
  /** Of a column or table. */
  | { kind: "check" | "comment" | "default" | "read" | "write"; text: string }
  | { kind: "formula" | "discriminator-formula"; sql: string }
  /** For each column of a reference, the SQL that stands in its place, if any. */
  | { kind: "join-formula"; formulas: (string | null)[] }
  | { kind: "restriction"; sql: string; onJoinTable: boolean }
  | { kind: "filter"; name: string; condition: string | null; onJoinTable: boolean }
  | { kind: "filter-definition"; name: string; condition: string | null; parameters: { name: string; type: string }[] }
  | { kind: "custom-sql"; operation: string; sql: string; callable: boolean; check: string | null }
  | { kind: "cache"; usage: string; region: string | null }
  | { kind: "batch-size" | "index-base"; value: number }
  | { kind: "fetch-mode"; mode: "join" | "select" }
  | { kind: "fetch-profile"; name: string; fetches: { entity: string; association: string }[] }
  | { kind: "classification"; container: "set" | "list" | "bag" | "map" }
  | { kind: "collection-id"; column: FeatureColumn; idClass: string; generator: string }
  | { kind: "comparator" | "accessor"; className: string }
  | { kind: "collection-type"; className: string; parameters: TextByName }
  | { kind: "natural-id"; mutable: boolean }
  | { kind: "generated"; timing: "insert" | "always" }
  | { kind: "cascade"; operation: "lock" | "replicate" }
  | { kind: "import"; className: string; name: string }
  | { kind: "database-object"; create: string; drop: string; dialects: string[] }
  | { kind: "not-found" | "on-delete" | "unversioned" | "abstract" | "forced-discriminator" }
  | { kind: "immutable" }
  /** Of an inverse collection: a change to it raises its owner's version. */
  | { kind: "versioned" }
  /** Of a member whose column is the discriminator's, which Hibernate then leaves to it. */
  | { kind: "writes-discriminator" }
  /** Of a secondary table: it has a row for each entity, or another end writes it. */
  | { kind: "required-row" | "inverse-row" }
  /** No other XML format has it. `effect` says what changes without it. It is the `element`, or that `attribute` of it. */
  | { kind: "hbm-only"; effect: string; element?: XmlElement; attribute?: string; fix?: string };

export type Feature = FeatureFacts & {
  source: Source;
  /** As the file has it: `where="age > 3"` or `<filter>`. */
  spelling: string;
  /** Its loss changes no data and no result, so a note is enough. */
  minor?: true;
};

export type FeatureKind = Feature["kind"];
export type FeatureOf<Kind extends FeatureKind> = Feature & { kind: Kind };

export function featuresOf<Kind extends FeatureKind>(owner: { features?: Feature[] }, kind: Kind): FeatureOf<Kind>[] {
  return owner.features?.filter((feature): feature is FeatureOf<Kind> => feature.kind === kind) ?? [];
}
