import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import t from "tap";
import { planMigration } from "../../src/migrate/plan.js";
import { scriptOf } from "../../src/migrate/script.js";
import { asBaseline, emptySnapshot } from "../../src/migrate/snapshot/snapshot.js";
import { findFlyway, findJars } from "../../src/verify/jars.js";
import { DATABASES } from "../support/databases.js";
import { needsJdk, root, scratch } from "../support/project.js";
import { CHANGES } from "./changes.js";
import { answersOf, graphsOf, reread, snapshotFor } from "./releases.js";

t.setTimeout(900_000);
t.jobs = 4;

const changes = CHANGES.filter(({ name }) => new RegExp(process.env.HBMGEN_CHANGES ?? "").test(name));
const graphs = await graphsOf(
  t,
  changes.flatMap(({ before, after }) => [before, after]),
);

function scriptsOf(change, database) {
  const [before, after] = [change.before, change.after].map((source, at) =>
    snapshotFor(graphs.get(source), database, change.settings?.[at], change.formats?.[at]),
  );
  const script = (from, to, answers) => {
    const { steps, openPoints, diagnostics } = planMigration(from, to, answers);
    const obstacles = [...openPoints, ...diagnostics.filter(({ severity }) => severity === "error")];
    if (obstacles.length > 0) return `-- refused\n${JSON.stringify(obstacles).replace(/\W+/g, " ")}`;
    return scriptOf(steps, { tool: "flyway", database, version: "1", id: "0" });
  };
  const first = script(emptySnapshot(before), before);
  return {
    "first/V1__create.sql": change.baseline ? first.replace(/constraint \w+ /g, "") : first,
    "first/V2__change.sql": script(
      reread(change.baseline ? asBaseline(before) : before),
      after,
      answersOf(change.flags),
    ),
    "fresh/V1__create.sql": script(emptySnapshot(after), after),
  };
}

async function outcomesOn(t, database, url, scripts) {
  const files = scripts.flatMap((each, at) => Object.entries(each).map(([path, text]) => [`${at}/${path}`, text]));
  const jobs = changes.map(({ rows, finds = {} }, at) => ({
    first: `${at}/first`,
    fresh: `${at}/fresh`,
    rows: rows.map((row) => `insert into ${row.replace(/\) \(/, ") values (")}`),
    queries: Object.keys(finds),
  }));
  const cwd = scratch(t, { ...Object.fromEntries(files), "jobs.json": JSON.stringify(jobs) });
  const { driver } = await findJars({ provider: 7, driver: database, classpath: [] }, () => {});
  const classpath = [...(await findFlyway([], () => {})), ...driver].join(delimiter);
  const program = join(root, "test/migrate/LiveRows.java");
  await promisify(execFile)(
    "java",
    ["-XX:TieredStopAtLevel=1", "-cp", classpath, program, "jobs.json", "results.json", url],
    { cwd },
  );
  return JSON.parse(readFileSync(join(cwd, "results.json"), "utf8"));
}

const H2 = { name: "H2", server: { url: "jdbc:h2:mem:" }, needed: {} };

for (const { name, server, needed } of [H2, ...DATABASES]) {
  t.test(`rows survive on ${name}`, { ...needsJdk, ...needed }, async (t) => {
    const database = name.toLowerCase();
    const scripts = changes.map((change) => scriptsOf(change, database));
    const outcomes = await outcomesOn(t, database, server.url, scripts);
    for (const [at, { name, finds = {}, stops, baseline }] of changes.entries()) {
      const { failure, stopped, answers, catalog = [], expected = [] } = outcomes[at];
      const isCompared = (fact) =>
        !baseline || !/pk_|fk_|uq_|ck_|_chk_|key|constraint|unique|check|ibfk|^\w+ \w+( \w+)?$/i.test(fact);
      const found = {
        failure,
        stopped: stops && stopped?.includes(stops) ? stops : stopped,
        answers,
        lacks: expected.filter((fact) => isCompared(fact) && !catalog.includes(fact)),
        adds: catalog.filter((fact) => isCompared(fact) && !expected.includes(fact)),
      };
      const wanted = { failure: undefined, stopped: stops, answers: Object.values(finds), lacks: [], adds: [] };
      t.strictSame(found, wanted, name, { script: scripts[at]["first/V2__change.sql"] });
    }
  });
}
