/** What the mapping says about the Java that hbmgen writes. */
import type { JsonValue } from "../graph/vocabulary.js";
import type { JacksonVersion } from "../settings/settings.js";
import type { NumberBounds } from "./sql.js";

/** A JPA `AttributeConverter` that a value of the kind `converted` names. */
export interface Converter {
  className: string;
  /** `known`: a value class of the JDK or a library. `wrapper`: a class that is stored as its one field. */
  form: "json" | "known" | "wrapper";
  /** What it converts, with type arguments. */
  javaType: string;
  /** What it tells Hibernate that it converts, where that has to be a supertype. */
  declaredType?: string;
  /** The class of the column's values. */
  stored: string;
  /** A wrapper's field. */
  field: string | null;
  /** Java expressions of `value` and of `stored`, for an enum, or a `known` class that has several forms. */
  conversion?: { write: string; read: string };
  /** It is written against Hibernate's own API: its JSON holds entities, or Hibernate would mix it up with another. */
  needsHibernate?: true;
  /** Its column has the database's own JSON type. It also needs Hibernate. */
  native?: true;
  /** The classes of the entities that its JSON holds as ids. */
  targets?: string[];
}

/** A class that JSON holds as an id. */
export interface JsonReference {
  /** As a member declares it: the entity, or an interface or base of it. */
  declared: string;
  entity: string;
  idType: string;
  /** It is loaded with the column, since no proxy may stand for it. */
  eager: boolean;
}

/** One class of a union, and the member that tells it: by one of these tags, or, without tags, by being there. */
export interface Alternative {
  className: string;
  /** Its name in the input. */
  member: string;
  field: string;
  tags: string[];
}

/** What all JSON columns of a model share. */
export interface JsonSetup {
  /** The known value classes inside them, which are written as strings. */
  valueClasses: string[];
  /** The enums inside them that are written by their values. */
  enums?: string[];
  /** Absent, it is 2. */
  jacksonVersion?: JacksonVersion;
  /** The fields that are not written. */
  omitted: { className: string; fields: string[] }[];
  /** The packages whose classes may stand where `Object` is declared. */
  packages: string[];
  references: JsonReference[];
  /** A map has keys that are no strings, and is written as a list of entries. */
  hasCompoundKeys: boolean;
}

export interface Converters {
  /** Where the classes that they share go. */
  helperPackage: string;
  /** By class name. */
  classes: Converter[];
  /** Null without a JSON column. */
  json: JsonSetup | null;
}

/** What Bean Validation can check of a value. */
export interface Bounds extends NumberBounds {
  /** Of a string's length, or of the number of elements. */
  minSize: number | null;
  maxSize: number | null;
  /** As the schema has it. */
  pattern: string | null;
  email: boolean;
}

export interface Validation extends Bounds {
  required: boolean;
  /** It holds components, which are checked with it. */
  nested: boolean;
  elements: Bounds | null;
}

/** What a generated class does for a member, beside holding it. Values are in the model's JSON. */
export interface FieldRules {
  initial: JsonValue;
  /** Its only value but null. */
  constant: JsonValue;
  /** `marker`: it tells that its component is present, and has no accessors. `hides-absent`: it holds such a component. */
  presence: "marker" | "hides-absent" | null;
  /** With the `validation` setting. */
  validation: Validation | null;
  /** Its JSON has null for it, where that of any other member has nothing. */
  writesNull?: true;
  /** It is deprecated, with this advice, which may be empty. */
  deprecation?: string;
}
