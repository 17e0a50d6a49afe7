/** Compiles and runs templates with Handlebars. */
import type Handlebars from "handlebars";
import { HbmgenError, messageOf } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";
import type { Escape } from "../escape.js";
import { type Helpers, indentLines, SIMPLE_HELPERS } from "./helpers.js";
import { internal } from "./strict.js";
import { library, type Program, type Template } from "./syntax.js";

import { field, print } from "./values.js";

/** Applies a template to a value; `root` is what `@root` means. */
export type Renderer = (value: unknown, root: unknown) => string;

export interface ParsedTemplate extends Template {
  syntax(): Program;
}

type Options = Handlebars.HelperOptions;

export function handlebarsRenderer(
  main: ParsedTemplate,
  partials: ParsedTemplate[],
  escapeText: Escape,
  helpers: Helpers,
  mayBeAbsent: (field: string) => boolean,
): Renderer {
  const handlebars = library().create();
  const names = partials.map(({ name }) => name);
  for (const [name, helper] of Object.entries(internalHelpers(handlebars, escapeText, names, mayBeAbsent))) {
    handlebars.registerHelper(internal(name), helper);
  }
  for (const [name, helper] of SIMPLE_HELPERS) {
    handlebars.registerHelper(internal(name), (...values) => helper(...values.slice(0, -1)));
  }
  for (const [name, helper] of Object.entries({ indent, ...helpers })) {
    handlebars.registerHelper(name, located(name, helper));
  }
  const knownHelpers = Object.fromEntries(Object.keys(handlebars.helpers).map((name) => [name, true]));
  // Parsing has taken out the white space around standalone tags already.
  const compile = ({ syntax }: ParsedTemplate): Handlebars.TemplateDelegate =>
    handlebars.compile(syntax(), { knownHelpers, knownHelpersOnly: true, ignoreStandalone: true });
  for (const partial of partials) handlebars.registerPartial(partial.name, compile(partial));
  const template = compile(main);
  return (value, root) => {
    try {
      return template(value, { data: { root } });
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      const message = "Partials include one another without end.";
      throw new HbmgenError({ code: "template-partial", message, file: main.file });
    }
  };
}

/** What strict.ts makes templates call. Each gets its arguments, then the file and line, then Handlebars' options. */
function internalHelpers(
  handlebars: typeof Handlebars,
  escapeText: Escape,
  partials: string[],
  mayBeAbsent: (field: string) => boolean,
): Handlebars.HelperDeclareSpec {
  return {
    field(parent: unknown, name: string, file: string, line: number): unknown {
      return !Object.hasOwn(Object(parent), name) && mayBeAbsent(name) ? null : field(parent, name, file, line);
    },
    print: (value: unknown, file: string, line: number) => print(value, escapeText, file, line),
    raw: (value: unknown) => String(value ?? ""),
    data(depth: number, _file: string, _line: number, { data }: Options): unknown {
      return Array.from({ length: depth }).reduce((frame) => Object(frame)._parent, data);
    },
    section(value: unknown, _file: string, _line: number, options: Options): unknown {
      return handlebars.helpers.blockHelperMissing?.call(this, value, options);
    },
    include(name: unknown, indentation: string, file: string, line: number, options: Options): string {
      try {
        return indentLines(options.fn(this), indentation);
      } catch (error) {
        // Every other fault inside the partial is an HbmgenError by now.
        if (!(error instanceof handlebars.Exception)) throw error;
        const message = `There is no partial "${name}".${didYouMean(String(name), partials)}`;
        const fix = `Add ${name}.hbs to the format's folder, or correct the name.`;
        throw new HbmgenError({ code: "template-partial", message, fix, file, line });
      }
    },
  };
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

function indent(this: unknown, width: unknown, options: Options): string {
  return indentLines(options.fn(this), typeof width === "number" ? " ".repeat(width) : String(width));
}

/** Reports a helper's exception at the line that called it. */
function located(name: string, helper: Helpers[string]): Handlebars.HelperDelegate {
  return function (this: unknown, ...values): unknown {
    try {
      return Reflect.apply(helper, this, values);
    } catch (error) {
      if (error instanceof HbmgenError || isStackOverflow(error)) throw error;
      const { source, start }: hbs.AST.SourceLocation = values.at(-1).loc;
      const message = `The helper "${name}" failed: ${messageOf(error)}`;
      throw new HbmgenError({ code: "template-helper", message, file: source, line: start.line });
    }
  };
}
