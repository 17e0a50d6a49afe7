import type { Unstored } from "../build/formats/findings.js";
import type { TargetFormat } from "../model/capabilities/formats.js";
import type { Mapping } from "../model/mapping/mapping.js";
import { attempt, type Diagnostic, HbmgenError, hasErrors } from "../support/diagnostics.js";
import { onlyForAnnotate, requireAnnotations } from "./annotations/refusals.js";
import { contextOf, type TemplateContext } from "./context.js";
import { converterNotes, unregisteredWarning } from "./converters/notes.js";
import { registeringClassOf } from "./converters/view.js";
import type { Helpers } from "./engine/helpers.js";
import { filesOf, formatNames, type TemplateFile, type UserTemplates } from "./formats.js";
import { ownHeader, withHeader } from "./header.js";
import { type Layout, MANIFEST } from "./manifest.js";
import { type Format, loadFormat, type RenderedFile, renderOutput } from "./outputs.js";
import { Report } from "./request.js";
import { databaseOf } from "./sql/view.js";
import { xmlFaultOf } from "./well-formed.js";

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
  if (format.base === "annotations") throw onlyForAnnotate();
  const wanted = options.roots && new Set(options.roots);
  const roots = wanted ? mapping.roots.filter((root) => wanted.has(root.className)) : mapping.roots;
  const context = contextOf({ mapping, roots, layout, mappingFormat: options.mappingFormat, report });
  const formats = [format];
  // They do not depend on the format's manifest, which may be an ejected one from before there were any.
  const isAnnotated = format.base === "java" && mapping.annotated;
  if (mapping.converters && (isAnnotated || CONVERTING_FORMATS.has(format.base))) {
    for (const note of converterNotes(mapping.converters, layout)) report.add(note);
    if (layout === "folder") formats.push(loadFormat("converters", templates, helpers, report.diagnostics));
    if (hasErrors(report.diagnostics)) return [];
  }
  const files = formats.flatMap((each) => renderFormat(each, context));
  if (templates.some((file) => file.format === format.name)) refuseMalformed(files, context, options);
  if (isAnnotated) requireAnnotations(files);
  const registering = CONVERTING_FORMATS.has(format.base) && format.base !== "hbm" && registeringClassOf(mapping);
  if (registering && !files.some(({ content }) => content.includes(registering)))
    report.add(unregisteredWarning(registering));
  const header = ownHeader(templates, helpers);
  return (layout === "single" ? joined(files) : files).map(({ path, content }) => ({
    path,
    content: withHeader(content, path, mapping.preset, header(path)),
  }));
}

function renderFormat(format: Format, context: TemplateContext): RenderedFile[] {
  return format.outputs
    .filter(({ layout = context.layout }) => layout === context.layout)
    .flatMap((output) => renderOutput(format, output, context));
}

/** It blames the templates without which the XML is well-formed, or else the one that writes the file. */
function refuseMalformed(files: RenderedFile[], context: TemplateContext, options: RenderOptions): void {
  const { format: name, templates = [], helpers = {} } = options;
  const faulty = files.find((file) => xmlFaultOf(file));
  const fault = faulty && xmlFaultOf(faulty);
  if (!fault) return;
  const own = templates.filter((file) => file.format === name && file.name !== MANIFEST);
  const builtIn = new Map(formatNames().includes(name) ? filesOf(name) : []);
  const isCause = (suspect: TemplateFile): boolean => {
    const content = builtIn.get(suspect.name)?.content ?? "";
    const others = templates.map((file) => (file === suspect ? { ...file, content } : file));
    const again = attempt([], () => renderFormat(loadFormat(name, others, helpers, []), context));
    return again?.some((file) => file.path === faulty.path && !xmlFaultOf(file)) ?? false;
  };
  const causes = own.filter(isCause);
  const { outputs } = loadFormat(name, templates, helpers, []);
  const writing = own.filter((file) => outputs.some(({ template }) => file.name === `${template}.hbs`));
  const blamed = [causes, writing, own].find((each) => each.length > 0) ?? [undefined];
  throw new HbmgenError(blamed.map((template) => ({ ...fault, file: template?.file })));
}

function joined(files: RenderedFile[]): RenderedFile[] {
  return files.slice(0, 1).map(({ path }) => ({ path, content: files.map((file) => file.content).join("\n") }));
}
