/** What the user's classes hold before they are annotated. */

import type { AnnotationValues, PropertySchema, SchemaGraph } from "../../model/graph/vocabulary.js";
import type { Access } from "../../model/jpa/persistence-unit.js";
import type { ClassOutline, FieldOutline, GetterOutline } from "../../model/jpa/source-outline.js";
import { append, ownValue } from "../../support/collections.js";
import { simpleNameOf } from "../formats/annotations/vocabulary.js";
import { hasField, JavaTypes, jpaAnnotation } from "../hbm/java-types.js";
import type { NewField } from "./new-fields.js";

const OF_MAPPING = /^((javax|jakarta)\.persistence|org\.hibernate\.annotations)\./;

/** By qualified name. */
export type StatedAnnotations = ReadonlyMap<string, AnnotationValues>;

export function statedAs(stated: StatedAnnotations, simpleName: string): AnnotationValues | undefined {
  return [...stated].find(([type]) => simpleNameOf(type) === simpleName)?.[1];
}

export class Code {
  readonly java: JavaTypes;
  private readonly heirs: Map<string, string[]> = new Map();

  /** `outlines` has the classes whose sources can be edited. */
  constructor(
    graph: SchemaGraph,
    readonly outlines: ReadonlyMap<string, ClassOutline>,
    readonly newFields: readonly NewField[],
  ) {
    this.java = new JavaTypes(graph);
    for (const id of graph.types.keys()) for (const base of this.java.lineOf(id).slice(1)) append(this.heirs, base, id);
  }

  has(className: string, annotation: string): boolean {
    return jpaAnnotation(this.java.schemaOf(className), annotation) !== undefined;
  }

  /** Its annotations are in force, so what they say of its members cannot be changed. */
  isManaged(className: string): boolean {
    return ["Entity", "MappedSuperclass", "Embeddable"].some((annotation) => this.has(className, annotation));
  }

  /** A base class cannot become a mapped superclass without its source, or if that would change an annotated heir. */
  isClosed(className: string): boolean {
    const heirs = this.heirs.get(className) ?? [];
    const changesHeir = heirs.some((heir) => this.has(heir, "Entity") || this.has(heir, "Embeddable"));
    return this.isManaged(className) || !this.outlines.has(className) || changesHeir;
  }

  property(className: string, name: string): PropertySchema | undefined {
    return ownValue(this.java.schemaOf(className)?.properties, name);
  }

  isOverridden(className: string, name: string): boolean {
    return (this.heirs.get(className) ?? []).some((heir) => {
      const property = this.property(heir, name);
      return property?.["x-getter"] ?? property?.["x-setter"];
    });
  }

  field(className: string, name: string): FieldOutline | undefined {
    return this.outlines.get(className)?.fields.find(({ names }) => names.includes(name));
  }

  newField(className: string, name: string): NewField | undefined {
    return this.newFields.find((field) => field.className === className && field.name === name);
  }

  getter(className: string, name: string): GetterOutline | undefined {
    const method = this.property(className, name)?.["x-getter"]?.name;
    return this.outlines.get(className)?.getters.find((getter) => getter.method === method);
  }

  onClass(className: string): StatedAnnotations {
    const all = Object.entries(this.java.schemaOf(className)?.["x-annotations"] ?? {});
    return new Map(all.filter(([type]) => OF_MAPPING.test(type)));
  }

  onMember(className: string, name: string, access: Access): StatedAnnotations {
    const property = this.property(className, name);
    const onGetter = property?.["x-getter"]?.annotations ?? [];
    const all = Object.entries(property?.["x-annotations"] ?? {});
    return new Map(
      all.filter(([type]) => OF_MAPPING.test(type) && onGetter.includes(type) === (access === "PROPERTY")),
    );
  }

  /** Of a managed class: what it states, or else where its annotations stand. */
  accessOf(className: string): Access {
    const stated = statedAs(this.onClass(className), "Access")?.value;
    if (stated === "FIELD" || stated === "PROPERTY") return stated;
    const names = Object.keys(this.java.schemaOf(className)?.properties ?? {});
    const mapsAt = (access: Access): boolean =>
      names.some((name) => {
        const annotations = this.onMember(className, name, access);
        return annotations.size > 0 && !statedAs(annotations, "Transient") && !statedAs(annotations, "Access");
      });
    return mapsAt("PROPERTY") && !mapsAt("FIELD") ? "PROPERTY" : "FIELD";
  }

  /** The members that a managed class itself maps, by annotations or by default. */
  persistentMembers(className: string): Map<string, Access> {
    const members = new Map<string, Access>();
    if (!this.isManaged(className)) return members;
    const usual = this.accessOf(className);
    const other = usual === "FIELD" ? "PROPERTY" : "FIELD";
    for (const [name, property] of Object.entries(this.java.schemaOf(className)?.properties ?? {})) {
      const exists = usual === "FIELD" ? hasField(property) && !property["x-field"]?.transient : property["x-getter"];
      if (statedAs(this.onMember(className, name, other), "Access")) members.set(name, other);
      else if (exists && !statedAs(this.onMember(className, name, usual), "Transient")) members.set(name, usual);
    }
    return members;
  }
}
