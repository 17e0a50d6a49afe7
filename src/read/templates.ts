import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { sortedBy } from "../support/collections.js";
import { type Diagnostic, HbmgenError } from "../support/diagnostics.js";
import { describeFileError } from "../support/file-errors.js";
import { HEADER, type TemplateFile, type UserTemplates } from "../support/template-file.js";
import { readText } from "./text.js";

const TEMPLATE = /\.hbs$/i;
const OTHER_TEMPLATE = /\.(handlebars|mustache|hb)$|^format\.json$/i;
/** What people and editors keep beside templates. */
const NOTES = /^(readme|licen[cs]e|notice)\b|~$/i;
const MAX_DEPTH = 8;

/** Reads a `--templates` folder, which holds one folder for each format, and the header. */
export function readTemplates(dir: string, diagnostics: Diagnostic[]): UserTemplates {
  const paths = filesUnder(dir, []);
  const loose = paths.find(([name = "", ...rest]) => rest.length === 0 && TEMPLATE.test(name) && name !== HEADER);
  if (loose) {
    throw new HbmgenError({
      code: "template-folder",
      file: join(dir, ...loose),
      message: "This template is not in a format's folder.",
      fix: `Move it into a folder such as ${join(dir, "hbm")}, or name the folder above this one.`,
    });
  }
  return paths.flatMap(([format = "", ...rest]): TemplateFile[] => {
    if (format === HEADER && rest.length === 0)
      return [{ format: "", name: HEADER, file: join(dir, HEADER), content: readText(join(dir, HEADER)) }];
    const name = rest.join("/").replace(TEMPLATE, ".hbs");
    const file = join(dir, format, ...rest);
    if (name === "format.json" || TEMPLATE.test(name)) return [{ format, name, file, content: readText(file) }];
    if (!NOTES.test(rest.at(-1) ?? format) && (rest.length > 0 || OTHER_TEMPLATE.test(format))) {
      const message =
        "Nothing uses this file: a template's name ends in .hbs, and a format's settings are format.json.";
      diagnostics.push({ severity: "warning", code: "template-unused", message, file });
    }
    return [];
  });
}

/** Each file as its path's segments. Hidden files, which editors leave behind, are passed over. */
function filesUnder(dir: string, segments: string[]): string[][] {
  const folder = join(dir, ...segments);
  try {
    return sortedBy(readdirSync(folder), (name) => name)
      .filter((name) => !name.startsWith(".") && name !== "node_modules")
      .flatMap((name) => {
        if (!statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory()) return [[...segments, name]];
        return segments.length < MAX_DEPTH ? filesUnder(dir, [...segments, name]) : [];
      });
  } catch (error) {
    if (error instanceof HbmgenError) throw error;
    const message = `The templates folder cannot be read: ${describeFileError(error)}.`;
    throw new HbmgenError({ code: "template-folder", file: folder, message });
  }
}
