import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import t from "tap";
import ts from "typescript";
import { USE_SETTINGS } from "../../../src/model/settings/settings.js";
import { parseConfig } from "../../../src/read/config.js";
import { root } from "../../support/project.js";
import { entity, project, text } from "./support.js";

const file = resolve("/project/hbmgen.config.json");
const schema = JSON.parse(readFileSync(join(root, "schemas/config.schema.json"), "utf8"));

function faults(source) {
  try {
    parseConfig(source, file);
    return [];
  } catch (error) {
    return error.diagnostics.map(({ line, message, fix }) => [`${line}:`, message, fix].filter(Boolean).join(" "));
  }
}

t.test("comments and trailing commas are allowed, and paths start at the file", async (t) => {
  const config = parseConfig(
    `// The model.
    { "outputs": [{ "outDir": "out\\\\xml" }, { "format": "orm", "output": "../orm.xml" },], /* ours */ "templates": "t",
      "classpath": ["lib/a.jar"], "package": "a.b", }`,
    file,
  );
  t.same(config.outputs, [
    { formats: ["hbm"], kind: "folder", path: resolve("/project/out/xml") },
    { formats: ["orm"], kind: "file", path: resolve("/orm.xml") },
  ]);
  t.same([config.templates, ...config.classpath], [resolve("/project/t"), resolve("/project/lib/a.jar")]);
  t.same(config.settings, { package: "a.b" });
  t.same(parseConfig("// nothing yet\n", file).settings, {});
});

t.test("every fault is reported at once, with its line and the nearest match", async (t) => {
  const source = `{
    "pakage": "a",
    "naming": "snake-case",
    "inputs": "src",
    "types": { "a/b.Order": {
      "version": true,
      "properties": { "note": { "lenght": 3, "cascade": ["persit"], "scale": -1 } } } }
  }`;
  const note = "types.a/b.Order.properties.note";
  t.same(faults(source).sort(), [
    '2: "pakage" is not a setting. Did you mean "package"?',
    '3: "naming" cannot be "snake-case"; it takes "snake_case", "UPPER_SNAKE_CASE", "as-is". Did you mean "snake_case"?',
    '4: "inputs" must be a list, not "src". Write ["src"].',
    '6: "types.a/b.Order.version" must be a name or false, not true.',
    `7: "lenght" is not a setting of "${note}". Did you mean "length"?`,
    `7: "${note}.cascade[0]" cannot be "persit"; it takes "all", "persist", "merge", "remove", "refresh", "detach", "delete-orphan". Did you mean "persist"?`,
    `7: "${note}.scale" must be at least 0, not -1.`,
  ]);
});

t.test("broken JSON and impossible settings name their cause", async (t) => {
  t.match(faults('{\n"strict": true\n"hints": true }'), [/^3: .*comma expected/]);
  t.match(faults('{ "inputs": ["src\\model"] }'), [/invalid escape.*Write \/ or/]);
  t.match(faults('{ "depth": 1,\n "depth": 2 }'), [/^2: "depth" is given twice/]);
  t.match(faults("[]"), [/must be an object/]);
  t.match(faults("[".repeat(100_000)), [/nested too deeply/]);
  t.match(faults('{ "version": 2 }'), [/later release/]);
  t.match(faults('{ "outputs": [{ "format": "orm" }] }'), [/either "outDir".*or "output"/]);
  t.match(faults('{ "outputs": [{ "format": ["hbm", "orm"], "output": "a" }] }'), [/several formats to one file/]);
});

t.test("__proto__ is a name like any other", async (t) => {
  t.same(Object.keys(parseConfig('{ "types": { "__proto__": { "table": "t" } } }', file).settings.types), [
    "__proto__",
  ]);
  t.match(faults('{ "__proto__": { "strict": true } }'), [/"__proto__" is not a setting/]);
});

t.test("the schema describes every setting that the code has", async (t) => {
  const keysOf = (path, name) =>
    ts
      .createSourceFile(path, readFileSync(join(root, path), "utf8"), ts.ScriptTarget.Latest)
      .statements.find((statement) => statement.name?.text === name)
      .members.map((member) => member.name.text);
  const settings = "src/model/settings/settings.ts";
  for (const [part, keys] of [
    [schema, [...keysOf(settings, "ModelSettings"), ...keysOf("src/read/config-check.ts", "ConfigFile")]],
    [schema.definitions.type, [...keysOf(settings, "TypeSettings"), ...USE_SETTINGS]],
    [schema.definitions.property, keysOf(settings, "PropertySettings")],
  ]) {
    t.same(Object.keys(part.properties).sort(), keys.sort());
    t.same(
      keys.filter((key) => !part.properties[key]?.description),
      [],
    );
  }
});

t.test("a bare hbmgen does the whole job, from any folder, and flags beat the file", async (t) => {
  const config = {
    inputs: ["model/*.json"],
    package: "shelf",
    outputs: [
      { format: "schema", outDir: "schemas" },
      { format: ["hbm", "java"], outDir: "out" },
      { format: "orm", output: "orm.xml" },
    ],
  };
  const { run, tree } = project(t, {
    "app/hbmgen.config.json": Buffer.from(`\uFEFF${JSON.stringify(config)}`, "utf16le"),
    "app/model/book.json": entity("Book", { title: text }),
    "other.json": entity("Other"),
  });
  const bare = (...args) => run(...args, "--config", "app/hbmgen.config.json");
  t.match(bare("schema"), { status: 0, stderr: "1 type, 0 warnings, 1 file (1 written)\n" });
  t.match(bare(), { status: 0, stderr: "1 entity, 0 components, 0 warnings, 4 files (3 written)\n" });
  const written = tree("app");
  t.hasProps(written, ["orm.xml", "out/shelf/Book.hbm.xml", "out/shelf/Book.java", "schemas/Book.schema.json"]);

  t.match(bare("-f", "java", "--package", "flag").stdout, /^package flag;/m);
  t.match(bare("other.json").stdout, /<class name="[\w.]*Other"/);
  t.same(tree("app"), written, "a look at one format or at other inputs leaves the project's files alone");
  t.equal(bare("--check").status, 0);
  t.match(run("--config", "none.json"), { status: 1, stderr: /none\.json.*does not exist/ });
});
