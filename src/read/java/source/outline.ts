import { HbmgenError } from "../../../support/diagnostics.js";
/**
 * A source without its comments and blocks of code, on the same lines. The grammar then never meets the statements of
 * a Java that is older or newer than itself. The regular expressions pay for themselves: outlining and parsing the 731
 * sources of OpenMRS's API takes 60% of the CPU time of parsing them whole.
 */
export interface Outline {
  text: string;
  /** What stood between the braces of each emptied block, by the offset after its `}` in `text`. */
  blocks: Map<number, string>;
}

export const COMMENT = String.raw`//[^\n\r]*|/\*[^]*?(?:\*/|$)`;
export const QUOTED = String.raw`"""[^\\]*?(?:\\[^][^\\]*?)*?"""|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'`;

const NAME_PART = String.raw`[\w$\x80-\uffff]`;
const TYPE_KEYWORD = String.raw`(?<!${NAME_PART}|\.)(?:class|interface|enum|record)(?=\s+${NAME_PART}|\s*/[/*])`;
const IN_DECLARATIONS = new RegExp(`[{;()]|${COMMENT}|${QUOTED}|${TYPE_KEYWORD}`, "g");
const IN_CODE = new RegExp(`[{}]|${COMMENT}|${QUOTED}`, "g");
const IGNORABLE = /\p{Cf}|[^\P{Cc}\s]/u;
const IGNORED_IN_NAME = new RegExp(
  String.raw`(${COMMENT}|${QUOTED})|(?<=[\p{ID_Continue}\p{Sc}])(?:${IGNORABLE.source})+`,
  "gu",
);

export function outlineOf(original: string): Outline {
  return emptied(withoutIgnorable(withPlainSpelling(original)), (comment) => ` ${lineBreaksOf(comment)}`, lineBreaksOf);
}

/** As an outline, with every character at its offset. */
export function withBlankBlocks(source: string): string {
  return emptied(source, blanked, blanked).text;
}

export function blanked(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}

function emptied(source: string, forComment: (text: string) => string, forCode: (text: string) => string): Outline {
  const blocks = new Map<number, string>();
  let text = "";
  let copied = 0;
  let parentheses = 0;
  let declaresType = false;
  IN_DECLARATIONS.lastIndex = 0;
  for (let match = IN_DECLARATIONS.exec(source); match; match = IN_DECLARATIONS.exec(source)) {
    const token = match[0];
    const first = token.charAt(0);
    if (first === "(") parentheses++;
    else if (first === ")") parentheses--;
    else if (first === "/") {
      text += source.slice(copied, match.index) + forComment(token);
      copied = IN_DECLARATIONS.lastIndex;
    } else if (first === ";" || (first === "{" && declaresType && parentheses === 0)) declaresType = false;
    else if (first === "{") {
      if (parentheses > 0 && isAnnotationArray(source, match.index)) continue;
      const end = closingBrace(source, match.index);
      const code = source.slice(match.index + 1, end);
      text += source.slice(copied, match.index + 1) + forCode(code);
      blocks.set(text.length + 1, code);
      copied = IN_DECLARATIONS.lastIndex = end;
    } else if (first !== '"' && first !== "'" && parentheses === 0) declaresType = true;
  }
  return { text: text + source.slice(copied), blocks };
}

/** Inside parentheses, any other brace opens a lambda, an anonymous class, a switch or a new array. */
function isAnnotationArray(source: string, brace: number): boolean {
  return !/(?:->|[)\]])\s*$/.test(source.slice(Math.max(0, brace - 80), brace).replace(/\/\/.*/g, ""));
}

function closingBrace(source: string, opening: number): number {
  let depth = 0;
  IN_CODE.lastIndex = opening;
  for (let match = IN_CODE.exec(source); match; match = IN_CODE.exec(source)) {
    if (match[0] === "{") depth++;
    else if (match[0] === "}" && --depth === 0) return match.index;
  }
  return source.length;
}

function lineBreaksOf(text: string): string {
  let breaks = "";
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) breaks += "\n";
  return breaks;
}

/** Inside a name, Java ignores format characters such as a zero-width joiner, and most control characters (JLS 3.8). */
function withoutIgnorable(source: string): string {
  if (!IGNORABLE.test(source)) return source;
  return source.replace(IGNORED_IN_NAME, (match, kept?: string) => (kept ? match : ""));
}

/** Java reads a Unicode escape as its character anywhere in a file, and ignores a closing Ctrl-Z. */
function withPlainSpelling(source: string): string {
  const text = source.endsWith("\x1a") ? source.slice(0, -1) : source;
  if (!text.includes("\\u")) return text;
  // The grammar takes a NUL for the end of the file, so that one escape stays.
  return text.replace(/\\\\|\\u+(?!0000)([0-9a-fA-F]{4})/g, (match, hex?: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : match,
  );
}

const DEEPEST_NESTING = 200;
const TOO_MANY_DIMENSIONS = String.raw`(?:\[[^[\]]*\]\s*){${DEEPEST_NESTING}}`;
const TOO_MANY_DOTS = String.raw`(?:\.[\w$@\s\x80-\uffff]+){${DEEPEST_NESTING}}`;
/** After any of these, a `<` that is still open was a comparison. */
const NOT_IN_A_TYPE = "<[<=]|&&|[;=:|+*/^!-]";
const MARK = new RegExp(`${QUOTED}|${NOT_IN_A_TYPE}|[<>{}()]|${TOO_MANY_DIMENSIONS}|${TOO_MANY_DOTS}`, "g");

/** Types, annotations and classes are read by recursion, so a file that nests them too deep is refused unparsed. */
export function checkNesting(text: string, file: string): void {
  /** The depth and the floor outside each open brace or parenthesis. */
  const outer: number[] = [];
  let floor = 0;
  let depth = 0;
  MARK.lastIndex = 0;
  for (let mark = MARK.exec(text)?.[0]; mark; mark = MARK.exec(text)?.[0]) {
    if (mark === "{" || mark === "(") {
      outer.push(depth, floor);
      floor = ++depth;
    } else if (mark === "}" || mark === ")") {
      floor = outer.pop() ?? 0;
      depth = outer.pop() ?? 0;
    } else if (mark === "<") depth++;
    else if (mark === ">") depth = Math.max(floor, depth - 1);
    else depth = mark[0] === "[" || mark[0] === "." ? Infinity : floor;
    if (depth > DEEPEST_NESTING) throw tooDeep(file);
  }
}

function tooDeep(file: string): HbmgenError {
  return new HbmgenError({
    code: "too-deep",
    file,
    message: `Its declarations nest more than ${DEEPEST_NESTING} levels deep.`,
    fix: "Flatten them, or leave the file out of the inputs.",
  });
}
