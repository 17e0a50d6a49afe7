import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readProject } from "../../../src/app/pipeline/project.js";
import { readConfig } from "../../../src/read/config.js";
import { read } from "../../../src/read/read.js";
import { HbmgenError, hasErrors } from "../../../src/support/diagnostics.js";
import type { TestModel } from "../../support/hibernate.js";
import { root } from "../../support/project.js";
import { REFERRING_VALUES } from "./referring-values.js";

const EXAMPLES = join(root, "examples");
const CASES = join(root, "test", "fixtures", "cases");

/** Every example and every case, each read once for all the cells. */
export async function matrixModels(): Promise<TestModel[]> {
  const models = [];
  for (const name of readdirSync(EXAMPLES)) {
    // That one is for Spring Boot 4 alone, and has a test of its own.
    if (name !== "gradle" && existsSync(join(EXAMPLES, name, "hbmgen.config.json"))) models.push(await example(name));
  }
  for (const path of readdirSync(CASES, { recursive: true }).sort()) {
    if (path.endsWith("expect.txt")) models.push(await modelCase(dirname(path)));
  }
  return [...models, ...REFERRING_VALUES];
}

async function example(name): Promise<TestModel> {
  const cwd = join(EXAMPLES, name);
  const config = readConfig(join(cwd, "hbmgen.config.json"));
  const { inputs, classpath, templates: templateFolder } = config;
  const project = await readProject({ config, flags: {}, inputs, cwd, classpath, templateFolder }, {});
  const { graph, options: settings, templates, helpers } = withoutErrors(project);
  return { name: `examples/${name}`, graph, settings, classpath, templates, helpers };
}

async function modelCase(name): Promise<TestModel> {
  const cwd = join(CASES, name);
  const expectations = readFileSync(join(cwd, "expect.txt"), "utf8");
  const wordsAfter = (key) => new RegExp(`^${key}: (.*)`, "m").exec(expectations)?.[1].replaceAll("'", "").split(" ");
  const { graph } = withoutErrors(await read(wordsAfter("inputs") ?? ["."], { cwd }));
  const classic = wordsAfter("class2hbm");
  return { name, graph, settings: classic && { preset: "classic", additions: additionsOf(classic) } };
}

function withoutErrors(result) {
  if (hasErrors(result.diagnostics)) throw new HbmgenError(result.diagnostics);
  return result;
}

/** Each of class2hbm's switches applies to the classes named after it. */
function additionsOf(args) {
  const additions = [];
  let switches = {};
  for (const argument of args) {
    const [name, value] = argument.split("=");
    if (name === "--abstract") switches = { ...switches, abstract: [value] };
    else if (name === "--depth") switches = { ...switches, depth: Number(value) };
    else if (name === "--setUID" || name === "--addUID") switches = { ...switches, uid: [value] };
    else additions.push({ type: argument, ...switches });
  }
  return additions;
}
