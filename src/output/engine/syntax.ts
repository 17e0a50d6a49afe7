/** Parses a template with Handlebars, and builds nodes of its documented syntax tree. */
import type Handlebars from "handlebars";
import { HbmgenError, messageOf } from "../../support/diagnostics.js";
import { once } from "../../support/once.js";
import { requireLazily } from "../../support/package-files.js";

export const library: () => typeof Handlebars = once(() => requireLazily("handlebars"));

export interface Template {
  /** What other templates include it by. */
  name: string;
  file: string;
  content: string;
}

type Located = Pick<hbs.AST.Node, "loc">;

export interface Path extends Located {
  type: "PathExpression";
  data: boolean;
  depth: number;
  parts: string[];
  original: string;
}

interface Literal extends Located {
  type: "StringLiteral" | "NumberLiteral" | "BooleanLiteral" | "NullLiteral" | "UndefinedLiteral";
  value?: unknown;
  original?: unknown;
}

interface Arguments extends Located {
  params: Expression[];
  hash?: Located & { pairs: { key: string; value: Expression }[] };
}

export interface Call extends Arguments {
  path: Path | Literal;
}

export type Expression = Path | Literal | (Call & { type: "SubExpression" });

export interface Block extends Call {
  type: "BlockStatement";
  program?: Program;
  inverse?: Program;
  openStrip: object;
  closeStrip: object;
}

export interface Inclusion extends Arguments {
  type: "PartialStatement" | "PartialBlockStatement";
  name: Expression;
  indent?: string;
  program?: Program;
}

/** Handlebars' typings do not tell its nodes apart by `type`. */
export type Statement =
  | (Located & { type: "ContentStatement" | "CommentStatement" })
  | (Call & { type: "MustacheStatement"; escaped: boolean })
  | (Call & { type: "Decorator" | "DecoratorBlock"; program?: Program })
  | Block
  | Inclusion;

export interface Program extends Located {
  type: "Program";
  body: Statement[];
  blockParams?: string[];
}

export function pathNode(name: string, { loc }: Located): Path {
  return { type: "PathExpression", data: false, depth: 0, parts: [name], original: name, loc };
}

export function literalNode(value: string | number, { loc }: Located): Literal {
  return { type: typeof value === "string" ? "StringLiteral" : "NumberLiteral", value, original: value, loc };
}

const isProgram = (node: hbs.AST.Node): node is Program => node.type === "Program";

export function parse({ content, file }: Template): Program {
  try {
    const node: hbs.AST.Node = library().parse(content, { srcName: file });
    if (isProgram(node)) return node;
    throw new Error(`it gives a ${node.type}`);
  } catch (error) {
    throw syntaxError(messageOf(error), content, file);
  }
}

function syntaxError(text: string, source: string, file: string): HbmgenError {
  const line = Number(text.match(/^\w+ error on line (\d+)/)?.[1] ?? text.match(/ - (\d+):\d+$/)?.[1]) || undefined;
  if (text.endsWith("got 'EOF'")) {
    const message = "The template ends inside a block or a {{ that is never closed.";
    return new HbmgenError({ code: "template-syntax", message, file, line: unclosedLine(source) ?? line });
  }
  const message = `Handlebars cannot read this: ${text.replace(/ - \d+:\d+$/, "").replace(/\n-*\^\n?/, ". ")}`;
  return new HbmgenError({ code: "template-syntax", message: `${message.replaceAll("\n", " ")}.`, file, line });
}

/** The parser only knows where the text ran out; the fault is where the last open block began. */
function unclosedLine(source: string): number | undefined {
  const open: number[] = [];
  for (const tag of source.matchAll(/\{\{~?([#/])/g)) {
    if (tag[1] === "#") open.push(tag.index);
    else open.pop();
  }
  return open.length > 0 ? source.slice(0, open.at(-1)).split("\n").length : undefined;
}
