import type { JsonType, Literal, PropertySchema, ValueSchema } from "../../../model/graph/vocabulary.js";
import { isRecord, only } from "../../../support/collections.js";
import { isLiteral, orNull } from "../../json-values.js";
import { alternativesOf, isEmpty, subschema } from "./composition.js";
import { CONSTRAINT_KEYWORDS, constraintsOf } from "./constraints.js";
import { constantsOf, listedValues } from "./enums.js";
import { existingTypeOf, jdkValueOf } from "./java-types.js";
import { hintsOf, isOnlyNull, typeOfLiterals, typesOf } from "./keywords.js";
import { isObject, keywordsOf, type Meaning, type Meanings } from "./meanings.js";
import { isDefinition, keyOf } from "./places.js";
import { type Keywords, type SchemaNode, textOf } from "./schema-node.js";

export const ANY = "any";

// Named arrays, maps and choices are copied into each use, so a few lines can stand for millions of copies.
// Nothing that large or deep could be mapped.
const MAX_DEPTH = 8;
const MAX_EXPANSIONS = 64;

/** Turns the schema of a property into a value of the vocabulary. */
export class Values {
  private readonly open = new Set<SchemaNode>();
  private readonly enums = new Map<SchemaNode, boolean>();
  private expansions = 0;

  constructor(
    private readonly meanings: Meanings,
    private readonly referTo: (node: SchemaNode) => ValueSchema,
  ) {}

  /** Whether the schema is a type of the graph, and so is referred to and not copied. */
  isType({ node, shape }: Meaning): boolean {
    if (shape === "object" || shape === "stored") return true;
    if (shape === "broken") return false;
    if (shape === "choice" && this.meanings.unionMembers(node)) return true;
    if (!this.enums.has(node)) this.enums.set(node, isDefinition(node) && constantsOf(node) !== undefined);
    return this.enums.get(node) === true;
  }

  /** A property that may have any of these schemas. Its hints are the first one's. */
  property(schemas: Meaning[]): PropertySchema {
    this.expansions = 0;
    const [first] = schemas;
    // What is said on a type is about the type; what is said on a named scalar or array is about each use.
    const hints = first && hintsOf(this.isType(first) ? first.overrides : keywordsOf(first));
    return { ...hints, ...this.nullable(schemas) };
  }

  private nullable(schemas: Meaning[]): ValueSchema {
    const value = this.anyOf(schemas);
    const schema = only(schemas);
    const stated =
      schema &&
      (isObject(schema) || (schema.shape === "choice" && this.isType(schema)) ? schema.overrides : keywordsOf(schema));
    return {
      ...(schemas.some((one) => this.allowsNull(one)) ? orNull(value) : value),
      ...(stated && constraintsOf(stated)),
    };
  }

  /** An object's members of any name. An object type there would be a type that no member leads to, so it is left open. */
  others(schemas: Meaning[]): ValueSchema | true {
    const isScalar = (schema: Meaning): boolean =>
      schema.shape === "value" &&
      !this.isType(schema) &&
      !typesOf(keywordsOf(schema)).some((type) => type === "array" || type === "object");
    return schemas.every(isScalar) ? this.nullable(schemas) : true;
  }

  private allowsNull({ nullable, shape, node }: Meaning): boolean {
    return nullable || (shape === "choice" && this.alternatives(node).some((alternative) => alternative.nullable));
  }

  private alternatives(choice: SchemaNode): Meaning[] {
    return alternativesOf(choice).map((alternative) => this.meanings.of(alternative));
  }

  private anyOf(schemas: Meaning[]): ValueSchema {
    const values = schemas.filter(({ node }) => !isOnlyNull(node)).map((schema) => this.convert(schema));
    return values.length > 0 ? anyOf(values) : opaque("null");
  }

  private convert(meaning: Meaning): ValueSchema {
    const { node, shape } = meaning;
    if (this.isType(meaning)) return this.referTo(node);
    if (shape === "broken") return { ...opaque("$ref"), "x-unresolved": node.text("$ref") ?? node.pointer };
    const keywords = keywordsOf(meaning);
    const existing = jdkValueOf(existingTypeOf(keywords) ?? "");
    if (existing && (existing["x-java-type"] || isOpen(keywords))) return constrained(existing, keywords);
    if (shape === "choice") return this.expand(node, () => constrained(this.anyOf(this.alternatives(node)), keywords));
    if (node.value === false) return opaque("never");
    const listed: unknown[] = listedValues(keywords)?.filter((value) => value !== null) ?? [];
    const types = typesOf(keywords);
    if (listed.length > 0 && listed.every(isLiteral)) return constrained(literals(listed, only(types)), keywords);
    if (keywords.type === "file") return { type: "string", contentEncoding: "base64" };
    if (types.length === 0) return opaque(textOf(keywords.type) ?? ANY);
    return anyOf(types.map((type) => this.ofType(type, node, keywords)));
  }

