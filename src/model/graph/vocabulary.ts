/**
 * The schema graph: draft-07 JSON Schema, one document per type, with `x-` keywords for what JSON Schema cannot say.
 * It holds facts and no decisions. schemas/model.schema.json describes the same vocabulary for stored files.
 */
import type { XmlElement } from "./xml-element.js";

export const FORMAT_VERSION = 1;
export const DRAFT = "http://json-schema.org/draft-07/schema#";

/** In an annotation's name, the package of a decorator that is the project's own: `.#Money`. */
export const OWN_PACKAGE = ".";

export type JsonType = "string" | "number" | "integer" | "boolean" | "array" | "object" | "null";
export type Literal = string | number | boolean | null;
export type JsonValue = Literal | JsonValue[] | { [key: string]: JsonValue };

/** Standard keywords that describe or narrow a type's values, and leave its shape as it is. */
export interface Constraints {
  /** The only value, where the source states it beside the type. A literal type is an `enum` of one. */
  const?: JsonValue;
  default?: JsonValue;
  examples?: JsonValue[];
  readOnly?: boolean;
  writeOnly?: boolean;
  deprecated?: boolean;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minLength?: number;
  pattern?: string;
  minItems?: number;
  maxItems?: number;
  minProperties?: number;
  maxProperties?: number;
}

/** What an object may hold besides its named members. */
export interface OpenMembers {
  /** A map's values, or an object type's other members; `true` when their type is unknown. */
  additionalProperties?: ValueSchema | boolean;
  patternProperties?: Record<string, ValueSchema>;
  propertyNames?: ValueSchema;
}

/** The type of a member, an element, a map key or a type argument. An object type is always a `$ref`. */
export interface ValueSchema extends Constraints, OpenMembers {
  /** A nullable value has `[type, "null"]`. */
  type?: JsonType | JsonType[];
  /** Made by `refTo`. Only types of the graph are referred to. */
  $ref?: string;
  /** `[reference, {type: "null"}]` for a nullable reference; any other list is a mixed union. */
  anyOf?: ValueSchema[];
  /** A literal union, or a single literal. */
  enum?: Literal[];
  format?: string;
  /** `base64` marks binary data. */
  contentEncoding?: string;
  maxLength?: number;
  /** A list for a tuple. Absent when the element type is unknown, as in a raw Java collection. */
  items?: ValueSchema | ValueSchema[];
  /** The elements that follow a tuple's positions. */
  additionalItems?: ValueSchema | boolean;
  uniqueItems?: boolean;
  /** A map's key type, where it is not a JSON string. Absent on a raw Java map. */
  "x-key"?: ValueSchema;
  /**
   * The erased binary name of a Java type that is not in the graph: `int`, `java.lang.String`, `java.util.Set`,
   * `byte[]`, `com.acme.Line[]`, or a class that could not be found.
   */
  "x-java-type"?: string;
  /**
   * A TypeScript built-in that JSON Schema spells like something else. `number` is one that a tag makes an integer,
   * and `any` also stands for `unknown`.
   */
  "x-ts-type"?: "Date" | "bigint" | "function" | "number" | "any";
  /** The type that is mapped, where the standard keywords give the value another JSON form, as `@TJS-type` does. */
  "x-declared"?: ValueSchema;
  /** The name of the alias that a union of literals is written with. */
  "x-alias"?: string;
  /** The value is the entry of this name in its type's `definitions`. */
  "x-definition"?: string;
  /** The type is this parameter of the declaring type. */
  "x-type-variable"?: string;
  /** Beside `$ref`: the arguments of a generic type. */
  "x-type-arguments"?: ValueSchema[];
  /**
   * The source's own spelling of a type that is no scalar, reference or collection, such as `unknown` or a tuple.
   * Standard keywords beside it say what is known of its JSON form.
   */
  "x-opaque"?: string;
  /** The import that failed, when that is why the type is unknown. */
  "x-unresolved"?: string;
}

/**
 * An enum constant is its simple name, a class its binary name, and a nested annotation its values.
 * An array of one is that one value. Values left at their default are absent.
 */
export type AnnotationValue = string | number | boolean | AnnotationValue[] | AnnotationValues;
export interface AnnotationValues {
  [element: string]: AnnotationValue;
}

export interface Hinted {
  description?: string;
  /** Persistence, validation and nullness annotations, by qualified name. */
  "x-annotations"?: Record<string, AnnotationValues>;
  /** JSDoc tags with their text, `""` when they have none. */
  "x-tags"?: Record<string, string>;
  /** The other `x-` keywords of a foreign schema, without that prefix. Only templates read them. */
  "x-keywords"?: Record<string, JsonValue>;
}

export type ElementOrder = "insertion" | "natural" | "comparator";

export interface FieldFacts {
  static?: true;
  transient?: true;
  /** `final` or `readonly`. */
  final?: true;
  /** TypeScript's `private`, `protected` and `#name`. */
  hidden?: true;
  /** A Java instance field that is not private, so that other classes may read it without a getter. */
  exposed?: true;
  public?: true;
  /** The order of the set or map that its initializer or a constructor gives it, such as a `LinkedHashSet`. */
  order?: ElementOrder;
}

export interface AccessorFacts {
  /** `getName`, `isLit` or `setName`; for a TypeScript accessor, the property's name. */
  name: string;
  /** The instance field that the body returns or assigns, when it does nothing else. */
  field?: string;
  /** Otherwise the instance fields of `this` that the body reads or writes, sorted. */
  uses?: string[];
  /** The accessor has no body to look at. */
  abstract?: true;
  /** The names of the JPA and Hibernate annotations that stand on this getter, and not on the field. */
  annotations?: string[];
  /** A `getOpen` whose class has `isOpen` too. */
  twin?: true;
  /** A setter that returns a value. */
  fluent?: true;
  /** Present where it differs from the property's type. */
  type?: ValueSchema;
}

