import type {
  Declaration,
  Node,
  ParenthesizedTypeNode,
  Symbol as TsSymbol,
  Type,
  TypeChecker,
  TypeNode,
  TypeOperatorNode,
} from "typescript";
import { compareText } from "../../support/collections.js";
import { ts } from "./compiler.js";
import { isSchemaDeclaration, schemaName } from "./generated/openapi.js";

/**
 * A type with the syntax that it came from, where that is known. The checker knows what a type is;
 * only the syntax keeps the order of a union, the aliases on the way and the import that failed.
 */
export interface Written {
  type: Type;
  /** A type node, or the initializer that the type was inferred from. */
  node?: Node;
}

export function fromNode(checker: TypeChecker, node: TypeNode): Written {
  return isWrapper(node) ? fromNode(checker, node.type) : { type: checker.getTypeFromTypeNode(node), node };
}

/** Parentheses and `readonly`, which change nothing that is stored. */
export function isWrapper(node: Node): node is ParenthesizedTypeNode | TypeOperatorNode {
  return (
    ts.isParenthesizedTypeNode(node) || (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
  );
}

/** A computed type, with `node` if the computation changed nothing but its nullability. */
export function fromType(checker: TypeChecker, type: Type, node: TypeNode | undefined): Written {
  const written = node && fromNode(checker, node);
  if (!written) return { type };
  const [computed, declared] = [presentParts(type), presentParts(written.type)];
  const isSame = computed.length === declared.length && computed.every((part, index) => part === declared[index]);
  if (isSame || (isAny(type) && isAny(written.type))) return { type, node: written.node };
  if (!isSquareOf(computed, declared)) return { type };
  const absent = (admitsNull(type) ? ts.TypeFlags.Null : 0) | (mayBeUndefined(type) ? ts.TypeFlags.Undefined : 0);
  return { type: checker.getNullableType(checker.getNonNullableType(written.type), absent), node: written.node };
}

/** `(A | B) & (A | B)` is `A | B`, which the checker spreads into `A | A & B | B & A | B`. */
function isSquareOf(computed: Type[], declared: Type[]): boolean {
  if (declared.length < 2 || computed.length <= declared.length) return false;
  const factorsOf = (type: Type): Type[] => (type.isIntersection() ? type.types : [type]);
  const [products, factors] = [new Set(computed), new Set(declared.flatMap(factorsOf))];
  return (
    declared.every((part) => products.has(part)) && computed.flatMap(factorsOf).every((factor) => factors.has(factor))
  );
}

const PRIMITIVE = ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.Boolean;
const LITERAL = ts.TypeFlags.StringLiteral | ts.TypeFlags.NumberLiteral | ts.TypeFlags.BooleanLiteral;

/** A string, a number or a boolean, or one literal of them. */
export function isPrimitive(type: Type): boolean {
  return (type.flags & (PRIMITIVE | LITERAL)) !== 0;
}

export function isAny(type: Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0;
}

export function partsOf(type: Type): readonly Type[] {
  return type.isUnion() ? type.types : [type];
}

export function isAbsent(type: Type): boolean {
  return (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike | ts.TypeFlags.Never)) !== 0;
}

export function presentParts(type: Type): Type[] {
  return partsOf(type).filter((part) => !isAbsent(part));
}

export function mayBeUndefined(type: Type): boolean {
  return partsOf(type).some(({ flags }) => flags & ts.TypeFlags.VoidLike);
}

export function admitsNull(type: Type): boolean {
  return partsOf(type).some((part) => part.flags & ts.TypeFlags.Null);
}

/** The name in `Name<Arguments>`, wherever that is written. */
export function referenceName(node: Node): Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node) || ts.isNewExpression(node)) return node.expression;
  return ts.isImportTypeNode(node) && !node.isTypeOf ? node.qualifier : schemaName(node);
}

export function argumentNodes(node: Node | undefined): readonly TypeNode[] | undefined {
  if (!node) return undefined;
  const takesArguments =
    ts.isTypeReferenceNode(node) ||
    ts.isExpressionWithTypeArguments(node) ||
    ts.isNewExpression(node) ||
    ts.isImportTypeNode(node);
  return takesArguments ? node.typeArguments : undefined;
}

/** What a name stands for, seen through imports and re-exports. */
export function symbolAt(checker: TypeChecker, name: Node | undefined): TsSymbol | undefined {
  const symbol = name && checker.getSymbolAtLocation(name);
  // Of the members that `A["b"]` can name, only a schema is a type.
  if (name && ts.isLiteralTypeNode(name.parent) && !symbol?.declarations?.some(isSchemaDeclaration)) return undefined;
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target?.declarations?.length ? checker.getExportSymbolOfSymbol(target) : undefined;
}

/** A type as the source spells it, on one line and with no path of this machine. */
export function spelling(checker: TypeChecker, { type, node }: Written): string {
  const text = node && ts.isTypeNode(node) ? node.getText() : checker.typeToString(type);
  return text
    .replace(/\/\*[\s\S]*?\*\/|(?<=\s)\/\/.*/g, "")
    .replace(/import\("(?:\w:)?\/[^"]*(?:"\))?/g, "import(...)")
    .replace(/\s+/g, " ");
}

/** Source order. The checker's own order depends on what it happened to see first. */
export function compareDeclarations(a: Declaration | undefined, b: Declaration | undefined): number {
  if (!a || !b) return Number(!a) - Number(!b);
  return compareText(a.getSourceFile().fileName, b.getSourceFile().fileName) || a.pos - b.pos;
}