  private ofType(type: JsonType, node: SchemaNode, keywords: Keywords): ValueSchema {
    if (type === "array") return this.expand(node, () => this.array(node, keywords));
    return type === "object" ? this.expand(node, () => this.map(node)) : constrained({ type }, keywords);
  }

  private expand(node: SchemaNode, convert: () => ValueSchema): ValueSchema {
    if (this.open.has(node) || this.open.size >= MAX_DEPTH || ++this.expansions > MAX_EXPANSIONS) {
      return opaque(keyOf(node) ?? node.pointer);
    }
    this.open.add(node);
    const value = convert();
    this.open.delete(node);
    return value;
  }

  private array(node: SchemaNode, keywords: Keywords): ValueSchema {
    const items = subschema(node, "items") ?? subschema(node, "unevaluatedItems");
    if (keywords.prefixItems !== undefined || Array.isArray(items?.value)) return { type: "array", ...opaque("tuple") };
    return {
      type: "array",
      ...(keywords.uniqueItems === true && { uniqueItems: true }),
      items: items ? this.nullable([this.meanings.of(items)]) : opaque(ANY),
    };
  }

  private map(node: SchemaNode): ValueSchema {
    const schemas = [
      subschema(node, "additionalProperties") ?? subschema(node, "unevaluatedProperties"),
      ...(subschema(node, "patternProperties")?.entries() ?? []),
    ]
      .filter((schema) => schema !== undefined)
      .filter(({ value }) => isRecord(value) && !isEmpty(value));
    const names = subschema(node, "propertyNames");
    const key = names && this.meanings.of(names);
    return {
      type: "object",
      ...(key && this.isType(key) && { "x-key": this.referTo(key.node) }),
      additionalProperties:
        schemas.length > 0 ? this.nullable(schemas.map((schema) => this.meanings.of(schema))) : opaque(ANY),
    };
  }
}

/** It leaves its elements or constants unsaid, so a Java type can tell more than it does. */
function isOpen(keywords: Keywords): boolean {
  return !isRecord(keywords.items ?? keywords.additionalProperties) && listedValues(keywords) === undefined;
}

function opaque(spelling: string): ValueSchema {
  return { "x-opaque": spelling };
}

/** Adds what narrows a scalar. */
function constrained(value: ValueSchema, keywords: Keywords): ValueSchema {
  if (value.type === undefined || value.type === "array" || value.type === "object") return value;
  const { maxLength } = keywords;
  const format = textOf(keywords.format);
  const formatted = format ? { ...value, format } : value;
  if (value.type !== "string") return formatted;
  const isBinary = format === "byte" || format === "binary" || /^base64/.test(textOf(keywords.contentEncoding) ?? "");
  return {
    ...formatted,
    ...(isBinary && { contentEncoding: "base64" }),
    ...(typeof maxLength === "number" && Number.isSafeInteger(maxLength) && maxLength >= 0 && { maxLength }),
  };
}

const SCALARS: unknown[] = ["string", "integer", "number", "boolean"];

function literals(values: Literal[], stated?: JsonType): ValueSchema {
  const found = typeOfLiterals(values);
  const type = stated === "number" && found === "integer" ? stated : found;
  return { ...(type && { type }), enum: [...new Set(values)] };
}

/** One value that holds any of these, none of which is nullable: the widest if they are of a kind, else a mixed union. */
function anyOf(values: ValueSchema[]): ValueSchema {
  const flat = values.flatMap((value) => value.anyOf ?? [value]);
  // What narrows the elements of one alternative need not hold for another's.
  const compared = flat.length > 1 ? flat.map(unconstrained) : flat;
  const distinct = [...new Map(compared.map((value) => [JSON.stringify(value), value])).values()];
  const single = only(distinct);
  if (single) return single;
  if (distinct.every((value) => value.enum)) return literals(distinct.flatMap((value) => value.enum ?? []));
  return widestScalar(distinct) ?? { anyOf: distinct };
}

function unconstrained(value: ValueSchema): ValueSchema {
  const { items, additionalProperties } = value;
  return {
    ...Object.fromEntries(Object.entries(value).filter(([keyword]) => !CONSTRAINT_KEYWORDS.has(keyword))),
    ...(items && !Array.isArray(items) && { items: unconstrained(items) }),
    ...(typeof additionalProperties === "object" && { additionalProperties: unconstrained(additionalProperties) }),
  };
}

function widestScalar(values: ValueSchema[]): ValueSchema | undefined {
  const types = new Set(values.map((value) => value.type));
  if (types.has("number")) types.delete("integer");
  const type = only([...types]);
  if (!SCALARS.includes(type) || values.some((value) => value.contentEncoding)) return undefined;
  const format = only([...new Set(values.map((value) => value.format))]);
  const maxLength = values.reduce((longest, value) => Math.max(longest, value.maxLength ?? Infinity), 0);
  return { type, ...(format && { format }), ...(Number.isFinite(maxLength) && { maxLength }) };
}
