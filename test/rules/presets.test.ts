import { readdirSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { map } from "../../src/app/pipeline/map.js";
import { explainTargets } from "../../src/build/formats/fit.js";
import { TARGET_FORMATS } from "../../src/model/capabilities/formats.js";
import { PRESET_NAMES } from "../../src/model/settings/settings.js";
import { rulesFor } from "../../src/presets/plugin-rules.js";
import { ALL_RULES, presetRules } from "../../src/presets/presets.js";
import { read } from "../../src/read/read.js";
import { tree } from "../app/cli/support.js";
import { root } from "../support/project.js";
import { javaReader, unlistedRules } from "./model.js";

const models = ["examples", "test/end-to-end/programs"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((path) => /^[^/\\]+[/\\](src|model)$/.test(path))
    .map((path) => join(root, folder, path)),
);

t.test("every decision names a rule that its preset lists", async (t) => {
  const named = new Set();
  for (const model of models) {
    const { graph } = await read([model]);
    for (const preset of PRESET_NAMES) {
      const { mapping, decisions } = map(graph, { preset });
      const all = [...decisions, ...explainTargets(mapping, TARGET_FORMATS, presetRules(preset)).decisions];
      for (const { rule } of all) named.add(rule);
      t.same(unlistedRules(all, { preset }), [], `${model} under ${preset}`);
    }
  }
  t.ok(named.has("has-uid") && named.has("top-level-class"), "the models are mapped");
  t.same(unlistedRules([{ rule: "uid-climb" }], {}), ["uid-climb"], "another preset's rule is noticed");
});

t.test("no rule is a string inside a procedure", async (t) => {
  const sources = Object.entries(tree(join(root, "src")));
  t.same(
    sources.filter(([, text]) => /\brule(:| ===| =) "/.test(text)).map(([path]) => path),
    [],
  );
});

t.test("a rule has a summary, and its name once for each question", async (t) => {
  for (const preset of PRESET_NAMES) {
    const rules = presetRules(preset);
    const isRepeat = (rule, index) =>
      rules.findIndex(({ name, question }) => name === rule.name && question === rule.question) < index;
    t.same(
      rules.filter((rule, index) => !rule.summary || isRepeat(rule, index)).map(({ name }) => name),
      [],
      preset,
    );
  }
});

t.test("a rule is listed once", async (t) => {
  t.same(
    ALL_RULES.filter((rule, index) => ALL_RULES.indexOf(rule) < index).map(({ name }) => name),
    [],
  );
});

t.test("a setting turns a rule on in a preset that lacks it", async (t) => {
  const namesWith = (settings) => rulesFor("modern", settings).map(({ name }) => name);
  const plain = namesWith({});
  t.same(
    namesWith({ jackson: true }).filter((name) => !plain.includes(name)),
    ["jackson-binding"],
  );
  t.same(namesWith({ jackson: false }), plain);
});

t.test("skipRules is obeyed or refused for a rule without a question", async (t) => {
  const mapWith = await javaReader(t, "class Bill { Long id; java.util.ArrayList<String> notes; }");
  t.same(mapWith().problems, []);
  t.same(mapWith({ skipRules: ["json-column"] }).problems, ["concrete-collection Bill.notes"]);
  t.match(mapWith({ skipRules: ["single-table"] }).diagnostics, [
    { code: "invalid-setting", message: /stand in for "single-table"/ },
  ]);
});
