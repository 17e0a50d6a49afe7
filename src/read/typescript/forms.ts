import type { Node, ObjectType, Symbol as TsSymbol, Type, TypeChecker, TypeReference } from "typescript";
import type { PropertySchema, TypeFacts, ValueSchema } from "../../model/graph/vocabulary.js";
import { BIGINT, FUNCTION, isBuiltIn, SCALARS } from "./built-ins.js";
import { ts } from "./compiler.js";
import { aliasDeclarationOf } from "./declarations.js";
import type { KnownType } from "./libraries/known-types.js";
import type { LibraryTypes } from "./libraries/library-types.js";
import { unionParts } from "./unions.js";
import { type Failure, findFailure } from "./unresolved.js";
import { argumentNodes, fromNode, fromType, isPrimitive, referenceName, symbolAt, type Written } from "./written.js";

/** What a type is, one level deep. */
export type Form =
  | { is: "named"; symbol: TsSymbol; typeArguments: Written[] }
  | {
      is: "alias";
      target: Written;
      /** The checker sees a library's wrapper, and so not whether the target may be null. */
      wrapped?: true;
    }
  | { is: "variable"; name: string }
  | { is: "plain"; type: Type }
  | { is: "scalar"; schema: ValueSchema; fromLibrary?: true }
  | { is: "list"; element: Written; unique: boolean }
  | { is: "map"; key: Written; value: Written; hasEveryKey?: boolean }
  | { is: "union" | "intersection"; parts: Written[] }
  | { is: "unresolved"; failure: Failure }
  /** A library's workings. As a parent it passes on only these members. */
  | { is: "ignored"; members?: Record<string, PropertySchema> }
  | { is: "object" | "opaque" };

export interface Scope {
  checker: TypeChecker;
  libraries: LibraryTypes;
  /** Undefined for a declaration that is no type of the graph, such as an alias of `string`. */
  kindOf(symbol: TsSymbol): TypeFacts["kind"] | undefined;
  /** The alias that names a computed type, which the checker does not always remember. */
  aliasOf(type: Type): TsSymbol | undefined;
}

const OPAQUE: Form = { is: "opaque" };

/** `self` is the alias being defined, which must not be taken for a reference to itself. */
export function formOf(scope: Scope, written: Written, self?: TsSymbol): Form {
  const form = formOfSyntax(scope, written);
  if (form) return form;
  const failure = findFailure(scope.checker, written);
  if (failure) return { is: "unresolved", failure };
  return formOfName(scope, written.type, self) ?? formOfStructure(scope, written);
}

export function isInlineObject(form: Form): boolean {
  return form.is === "object" || form.is === "intersection";
}

export function isLibraryValue(form: Form): boolean {
  return form.is === "scalar" && form.fromLibrary === true;
}

/** Looks through aliases. */
export function resolve(scope: Scope, start: Written, self?: TsSymbol): { written: Written; form: Form } {
  const passed = new Set<Node | Type>();
  for (let written = start; ; ) {
    const form = formOf(scope, written, self);
    if (form.is !== "alias") return { written, form };
    const step = form.target.node ?? form.target.type;
    if (passed.has(step)) return { written, form: OPAQUE };
    passed.add(step);
    written = form.target;
  }
}

function formOfSyntax(scope: Scope, { type, node }: Written): Form | undefined {
  if (!node) return undefined;
  const read = fromNode.bind(undefined, scope.checker);
  if (isPrimitive(type) && ts.isToken(node) && ts.isTypeNode(node)) return { is: "plain", type };
  if (ts.isArrayTypeNode(node)) return { is: "list", element: read(node.elementType), unique: false };
  if (ts.isUnionTypeNode(node)) return { is: "union", parts: node.types.map(read) };
  if (ts.isIntersectionTypeNode(node) && !type.isUnion()) {
    // `A & any` is `any`. The checker says the same where a part failed, and then the others still count.
    return scope.libraries.knowsPackages && type === scope.checker.getAnyType()
      ? undefined
      : formOfIntersection(scope, node.types.map(read));
  }
  if (ts.isFunctionLike(node)) return { is: "scalar", schema: FUNCTION };
  const name = referenceName(node);
  const symbol = symbolAt(scope.checker, name);
  const nodes = argumentNodes(node);
  if (!symbol) {
    const known = name && scope.libraries.ofImport(name);
    return known && formOfKnown(scope, known, nodes?.map(read) ?? []);
  }
  if (nodes || !ts.isNewExpression(node)) return formOfReference(scope, symbol, nodes?.map(read) ?? []);
  return undefined;
}

