/**
 * Takes applications through their releases on a real database, all in one JVM. A release has its `model`, the `flags`
 * for `migrate`, the rows to `save` once it is deployed, and all the `rows` that it must then find. With `baseline`,
 * Hibernate creates its tables; with `stops`, its script must fail with that text and change nothing.
 */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { scriptNameOf } from "../../../src/app/migrations/folder.js";
import { map, render } from "../../../src/index.js";
import { planMigration } from "../../../src/migrate/plan.js";
import { scriptOf } from "../../../src/migrate/script.js";
import { asBaseline, emptySnapshot } from "../../../src/migrate/snapshot/snapshot.js";
import { snapshotOf } from "../../../src/migrate/snapshot/take.js";
import { scriptOnlyStatements } from "../../../src/output/sql/statements.js";
import { cached } from "../../../src/verify/cache.js";
import { findFlyway, findJars } from "../../../src/verify/jars.js";
import { compareMigrated } from "../../../src/verify/migrated-schema.js";
import { findJdk, runMaven, runTool } from "../../../src/verify/tools.js";
import { answersOf, graphsOf, reread } from "../../migrate/releases.js";
import { root, scratch } from "../../support/project.js";

const HERE = join(root, "test/end-to-end/releases");
const CHANGELOG = "databaseChangeLog:\n  - includeAll:\n      path: scripts\n";

/** Gives the problems of each application, a line each. An application has a `database`, and a `url` unless that is H2. */
export async function deploy(t, applications, folder = scratch(t)) {
  const graphs = await graphsOf(
    t,
    applications.flatMap(({ releases }) => releases.map(({ model }) => model)),
  );
  const staged = applications.map((application, index) => stage(application, graphs, join(folder, String(index))));
  write(join(folder, "job.json"), JSON.stringify(staged));
  const classpath = await classpathFor(new Set(applications.map(({ database }) => database)));
  const options = [
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:ReservedCodeCacheSize=240m",
    "-Duser.timezone=UTC",
  ];
  const { status, output } = await runTool(
    (await findJdk()).java,
    [...options, "-Dliquibase.analytics.enabled=false", "-cp", classpath, "Releases", join(folder, "job.json")],
    { password: process.env.HBMGEN_TEST_PASSWORD },
  );
  if (status !== 0) throw new Error(output);
  return staged.map(({ releases, refusals }, index) => [...judge(applications[index].releases, releases), ...refusals]);
}

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/** Writes the releases up to the first that hbmgen refuses. */
function stage({ database, url, format = "orm", tool = "flyway", settings, releases }, graphs, folder) {
  const staged = { url, releases: [], refusals: [] };
  const scripts = [];
  let recorded = null;
  for (const [index, release] of releases.entries()) {
    const [graph, version] = [graphs.get(release.model), String(index + 1)];
    const { mapping, diagnostics } = map(graph, { package: "app", database, ...settings, ...release.settings });
    const snapshot = snapshotOf(mapping, graph, format, database);
    const plan = planMigration(recorded ?? emptySnapshot(snapshot), snapshot, answersOf(release.flags));
    const rendered = [format, "java"].map((each) => render(mapping, { format: each, layout: "folder" }));
    const errors = [{ diagnostics }, plan, ...rendered].flatMap((each) =>
      each.diagnostics.filter(({ severity }) => severity === "error"),
    );
    const put = (path, content) => write(join(folder, version, path), content);
    put("model.ts", release.model);
    staged.refusals = [...errors, ...plan.openPoints].map(
      ({ path = "", message }) => `release ${version} is refused: ${path} ${message}`,
    );
    if (staged.refusals.length > 0) break;

    const text = scriptOf(plan.steps, { tool, database, version, id: version });
    if (!release.baseline && plan.steps.length > 0) scripts.push([scriptNameOf(version, "release", tool), text]);
    recorded = reread(release.baseline ? asBaseline(snapshot) : plan.snapshot);
    mkdirSync(join(folder, version, "scripts"));
    for (const [name, script] of scripts) put(`scripts/${name}`, script);
    if (tool === "liquibase") put("changelog.yaml", CHANGELOG);
    for (const { path, content } of rendered.flatMap(({ files }) => files)) put(`generated/${path}`, content);
    const { save, baseline } = release;
    const constraints = scriptOnlyStatements(snapshot.schema, database);
    staged.releases.push({ folder: join(folder, version), save, baseline, constraints });
  }
  return staged;
}

