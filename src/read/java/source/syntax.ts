/** A source file's declarations with every name as it was written. It depends on no other file, so it can be cached. */
import type { ElementOrder } from "../../../model/graph/vocabulary.js";
import type {
  BodyFacts,
  Comparisons,
  Constant,
  JavaClass,
  JavaType,
  JavaTypeParameter,
  NamedType,
} from "../java-class.js";

export type Expression =
  | { kind: "literal"; value: Constant; isInteger?: boolean }
  | { kind: "name"; name: string }
  | { kind: "class"; type: JavaType }
  | { kind: "operation"; operator: string; operands: Expression[] }
  | { kind: "list"; items: Expression[] }
  | { kind: "annotation"; annotation: AnnotationSyntax }
  | { kind: "other" };

export interface AnnotationSyntax {
  name: string;
  values: [element: string, value: Expression][];
}

export interface Modifiers {
  keywords: ReadonlySet<string>;
  annotations: readonly AnnotationSyntax[];
}

export const NO_MODIFIERS: Modifiers = { keywords: new Set(), annotations: [] };

/** A member's type, with the annotations that stand inside it and apply to all of it. */
export interface TypeSyntax {
  type: JavaType;
  annotations: readonly AnnotationSyntax[];
}

export interface FieldSyntax {
  name: string;
  modifiers: Modifiers;
  type: TypeSyntax;
  initializer?: { value: Expression; code: string };
}

export interface MethodSyntax {
  name: string;
  modifiers: Modifiers;
  typeParameters: readonly JavaTypeParameter[];
  parameters: readonly JavaType[];
  returns: TypeSyntax;
  body?: BodyFacts;
}

export interface ClassSyntax {
  name: string;
  simpleName: string;
  kind: JavaClass["kind"];
  outer: ClassSyntax | undefined;
  modifiers: Modifiers;
  typeParameters: readonly JavaTypeParameter[];
  superclass?: NamedType;
  interfaces: NamedType[];
  fields: FieldSyntax[];
  /** The instance methods that `isOfInterest` accepts. */
  methods: MethodSyntax[];
  comparisons: Comparisons | undefined;
  /** What follows each `new` in its code, nested classes apart. */
  creates: string[];
  hasFinalMethod: boolean;
  /** The number of parameters of each constructor. */
  constructors: number[];
  /** What its constructors assign, by name. */
  orders: [string, ElementOrder][];
  enumConstants: string[];
  members: ClassSyntax[];
}

/** The package that `import module M;` is made to import from, as the grammar predates that form. */
export const MODULE_IMPORT = "$module";

export interface Import {
  /** Without the `.*` of a wildcard. */
  name: string;
  isStatic: boolean;
  isWildcard: boolean;
}

export interface SourceFile {
  file: string;
  packageName: string;
  imports: Import[];
  /** Nested classes too, each after its outer class. */
  classes: ClassSyntax[];
}

export function qualify(packageName: string, name: string): string {
  return packageName ? `${packageName}.${name}` : name;
}

export function lastSegment(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

/** `a.b` of `a.b.C`, and `""` of `C`. */
export function qualifierOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(".")));
}

/** The fields and member types of these are static without saying so. */
export function isInterface(type: ClassSyntax): boolean {
  return type.kind === "interface" || type.kind === "annotation";
}
