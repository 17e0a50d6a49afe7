/**
 * The mapping as JPA sees it: one declaration for each member of a class, and overrides where its uses differ.
 * Names of tables and columns carry their double quotes where they need them. What orm.xml does not say is null.
 */

import type { Access } from "../../build/formats/jpa/access.js";
import type { JpaGenerator } from "../../build/formats/jpa/generators.js";
import type { JpaColumn, JpaConversion, JpaJoinColumn, JpaStorage, JpaTable } from "../../build/formats/jpa/storage.js";
import type { ClassCallbacks, ResultMapping } from "../../model/mapping/details.js";

/** An element that only mapping.xml has. */
export interface JpaElement {
  tag: string;
  attributes: { name: string; value: string }[];
  text: string | null;
  children: JpaElement[];
}

/** What mapping.xml adds to an element of JPA's, by its place there. */
export interface JpaExtension {
  attributes: JpaElement["attributes"];
  /** Before its order, or its id class, or the classes of the document. */
  leading: JpaElement[];
  afterOrder: JpaElement[];
  afterKey: JpaElement[];
  afterTable: JpaElement[];
  trailing: JpaElement[];
}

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
  /** The member of the elements that is the key. It has no column then. */
  member: string | null;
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
    | "embedded"
    | "any"
    | "many-to-any";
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
  /** All of the column that `orderColumn` names. */
  positions: JpaColumn | null;
  mapKey: JpaMapKey | null;
  /** The id that a reference gives its value to. */
  mapsId: string | null;
  primaryKeyJoinColumns: JpaJoinColumn[];
  /** In mapping.xml, on the last id: the attributes of the natural id, which follows it. The class does not list them. */
  naturalId: { mutable: boolean; attributes: JpaAttribute[] } | null;
  extension: JpaExtension | null;
}

/** Something that is not stored. */
export interface JpaOmission {
  name: string;
  reason: string;
}

export interface JpaClass {
  callbacks: ClassCallbacks | null;
  className: string;
  description: string | null;
  access: Access;
  idClass: string | null;
  /** In the order that the XSD asks for. */
  attributes: JpaAttribute[];
  /** Those that only mapping.xml has, which follow the transients. */
  anyAttributes: JpaAttribute[];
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
  discriminatorType: "CHAR" | "INTEGER" | null;
  /** In mapping.xml: SQL in place of the column, and whether rows of unknown classes are left unread. */
  discriminatorOptions: { formula: string | null; forced: boolean } | null;
  secondaryTables: JpaSecondaryTable[];
  /** Its own definition of the generator that an inherited id names. */
  generator: JpaGenerator | null;
  cacheable: boolean;
  /** Its generated class has an annotation that no XML can replace. */
  readsAnnotations: boolean;
  abstract: boolean;
  extension: JpaExtension | null;
}

export interface JpaSecondaryTable extends JpaTable {
  primaryKeyJoinColumns: JpaJoinColumn[];
  extension: JpaExtension | null;
}

export interface JpaQuery {
  name: string;
  text: string;
  hints: { name: string; value: string }[];
  results: string | null;
}

export interface JpaView {
  /** The JPA version of the document, with its namespace and XSD. */
  version: string;
  namespace: string;
  schemaLocation: string;
  mappedSuperclasses: JpaClass[];
  entities: JpaEntity[];
  embeddables: JpaClass[];
  /** The generated ones, which JPA wants listed. */
  converters: string[];
  /** A generated class that is listed only for its annotation, which the converters for Hibernate alone need. */
  registeringClass: string | null;
  queries: JpaQuery[];
  nativeQueries: JpaQuery[];
  resultMappings: ResultMapping[];
  extension: JpaExtension | null;
  /** The classes that are not mapped. */
  omissions: JpaOmission[];
}