async function classpathFor(databases) {
  const jars = new Set(await findFlyway([], () => {}));
  for (const driver of databases) {
    const found = await findJars({ provider: 7, driver, classpath: [], needsJackson: true }, () => {});
    for (const jar of [...found.libraries, ...found.provider, ...found.driver]) jars.add(jar);
  }
  const pom = readFileSync(join(HERE, "pom.xml"), "utf8");
  const liquibase = await cached("liquibase", [pom], async (draft) => {
    write(join(draft, "pom.xml"), pom);
    const { status, output } = await runMaven(["dependency:copy-dependencies", "-DoutputDirectory=."], draft);
    if (status !== 0) throw new Error(output);
  });
  const libraries = [...jars, join(liquibase, "*")].join(delimiter);
  const verifier = join(root, "verifier/src");
  const sourcesIn = (folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).flatMap((name) =>
      name.endsWith(".java") ? join(folder, name) : [],
    );
  const texts = [HERE, verifier].flatMap(sourcesIn).map((file) => readFileSync(file, "utf8"));
  const classes = await cached("releases", texts, async (draft) => {
    const options = [
      "-J-XX:TieredStopAtLevel=1",
      "-proc:none",
      "-encoding",
      "UTF-8",
      "-d",
      draft,
      "-sourcepath",
      verifier,
    ];
    const { status, output } = await runTool((await findJdk()).javac, [
      ...options,
      "-cp",
      libraries,
      ...sourcesIn(HERE),
    ]);
    if (status !== 0) throw new Error(output);
  });
  return [classes, libraries].join(delimiter);
}

/** The problems of the first release that has any. */
function judge(releases, staged) {
  const results = staged.map(({ folder }) => JSON.parse(readFileSync(join(folder, "result.json"), "utf8")));
  const ids = new Map();
  for (const [index, { error, rows, migrated, fresh }] of results.entries()) {
    const { stops, rows: expected } = releases[index];
    const problems = stops
      ? [
          ...(error?.includes(stops) ? [] : [`it did not stop: ${error}`]),
          ...schemaProblems(results[index - 1].migrated, migrated),
        ]
      : error
        ? [error]
        : [...schemaProblems(fresh, migrated), ...rowProblems(expected, rows, ids)];
    if (problems.length > 0) return problems.map((problem) => `release ${index + 1}: ${problem}`);
  }
  return [];
}

function schemaProblems(expected, migrated) {
  const { faults, extras } = compareMigrated(expected, migrated, new Set());
  return [
    ...faults,
    ...extras.filter((extra) => !/^table databasechangelog/i.test(extra)).map((extra) => `extra ${extra}`),
  ];
}

/** A generated id is not known beforehand, but has to stay what it first was. */
function rowProblems(expected, rows, ids) {
  const found = new Map(rows.map((row) => [row.tag, row]));
  const strays = rows.filter(({ tag }) => !expected.some((row) => row.tag === tag));
  const shown = (value) => JSON.stringify(value)?.slice(0, 200);
  return [
    ...strays.map(({ tag }) => `${tag} is still there`),
    ...expected.flatMap((wanted) => {
      const row = found.get(wanted.tag);
      if (!row) return `${wanted.tag} is gone`;
      if (!ids.has(row.tag)) ids.set(row.tag, row.id);
      const whole = { id: ids.get(row.tag), ...wanted };
      return Object.keys({ ...row, ...whole }).flatMap((name) =>
        isDeepStrictEqual(row[name], whole[name])
          ? []
          : `${row.tag}.${name} is ${shown(row[name])}, not ${shown(whole[name])}`,
      );
    }),
  ];
}
