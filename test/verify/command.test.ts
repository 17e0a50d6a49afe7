import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import t from "tap";
import { findJars } from "../../src/verify/jars.js";
import { driverOf } from "../../src/verify/server.js";
import { DATABASES } from "../support/databases.js";
import { hbmgen, needsJdk, root, scratch } from "../support/project.js";

/** Runs statements on a server, and returns the first column of what they select. */
async function sqlOn({ url, user, password }) {
  const { driver } = await findJars({ provider: 7, driver: driverOf({ url }), classpath: [] }, () => {});
  const command = ["-cp", driver.join(delimiter), join(root, "test/verify/Sql.java"), url, user];
  return (...statements) =>
    execFileSync("java", [...command, ...statements], {
      encoding: "utf8",
      env: { ...process.env, PASSWORD: password },
    });
}

const MODEL = {
  "Book.java": "package shelf; import java.util.*; class Book { Long id; String title; List<String> tags; }",
};

t.test("verify passes a whole mapping, and names what an edited one loses", needsJdk, async (t) => {
  const cwd = scratch(t, MODEL);
  const whole = hbmgen(["verify", ".", "--ddl", "schema.sql"], { cwd });
  t.match(whole, {
    status: 0,
    stdout: "ok    shelf.Book\n",
    stderr: /hbm on Hibernate 7.*1 of 1 entity came back equal/,
  });
  t.match(whole.stderr, /Reading 100 objects with their collections takes \d statements for shelf.Book/);
  t.match(readFileSync(join(cwd, "schema.sql"), "utf8"), /create table book_tags /);

  writeFileSync(join(cwd, "edited.xml"), hbmgen(["."], { cwd }).stdout.replace(/<property name="title".*/, ""));
  const edited = hbmgen(["verify", ".", "--mapping", "edited.xml"], { cwd });
  t.match(edited, { status: 1, stdout: /^FAIL {2}shelf.Book\n +title: saved "title-\d+", loaded null\n$/ });
});

t.test("it runs in an ASCII locale, and with the environment's own garbage collector", needsJdk, async (t) => {
  const cwd = scratch(t, { "a.ts": "export interface Größe { id: number; maß: string }" });
  const env = { LC_ALL: "C", JAVA_TOOL_OPTIONS: "-XX:+UseG1GC" };
  t.match(hbmgen(["verify", "a.ts"], { cwd, env }), { status: 0, stdout: /^ok +model.Größe\n/ });
});

t.test("it names what is wrong with the environment", needsJdk, async (t) => {
  const cwd = scratch(t, MODEL);
  const run = (env) => hbmgen(["verify", "."], { cwd, env });
  t.match(run({ TMPDIR: join(cwd, "absent") }), { status: 1, stderr: /absent.*unwritable.*Set TMPDIR/s });
  t.match(run({ JAVA_TOOL_OPTIONS: "-XX:+NoSuchOption" }), {
    status: 1,
    stderr: /Unrecognized VM option 'NoSuchOption'/,
  });
});

t.test("without a JDK it says what to install", async (t) => {
  const run = hbmgen(["verify", "."], { cwd: scratch(t, MODEL), env: { PATH: "", JAVA_HOME: "" } });
  t.match(run, { status: 1, stderr: /no-jdk.*javac was not found.*Install one/s });
});

t.test("a password in the URL is refused, and not repeated", async (t) => {
  const run = hbmgen(["verify", ".", "--jdbc-url", "jdbc:h2:mem:shelf;password=hunter2"], { cwd: scratch(t, MODEL) });
  t.match(run, { status: 2, stderr: /HBMGEN_DB_PASSWORD/ });
  t.notMatch(run.stderr, "hunter2");
});

for (const { name, server, needed } of DATABASES) {
  t.test(`on ${name} it leaves existing tables alone`, { ...needsJdk, ...needed }, async (t) => {
    const cwd = scratch(t, { ...MODEL, "hbmgen.config.json": '{ "schema": "kept" }' });
    const verify = (password) =>
      hbmgen(["verify", ".", "--jdbc-url", server.url, "--jdbc-user", server.user], {
        cwd,
        env: { HBMGEN_DB_PASSWORD: password },
      });
    const sql = await sqlOn(server);
    sql("create schema kept", "create table kept.book (title varchar(9))", "insert into kept.book values ('mine')");
    const state = () =>
      sql("select title from kept.book", "select count(*) from information_schema.tables where table_schema = 'kept'");

    t.match(verify(server.password), { status: 0, stdout: "ok    shelf.Book\n" });
    t.equal(state(), "mine\n1\n");
    t.match(verify("not-the-password"), { status: 1, stderr: /verify-connect/ });
  });
}

t.test("@types/spotify-api maps with no configuration, and comes back equal", needsJdk, async (t) => {
  const input = join(root, "node_modules/@types/spotify-api/index.d.ts");
  const { status, stdout } = hbmgen(["verify", input, "--package", "demo", "-f", "hbm", "-f", "orm"], {
    cwd: scratch(t),
  });
  t.equal(status, 0, stdout.match(/^FAIL.*\n.*/m)?.[0]);
  t.match(stdout, /^ok +demo\.TrackObjectFull$/m);
});
