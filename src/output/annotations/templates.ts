import type { Mapping } from "../../model/mapping/mapping.js";
import { type Diagnostic, HbmgenError, hasErrors } from "../../support/diagnostics.js";
import { contextOf } from "../context.js";
import type { Helpers } from "../engine/helpers.js";
import { ESCAPES } from "../escape.js";
import type { UserTemplates } from "../formats.js";
import { loadFormat } from "../outputs.js";
import { Report } from "../request.js";
import type { PrintLines } from "./view.js";

/** Prints with the templates of the format `annotations`, the user's over the built-in ones. */
export function linePrinter(
  mapping: Mapping,
  user: UserTemplates,
  helpers: Helpers,
  diagnostics: Diagnostic[],
): PrintLines {
  const faults: Diagnostic[] = [];
  const { engine, templates } = loadFormat("annotations", user, helpers, faults);
  if (hasErrors(faults)) throw new HbmgenError(faults);
  diagnostics.push(...faults);
  const context = contextOf({ mapping, roots: mapping.roots, layout: "folder", report: new Report() });
  const renderers = new Map(
    templates.map((template) => [template.name, engine.renderer(template, templates, ESCAPES.java)]),
  );
  return (template, view) => {
    const text = renderers.get(template)?.(view, context).trimEnd() ?? "";
    // The compiler reads an escape as its character, in whatever encoding the source is.
    return text ? text.replace(/[^\t\n -~]/g, ESCAPES.java).split("\n") : [];
  };
}
