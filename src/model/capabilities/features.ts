/** What hbm.xml has beyond JPA, and what mapping.xml really does of it. Some of its elements validate and do nothing. */
import type { Database, HibernateVersion } from "../settings/settings.js";
import { hibernateHas } from "./hibernate.js";

export interface FeatureCapability {
  /** What happens without it. It reads on from "so". */
  effect: string;
  /** Where mapping.xml applies it. */
  applies: readonly FeaturePlace[];
  /** The member or entity cannot be mapped without it. */
  essential?: true;
}

/** `column` is that of a plain value, and `key` any other. */
export type FeaturePlace =
  | "document"
  | "entity"
  | "secondary-table"
  | "table"
  | "join-table"
  | "collection-table"
  | "column"
  | "key"
  | "basic"
  | "component"
  | "many-to-one"
  | "one-to-one"
  | "one-to-many"
  | "many-to-many"
  | "element-collection";

const TO_ONE: FeaturePlace[] = ["many-to-one", "one-to-one"];
const COLLECTIONS: FeaturePlace[] = ["one-to-many", "many-to-many", "element-collection"];
const NOT_IN_NEW_SCHEMA = "a schema that is made from the mapping lacks it";

export const FEATURES = {
  any: { effect: "", applies: ["basic", "element-collection"], essential: true },
  formula: { effect: "", applies: ["basic"], essential: true },
  "join-formula": { effect: "", applies: ["many-to-one"], essential: true },
  "discriminator-formula": { effect: "", applies: ["entity"], essential: true },
  check: { effect: NOT_IN_NEW_SCHEMA, applies: ["column", "table", "join-table"] },
  comment: { effect: NOT_IN_NEW_SCHEMA, applies: ["column", "table", "join-table"] },
  default: { effect: NOT_IN_NEW_SCHEMA, applies: ["column"] },
  read: { effect: "the column is read as it is", applies: ["column"] },
  write: { effect: "the value is written as it is", applies: ["column"] },
  restriction: { effect: "the rows that it hides are loaded too", applies: ["entity", ...COLLECTIONS] },
  filter: { effect: "enabling the filter hides no row here", applies: ["entity", ...COLLECTIONS] },
  "filter-definition": { effect: "the filter cannot be enabled", applies: ["document"] },
  "custom-sql": { effect: "Hibernate's own SQL runs in its place", applies: ["entity", ...COLLECTIONS] },
  cache: { effect: "the cache's default strategy and region hold", applies: ["entity"] },
  "batch-size": { effect: "each is loaded by a query of its own", applies: COLLECTIONS },
  "index-base": {
    effect: "positions count from 0, and a list that was stored before loads shifted",
    applies: COLLECTIONS,
  },
  "fetch-mode": { effect: "Hibernate chooses between a join and a second query", applies: [...TO_ONE, ...COLLECTIONS] },
  "fetch-profile": { effect: "the profile cannot be enabled", applies: ["document"] },
  classification: {
    effect: "the member's Java type decides the kind of collection, and its key",
    applies: COLLECTIONS,
  },
  "collection-id": {
    effect: "it is a plain bag, and nothing fills its id column",
    applies: ["many-to-many", "element-collection"],
  },
  comparator: { effect: "it is sorted in natural order", applies: COLLECTIONS },
  "collection-type": { effect: "Hibernate's own collection class holds the elements", applies: COLLECTIONS },
  accessor: {
    effect: "the member is read and written directly",
    applies: ["basic", "component", ...TO_ONE, ...COLLECTIONS],
  },
  "natural-id": {
    effect: "only its unique constraint is kept, and nothing loads by natural id",
    applies: ["basic", "component", "many-to-one"],
  },
  generated: { effect: "the value that the database makes shows only after a refresh", applies: ["basic"] },
  cascade: { effect: "that operation does not cascade", applies: [...TO_ONE, "one-to-many", "many-to-many"] },
  import: { effect: "queries have to use the class's own name", applies: ["document"] },
  "database-object": { effect: NOT_IN_NEW_SCHEMA, applies: ["document"] },
  "not-found": {
    effect: "a key that leads to no row is an error",
    applies: ["many-to-one", "many-to-many"],
  },
  "on-delete": {
    effect: "Hibernate deletes the rows itself, and a schema that is made from the mapping has no such rule",
    applies: ["many-to-one", "one-to-many"],
  },
  unversioned: { effect: "a change to it raises the version", applies: ["basic", ...TO_ONE, ...COLLECTIONS] },
  abstract: { effect: "the class gets a table of its own, unless it is abstract in Java", applies: ["entity"] },
  "forced-discriminator": { effect: "rows with an unknown discriminator are read too, and fail", applies: ["entity"] },
  "required-row": { effect: "the table gets no row while all its columns are null", applies: ["secondary-table"] },
  "inverse-row": { effect: "deleting the entity also deletes its row there", applies: ["secondary-table"] },
  "hbm-only": { effect: "", applies: [] },
} satisfies Record<string, FeatureCapability>;

/** Where the generator `native` is a sequence. On the others it is an identity column. */
export const NATIVE_SEQUENCES: readonly Database[] = ["postgresql", "oracle"];

/** The short names of Hibernate's own generators that a format can give. */
export function hibernateGeneratorNames(hibernate: HibernateVersion, extended: boolean): readonly string[] {
  const named = hibernateHas(hibernate, "ormNamesGenerators")
    ? ["increment", "native", "uuid", "uuid.hex"]
    : ["increment"];
  return extended ? [...named, "uuid2", "foreign", "select", "guid", "enhanced-sequence", "enhanced-table"] : named;
}
