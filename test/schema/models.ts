/** The models whose `Schema` is compared with Hibernate's. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { map, read } from "../../src/index.js";
import { modelWithSeed, projectOf } from "../end-to-end/random/models.js";
import { root, scratch } from "../support/project.js";

const FORMATS = ["hbm", "orm"];

function javaIn(folder) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const sources = paths.filter((path) => path.endsWith(".java") && !path.startsWith("generated"));
  return Object.fromEntries(sources.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

async function modelIn(name, cwd, inputs, settings, classpath = []) {
  const { graph } = await read(inputs, { cwd, classpath });
  // An application's other classes need libraries that its model does not.
  const sources = javaIn(existsSync(join(cwd, "pom.xml")) ? join(cwd, inputs[0]) : cwd);
  return { name, mapping: map(graph, settings).mapping, formats: FORMATS, sources };
}

export function project(t, name, { files, settings }, hibernate) {
  return modelIn(name, scratch(t, files), ["."], { ...settings, hibernate });
}

export async function randomModels(t, first, last, hibernate) {
  const models = [];
  for (let seed = first; seed <= last; seed++)
    models.push(await project(t, `seed ${seed}`, projectOf(modelWithSeed(seed)), hibernate));
  return models;
}

function foldersWith(parent, file) {
  const folders = readdirSync(join(root, parent)).map((name) => [name, join(root, parent, name)]);
  return folders.filter(([, folder]) => existsSync(join(folder, file)));
}

const jsonIn = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {});

export async function examples(hibernate) {
  const models = [];
  for (const [name, folder] of foldersWith("examples", "hbmgen.config.json")) {
    const { inputs, ...settings } = jsonIn(join(folder, "hbmgen.config.json"));
    // One JVM compiles them all, with Jackson 2.
    if (settings.jacksonVersion === 3) continue;
    const { rules } = settings.plugins ? await import(join(folder, settings.plugins[0])) : {};
    models.push(await modelIn(name, folder, inputs, { ...settings, rules, hibernate }));
  }
  return models;
}

export async function programs(hibernate, classpath) {
  const models = [];
  for (const [name, folder] of foldersWith("test/end-to-end/programs", "Program.java")) {
    const settings = { package: name.replaceAll("-", "_"), hibernate, ...jsonIn(join(folder, "settings.json")) };
    if (settings.hibernate === hibernate)
      models.push(await modelIn(name, join(folder, "model"), ["."], settings, classpath));
  }
  return models;
}
