/**
 * The one account of JPA, as plain data: one declaration for each member of a class, and overrides where its uses
 * differ. Every format of JPA's is printed from it. What is left to JPA's default is null.
 */

import type { ClassCallbacks, ResultMapping } from "../mapping/details.js";
import type { Feature, FeatureColumn, TextByName } from "../mapping/features.js";
import type {
  JpaColumn,
  JpaConversion,
  JpaGenerator,
  JpaJoinColumn,
  JpaRemarks,
  JpaStorage,
  JpaTable,
} from "./storage.js";

export type Access = "FIELD" | "PROPERTY";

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

export interface PersistentAttribute extends JpaStorage, JpaOverrides {
  kind:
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
  /** With type arguments, where they are known. */
  javaType: string;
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
  /** The order to load it in, or null for none; an empty text is the natural order. */
  orderBy: { text: string } | null;
  orderColumn: string | null;
  /** All of the column that `orderColumn` names. */
  positions: JpaColumn | null;
  mapKey: JpaMapKey | null;
  /** The id that a reference gives its value to. */
  mapsId: string | null;
  primaryKeyJoinColumns: JpaJoinColumn[];
  /** Null where there is nothing beyond JPA. */
  hibernate: HibernateAttribute | null;
}

/** What JPA has no name for: a JDBC type for one of Hibernate's own types, or a user's class. */
export type HibernateType = { jdbcType: string } | { className: string; parameters: TextByName };

/** What only Hibernate is told of an attribute, as far as the format can say it. */
export interface HibernateAttribute {
  features: Feature[];
  /** Of the value, or of a collection's elements. */
  type: HibernateType | null;
  mapKeyType: HibernateType | null;
  /** The column that tells the class of an `any` reference. */
  anyDiscriminator: FeatureColumn | null;
  batchSize: number | null;
  /** Of its value's column, which holds even where each use overrides that column. */
  remarks: JpaRemarks | null;
  /** It is an id whose conversion Hibernate reads only from a second, basic attribute of its name. */
  repeatedAsBasic: boolean;
}

/** Something that is not stored. */
export interface JpaOmission {
  name: string;
  reason: string;
}

/** An entity, a mapped superclass or an embeddable. */
export interface ManagedClass {
  callbacks: ClassCallbacks | null;
  className: string;
  description: string | null;
  access: Access;
  idClass: string | null;
  /** Those that the class itself declares. */
  attributes: PersistentAttribute[];
  /** The members that a provider would otherwise map by default. */
  transients: string[];
  omissions: JpaOmission[];
}

export interface EntityClass extends ManagedClass, JpaOverrides {
  /** Set where it is not JPA's default. */
  name: string | null;
  table: JpaTable | null;
  primaryKeyJoinColumns: JpaJoinColumn[];
  inheritance: "SINGLE_TABLE" | "JOINED" | "TABLE_PER_CLASS" | null;
  discriminatorValue: string | null;
  discriminatorColumn: JpaColumn | null;
  discriminatorType: "CHAR" | "INTEGER" | null;
  secondaryTables: SecondaryTableMapping[];
  /** Its own definition of the generator that an inherited id names. */
  generator: JpaGenerator | null;
  cacheable: boolean;
  /** Where the format can say it. */
  batchSize: number | null;
  /** Its generated class has an annotation that no XML can replace. */
  readsAnnotations: boolean;
  /** What only Hibernate is told of it and its tables, as far as the format can say it. */
  features: Feature[];
}

export interface SecondaryTableMapping extends JpaTable {
  primaryKeyJoinColumns: JpaJoinColumn[];
  /** Where Hibernate has to be told: whether an entity may lack its row, and whether it writes that row itself. */
  row: { optional: boolean; owned: boolean } | null;
}

export interface JpaQuery {
  name: string;
  text: string;
  hints: { name: string; value: string }[];
  results: string | null;
}

export interface PersistenceUnit {
  mappedSuperclasses: ManagedClass[];
  /** Each parent before its subclasses. */
  entities: EntityClass[];
  embeddables: ManagedClass[];
  /** The generated ones, which JPA wants listed. */
  converters: string[];
  queries: JpaQuery[];
  nativeQueries: JpaQuery[];
  resultMappings: ResultMapping[];
  /** Those of Hibernate's that belong to no class, as far as the format can say them. */
  features: Feature[];
  /** The classes that are not mapped. */
  omissions: JpaOmission[];
}
