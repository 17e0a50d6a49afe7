/** What a source file and a class file both say about a class. Names are binary names: `com.acme.Order$Line`. */
import type { AnnotationValues, ElementOrder } from "../../model/graph/vocabulary.js";
import { memoized } from "./memoized.js";

/** A class, an interface, a primitive or `void`. */
export interface NamedType {
  kind: "named";
  name: string;
  arguments: readonly JavaType[];
}

/** A wildcard is its upper bound, and `unknown` when it has none. */
export type JavaType =
  NamedType | { kind: "array"; element: JavaType } | { kind: "variable"; name: string } | { kind: "unknown" };

export interface Annotation {
  name: string;
  values: AnnotationValues;
}

export type Constant = string | number | boolean;

export interface JavaField {
  name: string;
  type: JavaType;
  isStatic: boolean;
  isFinal: boolean;
  isTransient: boolean;
  isPrivate: boolean;
  isPublic: boolean;
  annotations: readonly Annotation[];
  /** The value that the compiler puts in place of every use of the field. */
  constant?: Constant;
  order?: ElementOrder;
}

/** What a method does with fields. A source cannot tell a field from other names, so some names may be no field. */
export interface BodyFacts {
  uses: readonly string[];
  /** All that it does is to return its one name, or to assign its parameter to it. */
  isDirect: boolean;
  /** On the way the value passes through `valueOf`, or `intValue` and its kin. */
  isBoxed?: boolean;
}

/** What `equals` or `hashCode` does. From a source, some names may again be no field. */
export interface ComparisonFacts {
  /** The fields of `this` that it reads or assigns. */
  uses: readonly string[];
  writes: readonly string[];
  /** The methods without parameters that it calls on `this`. */
  calls: readonly string[];
  /** The fields that it reads of other objects. */
  readsOfOthers: readonly string[];
  callsSuperEquals: boolean;
  asksOthersClass: boolean;
}

/** `equals` is there with each of its overloads, since one often leaves the work to another. */
export interface Comparisons {
  equals: ComparisonFacts[];
  hashCode: ComparisonFacts[];
}

export interface JavaMethod {
  name: string;
  parameters: readonly JavaType[];
  returns: JavaType;
  annotations: readonly Annotation[];
  /** Absent on an abstract or native method. */
  body?: BodyFacts;
}

export interface JavaTypeParameter {
  name: string;
  bound: JavaType;
}

export interface JavaClass {
  name: string;
  simpleName: string;
  file: string;
  kind: "class" | "interface" | "record" | "enum" | "annotation";
  nested?: "static" | "inner";
  isPublic: boolean;
  isPrivate: boolean;
  isAbstract: boolean;
  /** Final or sealed, or with a final instance method that is not private. */
  isFinal: boolean;
  hasPlainConstructor: boolean;
  /** Written by a compiler or by Lombok, or declared inside a method. */
  isIncidental: boolean;
  /** Absent for `Object`, `Record` and `Enum`. */
  superclass?: NamedType;
  interfaces: readonly NamedType[];
  typeParameters: readonly JavaTypeParameter[];
  annotations: readonly Annotation[];
  /** Without an enum's constants. */
  fields: readonly JavaField[];
  /** The instance methods that `isOfInterest` accepts, and callbacks. */
  methods: readonly JavaMethod[];
  /** Absent when it declares neither method. */
  comparisons: Comparisons | undefined;
  /** The classes whose constructors its code calls. A source leaves out those that cannot be among the inputs. */
  creates: readonly string[];
  /** A Kotlin value class. */
  isInline?: boolean;
  /** The instance fields that a compiler added, and that are not among `fields`. */
  helperFields?: string[];
  enumConstants: readonly string[];
  /** The simple names of the member types that its subclasses inherit. */
  memberTypes: readonly string[];
}

export const NONE: readonly never[] = [];
export const UNKNOWN: JavaType = { kind: "unknown" };
export const OBJECT: NamedType = named("java.lang.Object");
export const VOID: NamedType = named("void");

export function named(name: string, typeArguments: readonly JavaType[] = NONE): NamedType {
  return { kind: "named", name, arguments: typeArguments };
}

/** The body of an accessor that does nothing but return or assign a field. */
export const directBody: (field: string) => BodyFacts = memoized((field) => ({ uses: [field], isDirect: true }));

// The compiler replaces each use of a constant by its value, so a class file shows none.
export function isInstanceState(field: JavaField | undefined): boolean {
  return field !== undefined && !field.isStatic && field.constant === undefined;
}

export function nameOf(type: JavaType): string | undefined {
  return type.kind === "named" ? type.name : undefined;
}

export function supertypesOf(type: JavaClass): readonly NamedType[] {
  return type.superclass ? [type.superclass, ...type.interfaces] : type.interfaces;
}

/** The type as Java would write it, to compare and order types. */
export function spell(type: JavaType): string {
  if (type.kind === "array") return `${spell(type.element)}[]`;
  if (type.kind === "unknown") return "?";
  if (type.kind === "variable" || type.arguments.length === 0) return type.name;
  return `${type.name}<${type.arguments.map(spell).join(",")}>`;
}

const ACCESSOR_OR_ADDER = /^(?:get|set|is|add)./;

/** Whether a method's name lets it be an accessor or an adder. In a record any method may be a component's. */
export function isOfInterest(method: string, kind: JavaClass["kind"]): boolean {
  return kind === "record" || (kind !== "enum" && ACCESSOR_OR_ADDER.test(method));
}

export function comparisonKind(method: string, parameterCount: number): keyof Comparisons | undefined {
  if (method === "equals") return parameterCount === 1 ? method : undefined;
  return method === "hashCode" && parameterCount === 0 ? method : undefined;
}

/** Whether a nested class has the name that Lombok's `@Builder` and `@SuperBuilder` give theirs. */
export function hasLombokBuilderName(name: string): boolean {
  return name.includes("Builder") && /(?:^|[.$])([^.$]+)\$\1Builder(?:Impl)?$/.test(name);
}
