import { idOfRef } from "./references.js";
import { valuesIn } from "./values-in.js";
import type { JsonType, Literal, ValueSchema } from "./vocabulary.js";

export interface ScalarShape {
  kind: "scalar";
  /** For a type that is not from Java, the boxed Java type that holds all its values. */
  javaType: string;
  /** A `number` or `bigint`, which does not say how wide it is. */
  unsized?: true;
  literals?: string[];
  maxLength?: number;
}

export interface ReferenceShape {
  kind: "reference";
  id: string;
  arguments: Shape[];
}

export interface CollectionShape {
  kind: "collection";
  container: "list" | "set" | "map" | "array";
  /** The declared class of a Java collection. */
  javaType: string | undefined;
  /** Undefined where the type does not say. */
  element: Shape | undefined;
  key: Shape | undefined;
}

/** What a value's schema says, with type variables replaced and nullability left out. */
export type Shape =
  | ScalarShape
  | ReferenceShape
  | CollectionShape
  | { kind: "union"; ids: string[] }
  | { kind: "function" }
  | { kind: "opaque"; text: string; failedImport?: string };

export interface ShapeContext {
  /** Whether `format` and `maxLength` count. */
  keywords: boolean;
  bindings?: ReadonlyMap<string, Shape>;
}

const STRING: ScalarShape = { kind: "scalar", javaType: "java.lang.String" };
const URI_LENGTH = 2048;

const STRING_FORMATS: ReadonlyMap<string, string> = new Map([
  ["date-time", "java.time.OffsetDateTime"],
  ["date", "java.time.LocalDate"],
  ["time", "java.time.LocalTime"],
  ["uuid", "java.util.UUID"],
  ["byte", "byte[]"],
  ["binary", "byte[]"],
  ["decimal", "java.math.BigDecimal"],
]);

const NUMBER_FORMATS: ReadonlyMap<string, string> = new Map([
  ["int32", "java.lang.Integer"],
  ["int64", "java.lang.Long"],
  ["uint64", "java.math.BigInteger"],
  ["float", "java.lang.Float"],
  ["double", "java.lang.Double"],
  ["decimal", "java.math.BigDecimal"],
]);

// As a double, the largest long is 2 ** 63.
const NUMBER_LIMITS: ReadonlyMap<string, { least: number; most: number; wider: string }> = new Map([
  ["java.lang.Integer", { least: -(2 ** 31), most: 2 ** 31 - 1, wider: "java.lang.Long" }],
  ["java.lang.Long", { least: -(2 ** 63), most: 2 ** 63, wider: "java.math.BigInteger" }],
  ["java.lang.Float", { least: -3.4028236e38, most: 3.4028236e38, wider: "java.lang.Double" }],
]);

export function shapeOf(value: ValueSchema, context: ShapeContext): Shape {
  if (value["x-declared"]) return shapeOf(value["x-declared"], context);
  const javaType = value["x-java-type"];
  if (javaType !== undefined && value.type !== "array" && value.type !== "object" && !Array.isArray(value.type)) {
    return { kind: "scalar", javaType };
  }
  if (value.$ref !== undefined) {
    const typeArguments = value["x-type-arguments"]?.map((argument) => shapeOf(argument, context));
    return { kind: "reference", id: idOfRef(value.$ref), arguments: typeArguments ?? [] };
  }
  const variable = value["x-type-variable"];
  if (variable !== undefined) return context.bindings?.get(variable) ?? { kind: "opaque", text: variable };
  const failedImport = value["x-unresolved"];
  if (failedImport !== undefined) return { kind: "opaque", text: value["x-opaque"] ?? "unknown", failedImport };
  if (value["x-ts-type"] === "function") return { kind: "function" };
  if (value["x-opaque"] !== undefined) return { kind: "opaque", text: value["x-opaque"] };
  if (value.anyOf) return alternativesShape(value.anyOf, context);
  if (value.enum) return literalShape(value.enum, [value.type].flat().includes("integer"));
  if (!Array.isArray(value.type)) return typedShape(value, value.type === "null" ? undefined : value.type, context);
  const types = value.type.filter((type) => type !== "null");
  if (types.length > 1) return { kind: "opaque", text: types.join(" | ") };
  return typedShape(value, types[0], context);
}

function typedShape(value: ValueSchema, type: JsonType | undefined, context: ShapeContext): Shape {
  const javaType = value["x-java-type"];
  if (type === "array") {
    if (Array.isArray(value.items)) {
      return {
        kind: "opaque",
        text: `[${value.items.map((item) => describeShape(shapeOf(item, context))).join(", ")}]`,
      };
    }
    const container = javaType?.endsWith("[]") ? "array" : value.uniqueItems ? "set" : "list";
    const element = value.items && shapeOf(value.items, context);
    return { kind: "collection", container, javaType, element, key: undefined };
  }
  if (type === "object" && value.additionalProperties) {
    const element = value.additionalProperties === true ? undefined : shapeOf(value.additionalProperties, context);
    const key = value["x-key"] ? shapeOf(value["x-key"], context) : javaType && !element ? undefined : STRING;
    return { kind: "collection", container: "map", javaType, element, key };
  }
  if (javaType !== undefined) return { kind: "scalar", javaType };
  const format = (context.keywords && value.format) || "";
  if (type === "string") return stringShape(value, format, context);
  if (type === "boolean") return { kind: "scalar", javaType: "java.lang.Boolean" };
  if (type !== "number" && type !== "integer") return { kind: "opaque", text: type ?? "unknown" };
  const sized = NUMBER_FORMATS.get(format);
  if (sized) return { kind: "scalar", javaType: holdingRange(sized, value) };
  if (value["x-ts-type"] === "bigint") return { kind: "scalar", javaType: "java.math.BigInteger", unsized: true };
  if (type === "integer" && value["x-ts-type"] !== "number") {
    return { kind: "scalar", javaType: context.keywords ? holdingRange("java.lang.Long", value) : "java.lang.Long" };
  }
  return { kind: "scalar", javaType: "java.lang.Double", unsized: true };
}

