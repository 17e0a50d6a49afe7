/** The result of the storage phase: how everything is stored, with no table or column named yet. */

import type { ValueType } from "../../model/mapping/value-type.js";
import type { Generator } from "../../model/settings/settings.js";
import type { Answered } from "../engine/question.js";
import type { EntityPlan, Hierarchy } from "../hierarchy/entity.js";
import type { Container } from "../lexicon/java-types.js";
import type { Member, ModelType } from "../state/model.js";

export interface BasicPlan {
  readonly kind: "basic";
  readonly type: Readonly<ValueType>;
  /** The model's type behind an enum, whose class may have yet to be named. */
  readonly enumType: ModelType | undefined;
  readonly length: number | null;
  readonly precision: number | null;
  readonly scale: number | null;
  readonly converter?: ConverterPlan;
}

/** A converter that hbmgen generates. `stored` is the class of the column's values. */
export type ConverterPlan =
  | { readonly form: "json"; readonly stored: string; readonly value: JsonPlan; readonly native?: boolean }
  | { readonly form: "known" | "enum"; readonly stored: string }
  | { readonly form: "wrapper"; readonly stored: string; readonly type: ModelType; readonly field: string };

export type JsonPlan = BasicPlan | JsonContainer | ClassInJson | UnionInJson | ReferenceInJson;

/** A union of classes inside JSON. Its class is an interface. */
export interface UnionInJson {
  readonly kind: "union";
  readonly type: ModelType;
  readonly values: readonly ClassInJson[];
  /** For each of them, the member that tells it: by having one of these tags, or, without tags, by being there. */
  readonly signs: readonly { readonly member: string; readonly tags: readonly string[] }[];
}

/** An entity inside JSON, which is written as its id. */
export interface ReferenceInJson extends ReferencePlan {
  /** The class that stands for it in Java: its own, or an interface or base of it. */
  readonly declared: ModelType;
}

export interface JsonContainer {
  readonly kind: "container";
  /** Without type arguments, and `[]` for an array. */
  readonly javaType: string;
  /** Its elements, after its keys. */
  readonly values: readonly JsonPlan[];
}

/** A class inside JSON. There is one for all its uses, and it may hold itself. */
export interface ClassInJson {
  readonly kind: "class";
  readonly type: ModelType;
  /** As a component's. */
  readonly arguments: readonly string[];
  /** The type arguments of a Java class. */
  readonly values: readonly JsonPlan[];
  /** Each is basic or skipped. */
  readonly parts: readonly Part[];
  readonly subclasses: readonly ClassInJson[];
}

export interface ComponentPlan {
  readonly kind: "component";
  readonly type: ModelType;
  /** Its type arguments, described; each list of them is a class of its own where classes are generated. */
  readonly arguments: readonly string[];
  readonly parts: readonly Part[];
}

export interface ReferencePlan {
  readonly kind: "reference";
  readonly target: EntityPlan;
}

export type SinglePlan = BasicPlan | ComponentPlan | ReferencePlan;

export type ValuePlan = SinglePlan | { kind: "stub" };

export interface CollectionPlan {
  readonly kind: "collection";
  readonly container: Container;
  readonly sorted: boolean;
  readonly element: ValuePlan;
  readonly key: ValuePlan | undefined;
  /** The element's type was inferred, or given by a setting. */
  readonly inferred: boolean;
}

export interface SkipPlan {
  readonly kind: "skipped";
  readonly reason: string;
  readonly deliberate: boolean;
  readonly stub: Container | null;
}

export type Storage = SinglePlan | CollectionPlan | SkipPlan;

/** One use of a member: in an entity, or in one use of a component. */
export interface Part {
  readonly member: Member;
  /** The entity or component that has it, which may have inherited it. */
  readonly holder: ModelType;
  readonly storage: Storage;
  /** Whether it may be null where its holder is present. */
  readonly nullable: boolean;
  /** The entity whose id it holds; false where it might seem to hold one. */
  readonly referred?: Answered<EntityPlan | false>;
  /** It is no member of the model, and only tells that its component is present. */
  readonly marker?: true;
}

export interface IdPlan {
  readonly parts: readonly Part[];
  readonly generator: Generator;
  readonly sequence: string | undefined;
  readonly idClass: string | undefined;
}

