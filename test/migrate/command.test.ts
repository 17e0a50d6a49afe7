import {
  appendFileSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import t from "tap";
import { hbmgen, scratch } from "../support/project.js";

t.setTimeout(300_000);

const customer = (members) => ({
  title: "Customer",
  type: "object",
  properties: members,
  required: Object.keys(members),
});
const FIRST = { id: { type: "integer" }, name: { type: "string" } };
const RENAMED = { id: { type: "integer" }, fullName: { type: "string" } };
const RENAME = ["--rename", "Customer.name=Customer.fullName"];
const SNAPSHOT = "hbmgen.snapshot.json";

/** The folder of scripts is among the inputs, where it must not be read. */
function project(t, migrations = {}) {
  const config = { inputs: ["."], database: "postgresql", migrations: { dir: "db", ...migrations } };
  const cwd = scratch(t, { "hbmgen.config.json": JSON.stringify(config) });
  const path = (name) => join(cwd, "db", name);
  const model = (members) => writeFileSync(join(cwd, "Customer.json"), JSON.stringify(customer(members)));
  model(FIRST);
  return {
    model,
    path,
    migrate: (...args) => hbmgen(["migrate", ...args], { cwd }),
    text: (name) => readFileSync(path(name), "utf8"),
    files: () => (existsSync(path("")) ? readdirSync(path("")).sort() : []),
  };
}

t.test("from the first schema through a rename", async (t) => {
  const { model, migrate, files, text, path } = project(t);
  t.match(migrate("--check"), { status: 1, stderr: /error\[script-owed\]/, stdout: /create table customer/ });
  t.same(files(), []);
  t.equal(migrate().status, 0);
  t.same(files(), ["V1__create_schema.sql", SNAPSHOT]);

  appendFileSync(path("V1__create_schema.sql"), "create index mine on customer (name);\n");
  writeFileSync(path("V7.1__mine.sql"), "select 1;\n");
  const [edited, snapshot] = [text("V1__create_schema.sql"), text(SNAPSHOT)];
  model(RENAMED);
  t.match(migrate(), {
    status: 1,
    stderr: /error\[open-point\]: Customer.name.*\n {2}--rename Customer.name=Customer.fullName/,
  });
  t.match(migrate(...RENAME, "--dry-run"), { status: 0, stdout: /rename column name to full_name;/ });
  t.equal(text(SNAPSHOT), snapshot);

  t.equal(migrate(...RENAME, "--name", "../full names").status, 0);
  t.match(text("V8__full_names.sql"), "-- Customer.name is now Customer.fullName.\n");
  t.equal(text("V1__create_schema.sql"), edited);
  t.match(migrate("--check"), { status: 0, stderr: /needs no change/ });
  t.match(migrate(...RENAME), { status: 1, stderr: /error\[bad-answer\]/ });
  t.match(migrate("--database", "h2"), { status: 1, stderr: /error\[bad-snapshot\].*for postgresql/ });
  rmSync(path("V8__full_names.sql"));
  t.match(migrate(), { status: 1, stderr: /error\[missing-script\].*version 8/ });
});

t.test("two branches, and a run that was killed", async (t) => {
  const [ours, theirs] = [project(t), project(t)];
  for (const branch of [ours, theirs]) branch.migrate();
  const first = ours.text(SNAPSHOT);
  ours.model(RENAMED);
  ours.migrate(...RENAME, "--name", "ours");
  theirs.model({ id: FIRST.id });
  theirs.migrate("--drop", "Customer.name", "--name", "theirs");

  const forked = { status: 1, stderr: /error\[forked-migrations\].*\n.*delete the other branch's script/ };
  copyFileSync(theirs.path("V2__theirs.sql"), ours.path("V2__theirs.sql"));
  t.match(ours.migrate("--check"), forked);
  renameSync(ours.path("V2__theirs.sql"), ours.path("V3__theirs.sql"));
  t.match(ours.migrate(), forked, "another number does not mend it");
  rmSync(ours.path("V3__theirs.sql"));
  writeFileSync(theirs.path(SNAPSHOT), `<<<<<<< HEAD\n${first}=======\n${first}>>>>>>> other\n`);
  t.match(theirs.migrate(), forked);
  writeFileSync(theirs.path(SNAPSHOT), first.replace('"sql":"bigint"', '"sql":1'));
  t.match(theirs.migrate(), { status: 1, stderr: /error\[bad-snapshot\].*columns\/0\/sql must be string/ });

  const second = ours.text(SNAPSHOT);
  renameSync(ours.path(SNAPSHOT), ours.path(".hbmgen-1-a-1.tmp"));
  writeFileSync(ours.path(SNAPSHOT), first);
  t.equal(ours.migrate().status, 0);
  t.same([ours.files(), ours.text(SNAPSHOT)], [["V1__create_schema.sql", "V2__ours.sql", SNAPSHOT], second]);
});

t.test("a baseline, with Liquibase", async (t) => {
  const { model, migrate, files, text } = project(t, { tool: "liquibase" });
  t.equal(migrate("--baseline").status, 0);
  t.same(files(), [SNAPSHOT]);
  t.match(migrate("--baseline"), { status: 1, stderr: /has a snapshot already/ });
  model(RENAMED);
  t.equal(migrate(...RENAME).status, 0);
  t.match(
    text("0002__change_schema.sql"),
    /^--liquibase formatted sql\n.*\n\n--changeset hbmgen:2-1 .*\n--comment: Customer.name is now/,
  );
  t.notMatch(text(SNAPSHOT), "pk_customer", "the key keeps the name that it has");
});
