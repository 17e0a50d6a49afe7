import type { Node } from "web-tree-sitter";
import { type JavaType, NONE, UNKNOWN } from "../java-class.js";
import {
  annotationOf,
  dottedName,
  expressionOf,
  isAnnotation,
  typeParametersOf,
  typeSyntaxOf,
  withDimensions,
} from "./expressions.js";
import { type FieldSyntax, type MethodSyntax, type Modifiers, NO_MODIFIERS, type TypeSyntax } from "./syntax.js";

export interface MethodHeader extends Omit<MethodSyntax, "body"> {
  parameterNames: string[];
}

/** The fields of one declaration, or a method. */
export type MemberSyntax = { fields: readonly FieldSyntax[] } | { method: MethodHeader };

type Read<T> = (node: Node) => T;

const NO_TYPE: TypeSyntax = { type: UNKNOWN, annotations: NONE };

/** Each look at a node crosses into WebAssembly, so a phrase that was met before is not taken apart again. */
function oncePerText<T>(read: Read<T>): Read<T> {
  const known = new Map<string, T>();
  return (node) => {
    const text = node.text;
    const value = known.get(text) ?? read(node);
    known.set(text, value);
    return value;
  };
}

/** Reads fields and the headers of methods. What it gives is shared among the classes of a run. */
export class MemberReader {
  readonly modifiersOf: Read<Modifiers> = oncePerText(modifiersOf);
  readonly parametersOf: Read<readonly FieldSyntax[]> = oncePerText(parametersOf);
  private readonly typeOf: Read<TypeSyntax> = oncePerText(typeSyntaxOf);
  private readonly members = new Map<string, MemberSyntax>();

  /** The member that was read from this text before. */
  known(text: string): MemberSyntax | undefined {
    return this.members.get(text);
  }

  memberOf(node: Node, isMethod: boolean): MemberSyntax {
    const { text } = node;
    let member = this.members.get(text);
    if (!member) {
      const parts = node.namedChildren;
      member = isMethod ? { method: this.readMethod(parts) } : { fields: this.readFields(parts) };
      this.members.set(text, member);
    }
    return member;
  }

  private readFields(parts: Node[]): FieldSyntax[] {
    const modifiers = this.takeModifiers(parts);
    const type = this.takeType(parts);
    return parts.map((declarator) => {
      const name = declarator.text;
      if (!/[=[]/.test(name)) return { name, modifiers, type };
      const value = declarator.childForFieldName("value");
      const field = declaredName(declarator, modifiers, type);
      return value ? { ...field, initializer: { value: expressionOf(value), code: value.text } } : field;
    });
  }

  private readMethod(parts: Node[]): MethodHeader {
    const modifiers = this.takeModifiers(parts);
    const typeParameters = typeParametersOf(take(parts, "type_parameters"));
    while (typeParameters.length > 0 && parts[0] && isAnnotation(parts[0])) parts.shift();
    const returns = this.takeType(parts);
    const name = parts.shift()?.text ?? "";
    const list = parts.shift();
    const parameters = list ? this.parametersOf(list) : NONE;
    const dimensions = take(parts, "dimensions");
    return {
      name,
      modifiers,
      typeParameters,
      parameters: parameters.map((parameter) => parameter.type.type),
      parameterNames: parameters.map((parameter) => parameter.name),
      returns: dimensions ? { ...returns, type: withDimensions(returns.type, dimensions) } : returns,
    };
  }

  private takeModifiers(parts: Node[]): Modifiers {
    const node = take(parts, "modifiers");
    return node ? this.modifiersOf(node) : NO_MODIFIERS;
  }

  private takeType(parts: Node[]): TypeSyntax {
    const node = parts.shift();
    return node ? this.typeOf(node) : NO_TYPE;
  }
}

function take(parts: Node[], type: string): Node | undefined {
  return parts[0]?.type === type ? parts.shift() : undefined;
}

function modifiersOf({ children }: Node): Modifiers {
  return {
    keywords: new Set(children.filter((child) => !isAnnotation(child)).map((child) => child.type)),
    annotations: children.filter(isAnnotation).map(annotationOf),
  };
}

/** A method's parameters or a record's components. */
function parametersOf(list: Node): FieldSyntax[] {
  return list.namedChildren.flatMap((node) => {
    const parts = node.namedChildren;
    const modifiers = parts[0]?.type === "modifiers" ? modifiersOf(parts[0]) : NO_MODIFIERS;
    const typeNode = parts[modifiers === NO_MODIFIERS ? 0 : 1];
    const last = parts.at(-1);
    // The explicit receiver, as in `void close(@Open Door this)`, is no parameter.
    if (!typeNode || !last || /\bthis$/.test(node.text)) return [];
    const type = typeSyntaxOf(typeNode);
    if (node.type !== "spread_parameter") return [declaredName(node, modifiers, type)];
    const array: JavaType = { kind: "array", element: type.type };
    return [declaredName(last, modifiers, { type: array, annotations: NONE })];
  });
}

/** A name that may have brackets of its own, as in `int counts[]`. */
function declaredName(node: Node, modifiers: Modifiers, type: TypeSyntax): FieldSyntax {
  const dimensions = node.childForFieldName("dimensions");
  return {
    name: dottedName(node.childForFieldName("name")),
    modifiers,
    type: dimensions ? { ...type, type: withDimensions(type.type, dimensions) } : type,
  };
}
