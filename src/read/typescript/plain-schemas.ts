import type {
  EnumDeclaration,
  JSDocTagInfo,
  Node,
  SymbolDisplayPart,
  Symbol as TsSymbol,
  Type,
  TypeChecker,
} from "typescript";
import type { Definition, DefinitionOrBoolean, JsonSchemaGenerator } from "typescript-json-schema";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import { only } from "../../support/collections.js";
import { requireLazily } from "../../support/package-files.js";
import { isLiteral, orNull } from "../json-values.js";
import { isBuiltIn } from "./built-ins.js";
import type { Comment } from "./comments.js";
import { ts } from "./compiler.js";
import { isAbsent, isPrimitive, isWrapper, mayBeUndefined, symbolAt, type Written } from "./written.js";

const library: typeof import("typescript-json-schema") = requireLazily("typescript-json-schema");

/** Standard keywords that the library reads only when asked to. */
const MORE_KEYWORDS: string[] = ["readOnly", "writeOnly", "deprecated"];
/** Stands for a tag's text that would have the library run a file. */
export const REFUSED = "require(…)";
/** The library recurses, and spells out the whole of a value at each of its levels. */
const MAX_DEPTH = 8;

export type PlainMembers = Map<string, { value: ValueSchema; isRequired: boolean }>;

/**
 * The schemas that typescript-json-schema makes: of plain values, of tuples and object types that hold only those, of
 * enums, and of the keywords in comments. It is shown no type that leads to another declaration, which it would follow
 * by recursion and know by name alone, and none with a tag, since it runs any `require("file")` there.
 */
export class PlainSchemas {
  private readonly types: Record<string, Type> = {};
  private readonly symbols: Record<string, TsSymbol> = {};
  private readonly generator: JsonSchemaGenerator;
  private readonly known: Map<Type, Definition> = new Map();

  constructor(private readonly checker: TypeChecker) {
    const options = { ...library.getDefaultArgs(), required: true, validationKeywords: MORE_KEYWORDS };
    // `buildGenerator` would first resolve every type of every file, the standard library included.
    this.generator = new library.JsonSchemaGenerator(
      [],
      this.types,
      this.symbols,
      Object.create(null),
      checker,
      options,
    );
  }

  /** A primitive, one literal, `null`, `symbol` or `object`. */
  of(type: Type): ValueSchema {
    return presentValue(this.definitionOf(type));
  }

  /** A plain value, apart from null: a primitive, a literal, a `Date`, or an array or an index signature of those. */
  valueIn({ type, node }: Written): ValueSchema | undefined {
    return node && !type.aliasSymbol && this.isPlain(node) ? this.of(type) : undefined;
  }

  tupleOf({ type, node }: Written): ValueSchema | undefined {
    if (!node || !ts.isTupleTypeNode(node) || !isSafe(type)) return undefined;
    return node.elements.every((element) => this.isPlain(element)) ? this.of(type) : undefined;
  }

  /** An enum of distinct constants. */
  enumOf(node: EnumDeclaration): ValueSchema | undefined {
    const values = new Set(node.members.map((member) => this.checker.getConstantValue(member)));
    const isConstant = values.size > 1 && values.size === node.members.length && [...values].every(isLiteral);
    const type = this.checker.getTypeAtLocation(node);
    return isConstant && isSafe(type) ? this.of(type) : undefined;
  }

