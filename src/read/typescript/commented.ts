/** What the comments of members, aliases and types add to their schemas. */
import type { Symbol as TsSymbol } from "typescript";
import type { Hinted, TypeSchema, ValueSchema } from "../../model/graph/vocabulary.js";
import type { Comment } from "./comments.js";
import { isInPackage, locationOf } from "./compiler.js";
import { aliasDeclarationOf } from "./declarations.js";
import { asInteger, type Reject, withKeywords } from "./keywords.js";
import type { Reading, Site } from "./reading.js";

export function withComment(
  reading: Reading,
  schema: ValueSchema,
  symbol: TsSymbol,
  comment: Comment,
): ValueSchema & Hinted {
  const keywords = reading.plain.keywordsOf(symbol, comment);
  const isProse = comment.written.length === 0;
  const tagged = isProse ? schema : withKeywords(schema, keywords, comment.tags, rejecting(reading, symbol));
  const result = comment.format === undefined ? tagged : withFormat(tagged, comment.format);
  return keywords.description ? { ...result, description: keywords.description } : result;
}

function withFormat(schema: ValueSchema, format: string): ValueSchema {
  const { "x-declared": declared = schema, ...stated } = /^u?int\d+$/.test(format) ? asInteger(schema) : schema;
  return { ...stated, format, "x-declared": declared };
}

/** The tags of `type Email = string` hold wherever it is used. */
export function withAliasComment(reading: Reading, schema: ValueSchema, alias: TsSymbol, site: Site): ValueSchema {
  if (!aliasDeclarationOf(alias)) return schema;
  // typescript-json-schema's users write integers so.
  const value = alias.name === "integer" ? asInteger(schema) : schema;
  const comment = reading.commentOf(alias);
  if (!comment) return value;
  for (const [name, text] of comment.tags) site.tags?.set(name, text);
  return withComment(reading, value, alias, { ...comment, text: "" });
}

const TAGS_OF_USES: readonly string[] = ["TJS-type", "nullable"];

/** A reference to a type whose tags give its uses another JSON form. */
export function withTypeComment(reading: Reading, reference: ValueSchema, symbol: TsSymbol): ValueSchema {
  const comment = reading.commentOf(symbol);
  const written = comment?.written.filter(([name]) => TAGS_OF_USES.includes(name)) ?? [];
  if (written.length === 0) return reference;
  return withComment(reading, reference, symbol, { text: "", tags: new Map(written), written });
}

/** The description, tags and keywords of a declared type, on its schema. */
export function withOwnComment<T extends Partial<TypeSchema>>(reading: Reading, body: T, symbol: TsSymbol): T {
  const comment = reading.commentOf(symbol);
  if (!comment) return body;
  const { description, additionalProperties, ...keywords } = reading.plain.keywordsOf(symbol, comment);
  const own = { ...keywords, type: undefined, maxLength: undefined, format: undefined };
  const { type: _, ...constraints } = withKeywords({ type: body.type }, own, new Map(), rejecting(reading, symbol));
  return {
    ...(description && { description }),
    ...(comment.tags.size > 0 && { "x-tags": Object.fromEntries(comment.tags) }),
    ...constraints,
    ...(additionalProperties === false && body.type === "object" && { additionalProperties }),
    ...body,
  };
}

export function rejecting(reading: Reading, symbol: TsSymbol): Reject {
  return (tag, fix) => {
    const declaration = symbol.declarations?.[0];
    // A package's comments are not the user's to correct.
    if (declaration && isInPackage(declaration.getSourceFile().fileName)) return;
    reading.diagnostics.push({
      severity: "warning",
      code: "bad-keyword",
      message: `The @${tag} of ${symbol.name} is ignored.`,
      fix,
      ...(declaration && locationOf(declaration)),
    });
  };
}
