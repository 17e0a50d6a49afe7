import { readFileSync, writeFileSync } from "node:fs";
import t from "tap";
import { replacementWarnings } from "../../../src/app/upgrade/replacements.js";
import { map, read, render } from "../../../src/index.js";
import { scratch } from "../../support/project.js";
import { entity, project, text } from "./support.js";

const SHOP = `package shop; import java.util.*;
  abstract class Base { Long id; }
  class Customer extends Base { String name; int age; Address home; Address work; Set<Note> notes; List<String> tags; }
  class Vip extends Customer { int points; }
  class Address { String city; }
  class Note { Long id; String body; Level grade; }
  enum Level { LOW, HIGH }`;

async function filesOf(t, source, format, settings = {}) {
  const { graph } = await read([scratch(t, { "Shop.java": source })]);
  const { mapping } = map(graph, {
    preset: "modern-1",
    abstract: source.match(/(?<=abstract class )\w+/g) ?? [],
    ...settings,
  });
  const { files } = render(mapping, { format, layout: "folder" });
  return { mapping, files: files.map((file) => ({ ...file, format })) };
}

/** What the warnings list, when the mappings of one model replace those of another. */
async function listed(t, format, [oldSource, oldSettings], [source, settings]) {
  const old = await filesOf(t, oldSource, format, oldSettings);
  const { mapping, files } = await filesOf(t, source, format, settings);
  const contentIn = (list, path) => list.find((file) => file.path === path)?.content;
  const changes = [...new Set([...old.files, ...files].map(({ path }) => path))]
    .map((path) => ({ path: `/out/${path}`, before: contentIn(old.files, path), after: contentIn(files, path) }))
    .filter(({ before, after }) => before !== after)
    .map((change) => (change.after ? change : { ...change, folder: "/out" }));
  const warnings = await replacementWarnings([{ kind: "folder", path: "/out", files }], changes, mapping);
  return warnings.flatMap(({ message }) => message.replace(/^.*?: |\.$/g, "").split("; ")).sort();
}

const edited = (...pairs) => [pairs.reduce((source, [from, to]) => source.replaceAll(from, to), SHOP)];
const set = (types) => [SHOP, { types }];

