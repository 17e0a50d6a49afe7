import type { AccessorDeclaration, Expression, MethodDeclaration, MethodSignature, Node, Statement } from "typescript";
import type { AccessorFacts } from "../../model/graph/vocabulary.js";
import { only } from "../../support/collections.js";
import { beanName } from "../../support/words.js";
import { ts, walk } from "./compiler.js";

export type AccessorNode = AccessorDeclaration | MethodDeclaration | MethodSignature;

export interface Accessor {
  role: "getter" | "setter";
  /** The property that it stands for. */
  property: string;
  name: string;
  node: AccessorNode;
}

/** `get x()`, `set x(v)`, `getX()`, `isX()` and `setX(v)`. */
export function accessorOf(node: Node, name: string): Accessor | undefined {
  if (ts.isAccessor(node)) return { role: ts.isGetAccessor(node) ? "getter" : "setter", property: name, name, node };
  if (!ts.isMethodDeclaration(node) && !ts.isMethodSignature(node)) return undefined;
  const [, prefix, rest] = /^(get|is|set)(\p{Lu}.*)$/u.exec(name) ?? [];
  if (!rest || node.typeParameters || node.parameters.length !== (prefix === "set" ? 1 : 0)) return undefined;
  if (prefix === "is" && node.type && node.type.kind !== ts.SyntaxKind.BooleanKeyword) return undefined;
  if (prefix === "get" && node.type?.kind === ts.SyntaxKind.VoidKeyword) return undefined;
  return { role: prefix === "set" ? "setter" : "getter", property: beanName(rest), name, node };
}

/** What the body does with `fields`, from its syntax alone. */
export function accessorFacts({ role, name, node }: Accessor, fields: ReadonlySet<string>): AccessorFacts {
  const body = ts.isMethodSignature(node) ? undefined : node.body;
  const statements = body?.statements.filter((statement) => role === "getter" || !returnsThis(statement)) ?? [];
  const returnsValue = node.type ? node.type.kind !== ts.SyntaxKind.VoidKeyword : body?.statements.some(returnsThis);
  const facts: AccessorFacts = { name, ...(role === "setter" && returnsValue && { fluent: true }) };
  if (!body) return { ...facts, abstract: true };
  const statement = only(statements);
  const field = statement && (role === "getter" ? returnedField(statement) : assignedField(statement, node));
  if (field !== undefined && fields.has(field)) return { ...facts, field };
  const uses = new Set<string>();
  walk(body, (inner) => {
    const used = fieldOfThis(inner);
    if (used !== undefined && fields.has(used)) uses.add(used);
    return !ts.isClassLike(inner) && !ts.isFunctionExpression(inner) && !ts.isFunctionDeclaration(inner);
  });
  return uses.size > 0 ? { ...facts, uses: [...uses].sort() } : facts;
}

function returnsThis(statement: Statement): boolean {
  return ts.isReturnStatement(statement) && statement.expression?.kind === ts.SyntaxKind.ThisKeyword;
}

function returnedField(statement: Statement): string | undefined {
  return ts.isReturnStatement(statement) && statement.expression ? fieldOfThis(bare(statement.expression)) : undefined;
}

function assignedField(statement: Statement, setter: AccessorNode): string | undefined {
  if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) return undefined;
  const { left, operatorToken, right } = statement.expression;
  const assignsParameter = bare(right).getText() === setter.parameters[0]?.name.getText();
  return operatorToken.kind === ts.SyntaxKind.EqualsToken && assignsParameter ? fieldOfThis(left) : undefined;
}

function fieldOfThis(node: Node): string | undefined {
  const isMember = ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  return isMember ? node.name.text : undefined;
}

function bare(node: Expression): Expression {
  const isWrapper = ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isAsExpression(node);
  return isWrapper ? bare(node.expression) : node;
}
