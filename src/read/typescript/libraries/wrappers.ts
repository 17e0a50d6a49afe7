/** Follows a project's own decorator through its source, to the decorators of packages that it applies. */
import type {
  BindingName,
  Expression,
  FunctionLikeDeclaration,
  Node,
  ParameterDeclaration,
  TypeChecker,
} from "typescript";
import { ownValue } from "../../../support/collections.js";
import { isInPackage, ts } from "../compiler.js";
import { withoutAssertions } from "../constants.js";
import { symbolAt } from "../written.js";
import { type Argument, argumentOf, argumentsOf, isOptions, isUnknown, type Scope, truthOf } from "./arguments.js";
import { type Origin, originOfImport, originOfSpecifier, originOfStar, originOfSymbol, ormOf } from "./origins.js";

/** How many functions and constants may lead to one another. */
const MAX_WRAPPERS = 5;

/** A call of something that a package exports. */
export interface Applied {
  origin: Origin;
  arguments: Argument[];
  /** What a wrapper was given and passes on in a way that cannot be followed. */
  passedOn: Argument[];
  /** Only running the code would tell whether it is applied. */
  isDoubtful: boolean;
}

export function originOfName(checker: TypeChecker, name: Node): Origin | undefined {
  const symbol = symbolAt(checker, name);
  if (symbol)
    return (
      originOfSymbol(symbol) ?? (isDeclaredOnly(symbol.valueDeclaration) ? originOfImport(checker, name) : undefined)
    );
  return originOfReExport(checker, name) ?? originOfImport(checker, name);
}

function isDeclaredOnly(node: Node | undefined): boolean {
  return !node || node.getSourceFile().isDeclarationFile;
}

/** `export { Column } from "typeorm"`, where that is not installed. */
function originOfReExport(checker: TypeChecker, name: Node): Origin | undefined {
  const passed = new Set([checker.getSymbolAtLocation(name)]);
  for (const symbol of passed) {
    const [declaration] = symbol?.declarations ?? [];
    if (!symbol || !declaration || !(symbol.flags & ts.SymbolFlags.Alias)) return undefined;
    const origin = originOfStar(checker, declaration) ?? originOfSpecifier(declaration);
    const next = checker.getImmediateAliasedSymbol(symbol);
    if (!next?.declarations?.length) return origin;
    passed.add(next);
  }
  return undefined;
}

/** The calls into packages that `callee(...given)` leads to. */
export function appliedBy(callee: Expression, given: Argument[], scope: Scope, path: readonly Node[] = []): Applied[] {
  const name = withoutAssertions(callee);
  if (ts.isFunctionExpression(name) || ts.isArrowFunction(name)) return appliedByFunction(name, given, scope, path);
  if (!ts.isIdentifier(name) && !ts.isPropertyAccessExpression(name)) return appliedIn(name, scope, path);
  const origin = originOfName(scope.checker, name);
  if (origin) return [{ origin, arguments: given, passedOn: [], isDoubtful: false }];
  const declarations = symbolAt(scope.checker, name)?.declarations ?? [];
  return declarations.flatMap((node) => {
    if (path.includes(node) || path.length >= MAX_WRAPPERS || isInPackage(node.getSourceFile().fileName)) return [];
    const deeper = [...path, node];
    if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node))
      return appliedByFunction(node, given, scope, deeper);
    const value = (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) && node.initializer;
    return value ? appliedBy(value, given, scope, deeper) : [];
  });
}

function appliedByFunction(
  node: FunctionLikeDeclaration,
  given: Argument[],
  outer: Scope,
  path: readonly Node[],
): Applied[] {
  if (!node.body) return [];
  const bound = new Map(outer.bound);
  const scope = { ...outer, bound };
  const bind = (declaration: Node & { name: BindingName; initializer?: Expression }, passed: Argument): void => {
    const value = passed ?? (declaration.initializer && argumentOf(declaration.initializer, scope));
    if (!ts.isObjectBindingPattern(declaration.name)) return void bound.set(declaration, value);
    if (isUnknown(value)) return;
    const rest = isOptions(value) ? { ...value } : {};
    for (const element of declaration.name.elements) {
      const key = (element.propertyName ?? element.name).getText();
      bind(element, element.dotDotDotToken ? rest : ownValue(rest, key));
      if (!element.dotDotDotToken) delete rest[key];
    }
  };
  const passedTo = ({ dotDotDotToken }: ParameterDeclaration, at: number): Argument =>
    dotDotDotToken ? given.slice(at).filter((each) => each !== undefined) : given[at];
  for (const [at, parameter] of node.parameters.entries()) {
    scope.read.delete(parameter);
    bind(parameter, passedTo(parameter, at));
  }
  // What a call merely inspects does not count as read.
  const applied = appliedIn(node.body, scope, path);
  const unread = node.parameters.flatMap((parameter, at) =>
    scope.read.has(parameter) ? [] : (passedTo(parameter, at) ?? []),
  );
  return applied.map((each) => ({ ...each, passedOn: [...unread, ...each.passedOn] }));
}

/** In source order, without the branches that the arguments rule out. */
function appliedIn(node: Node, scope: Scope, path: readonly Node[]): Applied[] {
  const branches = branchesOf(node);
  if (branches) {
    const [condition, ...arms] = branches;
    const truth = truthOf(condition, scope);
    const taken = truth === undefined ? arms : [arms[truth ? 0 : 1]];
    const applied = taken.flatMap((arm) => (arm ? appliedIn(arm, scope, path) : []));
    return truth === undefined ? applied.map(doubted) : applied;
  }
  const applied: Applied[] = [];
  const isCall = ts.isCallExpression(node) && !ts.isCallExpression(node.expression);
  if (isCall && (ts.isIdentifier(node.expression) || ts.isPropertyAccessExpression(node.expression))) {
    const trial = { ...scope, read: new Set<Node>() };
    applied.push(...appliedBy(node.expression, argumentsOf(node.arguments, trial), scope, path));
    if (applied.some(({ origin }) => ormOf(origin))) for (const each of trial.read) scope.read.add(each);
  }
  let isPastReturn = false;
  ts.forEachChild(node, (child) => {
    const inner = appliedIn(child, scope, path);
    applied.push(...(isPastReturn || ts.isCaseBlock(node) ? inner.map(doubted) : inner));
    const exit = ts.isIfStatement(child) && returns(child.thenStatement) ? truthOf(child.expression, scope) : false;
    isPastReturn ||= exit === undefined;
    return exit;
  });
  return applied;
}

function doubted(applied: Applied): Applied {
  return { ...applied, isDoubtful: true };
}

function returns(statement: Node): boolean {
  return ts.isBlock(statement) ? statement.statements.some(ts.isReturnStatement) : ts.isReturnStatement(statement);
}

function branchesOf(node: Node): [condition: Expression, whenTrue: Node, whenFalse?: Node] | undefined {
  if (ts.isIfStatement(node)) return [node.expression, node.thenStatement, node.elseStatement];
  if (ts.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse];
  const isAnd = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
  return isAnd ? [node.left, node.right] : undefined;
}
