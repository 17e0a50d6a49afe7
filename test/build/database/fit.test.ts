import t from "tap";
import { render } from "../../../src/output/render.js";
import { javaReader, reader } from "../../rules/model.js";
import { longKeys, oddNames, wideRows } from "./models.js";

const named = (t, name) =>
  reader(t, [...wideRows, ...longKeys, ...oddNames].find((model) => model.name === name).files);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const textOf = ({ mapping }, format) => render(mapping, { format, layout: "single" }).files[0].content;
const largeIn = (model, name) => model.entity(name).attributes.flatMap((each) => (each.type?.large ? each.name : []));
const strings = (count) => Array.from({ length: count }, (_, index) => `String f${index};`).join(" ");

t.test(
  "a row that is too large for MySQL gets as few long types as it takes, and the last members first",
  async (t) => {
    const mapWith = await named(t, "65 strings");
    t.same([largeIn(mapWith(), "Form"), codesOf(mapWith())], [["f64"], ["row-fitted"]]);
    t.match(
      mapWith().decisions.find(({ rule }) => rule === "narrower-row"),
      { member: "f64", setting: "length" },
    );
    for (const settings of [{ database: "postgresql" }, { preset: "modern-1" }]) {
      t.same([largeIn(mapWith(settings), "Form"), codesOf(mapWith(settings))], [[], []], JSON.stringify(settings));
    }
    const pinned = mapWith({ preset: "modern-1", database: "mysql" });
    t.same([largeIn(pinned, "Form"), pinned.problems], [[], ["database-limit Form"]], "modern-1 can only warn");
  },
);

t.test("what no rule can fit is a warning that names the databases", async (t) => {
  const messagesOf = ({ diagnostics }) =>
    diagnostics.filter(({ code }) => code === "database-limit").map(({ message }) => message);
  const mapWith = await javaReader(
    t,
    `class Most { Long id; ${strings(196)} } class More { Long id; ${strings(197)} }`,
  );
  t.match(messagesOf(mapWith()), [/^MySQL cannot create the table more: a row/]);
  t.equal(messagesOf(mapWith()).length, 1);
  t.same(messagesOf(mapWith({ database: "mariadb" })), []);
  const numbers = Array.from({ length: 1600 }, (_, index) => `int f${index};`).join(" ");
  const counted = await javaReader(t, `class Wide { Long id; ${numbers} }`);
  t.match(messagesOf(counted({ database: "postgresql" })), [/^PostgreSQL .* 1601 columns/]);
  t.same(messagesOf(counted({ database: "h2" })), []);
});

t.test("a long id is cut to what its longest key leaves, and its foreign keys with it", async (t) => {
  const mapWith = await named(t, "a long id");
  const model = mapWith();
  t.same(model.problems, ["key-shortened Page.id"]);
  // Two of them make the key of the links' table: 3072 bytes, at four for each character.
  t.same([model.column("Page.id").length, model.attribute("Page.words").keyColumns[0].length], [384, 384]);
  t.equal(mapWith({ database: "postgresql" }).column("Page.id").length, 2000);
});

t.test("names give way only for the databases that need it, and never those of a setting", async (t) => {
  const box = await named(t, "system columns");
  t.same(
    [box(), box({ database: "mysql" }), box({ preset: "modern-1" })].map((model) => model.column("Box.xmin").name),
    ["box_xmin", "xmin", "xmin"],
  );
  const stated = box({ types: { Box: { properties: { xmin: { column: "XMIN" } } } } });
  t.same([stated.column("Box.xmin").name, stated.problems], ["XMIN", ["database-limit Box.xmin"]]);

  const list = await named(t, "a list with a long name");
  const path = "InternationalWholesaleCustomerAccount.alternativeDeliveryNotes";
  t.same(
    [undefined, "postgresql", "oracle"].map((database) => list({ database }).attribute(path).table.name.length),
    [58, 63, 67],
  );
  const table = "x".repeat(60);
  const fixed = list({
    types: { InternationalWholesaleCustomerAccount: { properties: { alternativeDeliveryNotes: { table } } } },
  });
  t.same([fixed.attribute(path).table.name, codesOf(fixed)], [table, ["database-limit"]]);
});

t.test("a quote in a name is refused", async (t) => {
  const mapWith = await javaReader(t, "class User { Long id; String name; }");
  const severitiesFor = (column, database) =>
    mapWith({ database, types: { User: { properties: { name: { column } } } } }).diagnostics.map(
      ({ severity }) => severity,
    );
  t.same(
    [severitiesFor('a"b'), severitiesFor("a`b"), severitiesFor('a"b', "mysql"), severitiesFor("it's")],
    [["error"], ["error"], [], []],
  );
});

const SHOP =
  "class User { Long id; String mail; } class Sale { Long id; User buyer; User seller; List<String> notes; }";

t.test("the index setting adds and removes an index, in both formats and under every preset", async (t) => {
  const mapWith = await javaReader(t, SHOP);
  const indexesIn = (model) =>
    ["hbm", "orm"].map(
      (format) =>
        textOf(model, format)
          .match(/\bix_\w+/g)
          ?.sort() ?? [],
    );
  const both = (...names) => [names, names];
  t.same(indexesIn(mapWith()), both("ix_sale_buyer_id", "ix_sale_notes_sale_id", "ix_sale_seller_id"));
  const types = {
    User: { properties: { mail: { index: true } } },
    Sale: { properties: { seller: { index: false }, notes: { index: false } } },
  };
  t.same(indexesIn(mapWith({ types })), both("ix_sale_buyer_id", "ix_user_mail"));
  t.same(indexesIn(mapWith({ types, preset: "modern-1" })), both("ix_user_mail"));
});

t.test("hbm.xml asks for batches, and orm.xml says how to", async (t) => {
  const mapWith = await javaReader(t, SHOP);
  const batchesIn = (model) =>
    [...textOf(model, "hbm").matchAll(/name="(\w+)".* batch-size="(\d+)"/g)].map(([, name, size]) => `${name} ${size}`);
  t.same(batchesIn(mapWith()), ["notes 50", "User 50"]);
  t.same(batchesIn(mapWith({ preset: "modern-1", batchSize: 10 })), ["notes 10", "User 10"]);
  t.same([batchesIn(mapWith({ batchSize: 1 })), batchesIn(mapWith({ preset: "modern-1" }))], [[], []]);
  const notesOf = ({ mapping }) => render(mapping, { format: "orm", layout: "single" }).diagnostics;
  t.match(notesOf(mapWith()), [{ severity: "note", fix: /hibernate.default_batch_fetch_size=50/ }]);
  t.same(notesOf(mapWith({ batchSize: 1 })), []);
});
