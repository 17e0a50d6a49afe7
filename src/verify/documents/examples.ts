/** Documents from the model itself. */

import { idOfRef } from "../../model/graph/references.js";
import type { JsonValue, SchemaGraph, TypeSchema, ValueSchema } from "../../model/graph/vocabulary.js";
import { isRecord, setOwn } from "../../support/collections.js";
import { parseJson, type Sample } from "./samples.js";

const MAX_DEPTH = 3;
const MADE_UP: Readonly<Record<string, JsonValue>> = {
  "date-time": "2024-02-29T23:30:00.250+05:30",
  date: "2024-02-29",
  uuid: "0B5E2F7A-9C1D-4E3F-8A6B-7C8D9E0F1A2B",
  boolean: true,
};

/** Each type's own examples, or else one that is put together from its members'. */
export function examplesOf(types: readonly string[], graph: SchemaGraph): Sample[] {
  return samplesOf(types, graph, (schema) => schema.examples ?? [new Composer(graph, false).object(schema, 0)]);
}

/** For a model that has no example at all. */
export function madeUpExamples(types: readonly string[], graph: SchemaGraph): Sample[] {
  const composer = new Composer(graph, true);
  return samplesOf(types, graph, (schema) => [composer.object(schema, 0)]);
}

function samplesOf(
  types: readonly string[],
  graph: SchemaGraph,
  valuesOf: (schema: TypeSchema) => unknown[],
): Sample[] {
  return types.flatMap((type) => {
    const schema = graph.types.get(type);
    const texts = new Set((schema ? valuesOf(schema) : []).filter(isRecord).map((value) => JSON.stringify(value)));
    const file = graph.files.get(type);
    return [...texts]
      .flatMap((text) => parseJson(text) ?? [])
      .map((json) => ({ ...json, file, firstLine: undefined, type }));
  });
}

class Composer {
  /** Makes every text and whole number differ, so that no two objects share an id. */
  private count = 0;

  constructor(
    private readonly graph: SchemaGraph,
    private readonly invents: boolean,
  ) {}

  object(schema: TypeSchema, depth: number): JsonValue | undefined {
    const lineage = new Set([schema]);
    for (const type of lineage) for (const parent of type.allOf ?? []) lineage.add(this.typeOf(parent) ?? type);
    const object: Record<string, JsonValue> = {};
    for (const type of [...lineage].reverse()) {
      for (const [name, property] of Object.entries(type.properties ?? {})) {
        const value = property["x-field"]?.static ? undefined : this.value(property, depth);
        if (value !== undefined) setOwn(object, name, value);
      }
    }
    for (const { "x-type": base } of lineage) {
      if (base.discriminator === undefined || !base.discriminatorMapping) continue;
      const tag = Object.entries(base.discriminatorMapping).find(([, id]) => id === schema["x-type"].id);
      if (tag) setOwn(object, base.discriminator, tag[0]);
    }
    return Object.keys(object).length > 0 ? object : undefined;
  }

  private typeOf({ $ref }: ValueSchema): TypeSchema | undefined {
    return $ref === undefined ? undefined : this.graph.types.get(idOfRef($ref));
  }

  private value(value: ValueSchema | TypeSchema, depth: number): JsonValue | undefined {
    if (value.examples) return value.examples[0];
    if (value.enum) return this.invents ? value.enum[0] : undefined;
    if ("x-type" in value) {
      const [first] = value.oneOf ?? [];
      return depth >= MAX_DEPTH ? undefined : first ? this.value(first, depth + 1) : this.object(value, depth + 1);
    }
    const inner = this.typeOf(value) ?? value.anyOf?.[0];
    if (inner) return this.value(inner, depth);
    const element = value.items ?? value.additionalProperties;
    if (typeof element !== "object" || Array.isArray(element)) return this.invents ? this.scalar(value) : undefined;
    const one = this.value(element, depth);
    return one === undefined ? undefined : value.items ? [one] : { key: one };
  }

  private scalar(value: ValueSchema): JsonValue | undefined {
    const [type] = [value.type].flat();
    if (type === "string") return MADE_UP[value.format ?? ""] ?? `${++this.count} é`.slice(0, value.maxLength);
    return type === "integer" || type === "number" ? ++this.count : MADE_UP[type ?? ""];
  }
}
