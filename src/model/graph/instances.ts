import { idOfRef } from "./references.js";
import { describeShape, mentionsVariable, shapeOf } from "./shape.js";
import { mapStandardValues, mapTypeValues } from "./values-in.js";
import type { PropertySchema, SchemaGraph, TypeSchema, ValueSchema } from "./vocabulary.js";

/** A generic type's schema, with arguments in place of its parameters. */
export type Instance = Partial<TypeSchema>;

type Bindings = ReadonlyMap<string, ValueSchema>;

/** Only a type such as `Nest<T> { inner: Nest<T[]> }` reaches these. Past them, its arguments are not checked. */
const MAX_INSTANCES = 200;
const MAX_ARGUMENT_TEXT = 2000;
const MAX_NAME = 80;
const NOT_IN_INSTANCES = /^(x-.*|\$schema|\$id|title|description|definitions)$/;

/** The uses of generic types in one stored file. JSON Schema has no type parameters, so each gets a definition. */
export class Instances {
  readonly byName: Map<string, Instance> = new Map();
  private readonly names: Map<string, string> = new Map();

  constructor(
    private readonly graph: SchemaGraph,
    private readonly spellType: (type: TypeSchema) => TypeSchema,
  ) {}

  /** No alias has a hyphen in its name. */
  static isName(name: string): boolean {
    return name.includes("-");
  }

  /** Undefined unless the value is a use of a generic type that its arguments narrow. */
  nameOf(value: ValueSchema): string | undefined {
    const type =
      value.$ref === undefined || value.$ref.includes("#") ? undefined : this.graph.types.get(idOfRef(value.$ref));
    const bindings = type && bindingsOf(type, value["x-type-arguments"] ?? []);
    if (!type || !bindings?.size) return undefined;
    const key = JSON.stringify([value.$ref, ...bindings]);
    if (this.names.has(key) || this.names.size >= MAX_INSTANCES || key.length > MAX_ARGUMENT_TEXT) {
      return this.names.get(key);
    }
    const instance = instanceOf(this.spellType(type), bindings);
    if (!instance) return undefined;
    const name = this.freeName(type, bindings);
    this.names.set(key, name);
    this.byName.set(name, instance);
    return name;
  }

  private freeName({ title }: TypeSchema, bindings: Bindings): string {
    const given = [...bindings.values()].map((argument) => describeShape(shapeOf(argument, { keywords: false })));
    const words = `${title} of ${given.join(" ")}`.match(/[\p{L}\p{N}_]+/gu) ?? [];
    const stem = [...words.join("-")]
      .slice(0, MAX_NAME)
      .join("")
      .replace(/^[^-]*$/, "$&-");
    let name = stem;
    for (let next = 2; this.byName.has(name); next++) name = `${stem}-${next}`;
    return name;
  }
}

/** The parameters that stand for something narrower than any value. */
function bindingsOf({ "x-type": facts, $id }: TypeSchema, given: ValueSchema[]): Bindings | undefined {
  if (!facts.typeParameters) return undefined;
  const bindings = new Map<string, ValueSchema>();
  for (const [index, { name, bound }] of facts.typeParameters.entries()) {
    const byDefault = facts.language === "typescript" && bound && substitute(bound, bindings, $id);
    const argument = given[index] ?? byDefault;
    if (argument && argument["x-type-variable"] === undefined) bindings.set(name, argument);
  }
  return bindings;
}

function instanceOf(type: TypeSchema, bindings: Bindings): Instance | undefined {
  let isGeneric = false;
  const instance = mapTypeValues(standardPart(type), (value) => {
    isGeneric ||= mentionsVariable(value);
    return substitute(value, bindings, type.$id);
  });
  return isGeneric ? instance : undefined;
}

function standardPart<T extends object>(schema: T): Partial<T> {
  const part = { ...schema };
  for (const keyword in part) if (NOT_IN_INSTANCES.test(keyword)) delete part[keyword];
  return part;
}

/** Keeps of hbmgen's own keywords only those that further instances need. */
function substitute(value: PropertySchema, bindings: Bindings, file: string): ValueSchema {
  const { "x-type-variable": variable, "x-type-arguments": typeArguments, "x-definition": definition } = value;
  const bind = (inner: ValueSchema): ValueSchema => substitute(inner, bindings, file);
  return {
    ...mapStandardValues(standardPart(value), bind),
    ...(variable !== undefined && (bindings.get(variable) ?? { "x-type-variable": variable })),
    ...(typeArguments && { "x-type-arguments": typeArguments.map(bind) }),
    ...(definition !== undefined && { $ref: file + definitionRef(definition) }),
  };
}

export function definitionRef(name: string): string {
  return `#/definitions/${encodeURIComponent(name)}`;
}
