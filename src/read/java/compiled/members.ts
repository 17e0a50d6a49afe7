import { isCallback, mayHoldHint } from "../hints.js";
import {
  type Annotation,
  type Comparisons,
  comparisonKind,
  isOfInterest,
  type JavaClass,
  type JavaField,
  type JavaMethod,
  type JavaType,
  NONE,
  nameOf,
} from "../java-class.js";
import { memoized } from "../memoized.js";
import { constantOf, readAnnotations, readTypeAnnotations } from "./annotations.js";
import { readBodyFacts, readComparisonFacts, readOrders } from "./bytecode.js";
import type { ClassBytes } from "./class-bytes.js";
import { fieldType, type MethodSignature, methodSignature } from "./signatures.js";

export const PRIVATE = 0x0002;
export const STATIC = 0x0008;
export const FINAL = 0x0010;
export const SYNTHETIC = 0x1000;
export const ENUM = 0x4000;
export const PUBLIC = 0x0001;
const BRIDGE = 0x0040;
const TRANSIENT = 0x0080;

/** What the attributes of a field, a method or a record component say. */
export interface Attributes {
  signature: string | undefined;
  /** Before Java 5 this was an attribute and not a flag. */
  isSynthetic: boolean;
  annotations: readonly Annotation[];
  /** The index of a field's constant, or 0. */
  constant: number;
  /** The offset of a method's code, or 0. */
  code: number;
}

// The classes of a model have most of their fields and accessors in common, and one object serves for each.
const plainFields = memoized(() => new WeakMap<JavaType, JavaField>());
const plainMethods = memoized(() => new WeakMap<MethodSignature, JavaMethod>());

export function readAttributes(input: ClassBytes, onOther?: (name: string) => void): Attributes {
  const found: Attributes = { signature: undefined, isSynthetic: false, annotations: NONE, constant: 0, code: 0 };
  for (let count = input.u2(); count > 0; count--) {
    const name = input.text(input.u2());
    const end = input.attributeEnd();
    if (name === "Code") found.code = input.at;
    else if (name === "Signature") found.signature = input.text(input.u2());
    else if (name === "ConstantValue") found.constant = input.u2();
    else if (name === "Synthetic") found.isSynthetic = true;
    else if (name === "RuntimeVisibleAnnotations" || name === "RuntimeInvisibleAnnotations") {
      found.annotations = found.annotations.concat(readAnnotations(input));
    } else if (name === "RuntimeVisibleTypeAnnotations" || name === "RuntimeInvisibleTypeAnnotations") {
      found.annotations = found.annotations.concat(readTypeAnnotations(input));
    } else onOther?.(name);
    input.at = end;
  }
  return found;
}

export function hintsAmong(annotations: readonly Annotation[]): readonly Annotation[] {
  return annotations.length > 0 ? annotations.filter(({ name }) => mayHoldHint(name)) : NONE;
}

export function isFromLombok(annotations: readonly Annotation[]): boolean {
  return annotations.length > 0 && annotations.some(({ name }) => name === "lombok.Generated");
}

export function readFields(input: ClassBytes): { fields: JavaField[]; enumConstants: string[] } {
  const fields: JavaField[] = [];
  const enumConstants: string[] = [];
  for (let count = input.u2(); count > 0; count--) {
    const flags = input.u2();
    const name = input.text(input.u2());
    const descriptor = input.text(input.u2());
    const { signature, isSynthetic, annotations, constant } = readAttributes(input);
    if (flags & ENUM) enumConstants.push(name);
    if (flags & (SYNTHETIC | ENUM) || isSynthetic || isFromLombok(annotations)) continue;
    const type = fieldType(signature ?? descriptor);
    const isPlain = flags === PRIVATE && annotations.length === 0;
    const known = isPlain ? plainFields(name).get(type) : undefined;
    const field = known ?? {
      name,
      type,
      isStatic: (flags & STATIC) !== 0,
      isFinal: (flags & FINAL) !== 0,
      isTransient: (flags & TRANSIENT) !== 0,
      isPrivate: (flags & PRIVATE) !== 0,
      isPublic: (flags & PUBLIC) !== 0,
      annotations: hintsAmong(annotations),
      constant: constant && flags & FINAL ? constantOf(input, constant, descriptor) : undefined,
    };
    if (isPlain && !known) plainFields(name).set(type, field);
    fields.push(field);
  }
  return { fields, enumConstants };
}

export interface Methods {
  methods: JavaMethod[];
  comparisons: Comparisons | undefined;
  hasPlainConstructor: boolean;
  hasFinalMethod: boolean;
}

/** Also gives each of `fields` the order that a constructor does. */
export function readMethods(input: ClassBytes, kind: JavaClass["kind"], fields: JavaField[]): Methods {
  const found: Methods = { methods: [], comparisons: undefined, hasPlainConstructor: false, hasFinalMethod: false };
  for (let count = input.u2(); count > 0; count--) {
    const flags = input.u2();
    const name = input.text(input.u2());
    const descriptor = input.u2();
    const attributes = readAttributes(input);
    if (flags & (SYNTHETIC | BRIDGE | STATIC) || attributes.isSynthetic) continue;
    if (flags & FINAL && !(flags & PRIVATE)) found.hasFinalMethod = true;
    if (name === "<init>" && attributes.code) addOrders(input, attributes.code, fields);
    if (name === "<init>") found.hasPlainConstructor ||= input.text(descriptor) === "()V";
    else if (name === "equals" || name === "hashCode") addComparison(input, name, descriptor, attributes.code, found);
    else if (isOfInterest(name, kind) || hintsAmong(attributes.annotations).some(isCallback))
      found.methods.push(methodOf(input, name, descriptor, attributes));
  }
  return found;
}

function addOrders(input: ClassBytes, code: number, fields: JavaField[]): void {
  if (!fields.some(({ type }) => /^java\.util\..*(Set|Map|Collection)$/.test(nameOf(type) ?? ""))) return;
  const resume = input.at;
  input.at = code;
  for (const [name, order] of readOrders(input)) {
    const index = fields.findIndex((field) => field.name === name);
    const field = fields[index];
    if (field) fields[index] = { ...field, order };
  }
  input.at = resume;
}

function addComparison(input: ClassBytes, name: string, descriptor: number, code: number, found: Methods): void {
  const kind = comparisonKind(name, methodSignature(input.text(descriptor)).parameters.length);
  if (!kind || !code) return;
  const resume = input.at;
  input.at = code;
  found.comparisons ??= { equals: [], hashCode: [] };
  found.comparisons[kind].push(readComparisonFacts(input));
  input.at = resume;
}

function methodOf(input: ClassBytes, name: string, descriptor: number, attributes: Attributes): JavaMethod {
  const signature = methodSignature(attributes.signature ?? input.text(descriptor));
  const { parameters, returns } = signature;
  const resume = input.at;
  input.at = attributes.code;
  const body = attributes.code ? readBodyFacts(input, parameters.length) : undefined;
  input.at = resume;
  const annotations = hintsAmong(attributes.annotations);
  const known = plainMethods(name).get(signature);
  if (known && known.body === body && known.annotations === annotations) return known;
  const method = { name, parameters, returns, annotations, body };
  plainMethods(name).set(signature, method);
  return method;
}
