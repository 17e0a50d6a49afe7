import { basename } from "node:path";
import { SNAPSHOT_NAME } from "../model/settings/migrations.js";
import { type Diagnostic, HbmgenError, type Problem } from "../support/diagnostics.js";
import { fileHasMark } from "../support/mark.js";
import { isWithin, statOf } from "../support/paths.js";
import { MAY_BE_MAPPING, rootOf } from "./hbm/find.js";
import { filesOf, type Pattern, parsePattern } from "./patterns.js";

export const CONFIG_NAME = "hbmgen.config.json";

/** Absolute paths, sorted, by the reader that takes them. */
export interface InputFiles {
  typescript: string[];
  schemas: string[];
  /** Java sources. */
  sources: string[];
  classFiles: string[];
  jars: string[];
  /** hbm.xml and hibernate.cfg.xml. */
  mappings: string[];
}

export interface FoundInputs {
  files: InputFiles;
  diagnostics: Diagnostic[];
}

const KINDS: ReadonlyMap<string, keyof InputFiles> = new Map([
  [".ts", "typescript"],
  [".tsx", "typescript"],
  [".mts", "typescript"],
  [".cts", "typescript"],
  [".json", "schemas"],
  [".yaml", "schemas"],
  [".yml", "schemas"],
  [".java", "sources"],
  [".class", "classFiles"],
  [".jar", "jars"],
  [".war", "jars"],
  [".hbm.xml", "mappings"],
  [".cfg.xml", "mappings"],
]);
const MAPPING_ROOTS = ["hibernate-mapping", "hibernate-configuration"];
const READABLE = `hbmgen reads ${[...KINDS.keys()].join(", ")} files.`;

export function kindOf(file: string): keyof InputFiles | undefined {
  const extension = file.slice(file.lastIndexOf(".")).toLowerCase();
  return KINDS.get(extension === ".xml" ? file.slice(-".hbm.xml".length).toLowerCase() : extension);
}

/** Expands files, folders and globs. An input that starts with `!` takes files out, wherever it stands in the list. */
export async function findInputs(inputs: string[], cwd: string, outputFolders: string[]): Promise<FoundInputs> {
  const diagnostics: Diagnostic[] = [];
  const included = new Set<string>();
  const excludes = new Map<string, string[]>();
  for (const input of [...new Set(inputs)].sort()) {
    try {
      if (input.startsWith("!")) excludes.set(input, await filesOf(parsePattern(input.slice(1), cwd)));
      else for (const file of await modelFilesOf(input, cwd, outputFolders)) included.add(file);
    } catch (error) {
      if (!(error instanceof HbmgenError)) throw error;
      diagnostics.push(...error.diagnostics);
    }
  }

  const excluded = new Set([...excludes.values()].flat());
  const files: InputFiles = { typescript: [], schemas: [], sources: [], classFiles: [], jars: [], mappings: [] };
  const kept = [...included].filter((file) => !excluded.has(file)).sort();
  for (const file of kept) {
    const kind = kindOf(file);
    const root = kind ? undefined : rootOf(file);
    if (kind || MAPPING_ROOTS.includes(root ?? "")) files[kind ?? "mappings"].push(file);
    else if (MAY_BE_MAPPING.test(file)) diagnostics.push(noMapping(file, root));
    else diagnostics.push({ severity: "note", code: "unknown-input", file, message: `Skipped. ${READABLE}` });
  }
  if (
    Object.values(files).every((each) => each.length === 0) &&
    diagnostics.every(({ severity }) => severity === "note")
  ) {
    diagnostics.push({ severity: "error", ...nothingToRead(inputs) });
  }
  for (const [input, matches] of included.size > 0 ? excludes : []) {
    if (!matches.some((file) => included.has(file))) diagnostics.push(unusedExclude(input));
  }
  return { files, diagnostics };
}

function unusedExclude(input: string): Diagnostic {
  return {
    severity: "warning",
    code: "unused-exclude",
    message: `"${input}" takes out none of the other inputs' files.`,
    fix: 'It starts from the same folder as they do. For a name at any depth, begin it with "!**/".',
  };
}

