/** Finds what a method's body does with fields from its tokens alone, so that code of any age can be read. */

import { type BodyFacts, type ComparisonFacts, directBody } from "../java-class.js";
import { COMMENT, type Outline, QUOTED } from "./outline.js";

const NAME = String.raw`[A-Za-z_$\x80-\uffff][\w$\x80-\uffff]*`;
const TOKEN = new RegExp(String.raw`${NAME}|${COMMENT}|${QUOTED}|\d[\w.]*|->|::|[=!<]=|&&|\|\||\S`, "g");
const IS_NAME = new RegExp(`^${NAME}$`);

const PLAIN_GETTER = new RegExp(String.raw`^\s*return\s+(?:this\.)?(${NAME});\s*$`);
const PLAIN_SETTER = new RegExp(String.raw`^\s*this\.(${NAME})\s*=\s*(${NAME});\s*$`);

// These match tokens that are each followed by one space, with every quoted literal spelt `"`.
const CAST = String.raw`\( [\w$\x80-\uffff][^()]* \) (?=[\w$(\x80-\uffff])`;
const BOX = String.raw`(?:Boolean|Byte|Character|Short|Integer|Long|Float|Double) \. valueOf \( `;
const UNBOX = String.raw`\. (?:boolean|byte|char|short|int|long|float|double)Value \( \) `;
const REQUIRE = String.raw`(?:(?:java \. util \. )?Objects \. )?requireNonNull \( `;
const CLOSE = String.raw`(?:(?:, " )?\) |${UNBOX})*`;
const FIELD = String.raw`(?:(?:this|super) \. )?${NAME} `;
const GUARD = String.raw`if \( ${NAME} == null \) (?:\{ )?throw new [^()]*\( (?:" )?\) ; (?:\} )?|${REQUIRE}${NAME} ${CLOSE}; `;
const GETTER = new RegExp(String.raw`^return (?:${CAST}|${BOX}|\( )*${FIELD}${CLOSE}; $`);
const SETTER = new RegExp(
  String.raw`^(?:${GUARD})?${FIELD}= (?:${CAST}|${BOX}|${REQUIRE}|\( )*(${NAME}) ${CLOSE}; (?:return (?:(?:${CAST})?this )?; )?$`,
);
const BOXING = new RegExp(`${BOX}|${UNBOX}`);

/** The keywords that an expression may follow. Any other word before a name is its type. */
const BEFORE_EXPRESSION = new Set(["return", "throw", "else", "do", "assert", "yield", "case", "when"]);
const BEFORE_OTHER_NAME = new Set(["new", "instanceof", "break", "continue", "extends", "final", "::", "@"]);
const AFTER_DECLARED_NAME = new Set(["=", ";", ":", ",", ")", "[", "&&", "?", "->", "when"]);

export function bodyFactsOf(code: string, parameters: readonly string[]): BodyFacts {
  const plain = (parameters.length === 0 ? PLAIN_GETTER : PLAIN_SETTER).exec(code);
  if (plain?.[1] && plain[2] === parameters[0]) return directBody(plain[1]);

  const tokens = tokensOf(code);
  const uses = freeNames(tokens, parameters);
  if (tokens.length > 80) return { uses, isDirect: false };
  const text = `${tokens.join(" ")} `;
  const isDirect = parameters.length === 0 ? GETTER.test(text) : SETTER.exec(text)?.[1] === parameters[0];
  const field = isDirect ? subjectOf(tokens, uses) : undefined;
  return field ? { uses: [field], isDirect, isBoxed: BOXING.test(text) } : { uses, isDirect: false };
}

export function comparisonFactsOf(code: string, parameters: readonly string[]): ComparisonFacts {
  const tokens = tokensOf(code);
  const writes: string[] = [];
  const calls: string[] = [];
  const readsOfOthers: string[] = [];
  const uses = freeNames(tokens, parameters, (at) => {
    if (tokens[at + 1] === "=") writes.push(tokens[at] ?? "");
  });
  let callsSuperEquals = false;
  let asksOthersClass = false;
  for (const [at, token] of tokens.entries()) {
    if (!IS_NAME.test(token)) continue;
    const receiver = tokens[at - 1] === "." ? tokens[at - 2] : "this";
    const isOnThis = receiver === "this" || receiver === "super";
    if (tokens[at + 1] !== "(") {
      if (!isOnThis) readsOfOthers.push(token);
    } else if (token === "equals") callsSuperEquals ||= receiver === "super";
    else if (tokens[at + 2] === ")" && isOnThis) calls.push(token);
    else if (tokens[at + 2] === ")" && token === "getClass") asksOthersClass = true;
  }
  return { uses, writes, calls, readsOfOthers, callsSuperEquals, asksOthersClass };
}

function tokensOf(code: string): string[] {
  return (code.match(TOKEN) ?? [])
    .filter((token) => !token.startsWith("//") && !token.startsWith("/*"))
    .map((token) => (token.startsWith('"') || token.startsWith("'") ? '"' : token));
}

/** The name that a direct accessor assigns, or else returns. The other free names are the types of its casts. */
function subjectOf(tokens: string[], uses: string[]): string | undefined {
  const assignment = tokens.indexOf("=");
  if (assignment > 0) return uses.find((name) => name === tokens[assignment - 1]);
  return tokens.findLast((token) => uses.includes(token));
}

