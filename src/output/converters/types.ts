/** The converters that a mapping names and hbmgen writes. Types are spelt as their file must, and expressions are Java. */

import type { Alternative } from "../../model/mapping/generated.js";

interface Source {
  className: string;
  simpleName: string;
  packageName: string;
  /** `jakarta.persistence`, or `javax.persistence` on Hibernate 5. */
  persistencePackage: string;
}

/** `write` takes `value`, and `read` takes `stored`. */
export interface ConversionSource {
  type: string;
  write: string;
  read: string;
  /** What a null column is read as. */
  absent: string;
}

export interface ConverterSource extends Source {
  /** The partial that writes its declaration. */
  partial: "json" | "hibernate-json" | "known" | "wrapper";
  imports: string[];
  /** What it converts. */
  type: string;
  /** What it tells Hibernate that it converts: `type`, or a supertype that Hibernate compares rightly. */
  declaredType: string;
  /** Whether `declaredType` is wider than `type`. */
  narrows: boolean;
  stored: string;
  /** What it extends or implements. */
  base: string;
  /** Jackson's `TypeReference`, for JSON. */
  typeReference: string | null;
  /** Hibernate's annotation that makes it copy its own values. */
  mutability: string | null;
  /** For a known value class. */
  conversion: ConversionSource | null;
  /** For a wrapper. */
  field: string | null;
}

export type SharedPartial =
  | "json-column"
  | "json-unions"
  | "native-json"
  | "native-json-column"
  | "json-tags"
  | "json-entries"
  | "json-references"
  | "hibernate-json-column"
  | "session-json"
  | "awaited-ids"
  | "wrapper-column"
  | "instances";

/** A class that converters share. Its partial ends in `-3` where Jackson 3 needs another. */
export interface SharedSource extends Source {
  partial: SharedPartial | `${SharedPartial}-3`;
  /** The value classes that JSON holds as strings, by qualified name. */
  texts: ConversionSource[];
  /** The enums that JSON holds by their values. */
  enums: string[];
  /** The unions inside JSON, each with its classes. */
  unions: { className: string; alternatives: Alternative[] }[];
  /** Whether there is a `SessionJson`. */
  hasSessionJson: boolean;
  omitted: { className: string; fields: string[] }[];
  packages: string[];
  /** The classes that JSON holds as ids. */
  references: { declared: string; entity: string; idType: string; eager: boolean }[];
  /** Whether there is a `JsonEntries`, for maps whose keys are no strings. */
  hasCompoundKeys: boolean;
  /** Hibernate has `JavaType` and `@JavaTypeRegistration`, as it does from version 6. */
  registersJavaTypes: boolean;
  /** Its `UserType` takes `WrapperOptions`, as it does from version 7. */
  userTypesTakeOptions: boolean;
}

export interface ConvertersView {
  /** By class name. */
  sources: ConverterSource[];
  shared: SharedSource[];
}
