/** The values of a decorator's arguments, as far as they are known without running any code. */
import type { Expression, Node, ObjectLiteralExpression, TypeChecker } from "typescript";
import type { AnnotationValue, AnnotationValues } from "../../../model/graph/vocabulary.js";
import { ownValue, setOwn } from "../../../support/collections.js";
import { ts } from "../compiler.js";
import { constantOf, withoutAssertions } from "../constants.js";
import { symbolAt } from "../written.js";

/** How many constants may lead to one another. */
const MAX_CONSTANTS = 4;

/** Undefined is an argument that was not given. */
export type Argument = AnnotationValue | undefined;

export interface Scope {
  checker: TypeChecker;
  /** The parameters of the wrappers that the expression is in. */
  bound: ReadonlyMap<Node, Argument>;
  /** Collects those that were read. */
  read: Set<Node>;
}

export function isOptions(value: Argument): value is AnnotationValues {
  return typeof value === "object" && !Array.isArray(value);
}

export function isUnknown(value: Argument): boolean {
  return typeof value === "string" && value.startsWith("=");
}

export function argumentsOf(nodes: readonly Expression[], scope: Scope, depth = 0): Argument[] {
  return nodes.flatMap((node) =>
    ts.isSpreadElement(node) ? argumentOf(node.expression, scope, depth) : [argumentOf(node, scope, depth)],
  );
}

/**
 * `() => Boat` gives the option `target`, and `(boat) => boat.home` the option `member`. What only running the code
 * would give is stood for by its text, after an equals sign.
 */
export function argumentOf(argument: Expression, scope: Scope, depth = 0): Argument {
  const node = withoutAssertions(argument);
  const inner = (each: Expression): Argument => argumentOf(each, scope, depth);
  const unknown = (): string => `=${node.getText().replace(/\s+/g, " ")}`;
  if (ts.isObjectLiteralExpression(node)) return optionsOf(node, scope, depth);
  if (ts.isArrayLiteralExpression(node))
    return argumentsOf(node.elements, scope, depth).filter((each) => each !== undefined);
  if (ts.isArrowFunction(node) && ts.isIdentifier(node.body)) {
    const passed = declarationOf(node.body, scope);
    return passed && scope.bound.has(passed)
      ? { target: String(inner(node.body)).replace(/^=/, "") }
      : { target: node.body.text };
  }
  if (ts.isArrowFunction(node) && node.parameters.length === 1 && ts.isPropertyAccessExpression(node.body)) {
    return { member: node.body.name.text };
  }
  const constant = constantOf(scope.checker, node);
  if (constant !== undefined && typeof constant !== "object") return constant;
  if (ts.isIdentifier(node)) return node.text === "undefined" ? undefined : valueOfName(node, scope, depth);
  if (ts.isPropertyAccessExpression(node) && scope.bound.size > 0) {
    const owner = inner(node.expression);
    if (owner === undefined || isOptions(owner)) return ownValue(owner, node.name.text);
  }
  if (ts.isBinaryExpression(node) && /^(\?\?|\|\|)$/.test(node.operatorToken.getText())) {
    const left = inner(node.left);
    const isKept = node.operatorToken.kind === ts.SyntaxKind.BarBarToken ? left : left !== undefined;
    if (!isUnknown(left)) return isKept ? left : inner(node.right);
  }
  const truth = ts.isConditionalExpression(node) ? truthOf(node.condition, scope) : undefined;
  if (ts.isConditionalExpression(node) && truth !== undefined) return inner(truth ? node.whenTrue : node.whenFalse);
  return unknown();
}

/** Undefined where only running the code would tell. */
export function truthOf(condition: Expression, scope: Scope): boolean | undefined {
  const node = withoutAssertions(condition);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
    const truth = truthOf(node.operand, scope);
    return truth === undefined ? undefined : !truth;
  }
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.getText() : "";
  const sides = ts.isBinaryExpression(node) && /^[!=]==$/.test(operator) ? [node.left, node.right] : [node];
  // To test an argument is not to pass it on.
  const values = sides.map((side) => argumentOf(side, { ...scope, read: new Set() }, MAX_CONSTANTS - 1));
  if (values.some(isUnknown)) return undefined;
  return values.length === 1 ? Boolean(values[0]) : (values[0] === values[1]) === (operator === "===");
}

function optionsOf(node: ObjectLiteralExpression, scope: Scope, depth: number): AnnotationValues {
  const values: AnnotationValues = {};
  for (const property of node.properties) {
    const key = property.name && !ts.isComputedPropertyName(property.name) ? property.name.text : "...";
    const given = ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isShorthandPropertyAssignment(property)
        ? property.name
        : ts.isSpreadAssignment(property) && property.expression;
    const value = given ? argumentOf(given, scope, depth) : `=${key}`;
    const entries =
      ts.isSpreadAssignment(property) && isOptions(value) ? Object.entries(value) : [[key, value] as const];
    for (const [name, each] of entries) if (each !== undefined) setOwn(values, name, each);
  }
  return values;
}

function declarationOf(name: Node, { checker }: Scope): Node | undefined {
  const shorthand =
    ts.isShorthandPropertyAssignment(name.parent) && checker.getShorthandAssignmentValueSymbol(name.parent);
  return (shorthand || symbolAt(checker, name))?.valueDeclaration;
}

function valueOfName(name: Node, scope: Scope, depth: number): Argument {
  const declaration = declarationOf(name, scope);
  if (declaration && scope.bound.has(declaration)) {
    scope.read.add(ts.findAncestor(declaration, ts.isParameter) ?? declaration);
    return scope.bound.get(declaration);
  }
  const isConstant =
    declaration && ts.isVariableDeclaration(declaration) && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  const initializer = isConstant && depth < MAX_CONSTANTS && declaration.initializer;
  return initializer ? argumentOf(initializer, scope, depth + 1) : `=${name.getText()}`;
}
