// RANDOM_MODELS and RANDOM_SEED choose the models: RANDOM_SEED=417 RANDOM_MODELS=1 runs one of a long run again.
import t from "tap";
import { map } from "../../src/pipeline/map.js";
import { read } from "../../src/readers/read.js";
import { databaseView } from "../../src/render/database/view.js";
import { render } from "../../src/render/render.js";
import { roundTrip } from "../support/hibernate.js";
import { needsJdk, scratch } from "../support/project.js";
import { modelWithSeed, projectOf, withUnrelatedMember } from "./models.js";

const MODELS_PER_JVM = 100;
const first = Number(process.env.RANDOM_SEED ?? 1);
const seeds = Array.from({ length: Number(process.env.RANDOM_MODELS ?? 40) }, (_, index) => first + index);

t.setTimeout(Math.max(600_000, seeds.length * 5000));

async function mappingOf(t, model, order = (inputs) => inputs) {
  const { files, settings } = projectOf(model);
  const { graph } = await read(order(Object.keys(files)), { cwd: scratch(t, files) });
  return map({ ...graph, types: new Map(order([...graph.types])) }, settings).mapping;
}

/** Each column with its table and the member that it stores. */
function namesIn(mapping) {
  const { tables } = databaseView({ mapping, roots: mapping.roots });
  return tables.flatMap((table) =>
    table.columns.map(({ name, member }) => `${table.entity}.${member}: ${table.name}.${name}`),
  );
}

t.test("random models boot and come back equal in both formats", needsJdk, async (t) => {
  const limited = { hbm: 0, orm: 0 };
  for (let start = 0; start < seeds.length; start += MODELS_PER_JVM) {
    const batch = seeds.slice(start, start + MODELS_PER_JVM);
    const trips = await roundTrip(batch.map((seed) => ({ name: `seed ${seed}`, ...projectOf(modelWithSeed(seed)) })));
    for (const { model, format, problems, entities, diagnostics } of trips) {
      t.same({ problems, tested: entities.length > 0 }, { problems: [], tested: true }, `${model} as ${format}`);
      if (diagnostics.some(({ code }) => code === "format-limit")) limited[format]++;
    }
  }
  t.comment(`Of ${seeds.length} models, ${limited.hbm} as hbm and ${limited.orm} as orm have a format-limit warning.`);
});

t.test("input order changes nothing, and an unrelated member renames nothing", async (t) => {
  for (const seed of seeds) {
    const model = modelWithSeed(seed);
    const mapping = await mappingOf(t, model);
    const reversed = await mappingOf(t, model, (inputs) => inputs.toReversed());
    const textsOf = (each) => ["hbm", "orm", "java"].map((format) => render(each, { format, layout: "folder" }).files);
    t.same(textsOf(reversed), textsOf(mapping), `seed ${seed} in reverse`);

    const grown = new Set(namesIn(await mappingOf(t, withUnrelatedMember(model, seed))));
    t.same(
      namesIn(mapping).filter((name) => !grown.has(name)),
      [],
      `seed ${seed} with another member`,
    );
  }
});
