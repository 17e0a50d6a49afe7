import type { JSDocTagInfo, SymbolDisplayPart, Symbol as TsSymbol, Type, TypeChecker } from "typescript";
import type { Definition, JsonSchemaGenerator } from "typescript-json-schema";
import type { ValueSchema } from "../../graph/vocabulary.js";
import { requireLazily } from "../../support/package-files.js";
import type { Comment } from "./comments.js";
import { mergeAlternatives } from "./unions.js";

const library: typeof import("typescript-json-schema") = requireLazily("typescript-json-schema");

const KEYWORD_TAG = /^(?:TJS-)?(?:maxLength|format|uniqueItems|items)$|^TJS-type$/;

/**
 * The part of a schema that typescript-json-schema makes: primitives, literals, descriptions and validation keywords.
 * It runs any `require("file")` that it meets in a tag, so it is given only types that have no declaration,
 * and comments without such tags.
 */
export class PlainSchemas {
  private readonly types: Record<string, Type> = {};
  private readonly symbols: Record<string, TsSymbol> = {};
  private readonly generator: JsonSchemaGenerator;
  private readonly known: Map<Type, ValueSchema> = new Map();

  constructor(private readonly checker: TypeChecker) {
    const options = { ...library.getDefaultArgs(), constAsEnum: true };
    // `buildGenerator` would first resolve every type of every file, the standard library included.
    this.generator = new library.JsonSchemaGenerator([], this.types, this.symbols, {}, checker, options);
  }

  /** A primitive or one literal. */
  of(type: Type): ValueSchema {
    let schema = this.known.get(type);
    if (!schema) {
      this.types.plain = type;
      const { type: name, enum: values } = this.generator.getSchemaForSymbol("plain");
      const literals = values?.filter((value) => typeof value !== "object");
      schema = literals ? mergeAlternatives([{ enum: literals }]) : { type: name };
      this.known.set(type, schema);
    }
    return { ...schema };
  }

  /** The description and keywords in the comment of `symbol`. */
  keywordsOf(symbol: TsSymbol, comment: Comment): Definition {
    const parts = (text: string): SymbolDisplayPart[] => (text ? [{ kind: "text", text }] : []);
    const tags: JSDocTagInfo[] = [...comment.tags]
      .filter(([name]) => KEYWORD_TAG.test(name))
      .map(([name, text]) => ({ name, text: parts(text.includes("require") ? "?" : text) }));
    this.types.commented = this.checker.getUnknownType();
    this.symbols.commented = Object.create(symbol, {
      getJsDocTags: { value: () => tags },
      getDocumentationComment: { value: () => parts(comment.text) },
    });
    return this.generator.getSchemaForSymbol("commented");
  }
}

/** `reject` is told of each keyword whose value JSON Schema does not allow. */
export function withKeywords(
  schema: ValueSchema,
  keywords: Definition,
  reject: (tag: string, expected: string) => void,
): ValueSchema {
  const result = { ...schema };
  const types = [schema.type].flat();
  const { maxLength, format, uniqueItems, items } = keywords;
  if (Number.isSafeInteger(maxLength) && Number(maxLength) > 0) result.maxLength = maxLength;
  else if (maxLength !== undefined) reject("maxLength", "a whole number above 0");
  if (typeof format === "string" && /^[\w-]+$/.test(format)) result.format = format;
  else if (format !== undefined) reject("format", "one word, such as uuid or date");
  if (keywords.type === "integer" && types.includes("number")) {
    result.type = types.includes("null") ? ["integer", "null"] : "integer";
  }
  if (uniqueItems !== undefined && uniqueItems !== false && schema.items) result.uniqueItems = true;
  if (typeof items === "object" && items && !Array.isArray(items) && schema.items && !Array.isArray(schema.items)) {
    result.items = withKeywords(schema.items, items, reject);
  }
  return result;
}
