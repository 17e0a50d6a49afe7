import { type Dirent, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { fileHasMark } from "../../support/mark.js";
import { type FolderDestination, SCHEMA_FORMAT } from "./destination.js";
import { existingText } from "./existing.js";

/** Whether a format would have put this text at this path. The text is read only if the path fits. */
type Fits = (path: string, text: () => string) => boolean;

const isMapping: Fits = (path, text) => path.endsWith(".hbm.xml") && mapsClassAt(path, text());
const isEnumType: Fits = (path, text) => /(^|\/)hbmgen\/EnumByName\.java$/.test(path) && declaresClassAt(path, text());
const CONVERTER = /^public class .* (extends \S*(Json|Wrapper)Column|implements \S*AttributeConverter)</m;
const isConverter: Fits = (path, text) =>
  path.endsWith(".java") &&
  (/(^|\/)hbmgen\/(JsonColumn|JsonTags|WrapperColumn|Instances)\.java$/.test(path) || CONVERTER.test(text())) &&
  declaresClassAt(path, text());
const isModelClass: Fits = (path, text) =>
  path.endsWith(".java") && declaresClassAt(path, text()) && !isEnumType(path, text) && !isConverter(path, text);

// The mark alone is not enough: a copy, or another run's output in a folder below this one, has it too.
const FORMATS: ReadonlyMap<string, Fits> = new Map<string, Fits>([
  ["hbm", (path, text) => isMapping(path, text) || isEnumType(path, text) || isConverter(path, text)],
  ["hbm2", isMapping],
  ["orm", (path, text) => path === "META-INF/orm.xml" || isConverter(path, text)],
  ["java", isModelClass],
  ["converters", isConverter],
  ["sql", (path) => path === "schema.sql"],
  ["mermaid", (path) => path === "diagram.mmd"],
  [SCHEMA_FORMAT, (path, text) => /^[^/]+\.schema\.json$/.test(path) && text().includes(`"${encodeURI(path)}"`)],
]);

/** Whether `leftOverFiles` can find this file again without the folder's list of files. */
export function isRecognisable(format: string, path: string, content: string): boolean {
  return FORMATS.get(format)?.(path, () => content) === true;
}

/** The relative paths of the marked files that the folder's built-in formats wrote once and no longer write. */
export function leftOverFiles({ path: folder, formats, files }: FolderDestination): string[] {
  const current = new Set(files.map((file) => file.path));
  const tests = formats.flatMap((format) => FORMATS.get(format) ?? []);
  if (tests.length === 0) return [];
  return relativeFiles(folder).filter((path) => {
    if (current.has(path)) return false;
    const text = (): string => (fileHasMark(join(folder, path)) && existingText(join(folder, path))) || "";
    return tests.some((fits) => fits(path, text)) && fileHasMark(join(folder, path));
  });
}

function mapsClassAt(path: string, xml: string): boolean {
  const packageName = /<hibernate-mapping[^>]*\spackage="([^"]*)"/.exec(xml)?.[1];
  const name = /<class\s[^>]*?\bname="([^"]*)"/.exec(xml)?.[1] ?? "";
  const className = packageName && !name.includes(".") ? `${packageName}.${name}` : name;
  return path === `${className.replaceAll(".", "/")}.hbm.xml`;
}

function declaresClassAt(path: string, java: string): boolean {
  const packageName = /^package\s+([^;\s]+)\s*;/m.exec(java)?.[1] ?? "";
  const name = /^(?:\w+\s+)*?(?:class|enum|interface|record)\s+([^\s<({]+)/m.exec(java)?.[1];
  return path === posix.join(packageName.replaceAll(".", "/"), `${name}.java`);
}

/** Links are not followed, so nothing outside the folder is ever found. */
export function relativeFiles(folder: string, isDeep: boolean = true): string[] {
  const files: string[] = [];
  const pending = [""];
  for (const prefix of pending) {
    for (const entry of entriesOf(join(folder, prefix))) {
      if (entry.isFile()) files.push(prefix + entry.name);
      else if (isDeep && entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
        pending.push(`${prefix}${entry.name}/`);
    }
  }
  return files;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