async function modelFilesOf(input: string, cwd: string, outputFolders: string[]): Promise<string[]> {
  if (input.trim() === "") throw new HbmgenError(noMatch(input, "is empty"));
  const pattern = parsePattern(input, cwd);
  const matches = await filesOf(pattern);
  if (!pattern.glob && matches[0] === pattern.base) return [checkedFile(pattern.base)];

  const readable = matches.filter((file) =>
    kindOf(file) ? ![CONFIG_NAME, SNAPSHOT_NAME].includes(basename(file)) : isMapping(file),
  );
  const files = withoutOwnOutput(withoutResources(readable, pattern), outputFolders).filter(
    (file) => (kindOf(file) ?? "mappings") !== "mappings" || isWantedMapping(file, pattern, outputFolders),
  );
  if (files.length > 0) return files;
  if (matches.length > 0) throw new HbmgenError(noMatch(input, "has no file that holds a model", READABLE));
  throw new HbmgenError(noMatch(input, pattern.glob ? "matches no file" : "is an empty folder"));
}

function isMapping(file: string): boolean {
  return MAY_BE_MAPPING.test(file) && rootOf(file) === "hibernate-mapping";
}

/** Without the mapping that the user meant, its classes would get tables that no database has. */
function noMapping(file: string, root: string | undefined): Diagnostic {
  const message = `It has ${root ? `the root <${root}>` : "no root element"}, and an hbm.xml has <hibernate-mapping>.`;
  return { severity: "error", code: "not-a-mapping", file, message, fix: "Leave it out of the inputs." };
}

function checkedFile(file: string): string {
  if (statOf(file)?.isFile()) return file;
  throw new HbmgenError({
    code: "unreadable",
    file,
    message: "Cannot be read: it is a pipe or a device.",
    fix: "Save the model in a file with its usual extension.",
  });
}

/** Build tools copy an application's JSON and YAML resources in among its compiled classes. */
function withoutResources(files: string[], pattern: Pattern): string[] {
  if (pattern.glob.includes(".") || !files.some((file) => kindOf(file) === "classFiles")) return files;
  const isBuildOutput = files.every((file) => kindOf(file) !== "sources" && kindOf(file) !== "typescript");
  return isBuildOutput ? files.filter((file) => kindOf(file) !== "schemas") : files;
}

/** A folder gives its hand-written hbm.xml files. A glob that asks for XML also gives generated ones, and configurations. */
function isWantedMapping(file: string, { glob }: Pattern, outputFolders: string[]): boolean {
  if (!/xml/i.test(glob)) return !/\.cfg\.xml$/i.test(file) && !fileHasMark(file);
  return !(outputFolders.some((folder) => isWithin(folder, file)) && fileHasMark(file));
}

/** An output folder may also hold the user's model, so its files are told apart by their mark, not by their place. */
function withoutOwnOutput(files: string[], outputFolders: string[]): string[] {
  const isInOutput = (file: string): boolean => outputFolders.some((folder) => isWithin(folder, file));
  const mayHaveGeneratedJava = files.some((file) => kindOf(file) === "typescript" || kindOf(file) === "schemas");
  const withoutJava = files.filter(
    (file) => !(kindOf(file) === "sources" && (mayHaveGeneratedJava || isInOutput(file)) && fileHasMark(file)),
  );
  const withoutSchemas = withoutJava.filter(
    (file) => !(kindOf(file) === "schemas" && isInOutput(file) && fileHasMark(file)),
  );
  // An input that holds nothing but stored schemas asks for them.
  return withoutSchemas.length > 0 ? withoutSchemas : withoutJava;
}

function noMatch(input: string, cause: string, fix = "Check the path, and put a glob in double quotes."): Problem {
  return { code: "no-match", message: `The input "${input}" ${cause}.`, fix };
}

function nothingToRead(inputs: string[]): Problem {
  const list = inputs.map((input) => `"${input}"`).join(", ");
  return { code: "no-match", message: `No file to read is left of the inputs ${list || "(none)"}.`, fix: READABLE };
}
