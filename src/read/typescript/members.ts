import type {
  AccessorDeclaration,
  Declaration,
  Expression,
  MethodDeclaration,
  MethodSignature,
  NamedDeclaration,
  Node,
  ObjectTypeDeclaration,
  ParameterDeclaration,
  PropertyDeclaration,
  PropertySignature,
  Statement,
  Symbol as TsSymbol,
  Type,
  TypeChecker,
} from "typescript";
import type { AccessorFacts, FieldFacts } from "../../model/graph/vocabulary.js";
import { compareText, only } from "../../support/collections.js";
import { beanName } from "../../support/words.js";
import { ts, walk } from "./compiler.js";
import { compareDeclarations, fromNode, fromType, referenceName, symbolAt, type Written } from "./written.js";

type FieldNode = PropertyDeclaration | PropertySignature | ParameterDeclaration;

export interface Field {
  written: Written;
  optional: boolean;
  facts: FieldFacts;
  initializer?: Expression;
}

/** A field and the accessors that share its name. */
export interface Member {
  symbol: TsSymbol;
  declarations: Declaration[];
  field?: Field;
  getter?: Accessor;
  setter?: Accessor;
}

export interface Index {
  key: Type;
  value: Written;
  spelling: string;
}

/** The members of one type, gathered from its declarations and from the computed types that it is made of. */
export class Members {
  readonly byName: Map<string, Member> = new Map();
  /** By the spelling of their keys. */
  readonly indexes: Map<string, Index> = new Map();
  /** The declaration of each part, and undefined for a computed one. */
  readonly sources: (Node | undefined)[] = [];

  constructor(private readonly checker: TypeChecker) {}

  addDeclared(node: ObjectTypeDeclaration): void {
    this.sources.push(node);
    this.addNodes(node.members);
  }

  private addNodes(nodes: readonly NamedDeclaration[]): void {
    for (const node of nodes) {
      if (ts.isConstructorDeclaration(node)) {
        this.addNodes(node.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, node)));
      } else if (ts.isIndexSignatureDeclaration(node)) {
        this.addIndex(
          this.checker.getTypeAtLocation(node.parameters[0] ?? node),
          fromNode(this.checker, node.type),
          node.type,
        );
      } else {
        const symbol = node.name && this.checker.getSymbolAtLocation(node.name);
        if (symbol && !isSymbolKeyed(symbol)) this.addNode(node, symbol);
      }
    }
  }

  /** The members of a type that only the checker can list, such as `Omit<User, "id">`. */
  addComputed(type: Type): void {
    this.sources.push(undefined);
    const properties = type.getProperties().filter((symbol) => !isSymbolKeyed(symbol));
    properties.sort(
      (a, b) => compareDeclarations(a.declarations?.[0], b.declarations?.[0]) || compareText(a.name, b.name),
    );
    for (const symbol of properties) {
      const declarations = symbol.declarations ?? [];
      const [first] = declarations;
      if (first && (ts.isMethodDeclaration(first) || ts.isMethodSignature(first) || ts.isAccessor(first))) {
        if (symbol.valueDeclaration) this.addNodes(declarations);
        if (symbol.valueDeclaration || !ts.isAccessor(first)) continue;
      }
      const node = first && isFieldNode(first) ? first : undefined;
      const field = {
        written: fromType(this.checker, this.checker.getTypeOfSymbol(symbol), node?.type),
        optional: (symbol.flags & ts.SymbolFlags.Optional) !== 0,
        facts: node ? fieldFacts(node) : {},
      };
      this.byName.set(symbol.name, { symbol, declarations: [...declarations], field });
    }
    for (const index of this.checker.getIndexInfosOfType(type)) {
      const node = index.declaration?.type;
      this.addIndex(index.keyType, fromType(this.checker, index.type, node), node);
    }
  }

  private addIndex(key: Type, value: Written, node: Node | undefined): void {
    const spelling = node?.getText().replace(/\s+/g, " ") ?? "unknown";
    this.indexes.set(`[key: ${this.checker.typeToString(key)}]`, { key, value, spelling });
  }

  private addNode(node: NamedDeclaration, symbol: TsSymbol): void {
    const isStatic = (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static) !== 0;
    const accessor = isStatic ? undefined : accessorOf(node, symbol.name);
    if (!accessor && !isFieldNode(node)) return;
    const name = accessor?.property ?? symbol.name;
    const known = this.byName.get(name);
    if (known && isStatic) return;
    const member = known && !known.field?.facts.static ? known : { symbol, declarations: [] };
    this.byName.set(name, member);
    member.declarations.push(node);
    if (accessor) member[accessor.role] = accessor;
    else if (isFieldNode(node)) {
      const written = writtenField(this.checker, node, symbol);
      const initializer = ts.isPropertySignature(node) ? undefined : node.initializer;
      member.field = { written, optional: node.questionToken !== undefined, facts: fieldFacts(node), initializer };
    }
  }
}

function isFieldNode(node: Node): node is FieldNode {
  return ts.isPropertySignature(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node);
}

function isSymbolKeyed(symbol: TsSymbol): boolean {
  return /^__(@|computed$)/.test(String(symbol.escapedName));
}

function fieldFacts(node: FieldNode): FieldFacts {
  const flags = ts.getCombinedModifierFlags(node);
  const isHidden = flags & ts.ModifierFlags.NonPublicAccessibilityModifier || ts.isPrivateIdentifier(node.name);
  return {
    ...(flags & ts.ModifierFlags.Static && { static: true }),
    ...(flags & ts.ModifierFlags.Readonly && { final: true }),
    ...(isHidden && { hidden: true }),
  };
}

/** Inference can run through function bodies and whole hierarchies, so it is the last resort. */
function writtenField(checker: TypeChecker, field: FieldNode, symbol: TsSymbol): Written {
  if (field.type) return fromNode(checker, field.type);
  const node = ts.isPropertySignature(field) ? undefined : field.initializer;
  if (node && ts.isFunctionLike(node)) return { type: checker.getUnknownType(), node };
  if (node && ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type))
    return fromNode(checker, node.type);
  const made = node && ts.isNewExpression(node) ? symbolAt(checker, referenceName(node)) : undefined;
  const declaration = made?.valueDeclaration;
  if (made && declaration && ts.isClassDeclaration(declaration) && !declaration.typeParameters) {
    return { type: checker.getDeclaredTypeOfSymbol(made), node };
  }
  return { type: checker.getTypeOfSymbol(symbol), node };
}

export type AccessorNode = AccessorDeclaration | MethodDeclaration | MethodSignature;

export interface Accessor {
  role: "getter" | "setter";
  /** The property that it stands for. */
  property: string;
  name: string;
  node: AccessorNode;
}

/** `get x()`, `set x(v)`, `getX()`, `isX()` and `setX(v)`. */
function accessorOf(node: Node, name: string): Accessor | undefined {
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
