import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import t from "tap";
import { askUntilSettled } from "../../src/app/migrations/ask.js";
import { flagOf } from "../../src/migrate/match/answers.js";
import { planMigration } from "../../src/migrate/plan.js";
import { scriptOf } from "../../src/migrate/script.js";
import { asBaseline } from "../../src/migrate/snapshot/snapshot.js";
import { DATABASES } from "../../src/model/settings/settings.js";
import { read } from "../../src/read/read.js";
import { root } from "../support/project.js";
import { CHANGES } from "./changes.js";
import { answersOf, graphsOf, reread, snapshotFor } from "./releases.js";

t.setTimeout(600_000);

async function snapshots(t, before, after, database = "postgresql") {
  const graphs = await graphsOf(t, [before, after]);
  return [reread(snapshotFor(graphs.get(before), database)), snapshotFor(graphs.get(after), database)];
}

const choicesOf = ({ openPoints }) => openPoints.map(({ choices }) => choices.map(flagOf).join(" | "));
const messagesOf = ({ diagnostics }) => diagnostics.map(({ code, message }) => `${code} ${message}`);

t.test("every open point is listed, with the likely rename first", async (t) => {
  const [before, after] = await snapshots(
    t,
    `enum State { Open = "o", Canceled = "c" } interface Client { id: number; name: string } interface Region { id: number; area: number }
     interface Place { city: string } interface Bill { id: number; state: State; total: number; client: Client; place: Place; zone?: Region }`,
    `enum State { Open = "o", Cancelled = "x" } interface Customer { id: number; name: string } interface Land { id: number; code: string }
     interface Place { city: string } interface Bill { id: number; state: State; remark?: string; sum?: number; client: Customer; site?: Place; due: Date }`,
  );
  const plan = planMigration(before, after);
  t.same(plan.steps, []);
  t.match(choicesOf(plan).sort(), [
    "--fill Bill.due=VALUE | --fill Bill.due",
    /^--rename Bill.place=Bill.site \| .*--drop Bill.place$/,
    /^--rename Bill.total=Bill.sum \|/,
    /^--rename Bill.zone=.*--drop Bill.zone$/,
    /^--rename Client=Customer \|/,
    /^--rename Region=.*--drop Region$/,
    /^--rename State.Canceled=State.Cancelled \| --rename State.Canceled=State.Open \| --drop State.Canceled$/,
  ]);
  t.equal(plan.openPoints.length, 7);
});

t.test("what cannot be carried is never carried", async (t) => {
  const others = "interface Cat { id: number } interface Dog { id: number }";
  const [before, after] = await snapshots(
    t,
    `${others} interface Seat { a: string; b: number } interface Home { id: number; pet?: Cat; on?: boolean; map: Map<string, string>; seats: Seat[][] }`,
    `${others} interface Seat { b: string; c: string } interface Home { id: number; pet?: Dog; on?: Date; map: string[]; seats: Seat[][] }`,
  );
  const paths = ["Home.map", "Home.on", "Home.pet", "Seat.a", "Seat.b"];
  t.same(
    planMigration(before, after)
      .openPoints.map(({ path }) => path)
      .sort(),
    paths,
  );
  const plan = planMigration(before, after, answersOf(paths.map((path) => `drop ${path}`)));
  t.match(messagesOf(plan), ["migration-caution It is new and required"]);
  const script = plan.steps.flatMap(({ statements }) => statements).join("\n");
  t.match(script, "drop column pet_id");
  t.notMatch(script, /update|insert/);
});

