import { rmSync, writeFileSync } from "node:fs";
import t from "tap";
import { entity, project } from "./support.js";

const parcel = (tag) => `import { Scanner } from "./scanner";
  export class Parcel { id!: number; label!: string; ${tag} scanner?: Scanner }`;
const SCANNER = `import { Socket } from "some-driver";
  export interface Scanner { tray: Tray; socket: Socket }
  export interface Tray { size: string; feed: Socket }`;
const config = (settings) => JSON.stringify(settings);

t.test("a type that only a transient member reaches fails no run and gets no schema", async (t) => {
  const { run, tree, path } = project(t, { "parcel.ts": parcel("/** @transient */"), "scanner.ts": SCANNER });
  t.match(run("schema", "parcel.ts", "-d", "schemas", "--strict"), { status: 0 });
  t.same(Object.keys(tree("schemas")), ["Parcel.schema.json"]);

  writeFileSync(path("hbmgen.config.json"), config({ types: { Tray: { role: "ignored" } } }));
  t.match(run("parcel.ts", "--strict"), { status: 0 }, "a setting may still name it");

  writeFileSync(
    path("hbmgen.config.json"),
    config({ types: { Parcel: { properties: { scanner: { ignore: false } } } } }),
  );
  t.match(run("parcel.ts"), { status: 0, stdout: 'column="scanner_tray_size"' }, "a setting has it read");
  t.match(run("schemas"), { status: 1, stderr: "error[unread-type]: Parcel.scanner" });
});

t.test("an unresolved import is reported once, with the way to it, unless a setting leaves it out", async (t) => {
  const { run, path } = project(t, { "parcel.ts": parcel(""), "scanner.ts": SCANNER });
  const reports = run("parcel.ts").stderr.match(/.*unresolved-import.*/g);
  t.equal(reports.length, 1);
  t.match(reports[0], /warning.*Parcel\.scanner > Scanner\.socket, Parcel\.scanner > Scanner\.tray > Tray\.feed\.$/);

  writeFileSync(
    path("hbmgen.config.json"),
    config({ types: { Parcel: { properties: { scanner: { ignore: true } } } } }),
  );
  t.match(run("parcel.ts", "--strict"), { status: 0 });
  writeFileSync(path("hbmgen.config.json"), config({ types: { Scanner: { role: "ignored" } } }));
  t.notMatch(run("parcel.ts").stderr, "unresolved-import");
});

t.test("a type that is not mapped renames no class", async (t) => {
  const { run, tree } = project(t, {
    "src/billing/account.ts": "export interface Account { id: number; iban: string }",
    "src/ui/account.ts": "export interface Account { avatar: string }",
  });
  run("src", "-f", "java", "-d", "out");
  t.same(Object.keys(tree("out")), ["model/Account.java"]);
});

t.test("a run names what it removes, and counts files alike", async (t) => {
  const { run, path } = project(t, {
    "m/a.json": entity("Ant"),
    "m/b.json": entity("Bee"),
  });
  run("m", "-d", "out");
  rmSync(path("m/b.json"));
  t.match(run("m", "-d", "out", "--check").stderr, /1 file \(1 left over\)\n$/);
  t.match(run("m", "-d", "out").stderr, /\nRemoved out.model.Bee\.hbm\.xml\n.* 1 file \(1 removed\)\n$/);
});

t.test("an exclude or an alias that matches nothing is named", async (t) => {
  const { run, path } = project(t, { "m/A.java": "class A { Long id; }", "m/B.java": "class B { Long id; }" });
  t.match(run("m", "!B.java").stderr, /warning\[unused-exclude\]: "!B\.java".*\n.*\n2 entities/);
  t.match(run("m", "!**/B.java").stderr, /^1 entity, 0 components, 0 warnings/);
  writeFileSync(path("hbmgen.config.json"), config({ annotations: { Cents: "jakarta.persistence.Column" } }));
  t.match(run("m").stderr, /warning\[unused-annotation\].*Cents/);
  writeFileSync(path("hbmgen.config.json"), config({ annotations: { Cents: "Colum" } }));
  t.match(run("m"), { status: 1, stderr: /annotations.*Cents/ });
});
