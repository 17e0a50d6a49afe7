// Checks that imports follow the pipeline's direction. Usage: node scripts/check-imports.js [source folder]
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const BASE = ["support", "graph", "settings", "capabilities"];
const PIPELINE = [
  ...BASE,
  "readers",
  "rules",
  "naming",
  "mapping",
  "targets",
  "presets",
  "render",
  "writer",
  "pipeline",
];

/** The folders that each folder of src/ may import, beside itself. */
const ALLOWED = {
  support: [],
  codes: ["support"],
  terminal: ["support"],
  graph: ["support"],
  settings: ["support", "graph"],
  capabilities: ["support", "settings"],
  readers: BASE,
  rules: BASE,
  naming: [...BASE, "rules"],
  mapping: [...BASE, "rules", "naming"],
  targets: [...BASE, "rules", "naming", "mapping"],
  presets: [...BASE, "rules", "naming", "targets"],
  render: [...BASE, "rules", "naming", "mapping", "targets", "presets"],
  writer: [...BASE, "render"],
  pipeline: PIPELINE,
  explain: PIPELINE,
  verify: [...PIPELINE, "terminal"],
  review: [...PIPELINE, "terminal", "explain"],
  classic: [...PIPELINE, "terminal"],
  cli: [...PIPELINE, "terminal", "explain", "verify", "review", "classic"],
  "index.ts": [...PIPELINE, "explain", "classic"],
};

/** The stages that work on plain data, and so have no business with files, processes or parsers. */
const PURE = ["graph", "settings", "capabilities", "rules", "naming", "mapping", "targets"];
const IMPURE = /^((node:)?(fs|child_process)(\/|$)|typescript|web-tree-sitter)/;

function faultsOf(file, text) {
  const [stage] = file.split("/");
  if (!Object.hasOwn(ALLOWED, stage)) return [`${file}: ${stage} has no place in scripts/check-imports.js`];

  return ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName }) => {
    if (PURE.includes(stage) && IMPURE.test(fileName)) return [`${file}: ${stage} must not import ${fileName}`];
    if (!fileName.startsWith(".")) return [];
    const [target] = posix.join(posix.dirname(file), fileName).split("/");
    const isAllowed = target === stage || ALLOWED[stage].includes(target);
    return isAllowed ? [] : [`${file}: ${stage} must not import ${target} (${fileName})`];
  });
}

const source = process.argv[2] ?? fileURLToPath(new URL("../src", import.meta.url));
const files = readdirSync(source, { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => /\.tsx?$/.test(file))
  .sort();
const faults = files.flatMap((file) => faultsOf(file, readFileSync(join(source, file), "utf8")));

for (const fault of faults) console.error(fault);
if (faults.length > 0 || files.length === 0) process.exitCode = 1;
else console.log(`The imports of ${files.length} files follow the pipeline.`);
