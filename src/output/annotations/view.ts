/** What the templates of `annotate` see. Each prints the lines that go to one place in a source. */

export interface ClassLines {
  className: string;
  role: "entity" | "mapped-superclass" | "embeddable";
  /** As Java. */
  annotations: string[];
}

export interface MemberLines extends ClassLines {
  name: string;
}

export interface FieldLines extends MemberLines {
  type: string;
}

export interface GetterLines extends MemberLines {
  /** With a space after them, unless there are none. */
  modifiers: string;
  returnType: string;
  method: string;
  braceOnOwnLine: boolean;
}

export interface SetTypeLines {
  packageName: string;
  simpleName: string;
  /** Its Hibernate asks a type for its kind of collection. */
  isClassified: boolean;
}

export type PrintLines = (
  template: "class" | "member" | "field" | "getter" | "set-type",
  view: ClassLines | MemberLines | FieldLines | GetterLines | SetTypeLines,
) => string[];
