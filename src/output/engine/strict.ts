/**
 * Rewrites a template's syntax tree, so that each lookup, output and inclusion goes through a helper of handlebars.ts
 * with its file and line. Handlebars' own strict mode passes over arguments, and its escaping is HTML's alone.
 */
import { HbmgenError } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";
import { SIMPLE_HELPERS } from "./helpers.js";
import type { Block, Call, Expression, Inclusion, Path, Program, Statement, Template } from "./syntax.js";
import { literalNode, parse, pathNode } from "./syntax.js";

const BLOCK_HELPERS = ["if", "unless", "each", "with", "indent"];

/** The name of a helper that templates do not call themselves, and that no plugin replaces. */
export const internal = (name: string): string => `hbmgen ${name}`;

export function strictSyntax(template: Template, pluginHelpers: readonly string[]): Program {
  return new Rewriter(template.file, pluginHelpers).program(parse(template));
}

class Rewriter {
  private blockParams: string[] = [];

  constructor(
    private readonly file: string,
    private readonly pluginHelpers: readonly string[],
  ) {}

  program(node: Program): Program {
    const outer = this.blockParams;
    this.blockParams = [...outer, ...(node.blockParams ?? [])];
    const body = node.body.map((statement) => this.statement(statement));
    this.blockParams = outer;
    return { ...node, body };
  }

  private statement(node: Statement): Statement {
    switch (node.type) {
      case "MustacheStatement": {
        const value = this.value(node);
        return { type: node.type, ...this.call(node.escaped ? "print" : "raw", node, value), escaped: false };
      }
      case "BlockStatement":
        return this.block(node);
      case "PartialStatement":
      case "PartialBlockStatement":
        return this.inclusion(node);
      case "Decorator":
      case "DecoratorBlock":
        this.expect(node, node.path.original === "inline" && !!node.program, "The only decorator is {{#*inline}}.");
        return { ...node, ...this.arguments(node), program: node.program && this.program(node.program) };
      default:
        return node;
    }
  }

  private block(node: Block): Block {
    const call = this.helperCall(node, true) ?? this.call("section", node, this.lookUp(pathOf(node)));
    const [program, inverse] = [node.program, node.inverse].map((branch) => branch && this.program(branch));
    return { ...node, ...call, program, inverse };
  }

  /** Handlebars would indent empty lines too, and not say where a missing partial is asked for. */
  private inclusion(node: Inclusion): Block {
    this.expect(node, node.params.length <= 1, "A partial takes one argument at most.");
    const isDynamic = node.name.type === "SubExpression";
    const name =
      node.name.type === "SubExpression" ? this.value(node.name) : literalNode(`${node.name.original}`, node);
    const program = node.program && this.program(node.program);
    const bare = { ...node, ...this.arguments(node), name: isDynamic ? name : node.name, indent: "", program };
    return {
      type: "BlockStatement",
      ...this.call("include", node, name, literalNode(node.indent ?? "", node)),
      program: { type: "Program", body: [bare], loc: node.loc },
      openStrip: {},
      closeStrip: {},
    };
  }

  private value(node: Call & { type: string }): Expression {
    const call = this.helperCall(node, false);
    return call ? { ...call, type: "SubExpression" } : this.lookUp(pathOf(node));
  }

  private expression(node: Expression): Expression {
    if (node.type === "SubExpression") return this.value(node);
    return node.type === "PathExpression" ? this.lookUp(node) : node;
  }

  private arguments({ params, hash }: Call | Inclusion): Pick<Call, "params" | "hash"> {
    return {
      params: params.map((param) => this.expression(param)),
      hash: hash && { ...hash, pairs: hash.pairs.map((pair) => ({ ...pair, value: this.expression(pair.value) })) },
    };
  }

  private lookUp(path: Path): Expression {
    const isParameter = this.isParameter(path);
    const start: Expression = path.data
      ? { type: "SubExpression", ...this.call("data", path, literalNode(path.depth, path)) }
      : { ...path, parts: path.parts.slice(0, isParameter ? 1 : 0) };
    return path.parts
      .slice(isParameter ? 1 : 0)
      .reduce<Expression>(
        (parent, name) => ({ type: "SubExpression", ...this.call("field", path, parent, literalNode(name, path)) }),
        start,
      );
  }

  private isParameter(path: Path): boolean {
    return !path.data && !isScoped(path) && this.blockParams.includes(path.parts[0] ?? "");
  }

  /** Nothing, where the node names a value and not a helper. */
  private helperCall(node: Call & { type: string }, isBlock: boolean): Call | undefined {
    const path = pathOf(node);
    const [name = ""] = path.parts;
    if (!isHelperCall(node, this.pluginHelpers, this.blockParams)) return undefined;
    const names = helperNames(this.pluginHelpers);
    if (!names.includes(name) && name !== "log") {
      const message = `There is no helper "${name}".${didYouMean(name, names)}`;
      const fix = "A plugin can add helpers.";
      throw new HbmgenError({ code: "template-helper", message, fix, file: this.file, line: node.loc.start.line });
    }
    const simple = this.pluginHelpers.includes(name) ? undefined : SIMPLE_HELPERS.get(name);
    const count = node.params.length;
    if (simple) {
      this.expect(node, !isBlock, `"${name}" is not a block helper. Write {{#if (${name} ...)}} or {{${name} ...}}.`);
      const wanted = ["at least one argument", "one argument", "two arguments"][simple.length];
      this.expect(
        node,
        simple.length === 0 ? count > 0 : count === simple.length,
        `The helper "${name}" takes ${wanted}.`,
      );
    } else if (BLOCK_HELPERS.includes(name)) {
      this.expect(node, count === 1, `#${name} takes one argument.`);
      this.expect(node, isBlock, `"${name}" is a block helper. Write {{#${name} ...}}.`);
    }
    return { ...this.arguments(node), path: pathNode(simple ? internal(name) : name, node), loc: node.loc };
  }

  private call(helper: string, at: Pick<Call, "loc">, ...values: Expression[]): Call {
    const params = [...values, literalNode(this.file, at), literalNode(at.loc.start.line, at)];
    return { path: pathNode(internal(helper), at), params, loc: at.loc };
  }

  private expect({ loc }: Pick<Call, "loc">, holds: boolean, message: string): void {
    if (!holds) throw new HbmgenError({ code: "template-syntax", message, file: this.file, line: loc.start.line });
  }
}

function helperNames(pluginHelpers: readonly string[]): string[] {
  return [...BLOCK_HELPERS, ...SIMPLE_HELPERS.keys(), ...pluginHelpers];
}

/** Whether the node calls a helper, known or not, and does not name a value. */
export function isHelperCall(
  node: Call & { type: string },
  pluginHelpers: readonly string[],
  blockParams: readonly string[],
): boolean {
  const path = pathOf(node);
  const [name = ""] = path.parts;
  const isBare = path.parts.length === 1 && !isScoped(path);
  if (isBare && !path.data && blockParams.includes(name)) return false;
  if (node.type === "SubExpression" || node.params.length > 0 || node.hash) return true;
  return isBare && (name === "log" || helperNames(pluginHelpers).includes(name));
}

/** `{{"a b"}}` names a field, as `{{[a b]}}` does. */
export function pathOf({ path }: Call): Path {
  return path.type === "PathExpression" ? path : pathNode(String(path.original), path);
}

export function isScoped(path: Path): boolean {
  return path.depth > 0 || /^\.|this\b/.test(path.original);
}
