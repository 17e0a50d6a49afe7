import type { JSDocTagInfo, SymbolDisplayPart, Symbol as TsSymbol, TupleType, Type, TypeChecker } from "typescript";
import type { Definition, JsonSchemaGenerator } from "typescript-json-schema";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import { requireLazily } from "../../support/package-files.js";
import { mergeAlternatives } from "./alternatives.js";
import type { Comment } from "./comments.js";

const library: typeof import("typescript-json-schema") = requireLazily("typescript-json-schema");

/** Standard keywords that the library reads only when asked to. */
const MORE_KEYWORDS: string[] = ["readOnly", "writeOnly", "deprecated"];
/** Stands for a tag's text that would have the library run a file. */
export const REFUSED = "require(…)";

/**
 * The part of a schema that typescript-json-schema makes: every type that has no declaration, the frame of a tuple,
 * and the keywords in comments. It is shown no declaration, since it follows them by recursion, knows them by name
 * alone, and runs any `require("file")` in their tags.
 */
export class PlainSchemas {
  private readonly types: Record<string, Type> = {};
  private readonly symbols: Record<string, TsSymbol> = {};
  private readonly generator: JsonSchemaGenerator;
  private readonly known: Map<Type, ValueSchema> = new Map();

  constructor(private readonly checker: TypeChecker) {
    const options = { ...library.getDefaultArgs(), constAsEnum: true, validationKeywords: MORE_KEYWORDS };
    // `buildGenerator` would first resolve every type of every file, the standard library included.
    this.generator = new library.JsonSchemaGenerator([], this.types, this.symbols, {}, checker, options);
  }

  /** A primitive, one literal, `null`, `symbol` or `object`. */
  of(type: Type): ValueSchema {
    let schema = this.known.get(type);
    if (!schema) {
      const { type: name, enum: values } = this.definitionOf(type);
      const literals = values?.filter((value) => typeof value !== "object");
      schema = literals ? mergeAlternatives([{ enum: literals }]) : { type: name };
      this.known.set(type, schema);
    }
    return { ...schema };
  }

  /** How many elements a tuple has, whatever their types. */
  frameOf(tuple: TupleType): ValueSchema {
    const elements = tuple.elementFlags.map(() => this.checker.getUnknownType());
    const { type, minItems, maxItems } = this.definitionOf(
      Object.create(tuple, { typeArguments: { value: elements } }),
    );
    return { type, minItems, ...(maxItems !== undefined && { maxItems }) };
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

  private definitionOf(type: Type): Definition {
    this.types.plain = type;
    return this.generator.getSchemaForSymbol("plain");
  }
}

function safeText(tag: string, text: string): string {
  if (/require\(['"]/.test(text)) return JSON.stringify(REFUSED);
  // The library parses what it can as JSON, and `[0]` is a pattern too.
  return /^(TJS-)?pattern$/.test(tag) && !text.startsWith('"') ? JSON.stringify(text) : text;
}
