import type { Identifier, Node, Symbol as TsSymbol, TypeChecker } from "typescript";
import { isInPackage, ts, walk } from "./compiler.js";
import { aliasDeclarationOf, extendsClauses } from "./declarations.js";
import { specifierOf } from "./sources.js";
import { isAny, referenceName, symbolAt, type Written } from "./written.js";

/** Why the checker does not know a type. */
export interface Failure {
  /** The import, or the use of a name that nothing declares. */
  node: Node;
  name: string;
  specifier?: string;
  /** The module exists, but does not export the name. */
  moduleFound?: boolean;
}

/** The checker computes on with `any` after a failure, so `Omit<Missing, "id">` has to be searched for one. */
export function findFailure(checker: TypeChecker, { type, node }: Written): Failure | undefined {
  const throughValues = isAny(type);
  if (!node || !(ts.isTypeNode(node) || throughValues)) return undefined;
  let failure: Failure | undefined;
  const pending = new Set([node]);
  const visit = (inner: Node): boolean => {
    if (failure || answersForItself(inner)) return false;
    const name = ts.isTypeQueryNode(inner) ? inner.exprName : (referenceName(inner) ?? valueName(inner));
    const symbol = symbolAt(checker, name);
    if (name && ts.isLiteralTypeNode(name.parent) && !symbol) return true;
    if (symbol) for (const next of definitionsOf(symbol, throughValues)) pending.add(next);
    else if (name) failure = failureOf(checker, inner, name);
    return true;
  };
  for (const root of pending) walk(root, visit);
  return failure;
}

/** The members of an inline object are read one by one, and nothing inside a function is stored. */
function answersForItself(node: Node): boolean {
  return ts.isTypeLiteralNode(node) || ts.isFunctionLike(node);
}

function valueName(node: Node): Node | undefined {
  if (!ts.isIdentifier(node) || node.text === "undefined") return undefined;
  const { parent } = node;
  const isOperand =
    (ts.isCallExpression(parent) || ts.isPropertyAccessExpression(parent)) && parent.expression === node;
  return isOperand || (ts.hasOnlyExpressionInitializer(parent) && parent.initializer === node) ? node : undefined;
}

function definitionsOf(symbol: TsSymbol, throughValues: boolean): Node[] {
  const declaration = symbol.declarations?.[0];
  if (!declaration || isInPackage(declaration.getSourceFile().fileName)) return [];
  const alias = aliasDeclarationOf(symbol);
  if (alias) return alias.typeParameters && !throughValues ? [] : [alias.type];
  if (!throughValues || !ts.isVariableDeclaration(declaration)) return extendsClauses(symbol);
  return [declaration.type ?? declaration.initializer].filter((node) => node !== undefined);
}

function failureOf(checker: TypeChecker, use: Node, name: Node): Failure | undefined {
  const first = leftmost(name);
  if (!first || ts.isConstTypeReference(use)) return undefined;
  const symbol = checker.getSymbolAtLocation(first);
  const declaration = symbol?.declarations?.[0];
  const isImported = symbol && symbol.flags & ts.SymbolFlags.Alias;
  const origin = ts.isImportTypeNode(use) ? use : isImported ? declaration : undefined;
  const node = ts.findAncestor(origin, (ancestor) => specifierOf(ancestor) !== undefined);
  if (!node) return { node: use, name: name.getText() };
  return { node, name: name.getText(), specifier: specifierOf(node), moduleFound: findsModule(checker, node) };
}

function findsModule(checker: TypeChecker, importing: Node): boolean {
  let isFound = false;
  walk(importing, (node) => {
    if (ts.isStringLiteralLike(node)) isFound ||= checker.getSymbolAtLocation(node) !== undefined;
    return true;
  });
  return isFound;
}

function leftmost(name: Node): Identifier | undefined {
  if (ts.isQualifiedName(name)) return leftmost(name.left);
  if (ts.isPropertyAccessExpression(name)) return leftmost(name.expression);
  return ts.isIdentifier(name) ? name : undefined;
}
