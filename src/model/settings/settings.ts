/** What a user can say about the model: in hbmgen.config.json, through flags, or through hints in the source. */

export const PRESET_NAMES = ["modern", "relational", "documents", "modern-1", "classic"] as const;
export type PresetName = (typeof PRESET_NAMES)[number];
export const DEFAULT_PRESET: PresetName = "modern";
export type HibernateVersion = 5 | 6 | 7 | 8;
export type JacksonVersion = 2 | 3;
export const DATABASES = ["h2", "postgresql", "mysql", "mariadb", "oracle", "sqlserver"] as const;
export type Database = (typeof DATABASES)[number];
export type Role = "entity" | "component" | "base" | "ignored";
export const INHERITANCES = ["single-table", "joined", "table-per-class"] as const;
export type Inheritance = (typeof INHERITANCES)[number];
export const GENERATORS = ["native", "identity", "sequence", "uuid", "assigned"] as const;
export type Generator = (typeof GENERATORS)[number];
export const ASSOCIATIONS = ["many-to-one", "one-to-one", "one-to-many", "many-to-many"] as const;
export type Association = (typeof ASSOCIATIONS)[number];
export const CASCADES = ["all", "persist", "merge", "remove", "refresh", "detach", "delete-orphan"] as const;
export type Cascade = (typeof CASCADES)[number];
export const FETCHES = ["lazy", "eager"] as const;
export type Fetch = (typeof FETCHES)[number];
export const ENUMERATED = ["name", "ordinal", "value"] as const;
export type Enumerated = (typeof ENUMERATED)[number];
export const ON_DELETES = ["refuse", "cascade", "set-null"] as const;
export type OnDelete = (typeof ON_DELETES)[number];
export type IdScope = "global" | "owner";
export type NamingStyle = "snake_case" | "UPPER_SNAKE_CASE" | "as-is";

export interface PropertySettings {
  /** `true` leaves the member out; `false` maps one that a rule or hint would skip. */
  ignore?: boolean;
  access?: "field" | "property";
  /** A value's column, a reference's foreign key, a collection's element column, or a component's prefix. */
  column?: string;
  /**
   * A Hibernate type name (`text`, `date`, `serializable`), a Java type (`long`, `java.math.BigDecimal`),
   * a custom Hibernate type's class, or a type of the model. On a collection it applies to the elements.
   */
  type?: string;
  /** The class of a JPA `AttributeConverter`. */
  converter?: string;
  /** `value` also makes a union of literals an enum. */
  enumerated?: Enumerated;
  length?: number;
  precision?: number;
  scale?: number;
  nullable?: boolean;
  /** Whether a union of object types inside JSON gets a class for each. */
  typed?: boolean;
  /** Whether Jackson writes null for it, where it would leave it out. */
  writeNull?: boolean;
  /** Whether its generated accessors are `@Deprecated`. */
  deprecated?: boolean;
  unique?: boolean;
  /** `true` gives its columns an index; `false` keeps one off its foreign keys. */
  index?: boolean;
  /** The entity whose id it holds, or `false` for no foreign key. */
  references?: string | false;
  /** What deleting that entity's row does to the rows that hold its id. */
  onDelete?: OnDelete;
  /** An SQL condition on its column, or `false` for no check of its bounds. */
  check?: string | false;
  /** An SQL expression for its column's default, or `false` for none. */
  sqlDefault?: string | false;
  /** A collection's element type: a type of the model or a Java type. */
  element?: string;
  /** A map's key type. */
  key?: string;
  association?: Association;
  /** The member of the target that is this association's other end, or `false` for none. */
  inverse?: string | false;
  /** Whether this end holds the foreign key or writes the join table. */
  owner?: boolean;
  cascade?: Cascade[];
  fetch?: Fetch;
  /** A collection's table. */
  table?: string;
  /** The column that refers to a collection's owner. */
  keyColumn?: string;
  /** The column of a list's positions or a map's keys. */
  indexColumn?: string;
  /** `false` stores a list without its order. */
  ordered?: boolean;
  /** Properties of the elements to sort by on loading, as JPA's `@OrderBy` takes them. It implies `ordered: false`. */
  orderBy?: string;
}

/** The settings of a member that a type can give to all the members that hold it. */
export const USE_SETTINGS = [
  "converter",
  "type",
  "enumerated",
  "length",
  "precision",
  "scale",
  "cascade",
  "fetch",
] as const;

export interface TypeSettings extends Pick<PropertySettings, (typeof USE_SETTINGS)[number]> {
  role?: Role;
  /** The identifying property, or several for a composite key. */
  id?: string | string[];
  /** For the `documents` preset: whether an id is unique in all documents, or only within its owner. */
  idScope?: IdScope;
  generator?: Generator;
  sequence?: string;
  /** The optimistic lock, or `false` for none. */
  version?: string | false;
  inheritance?: Inheritance;
  /** `false` copies the parent's members instead of joining its hierarchy. Not for Java classes. */
  inherit?: boolean;
  table?: string;
  schema?: string;
  discriminatorColumn?: string;
  discriminatorValue?: string;
  /** The member whose column is the discriminator too, or `false` for a column of its own. */
  discriminatorMember?: string | false;
  /** Whether its generated class is `@Deprecated`. */
  deprecated?: boolean;
  /** The members of each. */
  uniqueKeys?: string[][];
  /** The members of each, with `desc` after those in descending order. */
  indexes?: string[][];
  /** SQL conditions on its table. */
  checks?: string[];
  /** By member name; `home.city` reaches into one use of a component. */
  properties?: Record<string, PropertySettings>;
}

/** The Hibernate versions that may have made the database of an hbm.xml. */
export const DATABASE_MAKERS = [3, 4, 5, 6, 7, 8] as const;

export interface ModelSettings {
  preset?: PresetName;
  /** Rules of the preset that are not asked. */
  skipRules?: string[];
  /** UID names, best first, in place of the preset's. `<typeName>` stands for the type's name. */
  uid?: string[];
  /** Types that give their members to their subclasses and are never a root. */
  abstract?: string[];
  /** How often a component may occur on one path into itself. */
  depth?: number;
  /** The Java package of types that are not Java classes. */
  package?: string;
  hibernate?: HibernateVersion;
  /** The version that made the database of hbm.xml inputs, whose defaults hold where those are silent. */
  fromHibernate?: (typeof DATABASE_MAKERS)[number];
  /** The one database whose limits count. Without it, the tables fit all. */
  database?: Database;
  /** How many lazy objects or collections one statement loads. */
  batchSize?: number;
  /** `false` ignores annotations, JSDoc tags and JSON Schema's constraints. */
  hints?: boolean;
  /** Beside hbm.xml inputs, also maps the classes that have none. */
  newClasses?: boolean;
  /** Generated classes get JPA's annotations, and need no XML. */
  jpa?: boolean;
  /** Generated classes get Jackson's annotations. */
  jackson?: boolean;
  /** The Jackson that generated classes and converters are compiled with. */
  jacksonVersion?: JacksonVersion;
  /** Generated classes get their bounds as annotations of Bean Validation. */
  validation?: boolean;
  naming?: NamingStyle;
  /** In bytes. */
  maxNameLength?: number;
  /** The database schema of every table. */
  schema?: string;
  /** By id, or by simple name where only one type has it. A JDK class may be named too, `*` gives defaults, and `*Request` is a pattern. */
  types?: Record<string, TypeSettings>;
}
