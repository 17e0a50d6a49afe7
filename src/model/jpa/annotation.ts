/** The account of JPA as annotations. Types have their binary names, and an element at its default is absent. */

import type { Access } from "./persistence-unit.js";

export type ElementValue =
  | string
  | number
  | boolean
  | { kind: "constant"; type: string; name: string }
  | { kind: "class"; type: string }
  | Annotation
  | ElementValue[];

export interface Annotation {
  kind: "annotation";
  type: string;
  values: Record<string, ElementValue>;
}

export interface AnnotatedMember {
  name: string;
  /** Whether they stand on the field or on the getter. */
  access: Access;
  annotations: Annotation[];
}

export interface AnnotatedClass {
  className: string;
  role: "entity" | "mapped-superclass" | "embeddable";
  access: Access;
  annotations: Annotation[];
  /** Its attributes, also those that need no annotation. */
  members: AnnotatedMember[];
  /** The members that need `@Transient`. */
  transients: string[];
}
