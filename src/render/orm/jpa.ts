/**
 * The mapping as JPA sees it: one declaration for each member of a class, and overrides where its uses differ.
 * Names of tables and columns carry their double quotes where they need them. What orm.xml does not say is null.
 */

import type { Access } from "../../targets/orm/access.js";
import type { JpaGenerator } from "../../targets/orm/generators.js";
import type { JpaColumn, JpaConversion, JpaJoinColumn, JpaStorage, JpaTable } from "../../targets/orm/storage.js";

export interface JpaOverride extends JpaStorage {
  /** A dotted path from the entity or attribute that holds the override. */
  name: string;
}

export interface JpaOverrides {
  attributeOverrides: JpaOverride[];
  associationOverrides: JpaOverride[];
}

export interface JpaMapKey {
  /** The table of its column, where a provider cannot be left to find it. */
  table: string | null;
  /** Set where the declared type does not show it. */
  className: string | null;
  column: JpaColumn | null;
  joinColumns: JpaJoinColumn[];
  conversion: JpaConversion | null;
  attributeOverrides: JpaOverride[];
}

export interface JpaAttribute extends JpaStorage, JpaOverrides {
  /** Its XML element, and the partial that writes it. */
  element:
    | "id"
    | "embedded-id"
    | "basic"
    | "version"
    | "many-to-one"
    | "one-to-many"
    | "one-to-one"
    | "many-to-many"
    | "element-collection"
    | "embedded";
  name: string;
  description: string | null;
  /** Set where it differs from the class's. */
  access: Access | null;
  /** Of the value, or of a collection's elements. */
  conversion: JpaConversion | null;
  generator: JpaGenerator | null;
  /** A reference that is part of the id. */
  id: boolean;
  /** The class of the entity or elements, where the declared type does not show it. */
  target: string | null;
  mappedBy: string | null;
  optional: boolean;
  fetch: "LAZY" | "EAGER" | null;
  cascade: ("all" | "persist" | "merge" | "remove" | "refresh" | "detach")[];
  orphanRemoval: boolean;
  /** The text of `<order-by>`, or null for none; an empty text is the natural order. */
  orderBy: { text: string } | null;
  orderColumn: string | null;
  mapKey: JpaMapKey | null;
}

/** Something that is not stored. */
export interface JpaOmission {
  name: string;
  reason: string;
}

export interface JpaClass {
  className: string;
  description: string | null;
  access: Access;
  idClass: string | null;
  /** In the order that the XSD asks for. */
  attributes: JpaAttribute[];
  /** The members that a provider would otherwise map by default. */
  transients: string[];
  omissions: JpaOmission[];
}

export interface JpaEntity extends JpaClass, JpaOverrides {
  /** Set where it is not JPA's default. */
  name: string | null;
  table: JpaTable | null;
  primaryKeyJoinColumns: JpaJoinColumn[];
  inheritance: "SINGLE_TABLE" | "JOINED" | "TABLE_PER_CLASS" | null;
  discriminatorValue: string | null;
  discriminatorColumn: JpaColumn | null;
}

export interface JpaView {
  /** The JPA version of the document, with its namespace and XSD. */
  version: string;
  namespace: string;
  schemaLocation: string;
  mappedSuperclasses: JpaClass[];
  entities: JpaEntity[];
  embeddables: JpaClass[];
  /** The classes that are not mapped. */
  omissions: JpaOmission[];
}
