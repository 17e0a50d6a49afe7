import { posix } from "node:path";
import type {
  ClassDeclaration,
  EnumDeclaration,
  ExpressionWithTypeArguments,
  InterfaceDeclaration,
  Node,
  Symbol as TsSymbol,
  TypeAliasDeclaration,
  TypeChecker,
} from "typescript";
import { pascalCase } from "../../support/words.js";
import { isLibrary, ts } from "./compiler.js";
import { isSchemaDeclaration, type SchemaDeclaration } from "./generated/openapi.js";
import { TYPESCRIPT_EXTENSION } from "./modules.js";
import { fromNode, referenceName, symbolAt, type Written } from "./written.js";

export type AliasDeclaration = TypeAliasDeclaration | SchemaDeclaration;
export type TypeDeclaration = ClassDeclaration | InterfaceDeclaration | EnumDeclaration | AliasDeclaration;

export function isAliasDeclaration(node: Node): node is AliasDeclaration {
  return ts.isTypeAliasDeclaration(node) || isSchemaDeclaration(node);
}

function isTypeDeclaration(node: Node): node is TypeDeclaration {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    isAliasDeclaration(node) ||
    ts.isEnumDeclaration(node)
  );
}

/** The types that a statement declares. Those inside functions belong to no model. */
export function declaredIn(checker: TypeChecker, node: Node): TsSymbol[] {
  if (ts.isModuleBlock(node)) return node.statements.flatMap((s) => declaredIn(checker, s));
  if (ts.isModuleDeclaration(node)) return node.body ? declaredIn(checker, node.body) : [];
  if (!isTypeDeclaration(node)) return [];
  const symbol = node.name ? symbolAt(checker, node.name) : checker.getTypeAtLocation(node).getSymbol();
  return symbol ? [symbol] : [];
}

/** More than one where interfaces or enums merge. */
export function declarationsOf(symbol: TsSymbol): TypeDeclaration[] {
  return (symbol.declarations ?? [])
    .filter(isTypeDeclaration)
    .filter(({ parent }) =>
      ts.isSourceFile(parent) ? !isLibrary(parent) : ts.isModuleBlock(parent) || ts.isTypeLiteralNode(parent),
    );
}

export function aliasDeclarationOf(symbol: TsSymbol): AliasDeclaration | undefined {
  const canBeAlias = symbol.flags & (ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Property);
  return canBeAlias ? symbol.declarations?.find(isAliasDeclaration) : undefined;
}

/** An unnamed default export takes its file's name. */
export function nameOf(declaration: TypeDeclaration): string {
  const { name } = declaration;
  if (name) return ts.isIdentifier(name) ? name.text : pascalCase(name.getText()) || "Schema";
  return (
    pascalCase(posix.basename(declaration.getSourceFile().fileName).replace(TYPESCRIPT_EXTENSION, "")) || "Default"
  );
}

export function namespacesOf(declaration: Node): string[] {
  const names: string[] = [];
  for (let node = declaration.parent; !ts.isSourceFile(node); node = node.parent) {
    const isGlobal = node.flags & ts.NodeFlags.GlobalAugmentation;
    if (ts.isModuleDeclaration(node) && !isGlobal && ts.isIdentifier(node.name)) names.unshift(node.name.text);
  }
  return names;
}

export function extendsClauses(symbol: TsSymbol): ExpressionWithTypeArguments[] {
  return declarationsOf(symbol).flatMap((declaration) => {
    if (ts.isEnumDeclaration(declaration) || isAliasDeclaration(declaration)) return [];
    return declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
  });
}

export function writtenBase(checker: TypeChecker, node: ExpressionWithTypeArguments): Written {
  if (ts.isInterfaceDeclaration(node.parent.parent)) return fromNode(checker, node);
  // Asked for a base class, the checker climbs the whole chain by recursion. Only a mixin needs that.
  const symbol = symbolAt(checker, node.expression);
  const isClass = symbol && symbol.flags & ts.SymbolFlags.Class;
  return { type: isClass ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeAtLocation(node), node };
}

/**
 * The symbols and their bases, each after its bases. The checker remembers what it has worked out,
 * so in this order it never recurses far.
 */
export function basesFirst(checker: TypeChecker, symbols: TsSymbol[]): TsSymbol[] {
  const ordered = new Set<TsSymbol>();
  const entered = new Set<TsSymbol>();
  const stack = symbols.toReversed();
  for (let symbol = stack.pop(); symbol; symbol = stack.pop()) {
    if (entered.has(symbol)) {
      ordered.add(symbol);
      continue;
    }
    entered.add(symbol);
    stack.push(symbol, ...baseSymbols(checker, symbol).filter((base) => !entered.has(base)));
  }
  return [...ordered];
}

function baseSymbols(checker: TypeChecker, symbol: TsSymbol): TsSymbol[] {
  const aliased = aliasDeclarationOf(symbol)?.type;
  const nodes = !aliased ? extendsClauses(symbol) : ts.isIntersectionTypeNode(aliased) ? aliased.types : [aliased];
  return nodes.flatMap((node) => symbolAt(checker, referenceName(node)) ?? []);
}
