/** Java source for generated types. Every type is spelt as its file must: by simple name where that is unambiguous. */
import type { Skipped } from "../../model/mapping/mapping.js";
import type { FieldBinding } from "../jackson/types.js";
import type { JavaDeprecation } from "./deprecation.js";

export interface JavaField extends FieldBinding {
  name: string;
  /** Its name in the input, where Java needed another. */
  sourceName: string | null;
  description: string | null;
  type: string;
  /** The class of the empty collection that it starts with. */
  initialClass: string | null;
  /** Java for the value that it starts with, which comes before `initialClass`. */
  initial: string | null;
  /** Java for the only value that its setter takes, beside null. */
  constant: { value: string; primitive: boolean; exceptionClass: string } | null;
  /** Its getter gives null for a component that says it is absent. */
  hidesAbsent: boolean;
  /** It is an association for queries, and has no accessors. */
  queryOnly: boolean;
  /** On an id: the association on its column, which another id clears. If it `leads`, its target gives the id. */
  association: { name: string; idGetter: string; leads: boolean; objectsClass: string } | null;
  /** On an association: the field of the id that goes when it is cleared. */
  clearsId: string | null;
  /** JPA's, as lines of Java. */
  fieldAnnotations: string[];
  getter: string;
  /** `type`, with the constraints of its elements. */
  getterType: string;
  /** The getter's annotations: Bean Validation's, and JPA's where it has property access. */
  constraints: string[];
  setter: string;
  /** For its accessors. */
  deprecation: JavaDeprecation | null;
  /** The two methods that bind a tree of Jackson 2 to a mapper of either version. */
  tree: (FieldBinding & { helperClass: string; objectClass: string }) | null;
}

/** A static method that builds a default value: it makes `value`, and calls these methods of it. */
export interface JavaFactory {
  name: string;
  type: string;
  created: string;
  calls: string[];
}

/** A static method that gives what is compared in place of `value`, such as a decimal without its trailing zeros. */
export interface JavaNormalForm {
  name: string;
  type: string;
  expression: string;
}

/** `equals` and `hashCode`. */
export interface JavaEquality {
  /** An entity also equals its proxy, which is of a subclass; a component equals only its own class. */
  exactClass: boolean;
  /** `java.lang.Object`. */
  objectClass: string;
  /** `java.lang.Override`. */
  overrideClass: string;
  /** `java.util.Objects`. */
  objectsClass: string;
  /** What is compared. `arraysClass` is `java.util.Arrays`, for an array. */
  parts: { getter: string; arraysClass: string | null; normalForm: JavaNormalForm | null }[];
}

export interface JavaSource {
  /** The partial that writes its declaration. */
  partial: "class" | "enum" | "interface";
  /** Its comment has the description too. */
  deprecation: JavaDeprecation | null;
  className: string;
  simpleName: string;
  packageName: string;
  description: string | null;
  imports: string[];
}

export interface JavaClassSource extends JavaSource {
  partial: "class";
  /** Jackson's, as Java. */
  annotations: string[];
  abstract: boolean;
  superclass: string | null;
  interfaces: string[];
  /** It is `Serializable`, by itself or through its superclass. */
  serializable: boolean;
  fields: JavaField[];
  skipped: Skipped[];
  /** The field that is set in every component that is present. With `columns`, it is absent while these are null. */
  marker: { name: string; fieldAnnotations: string[]; type: string; columns: string[] | null } | null;
  /** What its constructor gives to members of its superclasses. */
  narrowed: { setter: string; value: string }[];
  /** The inherited member that is its table's discriminator, whose setter takes only this value here. */
  tag: {
    name: string;
    type: string;
    setter: string;
    value: string;
    overrideClass: string;
    exceptionClass: string;
  } | null;
  factories: JavaFactory[];
  equality: JavaEquality | null;
}

/** How an enum keeps the values that its constants had in the input. */
export interface JavaEnumValues extends FieldBinding {
  type: string;
  /** The type is compared with `==`. */
  primitive: boolean;
  field: string;
  /** `java.lang.IllegalArgumentException`. */
  exceptionClass: string;
}

export interface JavaEnumSource extends JavaSource {
  partial: "enum";
  /** `literal` is Java source. */
  constants: { name: string; literal: string | null }[];
  /** Null where the names say it all. */
  values: JavaEnumValues | null;
}

/** A union inside JSON. */
export interface JavaInterfaceSource extends JavaSource {
  partial: "interface";
  /** Jackson's, as Java. */
  annotations: string[];
}

export interface JavaView {
  /** By class name. */
  sources: (JavaClassSource | JavaEnumSource | JavaInterfaceSource)[];
}
