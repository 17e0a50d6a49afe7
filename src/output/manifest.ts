/** A format's format.json: which files it writes. */
import { isRecord } from "../support/collections.js";
import { HbmgenError, messageOf } from "../support/diagnostics.js";
import { didYouMean } from "../support/nearest.js";
import type { TemplateFile } from "../support/template-file.js";
import { ESCAPES } from "./escape.js";

export const MANIFEST = "format.json";

export type Layout = "single" | "folder";

export interface Output {
  /** The name of the template, without `.hbs`. */
  template: string;
  /** A template for the file's path. */
  path: string;
  /** A list in the context, such as `entities`: one file is written for each item. */
  each?: string;
  /** The only layout in which it is written. */
  layout?: Layout;
  escape?: keyof typeof ESCAPES;
}

export interface Manifest {
  extends?: string;
  files?: Output[];
}

/** For each key: whether a value fits, and what would. */
type Shape = Record<string, [fits: (value: unknown) => boolean, expected: string]>;

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const optionalText: Shape[string] = [(value) => value === undefined || isText(value), "a string"];

function oneOf(choices: unknown[]): Shape[string] {
  return [(value) => value === undefined || choices.includes(value), `one of ${choices.join(", ")}`];
}

const MANIFEST_SHAPE: Shape = {
  extends: optionalText,
  files: [(value) => value === undefined || Array.isArray(value), "a list"],
};

const OUTPUT_SHAPE: Shape = {
  template: [isText, "a template's name"],
  path: [isText, "a file's path"],
  each: optionalText,
  layout: oneOf(["single", "folder"]),
  escape: oneOf(Object.keys(ESCAPES)),
};

export function manifestError(file: string, message: string): HbmgenError {
  return new HbmgenError({ code: "format-manifest", message, file });
}

export function parseManifest({ file, content }: TemplateFile): Manifest {
  let manifest: Manifest;
  try {
    manifest = JSON.parse(content);
  } catch (error) {
    throw manifestError(file, `This is not JSON: ${messageOf(error)}.`);
  }
  check(manifest, MANIFEST_SHAPE, "The file", file);
  for (const output of manifest.files ?? []) check(output, OUTPUT_SHAPE, 'Each item of "files"', file);
  return manifest;
}

function check(value: unknown, shape: Shape, subject: string, file: string): void {
  if (!isRecord(value)) throw manifestError(file, `${subject} must be an object.`);
  const keys = Object.keys(shape);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw manifestError(file, `There is no key "${unknown}".${didYouMean(unknown, keys)}`);
  for (const [key, [fits, expected]] of Object.entries(shape)) {
    if (!fits(value[key])) throw manifestError(file, `"${key}" must be ${expected}.`);
  }
}
