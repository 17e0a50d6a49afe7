/** What hbm.xml has beyond JPA, and what happens without it. */
import type { Database } from "../settings/settings.js";

export interface FeatureCapability {
  /** What happens without it. It reads on from "so". */
  effect: string;
  /** The member or entity cannot be mapped without it. */
  essential?: true;
}

/** `column` is that of a plain value, and `key` any other. `beside-inherited-id`: a natural id, where it or the id is inherited. */
export type FeaturePlace =
  | "document"
  | "entity"
  | "secondary-table"
  | "table"
  | "join-table"
  | "collection-table"
  | "column"
  | "key"
  | "beside-inherited-id"
  | "basic"
  | "component"
  | "many-to-one"
  | "one-to-one"
  | "one-to-many"
  | "many-to-many"
  | "element-collection";

const NOT_IN_NEW_SCHEMA = "a schema that is made from the mapping lacks it";

export const FEATURES = {
  any: { effect: "", essential: true },
  formula: { effect: "", essential: true },
  "join-formula": { effect: "", essential: true },
  "discriminator-formula": { effect: "", essential: true },
  check: { effect: NOT_IN_NEW_SCHEMA },
  comment: { effect: NOT_IN_NEW_SCHEMA },
  default: { effect: NOT_IN_NEW_SCHEMA },
  read: { effect: "the column is read as it is" },
  write: { effect: "the value is written as it is" },
  restriction: { effect: "the rows that it hides are loaded too" },
  filter: { effect: "enabling the filter hides no row here" },
  "filter-definition": { effect: "the filter cannot be enabled" },
  "custom-sql": { effect: "Hibernate's own SQL runs in its place" },
  cache: { effect: "the cache's default strategy and region hold" },
  "batch-size": { effect: "each is loaded by a query of its own" },
  "index-base": { effect: "positions count from 0, and a list that was stored before loads shifted" },
  "fetch-mode": { effect: "Hibernate chooses between a join and a second query" },
  "fetch-profile": { effect: "the profile cannot be enabled" },
  classification: { effect: "the member's Java type decides the kind of collection, and its key" },
  "collection-id": { effect: "it is a plain bag, and nothing fills its id column" },
  comparator: { effect: "it is sorted in natural order" },
  "collection-type": { effect: "Hibernate's own collection class holds the elements" },
  accessor: { effect: "the member is read and written directly" },
  "natural-id": { effect: "only its unique constraint is kept, and nothing loads by natural id" },
  generated: { effect: "the value that the database makes shows only after a refresh" },
  cascade: { effect: "that operation does not cascade" },
  import: { effect: "queries in code have to use the class's full name, as the named ones now do" },
  "database-object": { effect: NOT_IN_NEW_SCHEMA },
  "not-found": { effect: "a key that leads to no row is an error" },
  "on-delete": {
    effect: "Hibernate deletes the rows itself, and a schema that is made from the mapping has no such rule",
  },
  unversioned: { effect: "a change to it raises the version" },
  versioned: { effect: "a change to it no longer raises the version" },
  immutable: { effect: "a change to it is flushed and cascades, though none of its columns is updated" },
  "writes-discriminator": { effect: "the member only reads its column, which gets the class's own value" },
  abstract: { effect: "the class gets a table of its own, unless it is abstract in Java" },
  "forced-discriminator": { effect: "rows with an unknown discriminator are read too, and fail" },
  "required-row": { effect: "the table gets no row while all its columns are null" },
  "inverse-row": { effect: "deleting the entity also deletes its row there" },
  "hbm-only": { effect: "" },
} satisfies Record<string, FeatureCapability>;

/** Where the generator `native` is a sequence. On the others it is an identity column. */
export const NATIVE_SEQUENCES: readonly Database[] = ["postgresql", "oracle"];
