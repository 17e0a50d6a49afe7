/** Which package a name comes from. */
import type { Node, Symbol as TsSymbol, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import { specifierOf } from "../sources.js";

export interface Origin {
  package: string;
  name: string;
}

/** Prisma copies its runtime beside a client that it generates outside node_modules. */
export const PRISMA_RUNTIME: RegExp = /\/runtime\/(library|client|binary|index-browser)\.d\.m?ts$/;
const PACKAGE_NAME = /^(@[^/]+\/)?[^/]+/;

export function packageOfFile({ fileName, text }: { fileName: string; text: string }): string | undefined {
  if (PRISMA_RUNTIME.test(fileName) && text.includes("JsonNull")) return "@prisma/client";
  const start = fileName.lastIndexOf("/node_modules/");
  const name = start < 0 ? undefined : PACKAGE_NAME.exec(fileName.slice(start + "/node_modules/".length))?.[0];
  return name?.replace(/^@types\/(.+)__/, "@$1/").replace(/^@types\//, "");
}

export function originOfSymbol(symbol: TsSymbol): Origin | undefined {
  const declaration = symbol.declarations?.[0];
  const from = declaration && packageOfFile(declaration.getSourceFile());
  if (!declaration || from === undefined) return undefined;
  const name = ts.getNameOfDeclaration(declaration);
  return { package: from, name: name && ts.isIdentifier(name) ? name.text : symbol.name };
}

/** As the import says, so the package need not be installed. Of `Types.ObjectId`, the last part counts. */
export function originOfImport(checker: TypeChecker, name: Node): Origin | undefined {
  let first = name;
  while (ts.isQualifiedName(first) || ts.isPropertyAccessExpression(first)) {
    first = ts.isQualifiedName(first) ? first.left : first.expression;
  }
  if (!ts.isIdentifier(first)) return undefined;
  const declaration = ts.isImportTypeNode(name.parent)
    ? name.parent
    : checker.getSymbolAtLocation(first)?.declarations?.[0];
  const importing = ts.findAncestor(declaration, (node) => specifierOf(node) !== undefined);
  const specifier = importing && specifierOf(importing);
  const from = specifier?.startsWith(".") ? undefined : specifier && PACKAGE_NAME.exec(specifier)?.[0];
  if (!declaration || !from) return undefined;
  if (ts.isQualifiedName(name)) return { package: from, name: name.right.text };
  if (ts.isPropertyAccessExpression(name)) return { package: from, name: name.name.text };
  if (ts.isImportSpecifier(declaration)) return { package: from, name: (declaration.propertyName ?? first).text };
  return { package: from, name: ts.isImportTypeNode(declaration) ? first.text : "default" };
}

/** A name that is imported from a module with `export * from "typeorm"`, where that is not installed. */
export function originOfStar(checker: TypeChecker, node: Node): Origin | undefined {
  if (!ts.isImportSpecifier(node) && !ts.isExportSpecifier(node)) return undefined;
  const { text: name } = node.propertyName ?? node.name;
  const statement = ts.isImportSpecifier(node) ? node.parent.parent.parent : node.parent.parent;
  const specifiers = new Set([statement.moduleSpecifier]);
  for (const specifier of specifiers) {
    if (!specifier || !ts.isStringLiteral(specifier)) continue;
    const origin = { package: PACKAGE_NAME.exec(specifier.text)?.[0] ?? "", name };
    if (ormOf(origin)) return origin;
    const file = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
    for (const inner of file && ts.isSourceFile(file) ? file.statements : []) {
      if (ts.isExportDeclaration(inner) && !inner.exportClause) specifiers.add(inner.moduleSpecifier);
    }
  }
  return undefined;
}

/** What one name of an import or an export stands for. */
export function originOfSpecifier(node: Node): Origin | undefined {
  if (!ts.isImportSpecifier(node) && !ts.isExportSpecifier(node)) return undefined;
  const statement = ts.findAncestor(node, (each) => specifierOf(each) !== undefined);
  const specifier = statement && specifierOf(statement);
  const from = specifier?.startsWith(".") ? undefined : specifier && PACKAGE_NAME.exec(specifier)?.[0];
  return from ? { package: from, name: (node.propertyName ?? node.name).text } : undefined;
}

/** A fork keeps the package's name under a scope. So does a framework's adapter, whose exports have other names. */
export function withoutFork(origin: Origin): Origin {
  const isFork = /^@[^/]+\/typeorm$/.test(origin.package) && !/^(Inject|TypeOrm)/.test(origin.name);
  return isFork ? { ...origin, package: "typeorm" } : origin;
}

/** The ORM whose decorators a package has. All of MikroORM's packages are one. */
export function ormOf(origin: Origin): string | undefined {
  return /^(typeorm$|sequelize-typescript$|@mikro-orm(?=\/))/.exec(withoutFork(origin).package)?.[0];
}
