/** What a member's JSON can look like, which is all that the layout needs to know of its type. */

import { idsIn, type Shape, shapeOf } from "../../model/graph/shape.js";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import { only } from "../../support/collections.js";
import { isJava, type Member, type Model, type ModelType } from "../state/model.js";

export type JsonKind = "string" | "number" | "boolean" | "array" | "object";

/** A value that takes one column. `free` has no fixed shape, and may be of any kind where `json` is undefined. */
export interface ColumnForm {
  kind: "scalar" | "free";
  json: JsonKind | undefined;
  value: ValueSchema;
}

export interface ObjectForm {
  kind: "object";
  type: ModelType;
  arguments: readonly Shape[];
}

export type Form =
  ColumnForm | ObjectForm | { kind: "list" | "map"; element: Form } | { kind: "choice"; options: readonly Form[] };

const ANY: ValueSchema = { "x-opaque": "any" };
const FREE: ColumnForm = { kind: "free", json: undefined, value: ANY };
const FREE_LIST: ColumnForm = { kind: "free", json: "array", value: { type: "array", items: ANY } };
const FREE_MAP: ColumnForm = { kind: "free", json: "object", value: { type: "object", additionalProperties: ANY } };

const scalar = (json: JsonKind, value: ValueSchema): ColumnForm => ({ kind: "scalar", json, value });
const TEXT = scalar("string", { type: "string" });
const WHOLE = scalar("number", { type: "integer" });
const FRACTION = scalar("number", { type: "number", format: "double" });
const HUGE = scalar("number", { type: "integer", format: "uint64" });
const MOMENT = scalar("string", { type: "string", "x-java-type": "java.time.Instant" });
const DAY = scalar("string", { type: "string", format: "date" });
const FLAG = scalar("boolean", { type: "boolean" });

/** Every other format stays text: a UUID, a time of day or base64 would not come back in its own spelling. */
const SCALARS: ReadonlyMap<string, ColumnForm> = new Map([
  ["java.lang.Boolean", FLAG],
  ["java.lang.Integer", WHOLE],
  ["java.lang.Long", WHOLE],
  ["java.lang.Float", FRACTION],
  ["java.lang.Double", FRACTION],
  ["java.math.BigInteger", HUGE],
  ["java.time.Instant", MOMENT],
  ["java.time.OffsetDateTime", MOMENT],
  ["java.time.LocalDate", DAY],
]);
const SHORT_LENGTH = 255;
export const SHORT_TEXT: ColumnForm = scalar("string", { type: "string", maxLength: SHORT_LENGTH });

/** Undefined for a member that is no JSON data, or that a setting or hint stores in a way of its own. */
export function formOfMember({ shape, value, generic, stated }: Member, model: Model): Form | undefined {
  const { converter, type, element, ignore } = stated.values;
  const isStated = (converter ?? element) !== undefined || (type !== undefined && shape.kind !== "scalar");
  // A type that only this member declares gets no class, so its JSON is kept as it comes.
  const isInline = (id: string): boolean => {
    const facts = model.types.get(id)?.facts;
    return facts?.inlineIn !== undefined && facts.kind !== "enum";
  };
  if (!ignore && /^jsonb?$/.test(type ?? "") && idsIn(shape).some(isInline)) return FREE;
  if (ignore || isStated || shape.kind === "function") return undefined;
  if (shape.kind === "opaque" && shape.failedImport !== undefined) return undefined;
  return formOf(shape, generic ? undefined : value, model);
}

