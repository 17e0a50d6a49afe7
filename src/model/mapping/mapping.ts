/**
 * The mapping: plain data, the same for every format. What does not apply is null, never absent, so that a template's
 * misspelt field can be told from an empty one. Class names are binary names (`com.acme.Order$Line`).
 */

import type { JsonValue } from "../graph/vocabulary.js";
import type {
  Cascade,
  Database,
  Fetch,
  Generator,
  HibernateVersion,
  Inheritance,
  PresetName,
} from "../settings/settings.js";
import type {
  BasicDetails,
  CollectionDetails,
  EntityDetails,
  IdentifierDetails,
  MappingDetails,
  MemberDetails,
  ReferenceDetails,
  ToOneDetails,
} from "./details.js";
import type { Alternative, Converters, FieldRules } from "./generated.js";
import type { JsonModel } from "./json-model.js";
import type { Column, ForeignKeyColumn, SqlName, Table } from "./sql.js";
import type { ValueType } from "./value-type.js";

export type { Column, ForeignKeyColumn, SqlName, Table, ValueType };

export interface Member extends MemberDetails {
  /** The name that Hibernate knows it by: the bean property's or the field's, as `access` says. */
  name: string;
  /** Its name in the input and in settings. */
  sourceName: string;
  /** Its comment in the source. */
  description: string | null;
  /** Whether Hibernate goes through its getter and setter, or its field. */
  access: "property" | "field";
  /** The field that holds it, where known. */
  field: string | null;
  /** The class that declares it: the entity or component itself, or one of its unmapped superclasses. */
  declaredIn: string;
  /** With type arguments: `java.util.Map<java.lang.String, com.acme.Line>`. */
  javaType: string;
  /** Its declared type is a type variable or names one, so reflection does not show `javaType`. */
  generic: boolean;
  /** On a member of a generated class that has any. */
  rules?: FieldRules;
}

export interface BasicValue extends BasicDetails {
  /** A value in one column. */
  kind: "basic";
  /** Its Java class, and how Hibernate stores it. */
  type: ValueType;
  /** The column that holds it. */
  column: Column;
}

/** One use of a component, with the columns of that use. */
export interface ComponentValue {
  /** An object whose members are columns of its holder's table. */
  kind: "component";
  /** The class of the component. */
  className: string;
  /** Its stored members. */
  attributes: Attribute[];
  /** Its members that are not stored. */
  skipped: Skipped[];
}

export interface EntityValue extends ReferenceDetails {
  kind: "many-to-many";
  target: string;
  columns: ForeignKeyColumn[];
}

export interface OneToManyValue {
  kind: "one-to-many";
  target: string;
}

/** The element or key of a raw collection that the classic preset leaves for the user to fill in. */
export interface StubValue {
  kind: "stub";
  column: Column;
}

export interface BasicAttribute extends Member, BasicValue {}
export interface ComponentAttribute extends Member, ComponentValue {
  /** It may be null. */
  optional: boolean;
}

export interface ToOneAttribute extends Member, ToOneDetails {
  /** A reference to one entity. */
  kind: "many-to-one" | "one-to-one";
  /** The class of that entity. */
  target: string;
  /** Empty on the inverse end of a one-to-one. */
  columns: ForeignKeyColumn[];
  /** On the inverse end: the target's attribute that holds the foreign key. */
  mappedBy: string | null;
  /** It may be null. */
  optional: boolean;
  /** The operations that pass on to the target. */
  cascade: Cascade[];
  /** Null leaves it to the provider. */
  fetch: Fetch | null;
}

export interface CollectionAttribute extends Member, CollectionDetails {
  /** Values, components or entities in rows of their own. */
  kind: "collection";
  /** How Hibernate keeps it. A bag is a list without positions. */
  container: "set" | "list" | "bag" | "map" | "array" | "primitive-array";
  /** A `SortedSet` or `SortedMap` in natural order. */
  sorted: boolean;
  /** Null for a one-to-many, whose key and index columns are in the element's table. */
  table: Table | null;
  /** The columns that refer to the owner. An inverse end repeats those of the owning end. */
  keyColumns: ForeignKeyColumn[];
  /** The positions of a list or array. */
  orderColumn: Column | null;
  /** A sort on loading, in JPA's terms (properties) and in hbm's (columns). */
  orderBy: { property: string; column: SqlName; descending: boolean }[];
  /** A map's key; `many-to-many` stands for an entity. */
  mapKey: BasicValue | ComponentValue | EntityValue | StubValue | null;
  /** What it holds. */
  element: BasicValue | ComponentValue | EntityValue | OneToManyValue | StubValue;
  /** On the inverse end: the element's attribute that owns the association. */
  mappedBy: string | null;
  /** The operations that pass on to the elements. */
  cascade: Cascade[];
  /** When it is loaded; null leaves that to the provider. */
  fetch: Fetch | null;
}

