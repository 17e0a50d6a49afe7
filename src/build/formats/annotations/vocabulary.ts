/** Makes annotations for one Hibernate version, without the elements that only repeat a default. */

import { type AnnotationCapability, annotationsCan } from "../../../model/capabilities/annotations.js";
import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import type { Annotation, ElementValue } from "../../../model/jpa/annotation.js";
import type { TextByName } from "../../../model/mapping/features.js";
import type { HibernateVersion } from "../../../model/settings/settings.js";
import { ownValue } from "../../../support/collections.js";

/** Null, undefined and an empty list leave an element out. */
export type Elements = Record<string, ElementValue | null | undefined>;
type Defaults = Record<string, string | number | boolean>;

const HIBERNATE_PACKAGE = "org.hibernate.annotations";

/** An enum constant stands as its name. */
const DEFAULTS_OF_ALL: Defaults = {
  nullable: true,
  unique: false,
  insertable: true,
  updatable: true,
  optional: true,
  orphanRemoval: false,
  length: 255,
  precision: 0,
  scale: 0,
  callable: false,
  allocationSize: 50,
  fetch: "LAZY",
};
const EAGER: Defaults = { fetch: "EAGER" };
const DEFAULTS: Record<string, Defaults> = {
  Any: EAGER,
  AnyDiscriminator: { value: "STRING" },
  Basic: EAGER,
  Cache: { include: "all", includeLazy: true },
  DiscriminatorColumn: { name: "DTYPE", length: 31 },
  DiscriminatorOptions: { force: false, insert: true },
  Enumerated: { value: "ORDINAL" },
  GeneratedValue: { strategy: "AUTO" },
  Inheritance: { strategy: "SINGLE_TABLE" },
  ManyToAny: EAGER,
  ManyToOne: EAGER,
  MapKeyEnumerated: { value: "ORDINAL" },
  // JPA has no default for these two, and Hibernate has.
  MapKeyTemporal: { value: "TIMESTAMP" },
  Temporal: { value: "TIMESTAMP" },
  NaturalId: { mutable: false },
  OneToOne: EAGER,
  SecondaryRow: { owned: true },
  SequenceGenerator: { initialValue: 1 },
  Table: { inverse: false },
  TableGenerator: { initialValue: 0 },
};

export function simpleNameOf(className: string): string {
  return className.replace(/.*[.$]/, "");
}

export function defaultOf(type: string, element: string): Defaults[string] | undefined {
  return ownValue(ownValue(DEFAULTS, simpleNameOf(type)), element) ?? ownValue(DEFAULTS_OF_ALL, element);
}

export function classLiteral(type: string | null | undefined): ElementValue | null {
  return type ? { kind: "class", type } : null;
}

/** Nothing, where an annotation without elements would say nothing. */
export function unlessBare(annotation: Annotation): Annotation[] {
  return Object.keys(annotation.values).length > 0 ? [annotation] : [];
}

/** `read-write` as `READ_WRITE`. */
export function constantName(word: string): string {
  return word.toUpperCase().replaceAll("-", "_");
}

function annotationOf(type: string, elements: Elements): Annotation {
  const values: Annotation["values"] = {};
  for (const [name, value] of Object.entries(elements)) {
    if (value === null || value === undefined || (Array.isArray(value) && value.length === 0)) continue;
    const isConstant = typeof value === "object" && "kind" in value && value.kind === "constant";
    if ((isConstant ? value.name : value) !== defaultOf(type, name)) values[name] = value;
  }
  return { kind: "annotation", type, values };
}

export class Vocabulary {
  private readonly persistence: string;

  constructor(private readonly version: HibernateVersion) {
    this.persistence = hibernateHas(version, "ormJakarta") ? "jakarta.persistence" : "javax.persistence";
  }

  can(capability: AnnotationCapability): boolean {
    return annotationsCan(this.version, capability);
  }

  jpa(name: string, elements: Elements = {}): Annotation {
    return annotationOf(`${this.persistence}.${name}`, elements);
  }

  hibernate(name: string, elements: Elements = {}): Annotation {
    return annotationOf(`${HIBERNATE_PACKAGE}.${name}`, elements);
  }

  jpaConstant(type: string, name: string | null): ElementValue | null {
    return name === null ? null : { kind: "constant", type: `${this.persistence}.${type}`, name };
  }

  hibernateConstant(type: string, word: string): ElementValue {
    return { kind: "constant", type: `${HIBERNATE_PACKAGE}.${type}`, name: constantName(word) };
  }

  parameters(parameters: TextByName): Annotation[] {
    return Object.entries(parameters).map(([name, value]) => this.hibernate("Parameter", { name, value }));
  }

  /** Annotations of one type, inside their container where they need one, or where it has elements of its own. */
  repeated(annotations: Annotation[], elements: Elements = {}): Annotation[] {
    const [first, second] = annotations;
    if (!first || !second) return annotations;
    const container = annotationOf(`${first.type.replace(/y$/, "ie")}s`, { value: annotations, ...elements });
    return this.can("repeatsAnnotations") && Object.keys(container.values).length === 1 ? annotations : [container];
  }
}
