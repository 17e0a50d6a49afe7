/** Reads the small parts of declarations from the syntax tree: types, annotations and constant expressions. */
import type { Node } from "web-tree-sitter";
import { type JavaType, type JavaTypeParameter, NONE, named, OBJECT, UNKNOWN } from "../java-class.js";
import type { AnnotationSyntax, Expression, TypeSyntax } from "./syntax.js";

const OTHER: Expression = { kind: "other" };
const DEEPEST_EXPRESSION = 500;
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", s: " ", t: "\t", "\n": "" };

export function isAnnotation(node: Node): boolean {
  return node.type === "annotation" || node.type === "marker_annotation";
}

export function dottedName(node: Node | null | undefined): string {
  return node?.text.replace(/\s+/g, "") ?? "";
}

export function typeOf(node: Node | null | undefined): JavaType {
  if (!node) return UNKNOWN;
  switch (node.type) {
    case "array_type":
      return withDimensions(typeOf(node.childForFieldName("element")), node.childForFieldName("dimensions"));
    case "generic_type":
      return named(typeName(node), node.lastNamedChild?.namedChildren.map(typeOf));
    case "annotated_type":
      return typeOf(node.lastNamedChild);
    case "wildcard":
      return node.children.some((child) => child.type === "extends") ? typeOf(node.lastNamedChild) : UNKNOWN;
    default:
      return named(typeName(node));
  }
}

function typeName(node: Node | null): string {
  if (node?.type === "generic_type") return typeName(node.firstNamedChild);
  if (node?.type !== "scoped_type_identifier") return node?.text ?? "";
  return `${typeName(node.firstNamedChild)}.${node.lastNamedChild?.text}`;
}

export function withDimensions(element: JavaType, dimensions: Node | null | undefined): JavaType {
  const brackets = dimensions?.children.filter((child) => child.type === "[") ?? NONE;
  return brackets.reduce((type: JavaType): JavaType => ({ kind: "array", element: type }), element);
}

export function typeSyntaxOf(node: Node): TypeSyntax {
  return { type: typeOf(node), annotations: node.text.includes("@") ? outermostAnnotations(node) : NONE };
}

/** Those of `java.util.@Nullable Date` and `String @Nullable []`, but not of `List<@Nullable String>`. */
function outermostAnnotations(node: Node | null): AnnotationSyntax[] {
  if (node?.type === "generic_type") return outermostAnnotations(node.firstNamedChild);
  if (node?.type !== "array_type") return node?.namedChildren.filter(isAnnotation).map(annotationOf) ?? [];
  const parts = node.childForFieldName("dimensions")?.children ?? [];
  const firstBracket = parts.findIndex((part) => part.type === "[");
  return parts.slice(0, firstBracket).map(annotationOf);
}

export function typeParametersOf(node: Node | undefined): readonly JavaTypeParameter[] {
  if (!node) return NONE;
  return node.namedChildren.map(({ namedChildren }) => {
    const [name, bounds] = namedChildren.filter((child) => !isAnnotation(child));
    return { name: name?.text ?? "", bound: bounds ? typeOf(bounds.firstNamedChild) : OBJECT };
  });
}

export function annotationOf(node: Node): AnnotationSyntax {
  const elements = node.childForFieldName("arguments")?.namedChildren ?? [];
  return {
    name: dottedName(node.childForFieldName("name")),
    values: elements.map((element) =>
      element.type === "element_value_pair"
        ? [dottedName(element.childForFieldName("key")), expressionOf(element.childForFieldName("value"))]
        : ["value", expressionOf(element)],
    ),
  };
}

export function expressionOf(node: Node | null, depth = 0): Expression {
  if (!node || depth > DEEPEST_EXPRESSION) return OTHER;
  const inner = (child: Node | null): Expression => expressionOf(child, depth + 1);
  const operation = (operator: string, operands: (Node | null)[]): Expression => ({
    kind: "operation",
    operator,
    operands: operands.map(inner),
  });
  switch (node.type) {
    case "identifier":
    case "field_access":
      return { kind: "name", name: dottedName(node) };
    case "class_literal":
      return { kind: "class", type: typeOf(node.firstNamedChild) };
    case "parenthesized_expression":
      return inner(node.firstNamedChild);
    case "unary_expression":
    case "binary_expression":
      return operation(dottedName(node.childForFieldName("operator")), node.namedChildren);
    case "ternary_expression":
      return operation("?", node.namedChildren);
    case "cast_expression":
      return operation(dottedName(node.childForFieldName("type")), [node.childForFieldName("value")]);
    case "element_value_array_initializer":
      return { kind: "list", items: node.namedChildren.map(inner) };
    case "annotation":
    case "marker_annotation":
      return { kind: "annotation", annotation: annotationOf(node) };
    default:
      return literalOf(node.type, node.text);
  }
}

function literalOf(kind: string, text: string): Expression {
  if (kind === "true" || kind === "false") return { kind: "literal", value: kind === "true" };
  if (kind === "string_literal" || kind === "character_literal") return { kind: "literal", value: unquoted(text) };
  const digits = text.replaceAll("_", "");
  if (kind === "decimal_floating_point_literal") return { kind: "literal", value: Number.parseFloat(digits) };
  if (!kind.endsWith("integer_literal")) return OTHER;
  const value = Number(digits.replace(/l$/i, "").replace(/^0(?=\d)/, "0o"));
  const isSignedBits = kind !== "decimal_integer_literal" && !/l$/i.test(digits);
  return { kind: "literal", value: isSignedBits ? value | 0 : value, isInteger: true };
}

function unquoted(literal: string): string {
  const content = literal.startsWith('"""') ? withoutIndent(literal.slice(3, -3)) : literal.slice(1, -1);
  return content.replace(/\\(?:u+0000|([0-3]?[0-7]{1,2})|(.))/gs, (_, octal?: string, letter?: string) =>
    letter ? (ESCAPES[letter] ?? letter) : String.fromCharCode(Number.parseInt(octal ?? "0", 8)),
  );
}

function withoutIndent(textBlock: string): string {
  const lines = textBlock.split("\n").slice(1);
  const significant = lines.filter((line, index) => line.trim() || index === lines.length - 1);
  const indent = significant.reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  return lines.map((line) => line.slice(indent).trimEnd()).join("\n");
}
