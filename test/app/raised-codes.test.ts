/** The smallest input for each diagnostic that no test of its feature raises. */
import { join } from "node:path";
import t from "tap";
import { Watcher } from "../../src/app/cli/watcher.js";
import { mapOnly } from "../../src/app/pipeline/map.js";
import { produce } from "../../src/app/pipeline/produce.js";
import { render } from "../../src/output/render.js";
import { writeFile } from "../../src/output/writer/write.js";
import { read } from "../../src/read/read.js";
import { reportFailure } from "../../src/support/terminal/failure.js";
import { judge, planTrips } from "../../src/verify/documents/judge.js";
import { DocumentPlacer } from "../../src/verify/documents/placer.js";
import { parseJson } from "../../src/verify/documents/samples.js";
import { findJars } from "../../src/verify/jars.js";
import { showVerdict } from "../../src/verify/report.js";
import { refuseOwnSql } from "../../src/verify/server.js";
import { runVerifier } from "../../src/verify/verifier.js";
import { class2hbm, scratch } from "../support/project.js";

const IMPORTS = "package m; import java.util.*; import java.time.*; import jakarta.persistence.*;\n";
const java = (source) => ({ "Model.java": IMPORTS + source });
const schema = (properties, $defs = {}) => ({
  "a.json": JSON.stringify({ $defs: { A: { properties: { id: { type: "integer" }, ...properties } }, ...$defs } }),
});
const PLAIN = java("class A { Long id; String name; }");
const GRID = java("class A { Long id; List<List<String>> grid; }");
const PAIR = java("class A { Long id; List<B> bs; } class B { Long id; A a; }");
const IN_JSON = { types: { A: { properties: { b: { type: "json" } } } } };
const object = (name) => ({ type: "object", properties: { id: { type: "integer" }, [name]: { type: "string" } } });

/** The code, the files, the settings, and how the mapping is rendered. */
const MODELS = [
  ["batch-size-needed", PAIR, {}, { format: "orm" }],
  ["jpa-start-needed", PAIR, { hibernate: 6 }, { format: "orm" }],
  ["converters-needed", GRID, {}, { format: "orm" }],
  ["library-needed", GRID, {}, { format: "orm" }],
  ["enum-type-needed", java("class A { Long id; E e; } enum E { X }"), {}, { format: "hbm" }],
  ["no-classes", PLAIN, {}, { format: "java", layout: "folder" }],
  ["format-version", PLAIN, { hibernate: 5 }, { format: "mapping" }],
  [
    "format-manifest",
    PLAIN,
    {},
    { format: "own", templates: [{ format: "own", name: "format.json", file: "own/format.json", content: "{" }] },
  ],
  ["format-approximation", java("class A { UUID id; }"), {}, { format: "hbm2" }],
  ["stored-serialized", java("class A { Long id; Instant at; }"), {}, { format: "hbm2" }],
  [
    "invalid-default",
    schema({ count: { type: "integer", default: "many" } }),
    {},
    { format: "java", layout: "folder" },
  ],
  [
    "unchecked-pattern",
    schema({ code: { type: "string", pattern: "^\\p{Script=Greek}[^]\\u{1F600}[" } }),
    { validation: true },
    { format: "java", layout: "folder" },
  ],
  ["dropped-annotation", java("@Entity class A { @Id Long id; @PrePersist void stamp() {} }"), {}, { format: "hbm" }],
  ["unknown-listener", java("@Entity @EntityListeners(org.acme.Audit.class) class A { @Id Long id; }")],
  ["invalid-id", PLAIN, { types: { A: { id: "code" } } }],
  ["invalid-version", PLAIN, { types: { A: { version: "id" } } }],
  ["invalid-package", schema({}), { package: "no package" }],
  ["ignored-type", java("class A { Long id; B b; } class B { String s; }"), { types: { B: { role: "ignored" } } }],
  ["not-json", java("class A { Long id; B b; } class B { Long id; }"), IN_JSON],
  ["json-rewritten", java("class A { Long id; B b; } class B { String s; }"), IN_JSON],
  [
    "json-change-missed",
    java(
      "class A { Long id; B b; } class B { String s, t; public boolean equals(Object o) { return s.equals(((B) o).s); } }",
    ),
    IN_JSON,
  ],
  [
    "component-subclass",
    java("class A { Long id; B b; } class B { String s; } class C extends B { String t; }"),
    { preset: "modern-1" },
  ],
  ["empty-element", java("class A { Long id; List<B> bs; } class B { String s, t; }")],
  [
    "nested-key",
    java("class A { Long id; Map<K, String> m; } class K { String s; Object o; }"),
    { preset: "modern-1" },
  ],
  [
    "mixed-union",
    {
      "m.ts":
        "export interface A { id: number; x: B | C } export interface B { id: number; b: string } export interface C { id: string; c: string }",
    },
    { preset: "modern-1" },
  ],
  [
    "narrowed-member",
    {
      "m.ts":
        "export interface A { id: number; p: P } export interface B extends A { p: Q } interface P { a: string } interface Q extends P { b: string }",
    },
  ],
  [
    "huge-enum",
    schema(
      { place: { $ref: "#/$defs/Place" } },
      { Place: { type: "string", enum: Array.from({ length: 5000 }, (_, n) => `p${n}`) } },
    ),
  ],
  [
    "time-fraction",
    java("class A { Long id; LocalTime at; }"),
    { types: { A: { properties: { at: { type: "time" } } } } },
  ],
  [
    "null-elements",
    { "m.ts": "export interface A { id: number; bs: (B | null)[] } export interface B { id: number }" },
  ],
  ["time-offset", java("class A { Long id; OffsetDateTime at; }")],
  ["unpaired-end", java("class User { Long id; Set<Post> likedPosts; } class Post { Long id; User user; }")],
  [
    "shared-base",
    {
      ...java("@MappedSuperclass class Base { @Id Long id; } class A extends Base {} @Entity class B extends Base {}"),
      "A.hbm.xml":
        '<hibernate-mapping default-access="field"><class name="m.A"><id name="id"/></class></hibernate-mapping>',
    },
  ],
];