function formOfName(scope: Scope, type: Type, self: TsSymbol | undefined): Form | undefined {
  const named = (symbol: TsSymbol | undefined, types: readonly Type[] = []): Form | undefined => {
    if (!symbol || symbol === self || !(isBuiltIn(symbol) || scope.kindOf(symbol) || scope.libraries.of(symbol)))
      return undefined;
    const typeArguments = types.map((argument) => ({ type: argument }));
    return formOfReference(scope, symbol, typeArguments);
  };
  const declaration = type.getSymbol()?.valueDeclaration;
  if (type.flags & ts.TypeFlags.EnumLike && declaration && ts.isEnumMember(declaration)) {
    return named(symbolAt(scope.checker, declaration.parent.name));
  }
  const byAlias = named(type.aliasSymbol, type.aliasTypeArguments) ?? named(scope.aliasOf(type));
  if (byAlias) return byAlias;
  if (isReference(type)) {
    // The checker appends the `this` type to the arguments.
    const count = type.target.typeParameters?.length ?? 0;
    return named(type.getSymbol(), scope.checker.getTypeArguments(type).slice(0, count));
  }
  const isThis = type.flags & ts.TypeFlags.TypeParameter;
  return type.flags & ts.TypeFlags.EnumLike || isThis || type.isClassOrInterface()
    ? named(type.getSymbol())
    : undefined;
}

function formOfReference(scope: Scope, symbol: TsSymbol, typeArguments: Written[]): Form | undefined {
  if (isBuiltIn(symbol)) return formOfBuiltIn(scope, symbol, typeArguments);
  if (scope.kindOf(symbol)) return { is: "named", symbol, typeArguments };
  const known = scope.libraries.of(symbol);
  if (known) return formOfKnown(scope, known, typeArguments);
  const alias = aliasDeclarationOf(symbol);
  if (!alias || alias.typeParameters) return undefined;
  return { is: "alias", target: fromNode(scope.checker, alias.type) };
}

function formOfKnown({ checker }: Scope, known: KnownType, [first, second]: Written[]): Form {
  if (known.is === "value") return { is: "scalar", schema: known.schema, fromLibrary: true };
  if (known.is === "ignored") return known;
  // Without an argument a wrapper is a mere mark, as in `string & Opt`.
  if (!first) return { is: "ignored" };
  if (known.is === "map")
    return { is: "map", key: second ? first : { type: checker.getStringType() }, value: second ?? first };
  if (known.is === "wrapper") return { is: "alias", target: first, wrapped: true };
  return { is: "list", element: first, unique: known.is === "set" };
}

function formOfBuiltIn(scope: Scope, symbol: TsSymbol, [first, second]: Written[]): Form | undefined {
  const { name } = symbol;
  const schema = SCALARS.get(name);
  if (schema) return { is: "scalar", schema };
  if (first && /^(Readonly)?(Array|Set)$/.test(name))
    return { is: "list", element: first, unique: name.endsWith("Set") };
  if (first && second && /^((Readonly)?Map|Record)$/.test(name)) {
    return { is: "map", key: first, value: second, hasEveryKey: name === "Record" };
  }
  if (first && name === "Readonly") return { is: "alias", target: first };
  if (first && (name === "Partial" || name === "Required")) {
    const { form } = resolve(scope, first);
    if (form.is === "map") return { ...form, hasEveryKey: form.hasEveryKey && name === "Required" };
  }
  return symbol.flags & ts.SymbolFlags.TypeAlias ? undefined : OPAQUE;
}

