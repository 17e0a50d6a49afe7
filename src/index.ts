/** The public library. All that is exported here keeps working in later releases; nothing else in the package does. */

import { map as applyRules } from "./app/pipeline/map.js";
import type { SchemaGraph } from "./model/graph/vocabulary.js";
import type { Mapping } from "./model/mapping/mapping.js";
import type { LibraryTypes } from "./model/settings/library-types.js";
import type { ModelSettings } from "./model/settings/settings.js";
import type { Helpers } from "./output/engine/helpers.js";
import { unusedFolders } from "./output/outputs.js";
import { render as renderFormat } from "./output/render.js";
import { readsKnownTypes } from "./presets/presets.js";
import type { AliasSetting } from "./read/aliases.js";
import { read as readInputs } from "./read/read.js";
import { readTemplates } from "./read/templates.js";
import type { Decision } from "./rules/engine/decision.js";
import type { Rule } from "./rules/engine/plugin-rule.js";
import { attempt, type Diagnostic } from "./support/diagnostics.js";

export { MapGenerator, type MapGeneratorOptions } from "./app/classic/map-generator.js";
export type { TypeSchema } from "./model/graph/vocabulary.js";
export type { PropertySettings, TypeSettings } from "./model/settings/settings.js";
export type { TemplateContext } from "./output/context.js";
export { HbmgenError } from "./support/diagnostics.js";
export type { Decision, Diagnostic, Helpers, Mapping, ModelSettings, Rule, SchemaGraph };

export interface ReadOptions {
  /** What relative inputs and classpath entries start from. The default is the working folder. */
  cwd?: string;
  /** Folders and jars in which to find superclasses and property types. */
  classpath?: string[];
  /** What types from npm packages are, as in the config. */
  libraryTypes?: LibraryTypes;
  /** What the project's own decorators and annotations count as, as in the config. */
  annotations?: AliasSetting;
  /** The preset that will map the graph: `modern-1` and `classic` know no npm package. */
  preset?: ModelSettings["preset"];
}

export interface ReadResult {
  graph: SchemaGraph;
  diagnostics: Diagnostic[];
}

/** Reads files, folders, globs and jars into one graph. Bad input is an error among the diagnostics. */
export async function read(inputs: string | string[], options: ReadOptions = {}): Promise<ReadResult> {
  const { cwd, classpath, libraryTypes, annotations, preset } = options;
  const knownTypes = readsKnownTypes({ preset });
  const { graph, diagnostics } = await readInputs([inputs].flat(), {
    cwd,
    classpath,
    libraryTypes,
    annotations,
    knownTypes,
  });
  return { graph, diagnostics };
}

export interface MapOptions extends ModelSettings {
  /** Asked before the preset's rules. */
  rules?: Rule[];
  /** Keeps only these types' hierarchies, and those that they refer to. */
  only?: string[];
}

export interface MapResult {
  /** Incomplete when the diagnostics have an error. */
  mapping: Mapping;
  decisions: Decision[];
  diagnostics: Diagnostic[];
}

/** Applies the rules to a graph and names the tables and columns. It changes neither argument, and reads no file. */
export const map: (graph: SchemaGraph, options?: MapOptions) => MapResult = applyRules;

export interface RenderOptions {
  /** The default is `hbm`. */
  format?: string;
  /** `single`, the default, gives one document; `folder` gives the files of an output folder. */
  layout?: "single" | "folder";
  /** A folder, as `--templates` takes it. */
  templates?: string;
  helpers?: Helpers;
  /** The mapping whose tables the `sql` format creates. The default is `orm`. */
  mappingFormat?: "hbm" | "hbm2" | "orm" | "mapping";
}

export interface RenderResult {
  /** Paths are relative, with forward slashes. Empty when the diagnostics have an error. */
  files: { path: string; content: string }[];
  diagnostics: Diagnostic[];
}

/** Turns a mapping into text. It writes no file. */
export function render(mapping: Mapping, options: RenderOptions = {}): RenderResult {
  const { format = "hbm", layout = "single", templates: folder, helpers, mappingFormat } = options;
  const problems: Diagnostic[] = [];
  const templates = folder === undefined ? [] : attempt(problems, () => readTemplates(folder, problems));
  if (!templates) return { files: [], diagnostics: problems };
  const { files, diagnostics } = renderFormat(mapping, { format, layout, templates, helpers, mappingFormat });
  return { files, diagnostics: [...problems, ...unusedFolders(templates), ...diagnostics] };
}