  /** The members of a class, an interface or an inline object that has no parent, and only fields of plain values. */
  membersOf(node: Node): PlainMembers | undefined {
    const isDeclared = ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node);
    if (isDeclared ? node.heritageClauses || node.typeParameters : !ts.isTypeLiteralNode(node)) return undefined;
    const members: readonly Node[] = isDeclared || ts.isTypeLiteralNode(node) ? node.members : [];
    if (members.length === 0 || !members.every((member) => this.isPlainField(member))) return undefined;
    const type = this.checker.getTypeAtLocation(node);
    const fields = type.getProperties();
    if (type.symbol?.declarations?.length !== 1 || fields.length !== members.length) return undefined;
    if (!isSafe(type) || !fields.every(isUntagged)) return undefined;
    const { properties = {}, required = [] } = this.definitionOf(type);
    const names = new Set(required);
    return new Map(
      Object.entries(properties).map(([name, value]) => [
        name,
        { value: presentValue(value), isRequired: names.has(name) },
      ]),
    );
  }

  /** The description and keywords in the comment of `symbol`. */
  keywordsOf(symbol: TsSymbol, comment: Comment): Definition {
    const parts = (text: string): SymbolDisplayPart[] => (text ? [{ kind: "text", text }] : []);
    const tags: JSDocTagInfo[] = comment.written.map(([name, text]) => ({ name, text: parts(safeText(name, text)) }));
    this.types.commented = this.checker.getUnknownType();
    this.symbols.commented = Object.create(symbol, {
      getJsDocTags: { value: () => tags },
      getDocumentationComment: { value: () => parts(comment.text) },
    });
    return this.generator.getSchemaForSymbol("commented");
  }

  /** The library writes to the console of an initial value that it cannot work out, and requires `a: T | undefined`. */
  private isPlainField(node: Node): boolean {
    const isField = ts.isPropertySignature(node) || (ts.isPropertyDeclaration(node) && !node.initializer);
    if (!isField || !ts.isIdentifier(node.name) || !node.type || !this.isPlain(node.type)) return false;
    return node.questionToken !== undefined || !mayBeUndefined(this.checker.getTypeFromTypeNode(node.type));
  }

  /** Judged by the syntax, since the checker forgets the alias in `Email[]`, and with it the alias's tags. */
  private isPlain(node: Node, depth: number = 0): boolean {
    if (depth > MAX_DEPTH || !ts.isTypeNode(node)) return false;
    const holds = (inner: Node | undefined): boolean => inner !== undefined && this.isPlain(inner, depth + 1);
    if (isWrapper(node)) return holds(node.type);
    if (ts.isUnionTypeNode(node)) {
      // The library sorts alternatives, and the order in which they are written counts.
      const present = node.types.filter((part) => !isAbsent(this.checker.getTypeFromTypeNode(part)));
      return holds(only(present));
    }
    const type = this.checker.getTypeFromTypeNode(node);
    if (ts.isToken(node) || ts.isLiteralTypeNode(node)) return isPrimitive(type);
    if (ts.isArrayTypeNode(node)) return holds(node.elementType) && isSafe(type);
    if (ts.isTypeLiteralNode(node)) {
      const index = only(node.members);
      if (!index || !ts.isIndexSignatureDeclaration(index)) return false;
      return only(index.parameters)?.type?.kind === ts.SyntaxKind.StringKeyword && holds(index.type) && isSafe(type);
    }
    const name = ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName) ? node.typeName : undefined;
    const [first, ...more] = (ts.isTypeReferenceNode(node) && node.typeArguments) || [];
    const isList = name?.text === "Array" || name?.text === "ReadonlyArray";
    if (isList ? more.length > 0 || !holds(first) : name?.text !== "Date" || first) return false;
    const symbol = symbolAt(this.checker, name);
    return symbol !== undefined && isBuiltIn(symbol) && isSafe(type);
  }

  private definitionOf(type: Type): Definition {
    this.types.plain = type;
    const definition = this.known.get(type) ?? this.generator.getSchemaForSymbol("plain");
    this.known.set(type, definition);
    return definition;
  }
}

/** The library also takes any type named `integer` for a number, and any `Mutable<T>` for its `T`. */
function isSafe({ symbol, aliasSymbol, aliasTypeArguments }: Type): boolean {
  return isUntagged(symbol) && isUntagged(aliasSymbol) && symbol?.name !== "integer" && !aliasTypeArguments;
}

function isUntagged(symbol: TsSymbol | undefined): boolean {
  return !symbol || symbol.getJsDocTags().length === 0;
}

/** The library's schema in the graph's vocabulary, apart from null. */
function presentValue(definition: DefinitionOrBoolean): ValueSchema {
  if (typeof definition === "boolean") return {};
  const { anyOf, type, format, minItems, maxItems, items, additionalProperties } = definition;
  if (anyOf) return presentValue(anyOf.find((alternative) => !allowsNull(alternative)) ?? true);
  const present = Array.isArray(type) ? type.filter((name) => name !== "null") : undefined;
  const schema: ValueSchema = { type: present ? (only(present) ?? present) : type };
  const values = definition.const === undefined ? definition.enum : [definition.const];
  if (values) schema.enum = values.filter((value) => typeof value !== "object");
  if (format) Object.assign(schema, { format, "x-ts-type": "Date" });
  if (minItems !== undefined) Object.assign(schema, { minItems, maxItems });
  if (items) schema.items = Array.isArray(items) ? items.map(nullableValue) : nullableValue(items);
  if (typeof additionalProperties === "object") schema.additionalProperties = nullableValue(additionalProperties);
  return schema;
}

function nullableValue(definition: DefinitionOrBoolean): ValueSchema {
  return allowsNull(definition) ? orNull(presentValue(definition)) : presentValue(definition);
}

function allowsNull(definition: DefinitionOrBoolean): boolean {
  if (typeof definition === "boolean") return false;
  return definition.anyOf?.some(allowsNull) ?? [definition.type].flat().includes("null");
}

function safeText(tag: string, text: string): string {
  if (/require\(['"]/.test(text)) return JSON.stringify(REFUSED);
  // The library parses what it can as JSON, and `[0]` is a pattern too.
  return /^(TJS-)?pattern$/.test(tag) && !text.startsWith('"') ? JSON.stringify(text) : text;
}
