/** Descriptors and generic signatures (JVMS 4.3 and 4.7.9.1). A descriptor is a signature without generics. */
import { type JavaType, type JavaTypeParameter, type NamedType, NONE, named, OBJECT, UNKNOWN } from "../java-class.js";
import { memoized } from "../memoized.js";
import { MalformedClass } from "./class-bytes.js";

export interface ClassSignature {
  typeParameters: readonly JavaTypeParameter[];
  /** The superclass, then the interfaces. */
  supertypes: NamedType[];
}

export interface MethodSignature {
  parameters: readonly JavaType[];
  returns: JavaType;
}

const PRIMITIVES: ReadonlyMap<string, NamedType> = new Map(
  Object.entries({
    B: "byte",
    C: "char",
    D: "double",
    F: "float",
    I: "int",
    J: "long",
    S: "short",
    Z: "boolean",
    V: "void",
  }).map(([letter, name]) => [letter, named(name)]),
);
const CLASS_NAME = /[^;<.]+/y;
const VARIABLE_NAME = /[^;:]+/y;
const COMMON_TYPE = /L[^;<]+(?:<[^<>]+>)?;/y;
const DEEPEST_TYPE = 300;

/** One object for each class, so that most comparisons of types end at their identity. */
const plainType: (name: string) => NamedType = memoized(named);

class SignatureParser {
  private at = 0;
  /** A method's own type parameters, which say nothing about stored data. */
  private ofMethod: readonly JavaTypeParameter[] = NONE;

  constructor(private readonly text: string) {}

  classSignature(): ClassSignature {
    const typeParameters = this.typeParameters();
    const supertypes: NamedType[] = [];
    while (this.take("L")) supertypes.push(this.classType(0));
    return { typeParameters, supertypes };
  }

  methodSignature(): MethodSignature {
    this.ofMethod = this.typeParameters();
    if (!this.take("(")) this.fail();
    const parameters: JavaType[] = [];
    while (!this.take(")")) parameters.push(this.memberType());
    return { parameters, returns: this.memberType() };
  }

  /** An accessor's type is nearly always its field's, which has been parsed already. */
  private memberType(): JavaType {
    COMMON_TYPE.lastIndex = this.at;
    return this.ofMethod.length === 0 && COMMON_TYPE.test(this.text) ? fieldType(this.word(COMMON_TYPE)) : this.type(0);
  }

  type(depth: number): JavaType {
    if (depth > DEEPEST_TYPE) throw new MalformedClass(`a type is nested more than ${DEEPEST_TYPE} levels deep`);
    if (this.take("L")) return this.classType(depth);
    if (this.take("[")) return { kind: "array", element: this.type(depth + 1) };
    if (!this.take("T")) return PRIMITIVES.get(this.text.charAt(this.at++)) ?? this.fail();
    const name = this.word(VARIABLE_NAME);
    this.at++;
    return this.ofMethod.some((parameter) => parameter.name === name) ? OBJECT : { kind: "variable", name };
  }

  private classType(depth: number): NamedType {
    let name = this.word(CLASS_NAME).replaceAll("/", ".");
    let typeArguments = this.typeArguments(depth);
    while (this.take(".")) {
      name += `$${this.word(CLASS_NAME)}`;
      typeArguments = this.typeArguments(depth);
    }
    if (!this.take(";")) this.fail();
    return typeArguments.length > 0 ? named(name, typeArguments) : plainType(name);
  }

  private typeArguments(depth: number): readonly JavaType[] {
    if (!this.take("<")) return NONE;
    const types: JavaType[] = [];
    while (!this.take(">")) {
      const isLowerBound = !this.take("+") && this.take("-");
      const type = this.take("*") ? UNKNOWN : this.type(depth + 1);
      types.push(isLowerBound ? UNKNOWN : type);
    }
    return types;
  }

  private typeParameters(): readonly JavaTypeParameter[] {
    if (!this.take("<")) return NONE;
    const parameters: JavaTypeParameter[] = [];
    while (!this.take(">")) {
      const name = this.word(VARIABLE_NAME);
      const bounds: JavaType[] = [];
      while (this.take(":")) {
        if (this.text[this.at] !== ":") bounds.push(this.type(0));
      }
      parameters.push({ name, bound: bounds[0] ?? OBJECT });
    }
    return parameters;
  }

  private take(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private word(pattern: RegExp): string {
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) this.fail();
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private fail(): never {
    throw new MalformedClass("the type of a member is garbled");
  }
}

// The classes of a model share most of their signatures.
export const fieldType: (signature: string) => JavaType = memoized((text) => new SignatureParser(text).type(0));
export const methodSignature: (signature: string) => MethodSignature = memoized((text) =>
  new SignatureParser(text).methodSignature(),
);

export function classSignature(signature: string): ClassSignature {
  return new SignatureParser(signature).classSignature();
}
