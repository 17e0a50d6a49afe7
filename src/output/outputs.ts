/** Turns a format's files into the outputs that it writes. */
import { groupBy, isRecord } from "../support/collections.js";
import { attempt, type Diagnostic, HbmgenError } from "../support/diagnostics.js";
import { didYouMean } from "../support/nearest.js";
import type { TemplateContext } from "./context.js";
import { type ContextShape, fieldShape, itemShape, UNKNOWN, wholeContext } from "./context-shape.js";
import { Engine, type ParsedTemplate } from "./engine/engine.js";
import type { Helpers } from "./engine/helpers.js";
import { ESCAPES } from "./escape.js";
import { filesOf, formatNames, type TemplateFile, type UserTemplates } from "./formats.js";
import { syntaxOf } from "./header.js";
import { MANIFEST, manifestError, type Output, parseManifest } from "./manifest.js";

const OUTPUT_TEMPLATE = /^(.+\.\w+)\.hbs$/i;

export interface RenderedFile {
  path: string;
  content: string;
}

export interface Format {
  name: string;
  /** The built-in format that it extends, or its own name. */
  base: string;
  /** The file to blame for a fault in `outputs`. */
  manifestFile: string;
  outputs: Output[];
  templates: ParsedTemplate[];
  engine: Engine;
}

/** Parses every template, so that all their syntax errors are reported in one run. */
export function loadFormat(name: string, user: UserTemplates, helpers: Helpers, diagnostics: Diagnostic[]): Format {
  const files = filesOf(name, user);
  const sources = [...files.values()].filter((file) => file.name !== MANIFEST);
  const engine = new Engine(name, helpers);
  const templates = sources.flatMap(
    (file) => attempt(diagnostics, () => engine.load({ ...file, name: file.name.replace(/\.hbs$/i, "") })) ?? [],
  );
  const manifest = files.get(MANIFEST);
  const outputs = (manifest && declaredOutputs(manifest)) ?? outputsByName(name, sources);
  diagnostics.push(...unusedTemplates(name, sources, outputs, user));
  const base = (manifest && parseManifest(manifest).extends) ?? name;
  return { name, base, manifestFile: manifest?.file ?? name, outputs, templates, engine };
}

function declaredOutputs(file: TemplateFile): Output[] | undefined {
  const manifest = parseManifest(file);
  if (manifest.files || !manifest.extends) return manifest.files;
  const inherited = filesOf(manifest.extends).get(MANIFEST);
  return inherited && declaredOutputs(inherited);
}

/** A folder that is no built-in format and writes no file is most likely a misspelt one. */
export function unusedFolders(user: UserTemplates): Diagnostic[] {
  const builtIn = formatNames();
  return [...groupBy(user, ({ format }) => format)].flatMap(([format, files]): Diagnostic[] => {
    const writes = files.some(({ name }) => name === MANIFEST || OUTPUT_TEMPLATE.test(name));
    const [first] = files;
    if (!first || format === "" || writes || builtIn.includes(format)) return [];
    const message = `Its folder "${format}" is no built-in format, and writes no file of its own.${didYouMean(format, builtIn)}`;
    return [{ severity: "warning", code: "template-unused", message, file: first.file }];
  });
}

/** Without a manifest, `report.md.hbs` writes `report.md`. */
function outputsByName(format: string, sources: TemplateFile[]): Output[] {
  const names = sources.flatMap((file) => file.name.match(OUTPUT_TEMPLATE)?.[1] ?? []);
  if (names.length > 0) return names.map((name) => ({ template: name, path: name }));
  throw new HbmgenError({
    code: "format-manifest",
    message: `The format "${format}" does not say which files it writes.`,
    fix: `Name its main template after the output, as in ${format}.md.hbs, or list "files" in a ${MANIFEST}.`,
    file: sources[0]?.file,
  });
}

/** A misspelt override would otherwise do nothing, in silence. */
function unusedTemplates(
  format: string,
  sources: TemplateFile[],
  outputs: Output[],
  user: UserTemplates,
): Diagnostic[] {
  const own = sources.filter((file) => user.includes(file));
  if (own.length === 0 || own.some((file) => /\{\{~?#?>\s*\((?!lookup this "partial")/.test(file.content))) return [];
  const builtIn = new Set(sources.filter((file) => !user.includes(file)).map((file) => file.name));
  for (const name of overridable(format, user)) builtIn.add(name);
  const included = sources.flatMap((file) => [...file.content.matchAll(/\{\{~?#?>\s*["[]?([^\s"\]}~]+)/g)]);
  const used = new Set([...outputs.map((output) => output.template), ...included.map((match) => match[1])]);
  return own
    .filter(({ name }) => !builtIn.has(name) && !used.has(name.replace(/\.hbs$/i, "")))
    .map(({ name, file }) => ({
      severity: "warning",
      code: "template-unused",
      message: `This template replaces none of "${format}", and none includes it.${didYouMean(name, builtIn)}`,
      file,
    }));
}

/** The names that the format would have without the user's templates. */
function overridable(format: string, user: UserTemplates): string[] {
  const manifests = user.filter((file) => file.name === MANIFEST);
  return attempt([], () => [...filesOf(format, manifests).keys()]) ?? [];
}

export function renderOutput(format: Format, output: Output, context: TemplateContext): RenderedFile[] {
  const { templates, engine, manifestFile } = format;
  const main = templates.find((template) => template.name === output.template);
  if (!main) {
    const names = templates.map((template) => template.name);
    throw manifestError(
      manifestFile,
      `There is no template "${output.template}".${didYouMean(output.template, names)}`,
    );
  }
  const path = engine.load({ name: output.path, file: manifestFile, content: output.path });
  const items = output.each ? listAt(output.each, context, manifestFile) : [context];
  const shapeOf = (): ContextShape => shapeOfItems(output.each);
  const escapeText = ESCAPES[output.escape ?? syntaxOf(output.path).escape];
  const renderPath = engine.renderer(path, [], ESCAPES.none, shapeOf);
  const renderContent = engine.renderer(main, templates, escapeText, shapeOf);
  return items.map((item) => ({ path: renderPath(item, context), content: renderContent(item, context) }));
}

function shapeOfItems(each: string | undefined): ContextShape {
  if (!each) return wholeContext();
  return itemShape(each.split(".").reduce((shape, name) => fieldShape(shape, name) ?? UNKNOWN, wholeContext()));
}

function listAt(path: string, context: TemplateContext, file: string): unknown[] {
  let value: unknown = context;
  for (const key of path.split(".")) {
    const names = isRecord(value) ? Object.keys(value) : [];
    if (!isRecord(value) || !names.includes(key)) {
      throw manifestError(file, `"each" names "${key}", which is not in the context.${didYouMean(key, names)}`);
    }
    value = value[key];
  }
  if (Array.isArray(value)) return value;
  throw manifestError(file, `"each" must name a list, and "${path}" is not one.`);
}