for (const format of ["hbm", "orm"]) {
  t.test(`${format}: what the database loses is listed`, async (t) => {
    for (const [after, expected] of [
      [edited(["int age;", ""]), ["column customer.age is gone"]],
      [edited(["int points;", ""]), ["column customer.points is gone"]],
      [edited(["List<String> tags;", ""]), ["table customer_tags is gone"]],
      [
        edited(["String city;", "String town;"]),
        ["customer.home_city is gone", "customer.work_city is gone", "home_town is new", "work_town is new"],
      ],
      [edited(["Address home;", ""]), [/customer.* gone/]],
      [edited(["Address home; Address work;", ""]), [/home_city.* is gone/, /work_city.* is gone/]],
      [
        edited(["class Vip extends Customer { int points; }", ""]),
        [/column customer\.\w+ is gone/, /points.* is gone/, ...(format === "orm" ? [/value "Vip"/] : [])],
      ],
      [set({ Note: { properties: { body: { column: "words" } } } }), ["column note.body is renamed to words"]],
      [set({ Note: { properties: { body: { length: 20 } } } }), [/column note.body changes from .* to .*length 20/]],
      [
        set({ Note: { properties: { grade: { enumerated: "ordinal" } } } }),
        [/note.grade changes from .* to .*ordinal/],
      ],
      [set({ Note: { table: "memo", sequence: "note_seq" } }), ["table note is renamed to memo"]],
      [set({ Note: { sequence: "ids" } }), ["sequence note_seq is renamed to ids"]],
    ]) {
      const found = await listed(t, format, [SHOP], after);
      t.equal(found.length, expected.length, found.join("; "));
      t.match(
        expected.map((each) => found.some((line) => line.match(each))),
        expected.map(() => true),
      );
    }
  });

  t.test(`${format}: what the database has to gain is listed`, async (t) => {
    const body = (settings) => set({ Note: { properties: { body: settings } } });
    const checked = (line) => (format === "orm" ? [line] : []);
    for (const [after, expected, before = [SHOP]] of [
      [edited(["int age;", "int age; int height;"]), ["column customer.height is new, and required"]],
      [edited(["enum ", "class Extra { Long id; } enum "]), ["sequence extra_seq is new", "table extra is new"]],
      [edited(["Level grade;", "Level grade; Note reply;"]), ["column note.reply_id is new"]],
      [edited(["int age;", "Integer age;"]), ["column customer.age may now be null"]],
      [body({ nullable: false }), ["column note.body is now required"]],
      [body({ unique: true }), ["the unique key on note (body) is new"]],
      [[SHOP], ["the unique key on note (body) is gone"], body({ unique: true })],
      [body({ index: true }), ["the index on note (body) is new"]],
      [
        edited(["enum ", "class Staff extends Customer {} enum "]),
        checked('column customer.dtype has to take "Staff"'),
      ],
      [
        edited(["Vip", "Star"]),
        [...checked('column customer.dtype has to take "Star"'), 'no class has the discriminator value "Vip" any more'],
      ],
    ]) {
      t.same(await listed(t, format, before, after), expected);
    }
  });

  t.test(`${format}: what leaves the database as it is gives no warning`, async (t) => {
    const memo = {
      types: {
        Memo: { table: "note", sequence: "note_seq" },
        Customer: { properties: { notes: { column: "note_id" } } },
      },
    };
    const title = { types: { Note: { properties: { title: { column: "body" } } } } };
    for (const [name, after] of Object.entries({
      "another package, and so other files": edited(["package shop", "package store"]),
      "a renamed class with its old table": [edited(["Note", "Memo"])[0], memo],
      "a renamed member with its old column": [edited(["body", "title"])[0], title],
      "a renamed subclass with its old value": [
        edited(["Vip", "Star"])[0],
        { types: { Star: { discriminatorValue: "Vip" } } },
      ],
      "a renamed component": edited(["Address", "Place"]),
      "members that leave a base class": [
        edited(["abstract class Base { Long id; }", ""], ["extends Base {", "{ Long id;"])[0],
        { types: { Customer: { sequence: "base_seq" } } },
      ],
      "a member that moves up": edited(["int points;", ""], ["int age;", "int age; Integer points;"]),
      "another Hibernate": [SHOP, { hibernate: 5 }],
      "another case": [SHOP, { naming: "UPPER_SNAKE_CASE" }],
    })) {
      t.same(await listed(t, format, [SHOP], after), [], name);
    }
  });
}

t.test("a lost reference is found, though the file of its target is unchanged", async (t) => {
  const source = (members) =>
    `package m; import java.util.*; class Shelf { Long id; } class Book { Long id; ${members} }`;
  const found = (members) => listed(t, "hbm", [source(members)], [source("")]);
  t.same(await found("Shelf shelf;"), ["column book.shelf_id is gone"]);
  t.match(await found("Set<Shelf> shelves;"), [/ is gone/]);
  const types = { Book: { properties: { shelves: { association: "one-to-many" } } } };
  t.match(await listed(t, "hbm", [source("Set<Shelf> shelves;"), { types }], [source("")]), [
    /^column shelf.* is gone/,
  ]);
});

t.test("orm.xml shows the loss of a component's only use", async (t) => {
  const [once] = edited(["Address work;", ""]);
  t.match(await listed(t, "orm", [once], [once.replace("Address home;", "")]), [/city.* is gone/]);
});

t.test("hbm.xml shows a changed Java type", async (t) => {
  t.same(await listed(t, "hbm", [SHOP], edited(["int age", "String age"])), [
    "column customer.age changes from (integer) to (varchar, length 255)",
    "column customer.age may now be null",
  ]);
});

