// These models are always the same. `npm run random` tries new ones.
import t from "tap";
import { map } from "../../../src/app/pipeline/map.js";
import { databaseView } from "../../../src/output/database/view.js";
import { render } from "../../../src/output/render.js";
import { read } from "../../../src/read/read.js";
import { needsJdk, scratch } from "../../support/project.js";
import { outcomesOf } from "./batch.js";
import { modelWithSeed, projectOf, withUnrelatedMember } from "./models.js";

const seeds = Array.from({ length: 40 }, (_, index) => index + 1);

t.setTimeout(600_000);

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

t.test("random models pass verify in both formats", needsJdk, async (t) => {
  let seed = 1;
  for await (const { problems } of outcomesOf(seeds.map(modelWithSeed))) t.same(problems, [], `seed ${seed++}`);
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
