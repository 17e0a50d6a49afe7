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
        ["column customer.home_city is gone", "column customer.work_city is gone"],
      ],
      [edited(["Address home;", ""]), [/customer.* gone/]],
      [edited(["Address home; Address work;", ""]), [/home_city.* is gone/, /work_city.* is gone/]],
      [
        edited(["class Vip extends Customer { int points; }", ""]),
        [/column customer\.\w+ is gone/, /points.* is gone/],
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

  t.test(`${format}: what leaves the database as it is gives no warning`, async (t) => {
    const memo = {
      types: {
        Memo: { table: "note", sequence: "note_seq" },
        Customer: { properties: { notes: { column: "note_id" } } },
      },
    };
    const title = { types: { Note: { properties: { title: { column: "body" } } } } };
    for (const [name, after] of Object.entries({
      "a new member and class": edited(
        ["int age;", "int age; int height;"],
        ["enum ", "class Extra { Long id; } enum "],
      ),
      "another package, and so other files": edited(["package shop", "package store"]),
      "a renamed class with its old table": [edited(["Note", "Memo"])[0], memo],
      "a renamed member with its old column": [edited(["body", "title"])[0], title],
      "a renamed subclass": edited(["Vip", "Star"]),
      "a renamed component": edited(["Address", "Place"]),
      "members that leave a base class": [
        edited(["abstract class Base { Long id; }", ""], ["extends Base {", "{ Long id;"])[0],
        { types: { Customer: { sequence: "base_seq" } } },
      ],
      "a member that moves up": edited(["int points;", ""], ["int age;", "int age; int points;"]),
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
  ]);
});

t.test("in one file of several classes, an addition passes and a loss is found", async (t) => {
  const source = (book, shelf) => `package m; import java.util.*; class Author { Long id; String name; }
    class Book { Long id; ${book} } class Shelf { Long id; ${shelf} }`;
  const { run, path } = project(t, { "M.java": source("String title;", "") });
  const after = async (...members) => {
    writeFileSync(path("M.java"), source(...members));
    return (await run("M.java", "-o", "all.xml")).stderr;
  };
  await run("M.java", "-o", "all.xml");
  t.notMatch(await after("String title; Shelf shelf;", ""), /tables-changed/);
  t.notMatch(await after("String title; Shelf shelf;", "Set<Book> books;"), /tables-changed/);
  t.match(await after("Shelf shelf;", "Set<Book> books;"), /no longer fits: column book\.title is gone\./);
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
