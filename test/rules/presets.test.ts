import { readdirSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { map } from "../../src/app/pipeline/map.js";
import { explainTargets } from "../../src/build/formats/fit.js";
import { TARGET_FORMATS } from "../../src/model/capabilities/formats.js";
import { PRESET_NAMES } from "../../src/model/settings/settings.js";
import { presetRules } from "../../src/presets/presets.js";
import { read } from "../../src/read/read.js";
import { tree } from "../app/cli/support.js";
import { root } from "../support/project.js";
import { unlistedRules } from "./model.js";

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