/** `declared` says more than the shape of mixed unions and of lengths. A type argument has only its shape. */
function formOf(shape: Shape | undefined, declared: ValueSchema | undefined, model: Model): Form {
  const value = declared?.["x-declared"] ?? declared;
  const inner = (part: ValueSchema): Form => formOf(shapeOf(part, model.shapes), part, model);
  const alternatives = value && alternativesIn(value);
  if (alternatives) return choiceOf(alternatives.map(inner));
  if (shape?.kind === "union")
    return choiceOf(shape.ids.map((id) => formOf({ kind: "reference", id, arguments: [] }, undefined, model)));
  if (shape?.kind === "reference") {
    const type = model.types.get(shape.id);
    if (type && (type.facts.kind === "enum" || isJava(type))) return enumOrJava(type);
    return type ? { kind: "object", type, arguments: shape.arguments } : FREE;
  }
  if (shape?.kind === "collection") {
    const kind = shape.container === "map" ? "map" : "list";
    const part = kind === "map" ? value?.additionalProperties : value?.items;
    return collectionOf(
      kind,
      formOf(shape.element, typeof part === "object" && !Array.isArray(part) ? part : undefined, model),
    );
  }
  if (shape?.kind !== "scalar") return FREE;
  if (shape.javaType === "java.math.BigDecimal" && [value?.type].flat().includes("number")) return FRACTION;
  const known = SCALARS.get(shape.javaType);
  if (known) return known;
  const longest = shape.literals?.reduce((most, literal) => Math.max(most, literal.length), SHORT_LENGTH);
  const maxLength = longest ?? (model.shapes.keywords ? value?.maxLength : undefined);
  if (maxLength) return scalar("string", { type: "string", maxLength });
  return shape.javaType === "java.util.UUID" ? SHORT_TEXT : TEXT;
}

function enumOrJava({ schema }: ModelType): ColumnForm {
  const json = schema.enum && (schema.enum.every((value) => typeof value === "number") ? "number" : "string");
  return scalar(json ?? "object", { $ref: schema.$id });
}

function alternativesIn(value: ValueSchema): ValueSchema[] | undefined {
  if (value.anyOf) return value.anyOf.filter((alternative) => alternative.type !== "null");
  const types = [value.type ?? []].flat().filter((type) => type !== "null");
  if (types.length > 1) return types.map((type) => ({ type }));
  const kinds = new Set(value.enum?.flatMap((literal) => (literal === null ? [] : [typeof literal])));
  return kinds.size > 1
    ? [...kinds].map((kind) => ({ enum: value.enum?.filter((each) => typeof each === kind) }))
    : undefined;
}

function collectionOf(kind: "list" | "map", element: Form): Form {
  if (element.kind !== "free") return { kind, element };
  return kind === "list" ? FREE_LIST : FREE_MAP;
}

export function jsonKindOf(form: Form): JsonKind | undefined {
  if (form.kind === "scalar" || form.kind === "free") return form.json;
  if (form.kind === "choice") return undefined;
  return form.kind === "list" ? "array" : "object";
}

/** Leaves one option for each kind of JSON, except that object types stay apart. */
export function choiceOf(forms: readonly Form[]): Form {
  const all = forms.flatMap((form) => (form.kind === "choice" ? form.options : [form]));
  if (all.length === 0 || all.includes(FREE)) return FREE;
  const ofKind = (json: JsonKind): Form[] => all.filter((form) => form.kind !== "object" && jsonKindOf(form) === json);
  const objects = new Map(all.flatMap((form) => (form.kind === "object" ? [[form.type, form] as const] : [])));
  const numbers = ofKind("number");
  const options = [
    widest(ofKind("string"), TEXT),
    widest(numbers, numbers.includes(FRACTION) ? FRACTION : numbers.includes(HUGE) ? HUGE : WHOLE),
    widest(ofKind("boolean"), FLAG),
    joined("list", ofKind("array")),
    ...objects.values(),
    joined("map", ofKind("object")),
  ].filter((option) => option !== undefined);
  return only(options) ?? { kind: "choice", options };
}

function widest(forms: readonly Form[], all: Form): Form | undefined {
  return forms.length > 1 && new Set(forms).size > 1 ? all : forms[0];
}

function joined(kind: "list" | "map", forms: readonly Form[]): Form | undefined {
  if (forms.length < 2) return forms[0];
  return collectionOf(kind, choiceOf(forms.map((form) => ("element" in form ? form.element : FREE))));
}

/** Only an object's own member has a place for the spelling of a date, so anywhere else a date stays text. */
export function withoutSpelling(form: ColumnForm): ColumnForm {
  return form === MOMENT || form === DAY ? SHORT_TEXT : form;
}
