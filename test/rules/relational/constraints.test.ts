import t from "tap";
import { render } from "../../../src/index.js";
import { javaReader, reader } from "../model.js";
import { noteOf, RELATIONAL, relational, setting, tablesOf } from "./support.js";

const PAGES = `
  export interface Site { id: number; name: string }
  export enum Layout { Wide = "wide", Narrow = "narrow" }
  /**
   * @unique siteId, slug
   * @unique (place.x, place.y)
   * @index views desc, slug
   * @check views >= likes
   */
  export interface Page {
    id: number;
    siteId: number;
    /** @index @check slug <> '' */
    slug: string;
    /** @minimum 0 @exclusiveMaximum 100 @default 14 */
    views: number;
    likes: number;
    /** @default "it's" */
    title: string;
    /** @default true */
    open: boolean;
    /** @default "past_due" */
    state: "paid" | "past_due";
    /** @default "narrow" */
    layout: Layout;
    /** @sqlDefault current_timestamp */
    seenAt: Date;
    place: { x: string; y: string };
    hint?: { /** @default 3 */ count: number };
    /** @minimum 1 */
    scores: number[];
  }`;

const sqlOf = ({ mapping }) => render(mapping, { format: "sql" }).files[0].content;

t.test("tags and keywords reach the database", async (t) => {
  const map = await reader(t, { "m.ts": PAGES });
  const model = map({ ...RELATIONAL, database: "postgresql" });
  t.same(model.problems, []);
  for (const text of [
    "unique (site_id, slug)",
    "unique (place_x, place_y)",
    "on page (views desc, slug)",
    "on page (slug)",
    "check (views >= likes)",
    "check (slug <> '')",
    "check (views >= 0 and views < 100)",
    "check (score >= 1)",
    "views bigint default 14 not null",
    "default 'it''s'",
    "boolean default true",
    "default 'past_due'",
    "default 'Narrow'",
    "default current_timestamp",
  ])
    t.match(sqlOf(model), text);
  t.notMatch(sqlOf(model), "default 3", "a row without the component would get one");
  t.match(sqlOf(map({ ...RELATIONAL, database: "sqlserver" })), "bit default 1");

  const ordered = (format) => tablesOf(model, format).page.indexes.find(({ descending }) => descending.length > 0);
  t.same([ordered("orm").createdBy, ordered("hbm").createdBy], ["mapping", "sql"]);
  const hbm = render(model.mapping, { format: "hbm" });
  t.match(hbm.files[0].content, /<column name="slug"[^>]* unique-key="uq_page_site_id_slug"/);
  t.match(noteOf(hbm, "index-omitted"), /cannot order/);

  const modern = map({ database: "postgresql" });
  t.match(sqlOf(modern), "check (views >= likes)");
  t.notMatch(sqlOf(modern), /default 14|views >= 0/);
  t.match(noteOf(modern, "relational-adds"), /columns with a bound or default/);
  const off = map({ ...RELATIONAL, database: "h2", ...setting("Page", "views", { check: false, sqlDefault: false }) });
  t.notMatch(sqlOf(off), /default 14|views >= 0/);
});

t.test("Java has settings and Bean Validation, and a base passes its keys on", async (t) => {
  const map = await javaReader(
    t,
    `import jakarta.validation.constraints.*;
    abstract class Owned { Long id; String tenant; String code; }
    class Site { Long id; }
    class Shelf extends Owned {
      Site site; @Min(1) @Max(9) int rank; @Positive BigDecimal load; @Max(Long.MAX_VALUE) long bytes;
      @DecimalMax(value = "2.5", inclusive = false) double tilt; @Min(value = 3, groups = Site.class) int late;
    }`,
  );
  const types = { Owned: { uniqueKeys: [["tenant", "code"]] }, Shelf: { indexes: [["site", "rank"]] } };
  const model = map({ ...RELATIONAL, database: "postgresql", types });
  const { uniqueKeys, indexes } = tablesOf(model).shelf;
  t.same(
    [uniqueKeys, indexes].map((all) => all.map(({ columns }) => `${columns}`)),
    [["tenant,code"], ["site_id,rank"]],
  );
  t.same(
    sqlOf(model)
      .replaceAll('"', "")
      .match(/(?<=check \().*(?=\))/g),
    ["rank >= 1 and rank <= 9", "load > 0", "tilt < 2.5"],
  );
});

t.test("a schema has keywords for them", async (t) => {
  const properties = { id: { type: "integer" }, a: { type: "string" }, b: { type: "string", "x-index": true } };
  const Seat = { properties, "x-unique": ["a", "b"], "x-check": "a <> b" };
  const model = (await reader(t, { "api.json": JSON.stringify({ $defs: { Seat } }) }))();
  t.match(tablesOf(model).seat, {
    uniqueKeys: [{ columns: ["a", "b"] }],
    indexes: [{ columns: ["b"] }],
    checks: [{ condition: { text: "a <> b" }, createdBy: "sql" }],
  });
});

t.test("what cannot be made is refused", async (t) => {
  const map = await reader(t, { "m.ts": PAGES });
  for (const [settings, message] of [
    [{ uniqueKeys: [["slag", "title"]] }, /no member "slag".*slug/],
    [{ uniqueKeys: [["slug desc"]] }, /only an index has an order/],
    [{ indexes: [["scores"]] }, /scores has no column/],
    [{ indexes: [["slug", "slug"]] }, /twice/],
    [{ properties: { place: { sqlDefault: "1" } } }, /no column for a plain value/],
  ]) {
    const errors = map({ types: { Page: settings } }).diagnostics.filter(({ severity }) => severity === "error");
    t.match(errors, [{ code: "invalid-setting", message }]);
  }
  t.same(map({ types: { Layout: { checks: ["1 = 1"] } } }).problems, ["idle-setting Layout"]);
  const tagged = await relational(t, "/** @unique a, c */ export interface Seat { id: number; a: string }");
  t.same(tagged.problems, ["invalid-hint Seat"]);
});

t.test("a unique key is fitted to MySQL", async (t) => {
  const source =
    "/** @unique a, b, c, d */ export interface Seat { id: number; a: string; b: string; c: string; d: string }";
  const model = await relational(t, source, { database: "mysql" });
  t.same(
    model.problems,
    ["a", "b", "c", "d"].map((name) => `key-shortened Seat.${name}`),
  );
});
