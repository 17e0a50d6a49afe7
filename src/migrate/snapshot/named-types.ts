/** Gathers the enums of a mapping, and the classes inside its JSON columns. */
import { idOfRef } from "../../model/graph/references.js";
import { allowsNull, type Shape, shapeOf } from "../../model/graph/shape.js";
import type { PropertySchema, SchemaGraph, TypeSchema } from "../../model/graph/vocabulary.js";
import type { JavaClass, Mapping } from "../../model/mapping/mapping.js";
import { append, ownValue } from "../../support/collections.js";
import { once } from "../../support/once.js";
import type { JsonMember, JsonShape, NamedType } from "./snapshot.js";

interface Declaration {
  readonly type: string;
  readonly property: PropertySchema;
  readonly required: boolean;
}

export class NamedTypes {
  readonly found: Map<string, NamedType> = new Map();
  private readonly classes: ReadonlyMap<string, JavaClass>;
  private readonly pending: string[] = [];

  constructor(
    private readonly graph: SchemaGraph,
    { classes }: Mapping,
  ) {
    this.classes = new Map(classes.map((each) => [each.type, each]));
    for (const { type, role, constants } of classes) {
      if (role !== "enum") continue;
      const named = constants.map(({ sourceName: name, name: key, value }) => ({
        name,
        value,
        ...(key !== name && { key }),
      }));
      this.found.set(type, { type, constants: named });
    }
  }

  declarationOf(type: string, name: string): Declaration | undefined {
    const schema = this.graph.types.get(type);
    const property = ownValue(schema?.properties, name);
    if (property) return { type, property, required: schema?.required?.includes(name) ?? false };
    for (const parent of referredIds(schema?.allOf)) {
      const inherited = this.declarationOf(parent, name);
      if (inherited) return inherited;
    }
    return undefined;
  }

  /** Of what a JSON column holds: the member's value, or one of its elements. */
  shapeOf(property: PropertySchema, ofElement: boolean): JsonShape {
    const whole = shapeOf(property, { keywords: true });
    const shape = this.described(ofElement && whole.kind === "collection" ? whole.element : whole);
    for (let id = this.pending.pop(); id !== undefined; id = this.pending.pop()) this.add(id);
    return shape;
  }

  private described(whole: Shape | undefined): JsonShape {
    const types: string[] = [];
    const named = (id: string): string => {
      types.push(id);
      return "#";
    };
    const formOf = (shape: Shape | undefined): string => {
      if (shape?.kind === "scalar") return shape.javaType.replace(/.*\./, "").replace("Integer", "int").toLowerCase();
      if (shape?.kind === "reference") return [named(shape.id), ...shape.arguments.map(formOf)].join(" of ");
      if (shape?.kind !== "collection") return "any";
      return shape.container === "map"
        ? `map<${formOf(shape.key)}, ${formOf(shape.element)}>`
        : `list<${formOf(shape.element)}>`;
    };
    const form = formOf(whole);
    this.pending.push(...types);
    return types.length > 0 ? { form, types } : { form };
  }

  private readonly subtypes: () => ReadonlyMap<string, string[]> = once(() => {
    const byParent = new Map<string, string[]>();
    for (const [id, { allOf }] of this.graph.types)
      for (const parent of referredIds(allOf)) append(byParent, parent, id);
    return byParent;
  });

  /** JSON holds an entity as its id. */
  private add(type: string): void {
    const schema = this.graph.types.get(type);
    if (!schema || this.found.has(type) || this.classes.get(type)?.role === "entity") return;
    if (schema.enum) {
      const names = schema["x-type"].constants ?? schema.enum.map(String);
      this.found.set(type, { type, constants: names.map((name, at) => ({ name, value: schema.enum?.[at] ?? null })) });
      return;
    }
    const subtypes = [...referredIds(schema.oneOf), ...(this.subtypes().get(type) ?? [])];
    this.pending.push(...subtypes);
    const members = [...this.stateOf(schema, new Map())].map(([name, { property, required }]): JsonMember => {
      const key = this.classes.get(type)?.jsonMembers?.find(({ sourceName }) => sourceName === name)?.field ?? name;
      return {
        name,
        ...(key !== name && { key }),
        ...this.described(shapeOf(property, { keywords: true })),
        ...(required && !allowsNull(property) && { required: true }),
      };
    });
    this.found.set(type, { type, members, ...(subtypes.length > 0 && { subtypes }) });
  }

  /** Its fields, the inherited ones first. */
  private stateOf(schema: TypeSchema | undefined, state: Map<string, Declaration>): Map<string, Declaration> {
    if (!schema) return state;
    for (const parent of referredIds(schema.allOf)) this.stateOf(this.graph.types.get(parent), state);
    for (const [name, property] of Object.entries(schema.properties ?? {})) {
      const field = property["x-field"];
      if (field ? field.static || field.transient : property["x-getter"] || property["x-setter"]) continue;
      state.set(name, { type: schema["x-type"].id, property, required: schema.required?.includes(name) ?? false });
    }
    return state;
  }
}

function referredIds(references: TypeSchema["allOf"]): string[] {
  return references?.flatMap(({ $ref }) => ($ref === undefined ? [] : idOfRef($ref))) ?? [];
}
