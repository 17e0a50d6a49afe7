import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text as textOf } from "node:stream/consumers";
import t from "tap";
import { hbmgen, root } from "../../support/project.js";
import { entity, project, text, unstorable } from "./support.js";

const book = { "book.json": entity("Book", { title: text }) };
const many = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`p${index}`, value]));

t.test("--help shows the commands, the flags and examples, and --version the version", async (t) => {
  const { status, stdout } = hbmgen(["--help"]);
  t.equal(status, 0);
  for (const word of ["schema", "explain", "verify", "review", "eject", "--out-dir", "--no-hints", "Examples:"]) {
    t.match(stdout, word);
  }
  t.match(hbmgen(["explain", "--help"]).stdout, /--json[\s\S]*Examples:\n {2}hbmgen explain/);
  t.equal(hbmgen(["--version"]).stdout.trim(), JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version);
});

t.test("wrong usage exits with 2 and says what to do", async (t) => {
  const { run } = project(t, book);
  for (const [line, message] of Object.entries({
    "": /no inputs/,
    "book.json --fromat orm": /Did you mean --format/,
    "book.json -f omr": /Did you mean "orm"/,
    "book.json --hibernate 4": /5, 6, 7/,
    "book.json --depth deep": /whole number/,
    "book.json -o a -d b": /cannot be used with/,
    "book.json -f hbm -f orm -o a": /Use -d DIR/,
    "book.json --check": /needs files to compare/,
    "schema book.json": /Add -d DIR/,
    "explian book.json": /Did you mean "explain"/,
    "--strict explain book.json": /must come before the options/,
    "eject hbm": /missing required argument/,
  })) {
    const { status, stdout, stderr } = run(...line.split(" ").filter(Boolean));
    t.same([status, stdout], [2, ""], line);
    t.match(stderr, message);
  }
});

t.test("the mapping goes to standard output, and the rest to standard error", async (t) => {
  const { run } = project(t, { "book.json": entity("Book", { grid: unstorable }) });
  const { status, stdout, stderr } = run("book.json");
  t.equal(status, 0);
  t.match(stdout, /^<\?xml[\s\S]*<\/hibernate-mapping>\n$/);
  t.match(stderr, /^book\.json: warning\[[a-z-]+\]: Book\.grid: .+\n {2}.+\n/m);
  t.match(stderr, /\n1 entity, 0 components, 1 warning, 1 file\n$/);
  t.equal(run("generate", "book.json", "--quiet").stderr, "");
  const strict = run("book.json", "--strict");
  t.same([strict.status, strict.stdout], [1, ""]);
});

t.test("several formats on standard output each get a heading", async (t) => {
  const { stdout } = project(t, book).run("book.json", "-f", "hbm,orm", "-f", "hbm");
  t.match(stdout.match(/^==> .*/gm), { length: 2, 0: /hbm\.xml <==$/, 1: /orm\.xml <==$/ });
});

t.test("all errors come in one run, with no stack trace", async (t) => {
  const { run } = project(t, { "a.json": "{ broken", "B.java": "class {", "C.class": "no class" });
  const { status, stdout, stderr } = run(".", "gone/*.ts", "--templates", "missing");
  t.same([status, stdout], [1, ""]);
  for (const name of ["a.json", "B.java", "C.class", "gone/*.ts", "missing"]) t.match(stderr, name);
  t.notMatch(stderr, /^\s+at /m);
});

t.test("warnings with one cause are grouped, unless the run is verbose", async (t) => {
  const { run } = project(t, { "big.json": entity("Big", many(50, unstorable)) });
  const shown = ({ stderr }) => stderr.match(/warning\[/g).length;
  const grouped = run("big.json");
  t.equal(shown(grouped), 1);
  t.match(grouped.stderr, /same goes for Big\.p1, .* and 37 more, which --verbose shows\..*50 warnings/s);
  t.equal(shown(run("big.json", "--verbose")), 50);
});

t.test("colour is for terminals or on request, and NO_COLOR wins", async (t) => {
  const { folder } = project(t, { "book.json": entity("Book", { "a\x1b[31m": unstorable }) });
  const isColored = (env) => hbmgen(["book.json"], { cwd: folder, env }).stderr.includes("\x1b");
  t.equal(isColored({ FORCE_COLOR: "", NO_COLOR: "", CI: "true" }), false, "not even from a member's name");
  t.equal(isColored({ FORCE_COLOR: "1", NO_COLOR: "" }), true);
  t.equal(isColored({ FORCE_COLOR: "1", NO_COLOR: "1" }), false);
});

t.test("a closed pipe ends quietly", async (t) => {
  const { folder } = project(t, { "big.json": entity("Big", many(900, text)) });
  const child = spawn(process.execPath, [join(root, "dist/hbmgen.cjs"), "big.json", "--quiet"], {
    cwd: folder,
    env: { ...process.env, NODE_OPTIONS: "" },
  });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([textOf(child.stderr), once(child, "exit")]);
  t.same([status, stderr], [0, ""]);
});

t.test("explain prints decisions as text or JSON, for all types or some", async (t) => {
  const { run } = project(t, {
    ...book,
    "pen.json": entity("Pen"),
    "none/note.json": entity("Note", { id: undefined, body: text }),
  });
  t.match(run("explain", "*.json").stdout, /Book[\s\S]*title[\s\S]*Pen/);
  const { decisions } = JSON.parse(run("explain", "*.json", "--type", "Pen", "--json").stdout);
  t.same([...new Set(decisions.map(({ type }) => type))], ["Pen"]);
  t.match(run("explain", "*.json", "--type", "Bok"), { status: 1, stderr: /Did you mean "Book"/ });
  t.match(run("explain", "none"), { status: 1, stdout: /Note/ }, "it explains why there is no entity");
});