/**
 * The names that may be fields of `this`. Lambdas and anonymous classes are left out, as the compiler moves them out
 * of the method.
 */
function freeNames(tokens: string[], parameters: readonly string[], onUse?: (at: number) => void): string[] {
  const names = new Set<string>();
  const use = (at: number): void => {
    names.add(tokens[at] ?? "");
    onUse?.(at);
  };
  const locals = [...parameters];
  const blocks: number[] = [];
  /** For each open parenthesis: whether it holds the arguments of `new`, and how many locals there were before it. */
  const parentheses: { isNew: boolean; locals: number }[] = [];
  let header: number | undefined;
  let isInNew = false;
  let isInCase = false;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] ?? "";
    if (token === "(") {
      parentheses.push({ isNew: isInNew, locals: locals.length });
      isInNew = false;
    } else if (token === ")") {
      const closed = parentheses.pop();
      if (tokens[at + 1] !== "{") continue;
      if (closed?.isNew) at = endOfOperand(tokens, at + 1);
      else header = closed?.locals;
    } else if (token === "{") {
      // What the header of a `for` or a `catch` declares ends with its block.
      blocks.push(header ?? locals.length);
      header = undefined;
      isInNew = false;
    } else if (token === "}") locals.length = Math.min(locals.length, blocks.pop() ?? locals.length);
    else if (token === "new") isInNew = tokens[at - 1] !== "::";
    else if (token === "case" || token === "default") isInCase = true;
    else if (token === "->" && !isInCase) at = endOfOperand(tokens, at + 1);
    else if (token === "->" || token === ":" || token === ";") isInCase = isInNew = false;
    else if (!IS_NAME.test(token) || tokens[at + 1] === "(") continue;
    else if (tokens[at - 1] === ".") {
      if (tokens[at - 2] === "this" || tokens[at - 2] === "super") use(at);
    } else if (isDeclared(tokens, at)) locals.push(token);
    else if (!locals.includes(token) && isExpression(tokens, at, isInCase)) use(at);
  }
  return [...names];
}

function isExpression(tokens: string[], at: number, isInCase: boolean): boolean {
  if (BEFORE_OTHER_NAME.has(tokens[at - 1] ?? "")) return false;
  if (isInCase) return true;
  // A lambda's parameter.
  let next = at + 1;
  while (tokens[next] === "," && IS_NAME.test(tokens[next + 1] ?? "")) next += 2;
  return !(tokens[at + 1] === "->" || (tokens[next] === ")" && tokens[next + 1] === "->"));
}

function isDeclared(tokens: string[], at: number): boolean {
  const before = tokens[at - 1] ?? "";
  if (!AFTER_DECLARED_NAME.has(tokens[at + 1] ?? "")) return false;
  if (before === "]") return tokens[at - 2] === "[";
  if (before === ">") return closesTypeArguments(tokens, at - 1);
  return IS_NAME.test(before) && !BEFORE_EXPRESSION.has(before) && !BEFORE_OTHER_NAME.has(before);
}

function closesTypeArguments(tokens: string[], closing: number): boolean {
  let depth = 0;
  for (let at = closing; at >= 0; at--) {
    const token = tokens[at] ?? "";
    if (token === ">") depth++;
    else if (token === "<" && --depth === 0) return true;
    else if (!"<,.?[]".includes(token) && !IS_NAME.test(token)) return false;
  }
  return false;
}

/** The last token of the block or the expression that starts at `start`. */
function endOfOperand(tokens: string[], start: number): number {
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    const token = tokens[at] ?? "";
    if ("({[".includes(token)) depth++;
    else if (")}]".includes(token)) depth--;
    if (depth < 0 || (depth === 0 && (token === "," || token === ";"))) return at - 1;
    if (depth === 0 && tokens[start] === "{") return at;
  }
  return tokens.length;
}

const TYPE = String.raw`[A-Za-z_$\x80-\uffff][\w$.\x80-\uffff]*`;
const TYPE_ARGUMENTS = String.raw`(?:<[^(){};=]{0,300}>\s*)?`;
const CREATION = new RegExp(
  String.raw`${COMMENT}|${QUOTED}|(?<![\w$\x80-\uffff])(?:new\s+(${TYPE})\s*${TYPE_ARGUMENTS}\(|(?<!\.)(${TYPE})${TYPE_ARGUMENTS}::\s*new\b)`,
  "g",
);

interface Creation {
  type: string;
  /** In the outline's text. */
  offset: number;
}

/** Each `new Type(...)` and `Type::new` of a file, to be taken in their order. */
export class Creations {
  /** The last comes first. */
  private readonly left: Creation[] = [];

  constructor({ text, blocks }: Outline) {
    this.find(text, undefined);
    for (const [end, code] of blocks) this.find(code, end - 1);
    this.left.sort((a, b) => b.offset - a.offset);
  }

  moveBefore(offset: number, types: string[]): void {
    for (let next = this.left.at(-1); next && next.offset < offset; next = this.left.at(-1)) {
      if (!types.includes(next.type)) types.push(next.type);
      this.left.pop();
    }
  }

  private find(code: string, offset: number | undefined): void {
    if (!code.includes("new")) return;
    for (const match of code.matchAll(CREATION)) {
      const type = match[1] ?? match[2];
      if (type) this.left.push({ type, offset: offset ?? match.index });
    }
  }
}
