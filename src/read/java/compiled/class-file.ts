import { HbmgenError } from "../../../support/diagnostics.js";
import { hasLombokBuilderName, type JavaClass, type JavaField, type NamedType, NONE, named } from "../java-class.js";
import { isImplicitSuperclass } from "../jdk.js";
import { ClassBytes, MalformedClass } from "./class-bytes.js";
import { withoutKotlinPlumbing } from "./kotlin.js";
import {
  ENUM,
  FINAL,
  hintsAmong,
  isFromLombok,
  PRIVATE,
  PUBLIC,
  readAttributes,
  readFields,
  readMethods,
  STATIC,
  SYNTHETIC,
} from "./members.js";
import { classSignature } from "./signatures.js";

const MAGIC = 0xcafebabe;
const OLDEST_VERSION = 45;
const NEWEST_VERSION = 69;
const INTERFACE = 0x0200;
const ABSTRACT = 0x0400;
const ANNOTATION = 0x2000;
const MODULE = 0x8000;

/** Reads a class file of Java 1.1 to 25, and a later one as long as it uses nothing new. */
export function parseClassFile(bytes: Buffer, file: string): JavaClass {
  const version = bytes.length >= 8 && bytes.readUInt32BE(0) === MAGIC ? bytes.readUInt16BE(6) : 0;
  const fail = (message: string, fix: string): never => {
    throw new HbmgenError({ code: "bad-class-file", file, message, fix });
  };
  const rebuild = "Compile it again, or leave it out of the inputs.";
  if (version < OLDEST_VERSION)
    fail(bytes.length < 8 ? "It is too short to be a class file." : "It is not a Java class file.", rebuild);
  try {
    return readClass(new ClassBytes(bytes), file);
  } catch (error) {
    if (!(error instanceof MalformedClass)) throw error;
    if (version <= NEWEST_VERSION) return fail(`The class file is truncated or damaged: ${error.message}.`, rebuild);
    return fail(
      `The class file is damaged, or uses something new in Java ${version - 44}: ${error.message}.`,
      `Compile it with --release ${NEWEST_VERSION - 44}, or upgrade hbmgen.`,
    );
  }
}

function readClass(input: ClassBytes, file: string): JavaClass {
  input.at = 8;
  input.indexConstants();
  const flags = input.u2();
  const name = input.className(input.u2());
  const parentIndex = input.u2();
  const erased: NamedType[] = [named(parentIndex ? input.className(parentIndex) : "java.lang.Object")];
  for (let count = input.u2(); count > 0; count--) erased.push(named(input.className(input.u2())));
  const kind = kindOf(flags, erased[0]?.name);
  const { fields, enumConstants } = readFields(input);
  const { methods, comparisons, hasPlainConstructor, hasFinalMethod } = readMethods(input, kind, fields);
  const nesting: Nesting = { simpleName: name.slice(name.lastIndexOf(".") + 1), isLocal: false, memberTypes: [] };
  let isSealed = false;
  const { signature, isSynthetic, annotations } = readAttributes(input, (attribute) => {
    if (attribute === "InnerClasses") readNesting(input, name, nesting);
    else if (attribute === "Record") addComponentHints(input, fields);
    else if (attribute === "PermittedSubclasses") isSealed = true;
  });
  const generic = signature ? classSignature(signature) : undefined;
  const [superclass, ...interfaces] = generic?.supertypes.length === erased.length ? generic.supertypes : erased;
  const isGenerated = nesting.nested !== undefined && (isFromLombok(annotations) || hasLombokBuilderName(name));
  const type: JavaClass = {
    name,
    simpleName: nesting.simpleName,
    file,
    kind,
    nested: nesting.nested,
    isPublic: (flags & PUBLIC) !== 0,
    isPrivate: nesting.isPrivate === true,
    isAbstract: (flags & ABSTRACT) !== 0,
    isFinal: (flags & FINAL) !== 0 || isSealed || hasFinalMethod,
    hasPlainConstructor,
    isIncidental:
      (flags & (SYNTHETIC | MODULE)) !== 0 ||
      isSynthetic ||
      nesting.isLocal ||
      isGenerated ||
      name.endsWith("package-info"),
    superclass: superclass && !isImplicitSuperclass(superclass.name) ? superclass : undefined,
    interfaces,
    typeParameters: generic?.typeParameters ?? NONE,
    annotations: hintsAmong(annotations),
    fields,
    methods,
    comparisons,
    creates: input.constructedClasses(),
    enumConstants,
    memberTypes: nesting.memberTypes,
  };
  return withoutKotlinPlumbing(type, annotations);
}

function kindOf(flags: number, superclass: string | undefined): JavaClass["kind"] {
  if (flags & ANNOTATION) return "annotation";
  if (flags & INTERFACE) return "interface";
  if (flags & ENUM) return "enum";
  return superclass === "java.lang.Record" ? "record" : "class";
}

interface Nesting {
  simpleName: string;
  nested?: JavaClass["nested"];
  isPrivate?: boolean;
  isLocal: boolean;
  memberTypes: string[];
}

function readNesting(input: ClassBytes, name: string, nesting: Nesting): void {
  for (let count = input.u2(); count > 0; count--) {
    const inner = input.className(input.u2());
    const outer = input.u2();
    const simpleName = input.u2();
    const flags = input.u2();
    if (!outer || !simpleName) {
      // A member of a local class is as local as that class.
      if (inner === name || name.startsWith(`${inner}$`)) nesting.isLocal = true;
    } else if (inner === name) {
      nesting.simpleName = input.text(simpleName);
      nesting.isPrivate = (flags & PRIVATE) !== 0;
      nesting.nested = flags & (STATIC | INTERFACE) ? "static" : "inner";
    } else if (!(flags & PRIVATE) && input.className(outer) === name) nesting.memberTypes.push(input.text(simpleName));
  }
}

function addComponentHints(input: ClassBytes, fields: JavaField[]): void {
  for (let count = input.u2(); count > 0; count--) {
    const name = input.text(input.u2());
    input.at += 2;
    const hints = hintsAmong(readAttributes(input).annotations);
    const index = hints.length > 0 ? fields.findIndex((it) => it.name === name) : -1;
    const field = fields[index];
    if (field) fields[index] = { ...field, annotations: [...hints, ...field.annotations] };
  }
}