export interface StoredEntity {
  readonly entity: EntityPlan;
  /** Roots only. */
  readonly id: IdPlan | undefined;
  readonly version: Part | undefined;
  readonly parts: readonly Part[];
  /** Its parts with its id and version. */
  readonly allParts: readonly Part[];
  /** All its parts, each followed by those inside its components. */
  readonly nested: readonly Part[];
}

/** A type that is not mapped, and that the mapping names. */
export interface Rejection {
  readonly type: ModelType;
  readonly reason: string;
}

export interface StoragePlan extends Hierarchy {
  /** Each parent before its subclasses. */
  readonly stored: ReadonlyMap<EntityPlan, StoredEntity>;
  readonly rejections: readonly Rejection[];
}

/** The entity that a reference or the elements of a collection refer to. */
export function targetOf({ storage }: Part): EntityPlan | undefined {
  const value = storage.kind === "collection" ? storage.element : storage;
  return value.kind === "reference" ? value.target : undefined;
}

export function isStored(part: Part): boolean {
  return part.storage.kind !== "skipped";
}

/** The values that a part stores: itself, or its keys and elements. */
export function valuesOf({ storage }: Part): ValuePlan[] {
  if (storage.kind === "skipped") return [];
  if (storage.kind !== "collection") return [storage];
  return storage.key ? [storage.key, storage.element] : [storage.element];
}

/** The parts, each followed by those inside its components at any depth. */
export function nestedParts(parts: readonly Part[], all: Part[] = []): Part[] {
  for (const part of parts) {
    all.push(part);
    if (part.storage.kind === "basic" || part.storage.kind === "reference") continue;
    for (const value of valuesOf(part)) if (value.kind === "component") nestedParts(value.parts, all);
  }
  return all;
}

/** What a JSON column holds. */
export function jsonOf(plan: Storage | ValuePlan): JsonPlan | undefined {
  return plan.kind === "basic" && plan.converter?.form === "json" ? plan.converter.value : undefined;
}

/** The values, and all that is inside them. Those that are `seen` already are left out, and the others added to it. */
export function jsonPlansIn(values: readonly JsonPlan[], seen: Set<JsonPlan> = new Set()): JsonPlan[] {
  const found: JsonPlan[] = [];
  const add = (value: JsonPlan): void => {
    if (seen.has(value)) return;
    seen.add(value);
    found.push(value);
  };
  values.forEach(add);
  for (const value of found) {
    if ("values" in value) value.values.forEach(add);
    if (value.kind !== "class") continue;
    for (const { storage } of value.parts) if (storage.kind === "basic") add(jsonOf(storage) ?? storage);
    value.subclasses.forEach(add);
  }
  return found;
}

const referencesByClass: WeakMap<ClassInJson, ReferenceInJson[]> = new WeakMap();

/** The entities that a JSON column refers to, at any depth. */
export function referencesIn(value: JsonPlan | undefined): ReferenceInJson[] {
  if (!value || value.kind === "basic") return [];
  if (value.kind !== "class") return value.kind === "reference" ? [value] : value.values.flatMap(referencesIn);
  const references = referencesByClass.get(value) ?? jsonPlansIn([value]).filter((each) => each.kind === "reference");
  referencesByClass.set(value, references);
  return references;
}

/** The columns of these entities that have a generated converter. */
export function convertedColumnsOf(entities: Iterable<StoredEntity>): BasicPlan[] {
  const columns: BasicPlan[] = [];
  for (const { nested } of entities) {
    for (const part of nested) {
      if (part.storage.kind === "basic" && !part.storage.converter) continue;
      for (const value of valuesOf(part)) if (value.kind === "basic" && value.converter) columns.push(value);
    }
  }
  return columns;
}

/** All that the JSON columns of these entities hold. */
export function jsonPlansOf(entities: Iterable<StoredEntity>): JsonPlan[] {
  return jsonPlansIn(convertedColumnsOf(entities).flatMap((column) => jsonOf(column) ?? []));
}

/** The same plan, but for the Java type of a column's value. */
export function retyped<T extends Storage | ValuePlan>(plan: T, change: (javaType: string) => string): T {
  if (plan.kind !== "basic") return plan;
  const javaType = change(plan.type.javaType);
  return javaType === plan.type.javaType ? plan : { ...plan, type: { ...plan.type, javaType } };
}
