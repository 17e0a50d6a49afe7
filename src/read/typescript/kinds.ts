import type { Symbol as TsSymbol, Type, TypeChecker } from "typescript";
import type { TypeFacts } from "../../model/graph/vocabulary.js";
import { only } from "../../support/collections.js";
import { isBuiltIn } from "./built-ins.js";
import { ts } from "./compiler.js";
import {
  type AliasDeclaration,
  aliasDeclarationOf,
  declarationsOf,
  extendsClauses,
  isAliasDeclaration,
  writtenBase,
} from "./declarations.js";
import { type Form, isInlineObject, isLibraryValue, resolve, type Scope } from "./forms.js";
import { isSchemaDeclaration } from "./generated/openapi.js";
import type { LibraryTypes } from "./libraries/library-types.js";
import { argumentNodes, fromNode, isAbsent, presentParts, type Written } from "./written.js";

type Kind = TypeFacts["kind"];

/** Says which declarations are types of the graph. The others only spell a value: `type Tags = string[]`. */
export class Kinds implements Scope {
  private readonly kinds: Map<TsSymbol, Kind | undefined> = new Map();
  private readonly aliases: Map<Type, TsSymbol> = new Map();

  constructor(
    readonly checker: TypeChecker,
    readonly libraries: LibraryTypes,
  ) {}

  kindOf(symbol: TsSymbol): Kind | undefined {
    if (!this.kinds.has(symbol)) {
      // The answer for a declaration that reaches itself.
      this.kinds.set(symbol, aliasDeclarationOf(symbol) ? undefined : "interface");
      this.kinds.set(symbol, this.classify(symbol));
    }
    return this.kinds.get(symbol);
  }

  aliasOf(type: Type): TsSymbol | undefined {
    return this.aliases.get(type);
  }

  private classify(symbol: TsSymbol): Kind | undefined {
    if (isBuiltIn(symbol) || declarationsOf(symbol).length === 0 || this.libraries.of(symbol)) return undefined;
    const alias = aliasDeclarationOf(symbol);
    if (alias && isSchemaDeclaration(alias) && !this.libraries.knowsPackages) return undefined;
    if (alias) return this.classifyAlias(symbol, alias);
    if (symbol.flags & ts.SymbolFlags.Enum) return "enum";
    if (this.spellsValue(symbol)) return undefined;
    return symbol.flags & ts.SymbolFlags.Class ? "class" : "interface";
  }

  private spellsValue(symbol: TsSymbol): boolean {
    const members = declarationsOf(symbol).flatMap((node) => (isAliasDeclaration(node) ? [] : [...node.members]));
    if (members.some((member) => ts.isCallSignatureDeclaration(member) || ts.isConstructSignatureDeclaration(member))) {
      return true;
    }
    if (members.some((member) => member.name && !ts.isMethodDeclaration(member))) return false;
    const bases = extendsClauses(symbol).map((node) => resolve(this, writtenBase(this.checker, node)).form);
    if (bases.length === 0) return members.length > 0 && members.every(ts.isIndexSignatureDeclaration);
    return bases.every((form) => form.is === "list" || form.is === "map" || isLibraryValue(form));
  }

  private classifyAlias(symbol: TsSymbol, declaration: AliasDeclaration): Kind | undefined {
    const written = fromNode(this.checker, declaration.type);
    const parts = alternativesOf(this, written, symbol);
    if (parts.length === 0 || !parts.every(({ form }) => this.hasMembers(form))) return undefined;
    if (declaration.typeParameters && !parts.every((part) => this.hasFixedMembers(part))) return undefined;
    const single = only(parts)?.form;
    if (single?.is === "named" && single.typeArguments.length === 0) return undefined;
    if (!declaration.typeParameters && single?.is !== "named") this.aliases.set(written.type, symbol);
    return single ? "interface" : "union";
  }

  private hasMembers(form: Form): boolean {
    return form.is === "named" ? this.kindOf(form.symbol) !== "enum" : isInlineObject(form);
  }

  /** False for a utility such as `Draft<T>`, whose members depend on its argument. */
  private hasFixedMembers({ written, form }: Alternative): boolean {
    if (form.is === "intersection") return form.parts.every((part) => this.hasFixedMembers(resolve(this, part)));
    return form.is === "named" || (written.node !== undefined && ts.isTypeLiteralNode(written.node));
  }
}

export interface Alternative {
  written: Written;
  form: Form;
}

/** What a type can be besides null and undefined. A named union among them stays whole. */
export function alternativesOf(scope: Scope, start: Written, self?: TsSymbol): Alternative[] {
  const found = new Map<Type, Alternative>();
  const opened = new Set<unknown>();
  const add = (part: Written): void => {
    const { written, form } = resolve(scope, part, self);
    if (isAbsent(written.type) || opened.has(written.node ?? written.type)) return;
    opened.add(written.node ?? written.type);
    if (form.is === "union") form.parts.forEach(add);
    else found.set(written.type, { written, form });
  };
  add(start);
  return [...found.values()];
}

/**
 * The named union that `Partial<Route>` or `Pick<Route, "id">` shows a part of. The checker spreads such a type over
 * the union's members, and none of the results is a type that anyone declared.
 */
export function viewedUnion(scope: Scope, written: Written, parts: Written[]): Written | undefined {
  const { node } = written;
  if (!scope.libraries.knowsPackages || !node || ts.isUnionTypeNode(node)) return undefined;
  const subjects = (ts.isIntersectionTypeNode(node) ? node.types : [node]).map((part) => subjectOf(scope, part));
  const [first] = subjects;
  if (!first || subjects.some((subject) => subject?.symbol !== first.symbol)) return undefined;
  const namesIn = ({ type }: Written): string[] =>
    presentParts(type).flatMap((part) => part.getProperties().map(({ name }) => name));
  const known = new Set(namesIn(first.written));
  const present = parts.filter(({ type }) => presentParts(type).length > 0);
  const isView = (part: Written): boolean =>
    isInlineObject(resolve(scope, part).form) && namesIn(part).every((name) => known.has(name));
  return present.length > 1 && present.every(isView) ? first.written : undefined;
}

/** The named union that is the first argument, or the first argument's, and so on. */
function subjectOf(scope: Scope, node: Written["node"]): { written: Written; symbol: TsSymbol } | undefined {
  const argument = argumentNodes(node)?.[0];
  if (!argument) return undefined;
  const written = fromNode(scope.checker, argument);
  const { form } = resolve(scope, written);
  const isUnion = form.is === "named" && scope.kindOf(form.symbol) === "union";
  return isUnion ? { written, symbol: form.symbol } : subjectOf(scope, argument);
}
