import type { Unstored } from "../build/formats/findings.js";
import type { TargetFormat } from "../model/capabilities/formats.js";
import type { Mapping } from "../model/mapping/mapping.js";
import { attempt, type Diagnostic, hasErrors } from "../support/diagnostics.js";
import { contextOf } from "./context.js";
import { converterNotes, unregisteredWarning } from "./converters/notes.js";
import { registeringClassOf } from "./converters/view.js";
import type { Helpers } from "./engine/helpers.js";
import type { UserTemplates } from "./formats.js";
import { ownHeader, withHeader } from "./header.js";
import type { Layout } from "./manifest.js";
import { loadFormat, type RenderedFile, renderOutput } from "./outputs.js";
import { Report } from "./request.js";
import { databaseOf } from "./sql/view.js";

export type { Helpers, RenderedFile, Unstored, UserTemplates };

const CONVERTING_FORMATS: ReadonlySet<string> = new Set(["hbm", "orm", "mapping"]);

export interface RenderOptions {
  format: string;
  /** `single` gives one document at most; `folder` gives the files of an output folder. */
  layout: Layout;
  templates?: UserTemplates;
  helpers?: Helpers;
  /** The classes of the root entities to write, where not all are wanted. Their text is that of a full run. */
  roots?: string[];
  /** Whose tables the `sql` format creates. The default is `orm`. */
  mappingFormat?: TargetFormat;
}

export interface RenderResult {
  /** Empty when there is an error. */
  files: RenderedFile[];
  diagnostics: Diagnostic[];
  /** What this format drops, beyond the mapping's own `skipped`. */
  unstored: Unstored[];
  /** The classes of the entities whose ids this format leaves for the application to assign. */
  ungenerated: string[];
}

export function render(mapping: Mapping, options: RenderOptions): RenderResult {
  const report = new Report();
  const { diagnostics } = report;
  const files = attempt(diagnostics, () => renderFiles(mapping, options, report)) ?? [];
  return {
    files: hasErrors(diagnostics) ? [] : files,
    diagnostics,
    unstored: report.dropped,
    ungenerated: report.ungenerated,
  };
}

function renderFiles(mapping: Mapping, options: RenderOptions, report: Report): RenderedFile[] {
  const { layout, templates = [], helpers = {} } = options;
  const format = loadFormat(options.format, templates, helpers, report.diagnostics);
  if (hasErrors(report.diagnostics)) return [];
  if (format.base === "sql") databaseOf(mapping);
  const wanted = options.roots && new Set(options.roots);
  const roots = wanted ? mapping.roots.filter((root) => wanted.has(root.className)) : mapping.roots;
  const context = contextOf({ mapping, roots, layout, mappingFormat: options.mappingFormat, report });
  const formats = [format];
  // They do not depend on the format's manifest, which may be an ejected one from before there were any.
  if (mapping.converters && CONVERTING_FORMATS.has(format.base)) {
    for (const note of converterNotes(mapping.converters, layout)) report.add(note);
    if (layout === "folder") formats.push(loadFormat("converters", templates, helpers, report.diagnostics));
    if (hasErrors(report.diagnostics)) return [];
  }
  const files = formats.flatMap((each) =>
    each.outputs
      .filter((output) => (output.layout ?? layout) === layout)
      .flatMap((output) => renderOutput(each, output, context)),
  );
  const registering = CONVERTING_FORMATS.has(format.base) && format.base !== "hbm" && registeringClassOf(mapping);
  if (registering && !files.some(({ content }) => content.includes(registering)))
    report.add(unregisteredWarning(registering));
  const header = ownHeader(templates, helpers);
  return (layout === "single" ? joined(files) : files).map(({ path, content }) => ({
    path,
    content: withHeader(content, path, mapping.preset, header(path)),
  }));
}

function joined(files: RenderedFile[]): RenderedFile[] {
  return files.slice(0, 1).map(({ path }) => ({ path, content: files.map((file) => file.content).join("\n") }));
}
