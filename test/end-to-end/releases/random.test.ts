/** HBMGEN_PAIRS="h2 1-300" runs other seeds, and HBMGEN_KEEP names a folder in which their files stay. */
import t from "tap";
import { DATABASES } from "../../support/databases.js";
import { needsJdk } from "../../support/project.js";
import { deploy } from "./deploy.js";
import { EDIT_NAMES, randomPair } from "./random-edits.js";

t.setTimeout(3_600_000);

const FORMATS = ["orm", "hbm", "orm", "mapping"];
const PRESETS = ["modern", "modern", "relational"];
const RUNS =
  process.env.HBMGEN_PAIRS ?? `h2 1-${EDIT_NAMES.length},185,275; postgresql 31-34; mysql 41-43; mariadb 51-53`;

function seedsIn(text) {
  return text.split(",").flatMap((range) => {
    const [first, last = first] = range.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, step) => first + step);
  });
}

t.test("after random edits, a filled database has the fresh schema and every surviving value", needsJdk, async (t) => {
  const pairs = [];
  for (const [database, seeds] of RUNS.split(";").map((run) => run.trim().split(" "))) {
    const { server, needed = {} } = DATABASES.find(({ name }) => name.toLowerCase() === database) ?? {};
    if (server && !server.url) {
      t.ok(false, `${database} is there`, needed);
      continue;
    }
    for (const seed of seedsIn(seeds)) {
      const [format, preset] = [FORMATS[seed % FORMATS.length], PRESETS[seed % PRESETS.length]];
      pairs.push({ ...randomPair(seed), seed, database, url: server?.url, format, settings: { preset } });
    }
  }
  const problems = await deploy(t, pairs, process.env.HBMGEN_KEEP);
  for (const [index, { seed, database, format, settings, edits, releases }] of pairs.entries()) {
    const name = `${database}, seed ${seed}, ${format}, ${settings.preset}: ${edits.join(", ")}`;
    t.same(problems[index], [], name, { flags: releases[1].flags });
  }
});
