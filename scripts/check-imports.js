// Checks that imports follow the pipeline's direction, and never go round.
// Usage: node scripts/check-imports.js [source folder]
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const BASE = ["support", "model"];
const BUILD = [...BASE, "rules", "schema", "build"];
const PIPELINE = [...BUILD, "read", "presets", "output", "migrate", "app"];

/** The stages that each stage may import, beside itself. A stage is a folder of src/; the command line counts as one. */
const ALLOWED = {
  support: [],
  model: ["support"],
  read: BASE,
  rules: BASE,
  schema: BASE,
  build: BUILD,
  presets: BUILD,
  output: [...BUILD, "presets"],
  migrate: [...BUILD, "presets", "output"],
  app: PIPELINE,
  verify: PIPELINE,
  review: PIPELINE,
  "app/cli": [...PIPELINE, "verify", "review"],
  "index.ts": PIPELINE,
};

/** The stages that work on plain data, and so have no business with files, processes or parsers. */
const PURE = ["model", "rules", "schema", "build", "presets", "migrate"];
const IMPURE = /^((node:)?(fs|child_process)(\/|$)|typescript|web-tree-sitter)/;

function stageOf(file) {
  return file.startsWith("app/cli/") ? "app/cli" : file.split("/")[0];
}

function faultsOf(file, imports) {
  const stage = stageOf(file);
  if (!Object.hasOwn(ALLOWED, stage)) return [`${file}: ${stage} has no place in scripts/check-imports.js`];

  return imports.flatMap((fileName) => {
    if (PURE.includes(stage) && IMPURE.test(fileName)) return [`${file}: ${stage} must not import ${fileName}`];
    if (!fileName.startsWith(".")) return [];
    const target = stageOf(posix.join(posix.dirname(file), fileName));
    const isAllowed = target === stage || ALLOWED[stage].includes(target);
    return isAllowed ? [] : [`${file}: ${stage} must not import ${target} (${fileName})`];
  });
}

/** One circle for each import that leads back to a file on the way to it. Imports of types and lazy ones count too. */
function circlesIn(importsByFile) {
  const circles = [];
  const finished = new Set();
  const visit = (file, way) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file]);
    if (way.includes(file) || finished.has(file)) return;
    for (const name of new Set(importsByFile.get(file))) {
      const stem = name.startsWith(".") && posix.join(posix.dirname(file), name).replace(/\.js$/, "");
      const target = [`${stem}.ts`, `${stem}.tsx`].find((each) => importsByFile.has(each));
      if (target) visit(target, [...way, file]);
    }
    finished.add(file);
  };
  for (const file of importsByFile.keys()) visit(file, []);
  return circles.map(([first, ...rest]) => `${first}: its imports go round, through ${rest.join(" -> ")}`);
}

function importsOf(path) {
  return ts.preProcessFile(readFileSync(path, "utf8"), true, true).importedFiles.map(({ fileName }) => fileName);
}

const source = process.argv[2] ?? fileURLToPath(new URL("../src", import.meta.url));
const files = readdirSync(source, { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => /\.tsx?$/.test(file))
  .sort();
const importsByFile = new Map(files.map((file) => [file, importsOf(join(source, file))]));
const faults = [...files.flatMap((file) => faultsOf(file, importsByFile.get(file))), ...circlesIn(importsByFile)];

for (const fault of faults) console.error(fault);
if (faults.length > 0 || files.length === 0) process.exitCode = 1;
else console.log(`The imports of ${files.length} files follow the pipeline.`);
