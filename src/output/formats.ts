/** Finds the files of a format: a user's over the built-in ones, over those of the format that it extends. */
import { readdirSync, readFileSync } from "node:fs";
import { compareText } from "../support/collections.js";
import { HbmgenError } from "../support/diagnostics.js";
import { didYouMean } from "../support/nearest.js";
import { packageFile } from "../support/package-files.js";
import type { TemplateFile, UserTemplates } from "../support/template-file.js";
import { helperTemplates } from "./helper-classes.js";
import { MANIFEST, parseManifest } from "./manifest.js";

export type { TemplateFile, UserTemplates };

function builtInFormats(): string[] {
  return readdirSync(packageFile("templates"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name);
}

export function formatNames(templates: UserTemplates = []): string[] {
  return [...new Set([...builtInFormats(), ...templates.flatMap((file) => file.format || [])])].sort(compareText);
}

function builtInFiles(format: string): TemplateFile[] {
  if (!builtInFormats().includes(format)) return [];
  const files = readdirSync(packageFile("templates", format)).map((name) => {
    const file = packageFile("templates", format, name);
    return { format, name, file, content: readFileSync(file, "utf8").replaceAll("\r\n", "\n") };
  });
  return [...files, ...helperTemplates(format)];
}

/** The files of a format by name. Only built-in formats can be extended, so a user's `hbm` does not leak into `hbm2`. */
export function filesOf(
  format: string,
  templates: UserTemplates = [],
  extendedBy?: TemplateFile,
): Map<string, TemplateFile> {
  const own = [...builtInFiles(format), ...templates.filter((file) => file.format === format)];
  if (own.length === 0) {
    const names = formatNames(templates);
    throw new HbmgenError({
      code: "unknown-format",
      message: `There is no ${extendedBy ? "built-in " : ""}format "${format}".${didYouMean(format, names)}`,
      fix: `The formats are ${names.join(", ")}.`,
      file: extendedBy?.file,
    });
  }
  const manifest = own.findLast((file) => file.name === MANIFEST);
  const parent = manifest && parseManifest(manifest).extends;
  const inherited = parent ? filesOf(parent, [], manifest) : [];
  return new Map([...inherited, ...own.map((file) => [file.name, file] as const)]);
}

/** A format's files as `eject` writes them, under the folder that `--templates` will name. */
export function builtInTemplates(format: string): { path: string; content: string }[] {
  return [...filesOf(format).values()].map(({ name, content }) => ({ path: `${format}/${name}`, content }));
}