t.test("in one file of several classes, an addition and a loss are found", async (t) => {
  const source = (book, shelf) => `package m; import java.util.*; class Author { Long id; String name; }
    class Book { Long id; ${book} } class Shelf { Long id; ${shelf} }`;
  const { run, path } = project(t, { "M.java": source("String title;", "") });
  const after = async (...members) => {
    writeFileSync(path("M.java"), source(...members));
    return (await run("M.java", "-o", "all.xml")).stderr;
  };
  await run("M.java", "-o", "all.xml");
  t.match(await after("String title; Shelf shelf;", ""), /no longer fits: column book\.shelf_id is new\./);
  t.notMatch(await after("String title; Shelf shelf;", "Set<Book> books;"), /tables-changed/);
  t.match(await after("Shelf shelf;", "Set<Book> books;"), /no longer fits: column book\.title is gone\./);
});

t.test("a second release with an enum value, a subtype and other nullability is listed whole", async (t) => {
  const release = (intervals, plan, methods) => `export enum Interval { ${intervals} }
    export interface Plan { id: string; interval: Interval; ${plan} }
    ${methods.map((name) => `export interface ${name} { id: string; kind: "${name.toLowerCase()}" }`).join("\n")}
    export type Method = ${methods.join(" | ")};`;
  const { run, path } = project(t, {
    "m.ts": release("Monthly = 'month'", "metric: string; paidAt?: Date", ["Card", "Sepa"]),
  });
  const generate = (...flags) => run("m.ts", "-f", "orm", "-f", "java", "-d", "out", ...flags);
  await generate();
  const second = (intervals) =>
    release(intervals, "metric?: string; paidAt: Date; locale: string", ["Card", "Sepa", "Paypal"]);
  writeFileSync(path("m.ts"), second("Monthly = 'month', Quarterly = 'quarter'"));
  const { status, stderr } = await generate("--strict");
  t.equal(status, 1);
  t.same(/no longer fits: (.*)\./.exec(stderr)[1].replaceAll('"', "").split("; ").sort(), [
    "column method.dtype has to take Paypal",
    "column plan.interval has to take Quarterly",
    "column plan.locale is new, and required",
    "column plan.metric may now be null",
    "column plan.paid_at is now required",
  ]);
  t.match(stderr, /hbmgen migrate/);
  await generate();
  writeFileSync(path("m.ts"), second("Quarterly = 'quarter'"));
  t.match(
    (await generate()).stderr,
    /no longer fits: column "plan"."interval" no longer takes Monthly\./,
    "orm.xml is unchanged",
  );
});

t.test("with migrations, the warning compares with the snapshot until the script is written", async (t) => {
  const config = {
    inputs: ["M.java"],
    database: "h2",
    outputs: [{ format: "orm", outDir: "out" }],
    migrations: { dir: "db" },
  };
  const source = (levels, members) =>
    `package m; enum Level { ${levels} } class Book { Long id; Level grade; ${members} }`;
  const { run, path } = project(t, {
    "hbmgen.config.json": JSON.stringify(config),
    "M.java": source("LOW", "String title;"),
  });
  await run("migrate");
  writeFileSync(path("M.java"), source("LOW, HIGH", "String name;"));
  const { stderr } = await run();
  for (const words of [
    /snapshot.json: warning\[tables-changed\]/,
    /Book.title/,
    /Book.name is new/,
    /Book.grade has other values/,
  ])
    t.match(stderr, words);
  await run("migrate", "--rename", "Book.title=Book.name");
  t.match(await run("--strict"), { status: 0 });
});

t.test("the command warns, also under --check, and names the first release's preset for its files", async (t) => {
  const { run, path } = project(t, { "book.json": entity("Book", { title: text }) });
  const generate = (...flags) => run("book.json", "-o", "book.xml", ...flags);
  await generate("--preset", "modern-1");
  writeFileSync(path("book.json"), entity("Book", { name: text }));
  t.match((await generate("--check")).stderr, /tables-changed.*column book.title is gone.*--preset modern-1/s);
  t.notMatch((await generate("--check", "--preset", "modern-1")).stderr, /use --preset/);
  t.match(await generate("--strict"), { status: 1, stderr: /--force/ });
  t.match(readFileSync(path("book.xml"), "utf8"), /title/);
  t.match(await generate("--strict", "--force"), { status: 0 });
  writeFileSync(path("book.json"), entity("Book"));
  const { stderr } = await generate("-f", "orm");
  t.match(stderr, /column book.name is gone/);
  t.notMatch(stderr, /modern-1/);
});
