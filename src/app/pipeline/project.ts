import { dirname } from "node:path";
import type { SchemaGraph } from "../../model/graph/vocabulary.js";
import type { ModelSettings } from "../../model/settings/settings.js";
import { unusedFolders } from "../../output/outputs.js";
import type { Helpers, UserTemplates } from "../../output/render.js";
import { obeysHints, readsKnownTypes } from "../../presets/presets.js";
import { resolveClasspath } from "../../read/classpath.js";
import { type Config, readConfig } from "../../read/config.js";
import { CONFIG_NAME, type InputFiles } from "../../read/inputs.js";
import { type RunOptions, read } from "../../read/read.js";
import { readTemplates } from "../../read/templates.js";
import { attempt, type Diagnostic, HbmgenError, hasErrors } from "../../support/diagnostics.js";
import { resolveUserPath } from "../../support/paths.js";
import { UsageError } from "../../support/usage-error.js";
import type { MapOptions } from "./map.js";
import { loadPlugins } from "./plugins.js";

/** The flags that are settings of the model too. */
const SETTING_FLAGS = [
  "preset",
  "uid",
  "abstract",
  "depth",
  "package",
  "hibernate",
  "fromHibernate",
  "database",
  "jpa",
  "jackson",
  "jacksonVersion",
  "hints",
  "newClasses",
] as const;

/** The flags that every command which reads a model takes. One that was not given is undefined. */
export interface ProjectFlags extends Pick<ModelSettings, (typeof SETTING_FLAGS)[number]> {
  config?: string;
  templates?: string;
  classpath?: string[];
  type?: string[];
  strict?: boolean;
}

/** What the flags and the config say together, before any other file is read. */
export interface Setup {
  config: Config;
  flags: ProjectFlags;
  inputs: string[];
  /** What `inputs` are relative to. */
  cwd: string;
  classpath: string[];
  templateFolder?: string;
}

export interface Project {
  config: Config;
  /** What the flags say about the model. It beats `config.settings`. */
  overrides: ModelSettings;
  /** Settings, flags and the plugins' rules, ready for `map`. */
  options: MapOptions;
  templates?: UserTemplates;
  helpers: Helpers;
  classpath: string[];
  strict: boolean;
  graph: SchemaGraph;
  files: InputFiles;
  /** What the files of hbm.xml's elements are relative to. */
  cwd: string;
  /** Absolute paths beyond `files` and the config that were read. */
  dependencies: string[];
  diagnostics: Diagnostic[];
}

export interface ProjectRun extends RunOptions {
  /** The graph will be mapped with other settings too, so it needs the types of members that these leave out. */
  mayChangeSettings?: boolean;
}

/** Reads all that a command works on. It throws, with every diagnostic, if any of it has an error. */
export async function loadProject(inputs: string[], flags: ProjectFlags, run: ProjectRun = {}): Promise<Project> {
  const project = await readProject(setUp(inputs, flags), run);
  if (hasErrors(project.diagnostics)) throw new HbmgenError(project.diagnostics);
  return project;
}

export function setUp(inputs: string[], flags: ProjectFlags): Setup {
  const config = readConfig(flags.config);
  if (inputs.length === 0 && config.inputs.length === 0) {
    throw new UsageError(
      "There are no inputs.",
      `Name files, folders, globs or jars, or set "inputs" in ${CONFIG_NAME}.`,
    );
  }
  const cwd = process.cwd();
  return {
    config,
    flags,
    ...(inputs.length > 0 ? { inputs, cwd } : { inputs: config.inputs, cwd: dirname(config.file) }),
    classpath: flags.classpath ? resolveClasspath(flags.classpath, cwd) : config.classpath,
    templateFolder: flags.templates === undefined ? config.templates : resolveUserPath(cwd, flags.templates),
  };
}

/** As `loadProject`, but errors stay among the diagnostics. */
export async function readProject(setup: Setup, run: ProjectRun): Promise<Project> {
  const { config, flags, classpath, templateFolder } = setup;
  const plugins = await loadPlugins(config.plugins, config.file);
  const diagnostics = [...plugins.diagnostics];
  const templates =
    templateFolder === undefined ? undefined : attempt(diagnostics, () => readTemplates(templateFolder, diagnostics));
  if (templates) diagnostics.push(...unusedFolders(templates));
  const configuredFolders = config.outputs.filter(({ kind }) => kind === "folder").map(({ path }) => path);
  const overrides = overridesOf(flags);
  const settings = { ...config.settings, ...overrides };
  const result = await read(setup.inputs, {
    cwd: setup.cwd,
    classpath,
    libraryTypes: config.libraryTypes,
    annotations: config.annotations,
    settings: run.mayChangeSettings ? undefined : { ...settings, hints: obeysHints(settings) },
    knownTypes: readsKnownTypes(settings),
    cache: run.cache,
    onProgress: run.onProgress,
    outputFolders: [...configuredFolders, ...(run.outputFolders ?? [])],
  });
  const configFile = config.exists ? config.file : undefined;
  return {
    config,
    overrides,
    options: { ...settings, rules: plugins.rules, only: flags.type, configFile },
    templates,
    helpers: plugins.helpers,
    classpath,
    strict: flags.strict ?? config.strict,
    graph: result.graph,
    files: result.files,
    cwd: setup.cwd,
    dependencies: [...plugins.files, ...result.dependencies],
    diagnostics: [...diagnostics, ...result.diagnostics],
  };
}

/** Whether a run with these diagnostics has failed. */
export function fails(diagnostics: readonly Diagnostic[], strict: boolean): boolean {
  return hasErrors(diagnostics) || (strict && diagnostics.some(({ severity }) => severity === "warning"));
}

function overridesOf(flags: ProjectFlags): ModelSettings {
  return Object.fromEntries(SETTING_FLAGS.flatMap((name) => (flags[name] === undefined ? [] : [[name, flags[name]]])));
}