/**
 * A field and the accessors that share its name; its type is the field's, else the getter's, else the setter's.
 * With none of `x-field`, `x-getter` and `x-setter` it is plain public data.
 */
export interface PropertySchema extends ValueSchema, Hinted {
  /** Its tag or its lack of a decorator says that it is not stored, so the types that it names were not read. */
  "x-unread"?: true;
  /** What its string or number, or each of a list's, is written as, outermost first: `CustomerId`, `Customer["id"]`. */
  "x-aliases"?: string[];
  "x-field"?: FieldFacts;
  "x-getter"?: AccessorFacts;
  "x-setter"?: AccessorFacts;
}

export interface TypeParameter {
  name: string;
  /** What the parameter stands for when no argument is given: its bound or default. */
  bound?: ValueSchema;
}

/** An instance method `addX(T)` or `addX(K, V)`: evidence of what a raw collection holds. */
export interface AdderFacts {
  name: string;
  parameters: ValueSchema[];
  /** The instance fields that its body uses, sorted. */
  uses?: string[];
}

/** What a class's own `equals` and `hashCode` do. Each list names properties, its own or inherited, and is sorted. */
export interface EqualityFacts {
  /** What `equals` reads, directly or through getters. Absent when the class does not declare it. */
  equals?: string[];
  hashCode?: string[];
  /** The fields that either assigns, such as a cached hash. They are in neither list above. */
  writes?: string[];
  /** `equals` calls the superclass's. */
  callsSuper?: true;
  /** `equals` calls `getClass()` on the other object. */
  comparesClass?: true;
  /** `equals` reads a field of the other object with no getter. */
  readsOtherFields?: true;
}

export interface TypeFacts {
  /**
   * Unique in the graph. Java: the binary name (`com.acme.Order$Line`). Otherwise the simple name, after its
   * namespaces, and after as much of its module's path as tells two types of one name apart (`billing.Account`).
   */
  id: string;
  /** Java types exist on the JVM; the `java` format writes the others. */
  language: "java" | "typescript" | "schema";
  /** `interface` also stands for an object alias and a foreign object schema. */
  kind: "class" | "interface" | "record" | "enum" | "union";
  abstract?: true;
  /** The class cannot be proxied: it is final or sealed, or has a final instance method that is not private. */
  final?: true;
  nested?: "static" | "inner";
  /** A private nested class, which no class outside its file can name. */
  hidden?: true;
  /** The id of the type in whose member this unnamed object type was written. */
  inlineIn?: string;
  /** Not among the inputs: reached from them through an import, a `$ref` or the classpath. */
  referenced?: true;
  /** The npm package that declares it, for a type with methods: its members may be its workings, and no data. */
  library?: string;
  /** The SQL statement whose rows it types, where another type describes their table. */
  statement?: string;
  /** It is computed from the types with the ids in `of`, as by `Pick`, and `declares` these members itself. */
  view?: { of: string[]; declares: string[] };
  /** A class whose constructors all need arguments. */
  needsArguments?: true;
  /** A superclass that is not in the graph and is not `java.lang.Object`, `Record` or `Enum`. */
  externalParent?: string;
  /** The instance fields that a compiler added for its own use. They are no properties. */
  helperFields?: string[];
  /** The Java interfaces that it names, and theirs as far as they could be read, sorted. */
  implements?: string[];
  typeParameters?: TypeParameter[];
  adders?: AdderFacts[];
  equality?: EqualityFacts;
  /** The input classes that its code creates with `new`, other than itself and its superclass, sorted. */
  creates?: string[];
  /** The one field of a Kotlin value class, whose instances come from its static method `box-impl`. */
  wraps?: string;
  /** Its own methods that JPA calls, by the annotation's simple name, such as `PrePersist`. */
  callbacks?: Record<string, string>;
  /** The type arguments of the `AttributeConverter` that it implements, as Java spells them. */
  converts?: { from: string; to: string };
  /** An enum's constant names, parallel to `enum`. */
  constants?: string[];
  /** The property that tells a union's members or a base's subtypes apart. */
  discriminator?: string;
  /** The id of the type that each value of the discriminator stands for. */
  discriminatorMapping?: Record<string, string>;
  /** It travels as a whole: an API's operation sends or returns it, or it is the schema of its file. */
  payload?: true;
  /** An API returns one of these at a path that holds its key alone, such as `/orders/{id}`. */
  addressed?: true;
}

export interface TypeSchema extends Hinted, Constraints, OpenMembers {
  $schema: string;
  /** `refTo(id)`. */
  $id: string;
  /** The simple name. */
  title: string;
  "x-hbmgen": number;
  "x-type": TypeFacts;
  /** The elements of hbm.xml that map it, each with its file's defaults written in, and its file's queries and the like. */
  "x-hbm"?: XmlElement[];
  type?: JsonType | JsonType[];
  /** References to the types that it extends, in their order. */
  allOf?: ValueSchema[];
  /** References to a union's members. */
  oneOf?: ValueSchema[];
  /** Its own members only: fields in their order, then accessors that have no field of their name, by name. */
  properties?: Record<string, PropertySchema>;
  required?: string[];
  /** The recursive aliases, such as a JSON value, that its members are written with. */
  definitions?: Record<string, ValueSchema>;
  /** An enum's values. */
  enum?: Literal[];
}

export interface SchemaGraph {
  /** By id. */
  types: Map<string, TypeSchema>;
  /** Where each type was read, by id. For diagnostics only: no output depends on it. */
  files: Map<string, string>;
}
