import type { Expression, TypeChecker } from "typescript";
import type { JsonValue } from "../../model/graph/vocabulary.js";
import { setOwn } from "../../support/collections.js";
import { ts } from "./compiler.js";
import { symbolAt } from "./written.js";

/** The value of an expression that is made of literals and enum members alone. Nothing is run. */
export function constantOf(checker: TypeChecker, expression: Expression): JsonValue | undefined {
  const node = withoutAssertions(expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number.isFinite(Number(node.text)) ? Number(node.text) : undefined;
  if (ts.isBigIntLiteral(node)) return [Number(node.text.slice(0, -1))].find(Number.isSafeInteger);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const operand = constantOf(checker, node.operand);
    return typeof operand === "number" ? 0 - operand : undefined;
  }
  if (ts.isArrayLiteralExpression(node)) {
    const elements = node.elements.map((element) => constantOf(checker, element));
    return elements.every((element) => element !== undefined) ? elements : undefined;
  }
  if (ts.isObjectLiteralExpression(node)) {
    const object: Record<string, JsonValue> = {};
    for (const property of node.properties) {
      if (!ts.isPropertyAssignment(property) || ts.isComputedPropertyName(property.name)) return undefined;
      const value = constantOf(checker, property.initializer);
      if (value === undefined) return undefined;
      setOwn(object, property.name.text, value);
    }
    return object;
  }
  const member = ts.isPropertyAccessExpression(node) ? symbolAt(checker, node)?.valueDeclaration : undefined;
  return member && ts.isEnumMember(member) ? checker.getConstantValue(member) : undefined;
}

export function withoutAssertions(expression: Expression): Expression {
  let node = expression;
  while (ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node)) {
    node = node.expression;
  }
  return node;
}