function formOfStructure(scope: Scope, written: Written): Form {
  const { type } = written;
  if (isPrimitive(type)) return { is: "plain", type };
  if (type.flags & ts.TypeFlags.StringLike) return { is: "plain", type: scope.checker.getStringType() };
  if (type.flags & ts.TypeFlags.BigIntLike) return { is: "scalar", schema: BIGINT };
  if (type.flags & ts.TypeFlags.TypeParameter) return { is: "variable", name: type.symbol.name };
  if (type.isUnion()) return { is: "union", parts: unionParts(scope.checker, written) };
  if (!type.isIntersection()) return isObject(type) ? formOfObject(scope, type, written.node) : OPAQUE;
  const parts = type.types.map((part) => ({ type: part }));
  return formOfIntersection(scope, parts);
}

/** A value with a brand is that value. */
function formOfIntersection(scope: Scope, parts: Written[]): Form {
  // A computed reference is its wrapper with the id beside it.
  const wrapper = parts.map((part) => !part.node && formOf(scope, part)).find((form) => form && "wrapped" in form);
  if (wrapper) return wrapper;
  const forms = parts.map((part) => resolve(scope, part).form);
  const [kept, ...more] = parts.filter((_, index) => forms[index]?.is !== "ignored");
  if (kept && more.length === 0 && resolve(scope, kept).form.is === "named") return { is: "alias", target: kept };
  const target = parts.find((_, index) => {
    const form = forms[index];
    if (form?.is === "named") return scope.kindOf(form.symbol) === "enum";
    return form?.is === "plain" || form?.is === "list" || (form?.is === "scalar" && form.schema !== FUNCTION);
  });
  if (target) return { is: "alias", target };
  if (forms.some((form) => form.is === "variable")) return OPAQUE;
  const hasMembers = forms.some((form) => form.is === "named" || isInlineObject(form));
  return hasMembers ? { is: "intersection", parts } : (forms.find(({ is }) => is !== "opaque") ?? OPAQUE);
}

function formOfObject(scope: Scope, type: ObjectType, node: Node | undefined): Form {
  const { checker } = scope;
  // Kysely's `ColumnType`, which its code generators also write out.
  const selected = scope.libraries.knowsPackages && type.getProperty("__select__");
  if (selected) {
    const target = fromType(checker, checker.getTypeOfSymbol(selected), argumentNodes(node)?.[0]);
    return { is: "alias", target, wrapped: true };
  }
  const isOpen = type.aliasTypeArguments?.some((argument) => argument.flags & ts.TypeFlags.TypeParameter);
  if (checker.isTupleType(type) || (isOpen && type.objectFlags & ts.ObjectFlags.Mapped)) return OPAQUE;
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) {
    return { is: "scalar", schema: FUNCTION };
  }
  const inherited = inheritedForm(scope, type);
  if (inherited) return inherited;
  if (type.getProperties().length > 0) return { is: "object" };
  const [index] = checker.getIndexInfosOfType(type);
  if (!index) return OPAQUE;
  return { is: "map", key: { type: index.keyType }, value: fromType(checker, index.type, index.declaration?.type) };
}

/** `interface Tags extends Array<string> {}` is that array, and `class Money extends Decimal {}` that value. */
function inheritedForm(scope: Scope, type: ObjectType): Form | undefined {
  const declared = isReference(type) ? type.target : type;
  const [base] = declared.isClassOrInterface() ? scope.checker.getBaseTypes(declared) : [];
  const form = base && formOf(scope, { type: base });
  if (form && isLibraryValue(form)) return form;
  if (form?.is !== "list" && form?.is !== "map") return undefined;
  const given = isReference(type) ? scope.checker.getTypeArguments(type) : [];
  const parameters: readonly Type[] = isReference(type) ? (type.target.typeParameters ?? []) : [];
  const bound = (written: Written): Written => ({ type: given[parameters.indexOf(written.type)] ?? written.type });
  if (form.is === "list") return { ...form, element: bound(form.element) };
  return { is: "map", key: bound(form.key), value: bound(form.value) };
}

function isObject(type: Type): type is ObjectType {
  return (type.flags & ts.TypeFlags.Object) !== 0;
}

function isReference(type: Type): type is TypeReference {
  return isObject(type) && (type.objectFlags & ts.ObjectFlags.Reference) !== 0;
}