/** The class, or a wider one if it cannot hold the stated range. */
function holdingRange(javaType: string, value: ValueSchema): string {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = value;
  const limits = NUMBER_LIMITS.get(javaType);
  const exceeds = (bound: number | undefined, inward: number = 0): boolean =>
    // Generators write the largest double where they mean no bound.
    bound !== undefined &&
    limits !== undefined &&
    Math.abs(bound) < Number.MAX_VALUE &&
    (bound + inward < limits.least || bound + inward > limits.most);
  const isWider = exceeds(minimum) || exceeds(maximum) || exceeds(exclusiveMinimum, 1) || exceeds(exclusiveMaximum, -1);
  return limits && isWider ? holdingRange(limits.wider, value) : javaType;
}

function stringShape(value: ValueSchema, format: string, context: ShapeContext): ScalarShape {
  if (value["x-ts-type"] === "Date") return { kind: "scalar", javaType: "java.time.Instant" };
  const javaType = value.contentEncoding === "base64" ? "byte[]" : STRING_FORMATS.get(format);
  if (javaType) return { kind: "scalar", javaType };
  const maxLength = (context.keywords && value.maxLength) || (/^(uri|url|iri)/.test(format) && URI_LENGTH);
  return maxLength ? { ...STRING, maxLength } : STRING;
}

function alternativesShape(alternatives: ValueSchema[], context: ShapeContext): Shape {
  const shapes = alternatives.filter((value) => value.type !== "null").map((value) => shapeOf(value, context));
  if (shapes.length === 1 && shapes[0]) return shapes[0];
  const ids = shapes.flatMap((shape) => (shape.kind === "reference" ? [shape.id] : []));
  if (ids.length > 0 && ids.length === shapes.length) return { kind: "union", ids };
  return { kind: "opaque", text: shapes.map(describeShape).join(" | ") || "null" };
}

function literalShape(values: Literal[], isInteger: boolean): Shape {
  const present = values.filter((value) => value !== null);
  const literals = present.map(String);
  const every = (test: (value: Literal) => boolean): boolean => present.length > 0 && present.every(test);
  if (every((value) => typeof value === "string")) return { ...STRING, literals };
  if (every((value) => typeof value === "boolean")) return { kind: "scalar", javaType: "java.lang.Boolean" };
  if (every((value) => value === (Number(value) | 0)))
    return { kind: "scalar", javaType: "java.lang.Integer", literals };
  if (isInteger && every(Number.isInteger)) {
    const fitsLong = every((value) => Math.abs(Number(value)) <= 2 ** 63);
    return { kind: "scalar", javaType: fitsLong ? "java.lang.Long" : "java.math.BigInteger", literals };
  }
  if (every((value) => typeof value === "number")) return { kind: "scalar", javaType: "java.lang.Double", literals };
  return { kind: "opaque", text: values.map((value) => JSON.stringify(value)).join(" | ") };
}

export function allowsNull(value: ValueSchema): boolean {
  if (value["x-declared"]) return allowsNull(value["x-declared"]);
  if (value["x-ts-type"] === "any") return true;
  if (Array.isArray(value.type) ? value.type.includes("null") : value.type === "null") return true;
  return Boolean(value.enum?.includes(null) || value.anyOf?.some(allowsNull));
}

export function mentionsVariable(value: ValueSchema | undefined): boolean {
  if (value === undefined) return false;
  return value["x-type-variable"] !== undefined || valuesIn(value).some(mentionsVariable);
}

/** The ids of the graph's types that a shape names, at any depth. */
export function idsIn(shape: Shape | undefined): string[] {
  if (shape?.kind === "reference") return [shape.id, ...shape.arguments.flatMap(idsIn)];
  if (shape?.kind === "collection") return [...idsIn(shape.key), ...idsIn(shape.element)];
  return shape?.kind === "union" ? shape.ids : [];
}

/** For messages, and to compare: two shapes with one description are stored alike. */
export function describeShape(shape: Shape | undefined): string {
  switch (shape?.kind) {
    case undefined:
      return "?";
    case "scalar":
      return shape.javaType.replace(/^java\.lang\./, "");
    case "reference":
      return shape.arguments.length > 0 ? `${shape.id}<${shape.arguments.map(describeShape).join(", ")}>` : shape.id;
    case "collection": {
      const key = shape.container === "map" ? `${describeShape(shape.key)}, ` : "";
      return `${shape.container}<${key}${describeShape(shape.element)}>`;
    }
    case "union":
      return shape.ids.join(" | ");
    case "function":
      return "function";
    case "opaque":
      return shape.text;
  }
}
