import type { Declaration, JSDoc, JSDocTag, Node } from "typescript";
import { ts } from "./compiler.js";
import { formatIn } from "./generated/openapi.js";

export interface Comment {
  text: string;
  /** The tags that may be hints. The texts of a repeated one are joined. */
  tags: ReadonlyMap<string, string>;
  /** Those tags and `@examples`, each as it is written. */
  written: [name: string, text: string][];
  /** The format that openapi-typescript noted. */
  format?: string;
}

const PROSE_TAGS: ReadonlySet<string> = new Set(
  `author copyright example examples file fileoverview inheritdoc license link note overview param privateremarks
   remarks return returns see since summary template throws todo typeparam`.split(/\s+/),
);

/** Each is a constraint of its own, and has a line of the joined text. */
const REPEATABLE_TAGS: ReadonlySet<string> = new Set(["unique", "index", "check"]);

/** Read from the syntax: the checker would search every base type for a comment to inherit. */
export function commentOf(declarations: readonly Declaration[]): Comment | undefined {
  const blocks = declarations.flatMap(blocksOf);
  if (blocks.length === 0) return undefined;
  const tags = new Map<string, string>();
  const written: Comment["written"] = [];
  for (const tag of blocks.flatMap(tagsOutsideCode)) {
    const name = tag.tagName.text;
    const isProse = PROSE_TAGS.has(name.toLowerCase());
    if (name === "examples" || !(isProse || name === "description")) written.push([name, textOfTag(tag)]);
    const separator = REPEATABLE_TAGS.has(name.toLowerCase()) ? "\n" : ", ";
    if (!isProse) tags.set(name, [...new Set([tags.get(name), textOfTag(tag)])].filter(Boolean).join(separator));
  }
  const prose = blocks.map(textOfBlock).find(Boolean);
  const format = formatIn(declarations[0], prose ?? "");
  const text = (format === undefined ? prose : undefined) ?? tags.get("description") ?? "";
  tags.delete("description");
  return { text, tags, written, format };
}

function blocksOf(declaration: Declaration): JSDoc[] {
  return [...ts.getJSDocCommentsAndTags(declaration).filter(ts.isJSDoc), ...blocksOnSharedLine(declaration)];
}

/**
 * The compiler gives a comment that shares its line with earlier code to no declaration. Such a comment is about the
 * declaration that follows it on that line, or else about the member that it follows.
 */
function blocksOnSharedLine(node: Node): JSDoc[] {
  const { text } = node.getSourceFile();
  const isMember = ts.isTypeElement(node) || ts.isClassElement(node);
  // The compiler handles a parameter's itself, and reads the start of a file as the start of a line.
  const before = ts.isParameter(node) || node.pos === 0 ? [] : (ts.getTrailingCommentRanges(text, node.pos) ?? []);
  const after = (isMember && ts.getTrailingCommentRanges(text, node.end)) || [];
  const endsLine = (ranges: typeof after): boolean => /^[ \t]*([\r\n}]|$)/.test(restOfLine(text, ranges.at(-1)?.end));
  return [
    ...(before.length === 0 || endsLine(before) ? [] : before),
    ...(after.length > 0 && endsLine(after) ? after : []),
  ]
    .map(({ pos, end }) => text.slice(pos, end))
    .filter((comment) => comment.startsWith("/**"))
    .flatMap(parseBlock);
}

function restOfLine(text: string, start = 0): string {
  return text.slice(start, start + 200);
}

function parseBlock(comment: string): JSDoc[] {
  const { statements } = ts.createSourceFile("comment.ts", `${comment}\nlet commented`, ts.ScriptTarget.Latest, true);
  return statements.flatMap((statement) => ts.getJSDocCommentsAndTags(statement).filter(ts.isJSDoc));
}

/** The compiler takes a decorator in a code sample for a tag. */
function tagsOutsideCode(block: JSDoc): JSDocTag[] {
  const { text } = block.getSourceFile();
  let isInExample = false;
  let fences = 0;
  let scanned = block.pos;
  return (block.tags ?? []).filter((tag) => {
    fences += text.slice(scanned, tag.pos).split(/```|~~~/).length - 1;
    scanned = tag.pos;
    const name = tag.tagName.text;
    const isDecorator = text[tag.tagName.end] === "(" || (isInExample && /^\p{Lu}\p{Ll}/u.test(name));
    if (fences % 2 === 1 || (isInExample && isDecorator)) return false;
    isInExample = name === "example";
    return true;
  });
}

function textOfBlock(block: JSDoc): string | undefined {
  return ts.getTextOfJSDocComment(block.comment)?.trim();
}

/** From the source, because the compiler gives some tags, such as `@type`, a syntax of its own. */
function textOfTag(tag: JSDocTag): string {
  const { text } = tag.getSourceFile();
  const next = ts.isJSDoc(tag.parent) ? tag.parent.tags?.find(({ pos }) => pos > tag.pos) : undefined;
  return text
    .slice(tag.tagName.end, next?.pos ?? tag.parent.end)
    .replace(/\*+\/$/, "")
    .replace(/\r?\n[ \t]*\*?[ \t]*/g, " ")
    .trim();
}