const graphOf = async (t, files) => (await read(Object.keys(files), { cwd: scratch(t, files) })).graph;
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
const raises = (t, diagnostics, code) =>
  t.ok(codesOf(diagnostics).includes(code), code, { raised: codesOf(diagnostics) });
const refusal = (code) => ({ diagnostics: [{ code }] });

t.test("of models", async (t) => {
  for (const [code, files, settings = {}, output] of MODELS) {
    const { mapping, diagnostics } = mapOnly(await graphOf(t, files), settings);
    raises(t, output ? render(mapping, { layout: "single", ...output }).diagnostics : diagnostics, code);
  }
});

t.test("of outputs", async (t) => {
  const run = (graph, target) => produce({ graph, options: {}, config: { outputs: [] } }, [target]).diagnostics;
  const schemas = { kind: "file", path: "all.json", formats: ["schema"] };
  t.throws(() => writeFile(join(scratch(t, { file: "" }), "file", "inside"), ""), refusal("unwritable"));
  raises(t, run(await graphOf(t, PAIR), schemas), "several-files");
  raises(t, run(await graphOf(t, java("")), schemas), "no-types");
});

t.test("of class2hbm", async (t) => {
  const { stderr } = class2hbm(["--select=a", "--abstract=m.Missing", "int"], { cwd: scratch(t) });
  t.match(stderr, "ignored-switch");
  t.match(stderr, "unused-abstract");
  t.match(class2hbm(["--select"]).stderr, "error[usage]");
});

/** A terminal that keeps what is reported. */
function recorder() {
  const reported = [];
  return { reported, report: (diagnostics) => reported.push(...diagnostics), print() {}, say() {} };
}

t.test("of faults outside the model", async (t) => {
  const terminal = recorder();
  reportFailure(new TypeError("unforeseen"), terminal);
  raises(t, terminal.reported, "internal");

  const problems = [];
  const watcher = new Watcher((problem) => problems.push(problem));
  watcher.addTrees([scratch(t)], "all");
  await watcher.start();
  watcher.watcher.emit("error", Object.assign(new Error("no more watchers"), { code: "ENOSPC" }));
  await watcher.watcher.close();
  raises(t, problems, "watch-failed");

  t.intercept(globalThis, "location", { value: { search: "" } });
  t.capture(globalThis, "fetch", () => Promise.reject(new TypeError("Failed to fetch")));
  const { query } = await import("../../src/review/page/api.js");
  t.match(await query("status", {}), { refusal: { code: "stopped" } });
});

t.test("of what the verifier answers", async (t) => {
  const STAGES = { boot: "verify-boot", cleanup: "verify-cleanup", compile: "verify-compile", schema: "verify-schema" };
  const shown = (failure) => {
    const terminal = recorder();
    t.notOk(showVerdict({ failure, entities: [] }, "hbm", true, terminal), "the run fails");
    return terminal.reported;
  };
  for (const [stage, code] of Object.entries(STAGES)) raises(t, shown({ stage, message: "No." }), code);
  raises(t, shown(null), "verify-nothing");

  const files = schema({ b: { $ref: "#/$defs/B" } }, { B: object("name") });
  const { mapping } = mapOnly(await graphOf(t, files), { preset: "documents" });
  const texts = ['{"id":1,"b":{"id":7,"name":"old"}}', '{"id":2,"b":{"id":7,"name":"new"}}'];
  const samples = texts.map((text) => ({ ...parseJson(text), file: "a.jsonl", firstLine: 1, type: "A" }));
  const trips = planTrips(samples, undefined, new DocumentPlacer(mapping), []);
  const whole = (text) => ({ error: null, loaded: text, loadedLast: text });
  const judged = (first) => judge(trips, [{ ...whole(texts[0]), ...first }, whole(texts[1])]).diagnostics;
  const changed = texts[0].replace("old", "new");
  t.same(judged({}), []);
  raises(t, judged({ error: { stage: "save", message: "No.", path: [] } }), "document-not-stored");
  raises(t, judged({ loaded: changed }), "document-differs");
  raises(t, judged({ loadedLast: changed }), "document-overwritten");
});

t.test("of starting the verifier", async (t) => {
  t.throws(() => refuseOwnSql("A.hbm.xml", "<class><sql-insert>x</sql-insert></class>"), refusal("verify-own-sql"));
  const wanted = { provider: 7, driver: "h2", classpath: ["hibernate-core-5.6.15.Final.jar"] };
  await t.rejects(findJars(wanted, t.fail), refusal("hibernate-mismatch"));

  // Tools that only succeed or fail stand in for a JDK.
  const folder = scratch(t);
  process.env.HBMGEN_CACHE = join(folder, "cache");
  const jars = { label: "Hibernate 7.0.0", provider: [], driver: [], libraries: [] };
  const job = { provider: "Hibernate", models: [{ runs: [{}] }] };
  const start = (javac) =>
    runVerifier(job, { jdk: { javac, java: "false", release: 17 }, jars, folder, onOutcome() {} });
  await t.rejects(start("false"), refusal("no-jars"));
  await t.rejects(start("true"), refusal("verify-stopped"));
});