t.test("an answer is obeyed or refused", async (t) => {
  const [before, after] = await snapshots(
    t,
    "interface A { id: number; x: string } interface B { id: number; y?: string }",
    'interface A { id: number; x: string; /** @int */ n: number; k: "a" | "b"; /** @format date */ d: string } interface B { id: number; z?: string }',
  );
  const flags = [
    "fill A.n=1; drop table a",
    "fill A.k=c",
    "fill A.d=2030-02-30",
    "drop B.y",
    "drop A.x",
    "rename A.x=B.z",
    "fill A.y=1",
  ];
  const plan = planMigration(before, after, answersOf(flags));
  t.same(plan.steps, []);
  t.match(messagesOf(plan), [
    "bad-answer --fill 'A.n=1; drop table a': the value must be a number",
    "bad-answer --fill A.k=c: the value must be one of a, b.",
    "bad-answer --fill A.d=2030-02-30: the value must be a date",
    "bad-answer --drop A.x:",
    "bad-answer --rename A.x=B.z:",
    "bad-answer --fill A.y=1:",
  ]);
});

t.test("a terminal is asked until all is settled", async (t) => {
  const [before, after] = await snapshots(
    t,
    "interface A { id: number; name: string }",
    "interface A { id: number; fullName: string; on: boolean }",
  );
  const ask = async (typed) => {
    const output = new PassThrough();
    const input = new PassThrough().end(typed);
    return {
      ...(await askUntilSettled([], (answers) => planMigration(before, after, answers), { input, output })),
      output,
    };
  };
  const { answers, plan, output } = await ask("\n9\n1\n1\nmaybe\n1\ntrue\n");
  t.same(answers.map(flagOf), ["--rename A.name=A.fullName", "--fill A.on=true"]);
  t.same(plan.openPoints, []);
  t.match(String(output.read()), "the value must be true or false");
  t.equal((await ask("1\n")).plan.openPoints.length, 1, "the input may end");
});

t.test("a class that only a formula tells cannot be moved", async (t) => {
  const hierarchy = (strategy) =>
    `/** @inheritance ${strategy} */ interface A { id: number; other?: A } interface B extends A { x?: string }`;
  const [before, after] = await snapshots(t, hierarchy("single-table"), hierarchy("joined"));
  const tables = before.schema.tables.map((table) => ({
    ...table,
    columns: table.columns.filter(({ role }) => role !== "discriminator"),
  }));
  t.throws(() => planMigration({ ...before, schema: { ...before.schema, tables } }, after), {
    diagnostics: [{ code: "cannot-migrate" }],
  });
});

t.test("a model that has not changed needs no step", async (t) => {
  const programs = join(root, "test/end-to-end/programs");
  const folders = readdirSync(programs, { recursive: true, encoding: "utf8" }).filter((path) =>
    /(^|[\\/])model$/.test(path),
  );
  t.ok(folders.length > 5);
  for (const [at, folder] of folders.entries()) {
    const { graph } = await read([join(programs, folder)]);
    const snapshot = snapshotFor(graph, DATABASES[at % DATABASES.length], {}, at % 2 ? "hbm" : "orm");
    t.match(
      planMigration(reread(asBaseline(snapshot)), snapshot),
      { steps: { length: 0 }, openPoints: { length: 0 } },
      folder,
    );
  }
});

t.test("Oracle and SQL Server get each change in their own words", async (t) => {
  const graphs = await graphsOf(
    t,
    CHANGES.flatMap(({ before, after }) => [before, after]),
  );
  const foreign = {
    oracle: /\b(alter column|add column|if exists|char_length)\b/,
    sqlserver: /\b(rename (column|to)|add column|set data type|char_length|true)\b(?!')|\|\|/,
  };
  for (const [database, words] of Object.entries(foreign)) {
    for (const { name, before, after, settings, formats, flags } of CHANGES) {
      const [from, to] = [before, after].map((source, at) =>
        snapshotFor(graphs.get(source), database, settings?.[at], formats?.[at]),
      );
      const { steps } = planMigration(asBaseline(from), to, answersOf(flags));
      const script = scriptOf(steps, { tool: "flyway", database, version: "2", id: "0" });
      t.ok(steps.length > 0 && !words.test(script.replace(/^--.*/gm, "")), `${database}: ${name}`, { script });
    }
  }
});