export type Attribute = BasicAttribute | ComponentAttribute | ToOneAttribute | CollectionAttribute;

/** State that is not stored. Static, computed and alias members hold none, and are not listed. */
export interface Skipped {
  name: string;
  field: string | null;
  declaredIn: string;
  reason: string;
  /** The model or a setting says that it is not to be stored. */
  deliberate: boolean;
  /** A raw collection: the container to show in a commented stub. */
  stub: CollectionAttribute["container"] | null;
}

export interface Identifier extends IdentifierDetails {
  /** `simple`: one basic attribute. `embedded`: one component. `composite`: several attributes of the entity. */
  kind: "simple" | "embedded" | "composite";
  /** The attributes of a component here are basic or many-to-one. */
  attributes: (BasicAttribute | ComponentAttribute | ToOneAttribute)[];
  /** The primary key. */
  columns: (Column | ForeignKeyColumn)[];
  /** What makes new ids. */
  generator: Generator;
  /** For the `native` and `sequence` generators. */
  sequence: Table | null;
  /** The `@IdClass` of a composite id. */
  idClass: string | null;
}

export interface Entity extends EntityDetails {
  /** The type's id in the schema graph, in settings and in decisions. */
  type: string;
  /** The entity name: the simple name, or the class name where two entities share one. */
  name: string;
  /** The class, with its package. */
  className: string;
  /** The class, without its package. */
  simpleName: string;
  /** The package of the class. */
  packageName: string;
  /** Its comment in the source. */
  description: string | null;
  /** It has no objects but those of its subclasses. */
  abstract: boolean;
  /** False where Hibernate cannot make a proxy of the class. */
  lazy: boolean;
  /** The class of the parent entity. */
  parent: string | null;
  /** The root's strategy, at every depth; null without a hierarchy. */
  inheritance: Inheritance | null;
  /** Null for a subclass in a single table. */
  table: Table | null;
  /** A joined subclass's primary key. */
  keyColumns: ForeignKeyColumn[];
  /** On the root of a single table with subclasses. */
  discriminator: Column | null;
  /** What marks its rows in a single table. */
  discriminatorValue: string | null;
  /** Roots only. */
  id: Identifier | null;
  /** The member that is its optimistic lock. */
  version: BasicAttribute | null;
  /** Its own and those of the unmapped classes between it and its parent, without id and version. */
  attributes: Attribute[];
  /** Its members that are not stored, each with the reason. */
  skipped: Skipped[];
  subclasses: Entity[];
}

/** A JVM class that the mapping touches. */
export interface JavaClass {
  /** Its id in the schema graph. */
  type: string;
  className: string;
  simpleName: string;
  packageName: string;
  description: string | null;
  /** A `base` is an unmapped superclass of an entity or component. A `json` class is only ever inside a JSON column. */
  role: "entity" | "component" | "base" | "enum" | "json";
  /** It is not a Java type, so the `java` format writes it. Its members are the attributes declared in it. */
  generated: boolean;
  abstract: boolean;
  record: boolean;
  superclass: string | null;
  /** The instance fields of an existing class that are not `transient`; JPA maps them unless told not to. */
  fields: string[];
  /** The bean names of an existing class's own getters, computed ones too. */
  getters: string[];
  /** On a class that an hbm.xml touches: whether a boolean may have both `getOpen` and `isOpen`. */
  mayHaveTwinGetters?: boolean;
  /** It is known to have such a pair, so JPA cannot give the whole class property access. */
  hasTwinGetters?: boolean;
  /** On a class that JPA's annotations map: how they reach its members, unless one says otherwise. */
  annotatedAccess?: "field" | "property";
  /** An enum's constants, each with its name and value in the input. */
  constants: { name: string; sourceName: string; value: string | number | boolean | null }[];
  /** On a generated class inside a JSON column: its members, the inherited ones too. */
  jsonMembers?: Member[];
  /** The inherited members that a generated class gives a value of its own. */
  narrowed?: { sourceName: string; initial: JsonValue; discriminates?: true }[];
  /** On the generated interface of a union inside JSON. */
  alternatives?: Alternative[];
  /** A generated class is deprecated, with this advice, which may be empty. */
  deprecation?: string;
}

/** A requested type that is not mapped. */
export interface Rejected {
  className: string;
  reason: string;
}

export interface Mapping extends MappingDetails {
  hibernate: HibernateVersion;
  /** The preset whose rules made it, and fit it to a format. Absent, it is the default one. */
  preset?: PresetName;
  /** The database that it is fitted to. Absent, it fits all. */
  database?: Database;
  /** The entities without a parent, by class name. */
  roots: Entity[];
  /** By class name. */
  classes: JavaClass[];
  rejected: Rejected[];
  /** Present where generated classes bind to JSON. */
  json?: JsonModel;
  /** Where the mapping names any that hbmgen writes. */
  converters?: Converters;
}
