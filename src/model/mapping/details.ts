/**
 * What few mappings have: most of it only one that exists, in hbm.xml or annotations, says about its database. So
 * these fields are absent where they do not apply.
 */
import type { AnnotationValues, JsonValue } from "../graph/vocabulary.js";
import type { XmlElement } from "../graph/xml-element.js";
import type { Feature, Source, TextByName } from "./features.js";
import type { ForeignKeyColumn, Table } from "./sql.js";

export interface ForeignKey {
  name: string | null;
  /** False where the database has no constraint. */
  constrained: boolean;
}

/** On a member whose columns, or whose elements' columns, hold another entity's id. */
export interface IdReference {
  /** The entity's class. */
  target: string;
  /** It has a foreign key. */
  enforced: boolean;
  onDelete: "cascade" | "set null" | null;
  /** The name of the many-to-one or one-to-one on the same column. */
  association: string | null;
}

/** A unique key or an index, by the paths of its members. */
export interface MemberGroup {
  unique: boolean;
  members: { path: string; descending: boolean }[];
}

export interface TableConstraints {
  groups: MemberGroup[];
  /** SQL conditions. */
  checks: string[];
}

/** What the source says of a type or a member, for templates. */
export interface Labels {
  /** Its Java annotations or TypeScript decorators that hbmgen knows, by simple name, each with its values. */
  annotations?: { [name: string]: AnnotationValues };
  /** Its JSDoc tags by name, each with its text, or true where it has none. */
  tags?: { [name: string]: string | true };
  /** The `x-` keywords of its schema that are no hints, without that prefix. */
  keywords?: { [name: string]: JsonValue };
}

export interface MemberDetails extends Labels {
  references?: IdReference;
  /** Whether a setting asks for an index on its columns, or for none. */
  index?: boolean;
  /** Where an hbm.xml maps it. */
  source?: Source;
  features?: Feature[];
}

export interface BasicDetails {
  /** Its column is its table's discriminator, which Hibernate writes by the class. */
  discriminates?: true;
  /** A CLOB or BLOB, where `large` leaves the choice of a long type to the database. */
  lob?: true;
  /** Loaded on first use, in an enhanced class. */
  lazy?: true;
  /** The parameters of a custom type. */
  parameters?: TextByName;
}

export interface ReferenceDetails {
  foreignKey?: ForeignKey;
  /** The target's member that the columns refer to, where that is not its id. */
  referencedMember?: string;
}

export interface ToOneDetails extends ReferenceDetails {
  /** The name of the member that holds the target's id, and whose column it has. */
  sharesColumnWith?: string;
  /** No type declares it, and it has no accessors. */
  queryOnly?: true;
  /** Its columns are the entity's primary key. With `derived`, the id is taken from the target. */
  sharedKey?: "derived" | "joined";
  /** The member of a composite id that a `derived` key fills. Without one it fills the whole id. */
  idMember?: string;
}

/** The foreign key is that of the key columns. */
export interface CollectionDetails extends ReferenceDetails {
  /** For how many owners one statement loads it. */
  batchSize?: number;
  /** The member of the elements whose value is a map's key. */
  keyMember?: string;
}

/** A table with a row for each counter. */
export interface GeneratorTable {
  table: Table;
  keyColumn: string;
  valueColumn: string;
  key: string;
}

/** One of Hibernate's generators, by its short name or its class. */
export interface HibernateGenerator {
  name: string;
  parameters: TextByName;
  /** Whether the other fields of the id say the same. */
  portable: boolean;
  source: Source;
}

export interface IdentifierDetails {
  /** How many ids one call of the sequence or table gives; 1 if absent. */
  step?: number;
  start?: number;
  /** It generates the ids, in place of `generator`. */
  generatorTable?: GeneratorTable;
  hibernateGenerator?: HibernateGenerator;
  /** The strategy of a `@GeneratedValue` that leaves its generator to the provider. */
  byDefault?: "AUTO" | "SEQUENCE" | "TABLE";
}

export interface SecondaryTable {
  table: Table;
  keyColumns: ForeignKeyColumn[];
  foreignKey?: ForeignKey;
  features?: Feature[];
}

export interface EntityDetails extends Labels {
  constraints?: TableConstraints;
  /** How many of its objects one statement loads, when references lead to them. */
  batchSize?: number;
  /** Where an hbm.xml maps it. */
  source?: Source;
  /** Its element there, as the settings leave it. */
  hbm?: XmlElement;
  secondaryTables?: SecondaryTable[];
  /** Of a joined subclass's key. */
  foreignKey?: ForeignKey;
  /** A string if absent. */
  discriminatorType?: "char" | "integer";
  cacheable?: true;
  features?: Feature[];
}

export interface NamedQuery {
  name: string;
  text: string;
  /** SQL, in place of JPQL or HQL. */
  native: boolean;
  hints: TextByName;
  /** The name of the `ResultMapping` of a native query. */
  results: string | null;
}

/** What the columns of a native query become. */
export interface ResultMapping {
  name: string;
  entities: { className: string; discriminator: string | null; fields: { name: string; column: string }[] }[];
  scalars: { column: string; className: string | null }[];
}

export interface Callback {
  event: `${"pre" | "post"}-${"persist" | "remove" | "update"}` | "post-load";
  method: string;
}

/** The methods that JPA calls as a class's objects are stored and loaded. */
export interface ClassCallbacks {
  className: string;
  methods: Callback[];
  listeners: { className: string; methods: Callback[] }[];
  excludesDefaults: boolean;
  excludesInherited: boolean;
}

export interface MappingDetails {
  /** The generated classes get JPA's annotations. */
  annotated?: true;
  callbacks?: ClassCallbacks[];
  /** The elements of hbm.xml inputs that are no entity's. */
  hbm?: XmlElement[];
  queries?: NamedQuery[];
  resultMappings?: ResultMapping[];
  features?: Feature[];
}
