import { once } from "../../support/once.js";
import type { Escape } from "../escape.js";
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

  renderer(main: ParsedTemplate, partials: ParsedTemplate[], escapeText: Escape): Renderer {
    const { prebuilt } = this;
    const isUnchanged = prebuilt && [main, ...partials].every((template) => isPrebuilt(template, prebuilt));
    return (
      (isUnchanged && prebuiltRenderer(prebuilt, main.name, escapeText)) ||
      handlebarsRenderer(main, partials, escapeText, this.helpers)
    );
  }
}
