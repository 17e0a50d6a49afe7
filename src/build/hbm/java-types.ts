/** The Java classes behind an hbm.xml, looked into as Hibernate's reflection does. */

import { idOfRef } from "../../model/graph/references.js";
import { mentionsVariable } from "../../model/graph/shape.js";
import type {
  AnnotationValues,
  PropertySchema,
  SchemaGraph,
  TypeSchema,
  ValueSchema,
} from "../../model/graph/vocabulary.js";
import { ownValue } from "../../support/collections.js";
import { beanName, lowerFirst, upperFirst } from "../../support/words.js";

export interface JavaMember {
  name: string;
  declaredIn: string;
  /** Undefined where only the file is known. */
  schema: PropertySchema | undefined;
  /** The erased type, with type variables replaced as the asking class binds them. */
  javaType: string;
  /** Of a collection, where its declaration names them. */
  elementType: string | undefined;
  keyType: string | undefined;
  /** Its declared type is a type variable or names one. */
  generic: boolean;
}

type Bindings = ReadonlyMap<string, string>;

interface Ancestor {
  schema: TypeSchema;
  bindings: Bindings;
}

export class JavaTypes {
  private readonly chains: Map<string, Ancestor[]> = new Map();

  /** Without a graph, the files are believed about their classes. */
  constructor(private readonly graph?: SchemaGraph) {}

  get areKnown(): boolean {
    return this.graph !== undefined;
  }

  schemaOf(className: string): TypeSchema | undefined {
    return this.graph?.types.get(className);
  }

  superclassOf(className: string): string | undefined {
    const schema = this.schemaOf(className);
    const ref = schema?.["x-type"].kind === "interface" ? undefined : schema?.allOf?.[0]?.$ref;
    return ref === undefined ? undefined : idOfRef(ref);
  }

  /** The class and its superclasses, nearest first. */
  lineOf(className: string): string[] {
    return this.chainOf(className).map(({ schema }) => schema["x-type"].id);
  }

  /** A superclass that is not in the graph. */
  missingParentOf(className: string): string | undefined {
    const parent = this.chainOf(className).at(-1)?.schema["x-type"].externalParent;
    return parent?.startsWith("java.") ? undefined : parent;
  }

  /** The nearest declaration of a field, or of a getter: `name="Total"` finds `getTotal` too. */
  member(className: string, name: string, access: "field" | "property"): JavaMember | undefined {
    const names = access === "field" ? [name] : [name, beanName(upperFirst(name)), lowerFirst(name)];
    for (const { schema: type, bindings } of this.chainOf(className)) {
      for (const candidate of names) {
        const schema = ownValue(type.properties, candidate);
        if (!schema || !(access === "field" ? hasField(schema) : schema["x-getter"])) continue;
        const value = (access === "property" && schema["x-getter"]?.type) || schema;
        const element = value.items ?? value.additionalProperties;
        return {
          name: candidate,
          declaredIn: type["x-type"].id,
          schema,
          javaType: erased(value, bindings),
          elementType: typeof element === "object" && !Array.isArray(element) ? erased(element, bindings) : undefined,
          keyType: value["x-key"] && erased(value["x-key"], bindings),
          generic: mentionsVariable(value),
        };
      }
    }
    return undefined;
  }

  /** The members of a class and its superclasses that have this JPA annotation. */
  annotated(
    className: string,
    annotation: string,
  ): { name: string; schema: PropertySchema; values: AnnotationValues }[] {
    return this.chainOf(className).flatMap(({ schema: type }) =>
      Object.entries(type.properties ?? {}).flatMap(([name, schema]) => {
        const values = jpaAnnotation(schema, annotation);
        return values ? { name, schema, values } : [];
      }),
    );
  }

  private chainOf(className: string): Ancestor[] {
    const known = this.chains.get(className);
    if (known) return known;
    const chain: Ancestor[] = [];
    const seen = new Set<TypeSchema>();
    let given: string[] = [];
    for (let schema = this.schemaOf(className); schema && !seen.has(schema); ) {
      seen.add(schema);
      const parameters = schema["x-type"].typeParameters ?? [];
      const bindings = new Map(
        parameters.map(({ name, bound = {} }, at) => [name, given[at] ?? erased(bound, new Map())]),
      );
      chain.push({ schema, bindings });
      const parent: ValueSchema | undefined = schema.allOf?.[0];
      given = parent?.["x-type-arguments"]?.map((argument) => erased(argument, bindings)) ?? [];
      schema = parent?.$ref === undefined ? undefined : this.schemaOf(idOfRef(parent.$ref));
    }
    this.chains.set(className, chain);
    return chain;
  }
}

export function jpaAnnotation(
  owner: TypeSchema | PropertySchema | undefined,
  name: string,
): AnnotationValues | undefined {
  const all = owner?.["x-annotations"];
  return all?.[`jakarta.persistence.${name}`] ?? all?.[`javax.persistence.${name}`];
}

export function hasField(schema: PropertySchema): boolean {
  const field = schema["x-field"];
  return field ? !field.static : !schema["x-getter"] && !schema["x-setter"];
}

function erased(value: ValueSchema, bindings: Bindings): string {
  const inner = value["x-declared"] ?? value.anyOf?.find(({ type }) => type !== "null");
  if (inner) return erased(inner, bindings);
  if (value.$ref !== undefined) return idOfRef(value.$ref);
  return value["x-java-type"] ?? bindings.get(value["x-type-variable"] ?? "") ?? "java.lang.Object";
}
