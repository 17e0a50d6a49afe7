import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Helpers } from "../../output/engine/helpers.js";
import { PLUGIN_QUESTIONS } from "../../presets/plugin-rules.js";
import type { Rule } from "../../rules/engine/plugin-rule.js";
import { isRecord, setOwn } from "../../support/collections.js";
import { type Diagnostic, HbmgenError, messageOf } from "../../support/diagnostics.js";
import { errorCode } from "../../support/file-errors.js";
import { importModule } from "../../support/import-module.js";
import { didYouMean } from "../../support/nearest.js";
import { resolveUserPath, statOf } from "../../support/paths.js";

export interface Plugins {
  /** In the order of the plugins. */
  rules: Rule[];
  /** A later plugin's helper replaces an earlier one's. */
  helpers: Helpers;
  files: string[];
  diagnostics: Diagnostic[];
}

const SHAPE = "A plugin exports `rules`, a list of { name, question, decide }, or `helpers`, an object of functions.";

/** Loads the modules that the config names, by path or by package, from the config's folder. */
export async function loadPlugins(names: string[], configFile: string): Promise<Plugins> {
  const plugins: Plugins = { rules: [], helpers: {}, files: [], diagnostics: [] };
  for (const name of names) {
    try {
      const file = locate(name, configFile);
      if (file) plugins.files.push(file);
      const { rules, helpers } = exportsOf(await importPlugin(name, file, configFile), file ?? name);
      plugins.rules.push(...rules);
      for (const [key, helper] of Object.entries(helpers)) setOwn(plugins.helpers, key, helper);
    } catch (error) {
      if (!(error instanceof HbmgenError)) throw error;
      plugins.diagnostics.push(...error.diagnostics);
    }
  }
  return plugins;
}

/** Undefined for a package that only `import` can find. */
function locate(name: string, configFile: string): string | undefined {
  const path = resolveUserPath(dirname(configFile), name);
  if (statOf(path)?.isFile()) return path;
  try {
    return createRequire(configFile).resolve(name);
  } catch {
    return name.startsWith(".") ? path : undefined;
  }
}

async function importPlugin(name: string, file: string | undefined, configFile: string): Promise<unknown> {
  const stats = file === undefined ? undefined : statOf(file);
  const notFound = (): HbmgenError =>
    badPlugin(configFile, `The plugin "${name}" was not found.`, "Give its path from this file, or install it.");
  if (file !== undefined && !stats) throw notFound();
  try {
    if (file === undefined) return await importModule(name);
    // Node keeps a module for good, and --watch must see an edited one.
    const { cache, resolve } = createRequire(configFile);
    delete cache[resolve(file)];
    return await importModule(`${pathToFileURL(file).href}?${stats?.mtimeMs}`);
  } catch (error) {
    if (file === undefined && errorCode(error) === "ERR_MODULE_NOT_FOUND") throw notFound();
    const fix = "It must be JavaScript that Node can import: name an ES module .mjs, and a CommonJS one .cjs.";
    throw badPlugin(file ?? name, `The plugin cannot be loaded: ${messageOf(error)}`, fix);
  }
}

function exportsOf(module: unknown, file: string): Pick<Plugins, "rules" | "helpers"> {
  const plugin = [isRecord(module) && module.default, module]
    .filter(isRecord)
    .find((candidate) => "rules" in candidate || "helpers" in candidate);
  if (!plugin) throw badPlugin(file, "The plugin exports neither rules nor helpers.", SHAPE);

  const { rules = [], helpers = {} } = plugin;
  if (!Array.isArray(rules)) throw badPlugin(file, "`rules` is not a list.", SHAPE);
  if (!isHelpers(helpers)) throw badPlugin(file, "`helpers` is not an object of functions.", SHAPE);
  for (const [index, rule] of rules.entries()) checkRule(rule, index, file);
  return { rules, helpers };
}

function isHelpers(value: unknown): value is Helpers {
  return isRecord(value) && Object.values(value).every((helper) => typeof helper === "function");
}

function checkRule(rule: unknown, index: number, file: string): void {
  if (!isRecord(rule) || typeof rule.name !== "string" || typeof rule.decide !== "function") {
    throw badPlugin(file, `rules[${index}] lacks a name or a decide function.`, SHAPE);
  }
  const question = String(rule.question);
  if (PLUGIN_QUESTIONS.includes(question)) return;
  const message = `The rule "${rule.name}" answers "${question}", but the questions are ${PLUGIN_QUESTIONS.join(", ")}.`;
  throw badPlugin(file, message, didYouMean(question, PLUGIN_QUESTIONS).trim());
}

function badPlugin(file: string, message: string, fix: string): HbmgenError {
  return new HbmgenError({ code: "bad-plugin", file, message, fix });
}
