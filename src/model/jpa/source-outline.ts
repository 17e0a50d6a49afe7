/** Where the declarations of a Java source stand. Every number is an offset into its text. */

/** An annotation that can be given more elements. */
export interface AnnotationOutline {
  simpleName: string;
  /** Where they go: after its last element, its `(` or its name. */
  end: number;
  follows: "element" | "parenthesis" | "name";
}

export interface Declared {
  /** Of its first annotation or modifier. */
  start: number;
  /** Of what follows the annotations that it starts with. */
  afterAnnotations: number;
  annotations: AnnotationOutline[];
}

export interface FieldOutline extends Declared {
  /** Several where one declaration has them, as in `int x, y;`. */
  names: string[];
  isTransient: boolean;
}

/** An instance method that Hibernate takes for a getter. */
export interface GetterOutline extends Declared {
  method: string;
  visibility: "public" | "protected" | "private" | "";
  /** It is not final, and throws nothing. */
  isOpen: boolean;
  returnType: string;
}

export interface ClassOutline extends Declared {
  className: string;
  /** Of its braces. */
  bodyStart: number;
  bodyEnd: number;
  /** Without the static ones. A record's are its components. */
  fields: FieldOutline[];
  getters: GetterOutline[];
}

export interface ImportOutline {
  /** With the `.*` of a wildcard. */
  name: string;
  isStatic: boolean;
  start: number;
  end: number;
}

export interface SourceOutline {
  text: string;
  /** The text with blanks for its comments and strings. */
  code: string;
  packageName: string;
  /** Undefined in the unnamed package. */
  packageEnd: number | undefined;
  imports: ImportOutline[];
  classes: ClassOutline[];
}
