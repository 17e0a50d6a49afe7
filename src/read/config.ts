import { dirname, join } from "node:path";
import type { LibraryTypes } from "../model/settings/library-types.js";
import type { MigrationSettings } from "../model/settings/migrations.js";
import type { ModelSettings } from "../model/settings/settings.js";
import { HbmgenError } from "../support/diagnostics.js";
import { resolveUserPath, statOf } from "../support/paths.js";
import type { AliasSetting } from "./aliases.js";
import { resolveClasspath } from "./classpath.js";
import { checkedConfig, type OutputSetting } from "./config-check.js";
import { CONFIG_NAME } from "./inputs.js";
import { readText } from "./text.js";

/** Where some formats go. The path is absolute. */
export interface ConfiguredOutput {
  formats: string[];
  kind: "folder" | "file";
  path: string;
}

export interface Config {
  /** Absolute. Where the file would be, if there is none. */
  file: string;
  exists: boolean;
  settings: ModelSettings;
  /** As written, since they may be globs: relative to the file's folder. */
  inputs: string[];
  outputs: ConfiguredOutput[];
  /** Its folder is absolute. */
  migrations?: MigrationSettings;
  /** Absolute. */
  classpath: string[];
  libraryTypes?: LibraryTypes;
  annotations?: AliasSetting;
  /** Absolute. */
  templates?: string;
  /** As written, since they may be names of packages. */
  plugins: string[];
  strict: boolean;
}

export function configPath(named: string | undefined): string {
  const path = resolveUserPath(process.cwd(), named ?? CONFIG_NAME);
  return named !== undefined && statOf(path)?.isDirectory() ? join(path, CONFIG_NAME) : path;
}

/** The file named by `--config`, which must exist, or else the one in the working folder, which need not. */
export function readConfig(named: string | undefined): Config {
  const file = configPath(named);
  if (statOf(file)) return parseConfig(readText(file), file);
  if (named !== undefined) {
    throw new HbmgenError({
      code: "unreadable",
      file,
      message: "The config file does not exist.",
      fix: "Check the path after --config.",
    });
  }
  return { file, exists: false, settings: {}, inputs: [], outputs: [], classpath: [], plugins: [], strict: false };
}

export function parseConfig(text: string, file: string): Config {
  const {
    $schema,
    version,
    inputs,
    outputs,
    classpath,
    libraryTypes,
    annotations,
    templates,
    plugins,
    strict,
    migrations,
    ...settings
  } = checkedConfig(text, file);
  const folder = dirname(file);
  return {
    file,
    exists: true,
    settings,
    inputs: inputs ?? [],
    outputs: (outputs ?? []).map((output) => resolveOutput(output, folder)),
    migrations: migrations && { ...migrations, dir: resolveUserPath(folder, migrations.dir) },
    classpath: resolveClasspath(classpath ?? [], folder),
    libraryTypes,
    annotations,
    templates: templates === undefined ? undefined : resolveUserPath(folder, templates),
    plugins: plugins ?? [],
    strict: strict ?? false,
  };
}

function resolveOutput({ format = "hbm", outDir, output }: OutputSetting, folder: string): ConfiguredOutput {
  return {
    formats: [format].flat(),
    kind: output === undefined ? "folder" : "file",
    path: resolveUserPath(folder, output ?? outDir ?? "."),
  };
}
