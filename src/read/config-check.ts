import type { ErrorObject, ValidateFunction } from "ajv";
import type { LibraryTypes } from "../model/settings/library-types.js";
import type { MigrationSettings } from "../model/settings/migrations.js";
import type { ModelSettings } from "../model/settings/settings.js";
import { isRecord } from "../support/collections.js";
import { HbmgenError } from "../support/diagnostics.js";
import { didYouMean } from "../support/nearest.js";
import { packageFile, requireLazily } from "../support/package-files.js";
import type { AliasSetting } from "./aliases.js";
import { type JsonPath, parseJsonc } from "./jsonc.js";

export interface OutputSetting {
  format?: string | string[];
  outDir?: string;
  output?: string;
}

/** hbmgen.config.json as written. schemas/config.schema.json describes it. */
export interface ConfigFile extends ModelSettings {
  $schema?: string;
  version?: 1;
  inputs?: string[];
  outputs?: OutputSetting[];
  migrations?: MigrationSettings;
  classpath?: string[];
  libraryTypes?: LibraryTypes;
  annotations?: AliasSetting;
  templates?: string;
  plugins?: string[];
  strict?: boolean;
}

interface Fault {
  path: JsonPath;
  message: string;
  fix?: string;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  array: "a list",
  boolean: "true or false",
  integer: "a whole number",
  object: "an object",
  string: "a string",
};

/** Parses and validates the text of a config file, and throws every fault with its line. */
export function checkedConfig(text: string, file: string): ConfigFile {
  const { value, lineOf } = parseJsonc(text, file);
  const validate: ValidateFunction<ConfigFile> = requireLazily(packageFile("dist/validators/config.cjs"));
  const config = validate(value) ? value : undefined;
  const faults = config ? (config.outputs ?? []).flatMap(outputFaults) : (validate.errors ?? []).map(faultOf);
  if (config && faults.length === 0) return config;

  const problems = faults.map(({ path, ...fault }) => ({ code: "bad-config", file, line: lineOf(path), ...fault }));
  throw new HbmgenError(problems.sort((a, b) => a.line - b.line));
}

function outputFaults({ format, outDir, output }: OutputSetting, index: number): Fault[] {
  const path = ["outputs", index];
  const formats = [format].flat();
  if ((outDir === undefined) === (output === undefined)) {
    return [{ path, message: `${nameOf(path)} must have either "outDir", for a folder, or "output", for one file.` }];
  }
  if (output !== undefined && (formats.length > 1 || formats[0] === "schema")) {
    const what = formats.length > 1 ? "several formats" : "the schemas";
    return [{ path, message: `${nameOf(path)} sends ${what} to one file.`, fix: 'Use "outDir".' }];
  }
  return [];
}

function faultOf(error: ErrorObject): Fault {
  const path = pathOf(error.instancePath);
  const name = nameOf(path);
  const found = JSON.stringify(error.data);
  switch (error.keyword) {
    case "additionalProperties":
      return unknownKey(path, String(error.params.additionalProperty), error.parentSchema?.properties);
    case "enum":
      return unknownValue(path, error.data, error.params.allowedValues);
    case "type": {
      const types = [error.params.type].flat().map((type) => TYPE_NAMES[type] ?? type);
      const expected = error.parentSchema?.not ? "a name or false" : types.join(" or ");
      const fix = types.includes("a list") && typeof error.data === "string" ? `Write [${found}].` : undefined;
      return { path, message: `${name} must be ${expected}, not ${shortened(found)}.`, fix };
    }
    case "not":
      return { path, message: `${name} must be a name or false, not ${found}.` };
    case "minLength":
    case "minItems":
      return { path, message: `${name} must not be empty.` };
    case "minimum":
      return { path, message: `${name} must be at least ${error.params.limit}, not ${found}.` };
    case "uniqueItems":
      return { path, message: `${name} has the same entry twice.` };
    default:
      return { path, message: `${name} ${error.message}.` };
  }
}

function unknownKey(parent: JsonPath, key: string, known: unknown): Fault {
  return {
    path: [...parent, key],
    message: `"${key}" is not a setting${parent.length > 0 ? ` of ${nameOf(parent)}` : ""}.`,
    fix: didYouMean(key, isRecord(known) ? Object.keys(known) : []).trim(),
  };
}

function unknownValue(path: JsonPath, value: unknown, allowed: unknown[]): Fault {
  const choices = allowed.map((choice) => JSON.stringify(choice)).join(", ");
  const message = `${nameOf(path)} cannot be ${shortened(JSON.stringify(value))}; it takes ${choices}.`;
  if (path.join() === "version") return { path, message, fix: "A higher version needs a later release of hbmgen." };
  const isWord = typeof value === "string" && typeof allowed[0] === "string";
  return { path, message, fix: isWord ? didYouMean(value, allowed.map(String)).trim() : undefined };
}

function pathOf(pointer: string): JsonPath {
  return pointer
    .split("/")
    .slice(1)
    .map((step) => (/^\d+$/.test(step) ? Number(step) : step.replaceAll("~1", "/").replaceAll("~0", "~")));
}

function nameOf(path: JsonPath): string {
  if (path.length === 0) return "The config";
  return `"${path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("")}"`.replace('".', '"');
}

function shortened(json: string): string {
  return json.length > 40 ? `${json.slice(0, 37)}...` : json;
}
