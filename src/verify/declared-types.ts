/** The schema graph as a program's author reads it, with no rule applied. */
import { idOfRef } from "../model/graph/references.js";
import { idsIn, shapeOf } from "../model/graph/shape.js";
import type { PropertySchema, SchemaGraph, TypeSchema, ValueSchema } from "../model/graph/vocabulary.js";
import { append } from "../support/collections.js";

export interface DeclaredMember {
  name: string;
  schema: PropertySchema;
  required: boolean;
}

export class DeclaredTypes {
  private readonly children: Map<string, string[]> = new Map();
  private readonly referrers: Map<string, string[]> = new Map();
  private readonly lineages: Map<string, string[]> = new Map();

  constructor(private readonly graph: SchemaGraph) {
    for (const [id, type] of graph.types) {
      for (const parent of idsOf(type.allOf)) append(this.children, parent, id);
      for (const member of idsOf(type.oneOf)) append(this.children, id, member);
      for (const schema of Object.values(type.properties ?? {})) {
        if (isStatic(schema) || (schema["x-getter"] && !schema["x-field"])) continue;
        for (const target of namedIn(schema)) append(this.referrers, target, id);
      }
    }
  }

  get(id: string): TypeSchema | undefined {
    return this.graph.types.get(id);
  }

  isJava(id: string): boolean {
    return this.get(id)?.["x-type"].language === "java";
  }

  /** The type and all that it extends, nearest first. */
  lineageOf(id: string): string[] {
    const lineage = this.lineages.get(id) ?? closure(id, (each) => idsOf(this.get(each)?.allOf));
    this.lineages.set(id, lineage);
    return lineage;
  }

  /** The type and all whose values are also its own: subtypes, and the members of a union. */
  familyOf(id: string): string[] {
    return closure(id, (each) => this.children.get(each) ?? []);
  }

  /** For each member that names the type, the type that declares it. */
  referrersOf(id: string): string[] {
    return this.referrers.get(id) ?? [];
  }

  /** Own and inherited members, each as the nearest type declares it. */
  membersOf(id: string): Map<string, DeclaredMember> {
    const types = this.lineageOf(id).flatMap((each) => this.get(each) ?? []);
    const required = new Set(types.flatMap((type) => type.required ?? []));
    const members = new Map<string, DeclaredMember>();
    for (const [name, schema] of types.flatMap((type) => Object.entries(type.properties ?? {}))) {
      if (!members.has(name)) members.set(name, { name, schema, required: required.has(name) });
    }
    return members;
  }
}

/** Whether a member is plainly data: no accessor, function or static member. */
export function isData({ schema }: DeclaredMember): boolean {
  const isCode = schema["x-getter"] || schema["x-setter"] || shapeOf(schema, { keywords: false }).kind === "function";
  return !isCode && !isStatic(schema) && !schema["x-field"]?.hidden && !schema["x-field"]?.transient;
}

/** The types that a value refers to directly: one, or the alternatives of a union. */
export function targetsOf(schema: ValueSchema): string[] {
  if (schema["x-declared"]) return targetsOf(schema["x-declared"]);
  return idsOf([schema, ...(schema.anyOf ?? [])]);
}

function isStatic(schema: PropertySchema): boolean {
  return schema["x-field"]?.static === true;
}

function namedIn(schema: ValueSchema): string[] {
  return idsIn(shapeOf(schema, { keywords: false }));
}

function idsOf(references: readonly ValueSchema[] = []): string[] {
  return references.flatMap(({ $ref }) => ($ref === undefined ? [] : [idOfRef($ref)]));
}

function closure(start: string, next: (id: string) => string[]): string[] {
  const found = new Set([start]);
  for (const id of found) for (const other of next(id)) found.add(other);
  return [...found];
}
