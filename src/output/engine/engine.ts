import { HbmgenError } from "../../support/diagnostics.js";
import { once } from "../../support/once.js";
import { allFieldNames, type ContextShape, UNKNOWN } from "../context-shape.js";
import type { Escape } from "../escape.js";
import { FieldCheck } from "./field-check.js";
import { handlebarsRenderer, type ParsedTemplate, type Renderer } from "./handlebars.js";
import type { Helpers } from "./helpers.js";
import { isPrebuilt, type Prebuilt, prebuiltFormat, prebuiltRenderer } from "./prebuilt.js";
import { strictSyntax } from "./strict.js";
import type { Template } from "./syntax.js";

export type { ParsedTemplate };

/** Loads and runs the templates of one format. */
export class Engine {
  private readonly prebuilt: Prebuilt | undefined;

  constructor(
    format: string,
    private readonly helpers: Helpers,
  ) {
    this.prebuilt = prebuiltFormat(format);
  }

  /** Throws for a fault in the syntax. A text that the build has seen has none, and is parsed only if it must be. */
  load(template: Template): ParsedTemplate {
    if (isPrebuilt(template, this.prebuilt)) return { ...template, syntax: once(() => strictSyntax(template, [])) };
    const syntax = strictSyntax(template, Object.keys(this.helpers));
    return { ...template, syntax: () => syntax };
  }

  /** `shapeOf` gives that of the values which it will be applied to. Throws for a field that they cannot have. */
  renderer(
    main: ParsedTemplate,
    partials: ParsedTemplate[],
    escapeText: Escape,
    shapeOf: () => ContextShape = () => UNKNOWN,
  ): Renderer {
    const { prebuilt } = this;
    const changed = [main, ...partials].filter((template) => !isPrebuilt(template, prebuilt));
    const built = prebuilt && changed.length === 0 && prebuiltRenderer(prebuilt, main.name, escapeText);
    if (built) return built;
    const check = new FieldCheck(partials, Object.keys(this.helpers));
    check.template(main, shapeOf());
    const problems = check.problems.filter(({ file }) => changed.some((template) => template.file === file));
    if (problems.length > 0) throw new HbmgenError(problems);
    const mayBeAbsent = (field: string): boolean => check.valid.has(field) || allFieldNames().has(field);
    return handlebarsRenderer(main, partials, escapeText, this.helpers, mayBeAbsent);
  }
}
