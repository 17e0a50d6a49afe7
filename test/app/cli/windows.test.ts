// What Windows and macOS do otherwise, on imitations of their file systems.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { runMaven } from "../../../src/verify/tools.js";
import { hbmgen, scratch } from "../../support/project.js";

const model = (...names) =>
  JSON.stringify({
    $defs: Object.fromEntries(names.map((name) => [name, { type: "object", properties: { id: { type: "integer" } } }])),
  });
const generate = (cwd, preload?, name = "p") =>
  hbmgen(["m.json", "-f", "java", "--package", name, "-d", "out"], {
    cwd,
    env: { NODE_OPTIONS: preload ? `--require ./${preload}` : "" },
  });

const IGNORES_CASE = `const fs = require("node:fs"), { basename, dirname, join } = require("node:path");
const onDisk = (path) => {
  if (!/\\.java$/.test(path) || !exists(dirname(path))) return path;
  return join(dirname(path), fs.readdirSync(dirname(path)).find((name) => name.toLowerCase() === basename(path).toLowerCase()) ?? basename(path));
};
const exists = fs.existsSync;
const folding = (call) => Object.assign((path, ...rest) => call(onDisk(path), ...rest), call);
fs.realpathSync.native = folding(fs.realpathSync.native);
for (const name of ["statSync", "lstatSync", "readFileSync", "openSync", "renameSync"]) fs[name] = folding(fs[name]);`;

const HOLDS_FILES = `const fs = require("node:fs"), rename = fs.renameSync, refusals = ["EPERM", "EBUSY", "EACCES"];
fs.renameSync = (from, to) => {
  if (to.endsWith(".java") && refusals.length > 0) throw Object.assign(new Error("held"), { code: refusals.pop() });
  rename(from, to);
};`;

t.test("a type that changes only its case changes its file's name", async (t) => {
  const cwd = scratch(t, { "m.json": model("Url"), "case.cjs": IGNORES_CASE });
  generate(cwd, "case.cjs");
  writeFileSync(join(cwd, "m.json"), model("URL"));
  t.equal(generate(cwd, "case.cjs").status, 0);
  t.same(readdirSync(join(cwd, "out/p")), ["URL.java"]);
});

t.test("a rename waits for a file that is held open", async (t) => {
  const cwd = scratch(t, { "m.json": model("Url"), "held.cjs": HOLDS_FILES });
  t.equal(generate(cwd, "held.cjs").status, 0);
  t.same(readdirSync(join(cwd, "out/p")), ["Url.java"]);
});

t.test("a file or folder with a device's name is warned of, once", async (t) => {
  const cwd = scratch(t, { "m.json": model("Aux", "Com1", "Console", "Com10") });
  const warned = ({ stderr }) => stderr.match(/^\S+(?=: warning\[device-name)/gm);
  t.same(warned(generate(cwd)), ["out/p/Aux.java", "out/p/Com1.java"]);
  t.same(warned(generate(cwd, undefined, "p.con")), ["out/p/con"]);
});

t.test("the temporary files of a killed run are removed, and those of a live one stay", async (t) => {
  const cwd = scratch(t, { "m.json": model("Url") });
  const { pid: gone } = generate(cwd);
  const [dead, live] = [gone, process.pid].map((pid) => `.hbmgen-${pid}-m0abc-7.tmp`);
  for (const name of [dead, live]) writeFileSync(join(cwd, "out/p", name), "");
  t.match(generate(cwd).stderr, "up to date");
  t.same(readdirSync(join(cwd, "out/p")).sort(), [live, "Url.java"]);
});

t.test("a missing mvn.cmd is not taken for a Maven that failed", async (t) => {
  const folder = scratch(t);
  t.intercept(process, "env", { value: { PATH: folder } });
  t.equal((await runMaven(["--version"], folder, true)).status, undefined);
});
