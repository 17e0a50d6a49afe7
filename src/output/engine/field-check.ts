/** Finds misspelt fields before a template runs, so in the branches that this model does not take too. */
import { isDeepStrictEqual } from "node:util";
import type { Problem } from "../../support/diagnostics.js";
import {
  type ContextShape,
  fieldNames,
  fieldShape,
  itemShape,
  literalsOf,
  UNKNOWN,
  wholeContext,
} from "../context-shape.js";
import { isHelperCall, isScoped, pathOf } from "./strict.js";
import type { Block, Call, Expression, Inclusion, Path, Program, Statement, Template } from "./syntax.js";
import { parse } from "./syntax.js";
import { missingField } from "./values.js";

interface Scope {
  file: string;
  /** `this`, then `..`, and so on outwards. */
  contexts: readonly ContextShape[];
  parameters: ReadonlyMap<string, ContextShape>;
}

export class FieldCheck {
  /** A partial may serve several kinds of value, so one kind that has the field is enough. */
  private readonly verdicts: Map<Path, Problem | null> = new Map();
  /** The names that were found valid where they stand, such as the key of a tag. */
  readonly valid: Set<string> = new Set();
  private readonly checked: Map<Template, { program: Program; shapes: ContextShape[] }> = new Map();
  private readonly inline: Set<string> = new Set();

  constructor(
    private readonly partials: readonly Template[],
    private readonly pluginHelpers: readonly string[],
  ) {}

  get problems(): Problem[] {
    return [...this.verdicts.values()].filter((verdict) => verdict !== null);
  }

  /** Checks a template and all that it includes, once for each kind of value that they are applied to. */
  template(template: Template, shape: ContextShape): void {
    const state = this.checked.get(template) ?? { program: parse(template), shapes: [] };
    this.checked.set(template, state);
    if (state.shapes.some((other) => isDeepStrictEqual(other, shape))) return;
    state.shapes.push(shape);
    this.program(state.program, { file: template.file, contexts: [shape], parameters: new Map() });
  }

  private program(program: Program | undefined, scope: Scope, first: ContextShape = UNKNOWN): void {
    const declared = (program?.blockParams ?? []).map((name, at) => [name, at === 0 ? first : UNKNOWN] as const);
    const inner = { ...scope, parameters: new Map([...scope.parameters, ...declared]) };
    for (const statement of program?.body ?? []) this.statement(statement, inner);
  }

  private statement(node: Statement, scope: Scope): void {
    if (node.type === "MustacheStatement") this.value(node, scope);
    else if (node.type === "BlockStatement") this.block(node, scope);
    else if (node.type === "PartialStatement" || node.type === "PartialBlockStatement") this.inclusion(node, scope);
    else if (node.type === "DecoratorBlock") {
      for (const name of node.params) if (name.type === "StringLiteral") this.inline.add(String(name.value));
      this.program(node.program, { ...scope, contexts: [] });
    }
  }

  private block(node: Block, scope: Scope): void {
    const helper = this.helperOf(node, scope);
    const [shape = UNKNOWN] = helper === undefined ? [this.path(pathOf(node), scope)] : this.arguments(node, scope);
    const enter = (context: ContextShape): void =>
      this.program(node.program, { ...scope, contexts: [context, ...scope.contexts] }, context);
    const [subject] = node.params;
    const isSameValue = subject?.type === "PathExpression" && !subject.depth && subject.parts.length === 0;
    // What a plugin's block or a bare section gives its content is up to the value.
    const isOpaque = helper === undefined || this.pluginHelpers.includes(helper);
    const outer = isOpaque ? { ...scope, contexts: [] } : scope;
    if (!isOpaque && helper === "each") enter(itemShape(shape));
    else if (!isOpaque && helper === "with" && !isSameValue) enter(shape);
    else this.program(node.program, outer, isOpaque ? UNKNOWN : shape);
    this.program(node.inverse, outer);
  }

  private inclusion(node: Inclusion, scope: Scope): void {
    const [given = scope.contexts[0] ?? UNKNOWN] = this.arguments(node, scope);
    const named = Object.fromEntries((node.hash?.pairs ?? []).map(({ key }) => [key, { type: "null" }]));
    const include = (name: string, shape: ContextShape): void => {
      const partial = this.inline.has(name) ? undefined : this.partials.find((each) => each.name === name);
      const addsFields = shape.length > 0 && Object.keys(named).some((key) => !fieldShape(shape, key));
      if (partial) this.template(partial, addsFields ? [...shape, { properties: named }] : shape);
    };
    this.program(node.program, { ...scope, contexts: [] });
    if (node.name.type !== "SubExpression") {
      include(String(node.name.original), given);
      return;
    }
    this.value(node.name, scope);
    // As in `{{> (lookup this "partial")}}`, where each kind of value names its own.
    const key = pathOf(node.name).original === "lookup" ? node.name.params[1] : undefined;
    if (key?.type !== "StringLiteral") return;
    for (const kind of given) {
      for (const name of literalsOf(fieldShape([kind], String(key.value)) ?? UNKNOWN)) include(name, [kind]);
    }
  }

  private helperOf(node: Call & { type: string }, { parameters }: Scope): string | undefined {
    return isHelperCall(node, this.pluginHelpers, [...parameters.keys()]) ? pathOf(node).parts[0] : undefined;
  }

  private value(node: Call & { type: string }, scope: Scope): ContextShape {
    if (this.helperOf(node, scope) === undefined) return this.path(pathOf(node), scope);
    this.arguments(node, scope);
    return UNKNOWN;
  }

  private arguments({ params, hash }: Call | Inclusion, scope: Scope): ContextShape[] {
    const shapeOf = (node: Expression): ContextShape => {
      if (node.type === "SubExpression") return this.value(node, scope);
      return node.type === "PathExpression" ? this.path(node, scope) : UNKNOWN;
    };
    for (const { value } of hash?.pairs ?? []) shapeOf(value);
    return params.map(shapeOf);
  }

  private path(path: Path, { file, contexts, parameters }: Scope): ContextShape {
    const [first = ""] = path.parts;
    const parameter = isScoped(path) ? undefined : parameters.get(first);
    const start = path.data ? (first === "root" ? wholeContext() : UNKNOWN) : parameter;
    let shape = start ?? contexts[path.depth] ?? UNKNOWN;
    for (const name of path.parts.slice(start ? 1 : 0)) {
      const inner = fieldShape(shape, name);
      if (!inner) {
        if (!this.verdicts.has(path)) {
          this.verdicts.set(path, missingField(name, fieldNames(shape), file, path.loc.start.line));
        }
        return UNKNOWN;
      }
      if (shape.length > 0) this.valid.add(name);
      shape = inner;
    }
    this.verdicts.set(path, null);
    return shape;
  }
}
