import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import t from "tap";
import { entity, project, text, unstorable } from "./support.js";

const model = { "model/book.json": entity("Book", { title: text }), "model/author.json": entity("Author") };
const generate = ["model", "--package", "shelf", "-f", "hbm", "-f", "java", "-f", "orm", "-d", "out"];

t.test("unchanged files are not touched, even with CRLF line ends", async (t) => {
  const { run, tree, path } = project(t, model);
  t.equal(run(...generate).stderr, "2 entities, 0 components, 0 warnings, 5 files (5 written)\n");
  t.same(Object.keys(tree("out")), [
    "META-INF/orm.xml",
    "shelf/Author.hbm.xml",
    "shelf/Author.java",
    "shelf/Book.hbm.xml",
    "shelf/Book.java",
  ]);
  const book = path("out/shelf/Book.hbm.xml");
  writeFileSync(book, readFileSync(book, "utf8").replaceAll("\n", "\r\n"));
  utimesSync(book, 1, 1);
  t.match(run(...generate, "--check"), { status: 0, stderr: /up to date/ });
  t.match(run(...generate), { status: 0, stderr: /up to date/ });
  t.equal(statSync(book).mtimeMs, 1000);
});

for (const [name, args, suffix] of [
  ["generate", generate, "hbm.xml"],
  ["schema", ["schema", "model", "-d", "out"], "schema.json"],
]) {
  t.test(`${name} --check shows what is stale, missing and left over, and a run makes it pass`, async (t) => {
    const { run, tree, path } = project(t, { ...model, "out/notes.txt": "mine" });
    run(...args);
    rmSync(path("model/author.json"));
    writeFileSync(path("model/book.json"), entity("Book", { subtitle: text }));
    writeFileSync(path("model/shelf.json"), entity("Shelf"));
    const before = tree("out");

    const { status, stdout, stderr } = run(...args, "--check");
    t.equal(status, 1);
    t.match(stderr, `Book.${suffix}: error[stale-file]`);
    t.match(stderr, `Shelf.${suffix}: error[missing-file]`);
    t.match(stderr, `Author.${suffix}: error[left-over-file]`);
    t.match(stdout, /^-.*"title".*\n(.*\n)*?\+.*"subtitle"/m);
    t.same(tree("out"), before, "it writes nothing");

    t.match(run(...args), { status: 0, stderr: /removed/ });
    t.equal(run(...args, "--check").status, 0);
    t.same(
      Object.keys(tree("out")).filter((file) => /Author|notes/.test(file)),
      ["notes.txt"],
    );
  });
}

t.test("a run for one format or one type removes nothing of the others", async (t) => {
  const { run, tree } = project(t, {
    ...model,
    "model/pen.json": entity("Pen", { ink: { $ref: "ink.json" } }),
    "model/ink.json": '{ "title": "Ink", "type": "string", "enum": ["RED", "BLUE"] }',
  });
  run(...generate);
  const all = tree("out");
  t.ok(Object.keys(all).some((file) => file.endsWith("EnumByName.java")));
  for (const narrower of [
    ["-f", "java"],
    ["-f", "hbm"],
    ["--type", "Book"],
  ]) {
    t.equal(run("model", "--package", "shelf", "-d", "out", ...narrower).status, 0);
    t.same(tree("out"), all, narrower.join(" "));
  }
});

t.test("a file that hbmgen did not write stops the whole run, unless it is forced", async (t) => {
  const { run, tree } = project(t, { ...model, "out/shelf/Book.hbm.xml": "<mine/>" });
  t.match(run(...generate), { status: 1, stderr: /Book\.hbm\.xml: error\[not-generated\][\s\S]*--force/ });
  t.same(tree("out"), { "shelf/Book.hbm.xml": "<mine/>" });
  t.equal(run(...generate, "--force").status, 0);
  t.match(tree("out")["shelf/Book.hbm.xml"], "<hibernate-mapping");
});

t.test("errors, and warnings in a strict run, leave the last output whole", async (t) => {
  const { run, tree, path } = project(t, model);
  run(...generate);
  const before = tree("out");
  writeFileSync(path("model/book.json"), entity("Book", { grid: unstorable }));
  t.match(run(...generate, "--strict", "--quiet"), { status: 1, stderr: /warning\[.*Book\.grid/ });
  writeFileSync(path("model/author.json"), "{ broken");
  t.match(run(...generate), { status: 1, stderr: /author\.json.*error[\s\S]*Nothing was written/ });
  t.same(tree("out"), before);
});

t.test("-o writes what standard output would get, but never over an input or a folder", async (t) => {
  const { run, tree } = project(t, model);
  t.equal(run("model", "-o", "new/all.xml").stdout, "");
  t.equal(tree("new")["all.xml"], run("model", "-o", "-").stdout);
  t.match(run("model", "-o", "model/book.json"), { status: 1, stderr: /replace one of the inputs/ });
  t.match(run("model", "-o", "model"), { status: 1, stderr: /it is a folder/ });
  t.match(run("model", "-d", "model/book.json"), { status: 1, stderr: /folder is a file/ });
});

t.test("an output folder inside the input folder is not read back", async (t) => {
  const { run } = project(t, model);
  const args = [".", "-f", "java", "-f", "schema", "--package", "shelf", "-d", "model/out"];
  t.match(run(...args).stderr, "4 files (4 written)");
  t.match(run(...args).stderr, "2 entities, 0 components, 0 warnings, 4 files (up to date)");
});

t.test("ejected templates give the same output, and edits to them are safe", async (t) => {
  const { run, tree, path } = project(t, model);
  t.equal(run("eject", "hbm", "my templates").status, 0);
  t.equal(run("model", "--templates", "my templates").stdout, run("model").stdout);

  const [first] = Object.keys(tree("my templates"));
  writeFileSync(path(`my templates/${first}`), "edited");
  t.match(run("eject", "hbm", "my templates"), { status: 1, stderr: /would be lost/ });
  t.equal(tree("my templates")[first], "edited");
  t.equal(run("eject", "hbm", "my templates", "--force").status, 0);
  t.not(tree("my templates")[first], "edited");
});
