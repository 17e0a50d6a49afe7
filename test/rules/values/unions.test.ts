import t from "tap";
import { render } from "../../../src/index.js";
import { scratch } from "../../support/project.js";
import { schemaIn } from "../../support/schema.js";
import { java, typescript } from "../model.js";
import { TAGS, UNIONS } from "./models.js";
import { mapperOf } from "./support.js";

const RELATIONAL = { preset: "relational" };

function columnsOf({ mapping }, name) {
  const { columns } = schemaIn({ mapping, format: "orm" }).tables.find((table) => table.name === name);
  return Object.fromEntries(columns.map((column) => [column.name, column]));
}

const filesOf = ({ mapping }, format, templates) => render(mapping, { format, layout: "folder", templates }).files;
const sourceOf = (model, name) => filesOf(model, "java").find(({ path }) => path.endsWith(`/${name}.java`)).content;
const on = (type, member, settings) => ({ types: { [type]: { properties: { [member]: settings } } } });

const mapUnions = mapperOf(UNIONS);
const mapTags = mapperOf(TAGS);

t.test("a union of values has a class for each alternative, if a member tells them apart", async (t) => {
  const model = mapUnions(RELATIONAL);
  t.same(model.problems, []);
  t.same(
    ["pricing", "earlier", "outcome", "contact", "theme", "vague"].map((name) => model.is(`Plan.${name}`)),
    ["Pricing", "List<Pricing>", "PlanOutcome", "PlanContact", "PlanTheme", "JsonNode"],
  );
  t.match(sourceOf(model, "PricingFlat"), "class PricingFlat implements Pricing,");
  t.equal(mapUnions().is("Plan.pricing"), "JsonNode");
  t.equal(mapUnions(on("Plan", "pricing", { typed: true })).is("Plan.pricing"), "Pricing");
  t.equal(mapUnions({ ...RELATIONAL, ...on("Plan", "pricing", { typed: false }) }).is("Plan.pricing"), "JsonNode");
  t.same(mapUnions(on("Plan", "vague", { typed: true })).problems, ["idle-setting Plan.vague"]);
});

t.test("an alternative with open members stays a tree, which holds them", async (t) => {
  const source = `export interface Job { id: string; step: { is: "a" } | { is: "b"; [name: string]: unknown } }`;
  t.equal((await typescript(t, source, RELATIONAL)).is("Job.step"), "JsonNode");
});

t.test("JSON has the database's own type", async (t) => {
  const typeOf = (options) => columnsOf(mapUnions(options), "plan").payload.type.sql.postgresql;
  t.equal(typeOf(RELATIONAL), "jsonb");
  t.equal(typeOf({}), "text");
  t.equal(typeOf(on("Plan", "payload", { type: "jsonb" })), "jsonb");
  t.equal(typeOf({ ...RELATIONAL, skipRules: ["native-json"] }), "text");
  const old = mapUnions({ hibernate: 5, ...on("Plan", "payload", { type: "jsonb" }) });
  t.match(old.problems.join(), "idle-setting Plan.payload");
});

t.test("JSON with decimals is text where MySQL may get it", async (t) => {
  const source = "class Quote { Long id; List<List<BigDecimal>> grid; }";
  const gridOn = async (database) =>
    columnsOf(await java(t, source, { ...RELATIONAL, database }), "quote").grid.type.name;
  t.not(await gridOn(undefined), "json");
  t.not(await gridOn("mysql"), "json");
  t.equal(await gridOn("postgresql"), "json");
});

t.test("a map that keeps its order is text", async (t) => {
  const model = await java(t, "class Recipe { Long id; LinkedHashMap<String, String> steps; }", RELATIONAL);
  t.match(columnsOf(model, "recipe").steps, { holdsJson: true, type: { sql: { postgresql: "text" } } });
});

t.test("the tag of a union of entities is its discriminator, in one column", async (t) => {
  const stated = { Method: { discriminatorColumn: "kind" }, Card: { discriminatorValue: "card" } };
  const asked = { types: { Method: { discriminatorMember: "kind" } } };
  for (const options of [RELATIONAL, { ...RELATIONAL, types: stated }, asked]) {
    const model = mapTags(options);
    t.same(Object.keys(columnsOf(model, "method")).sort(), ["expired", "iban", "id", "kind", "last4"]);
    t.same([model.entity("Card").discriminatorValue, model.entity("Sepa").discriminatorValue], ["card", "sepa_debit"]);
    t.same(model.problems, []);
  }
  t.match(sourceOf(mapTags(RELATIONAL), "Card"), "if (!MethodKind.CARD.equals(kind))");
  t.ok(columnsOf(mapTags(), "method").dtype);
  t.ok(columnsOf(mapTags({ ...RELATIONAL, types: { Method: { discriminatorMember: false } } }), "method").dtype);
  t.ok(columnsOf(mapTags({ ...RELATIONAL, types: { Card: { discriminatorValue: "C" } } }), "method").dtype);
  t.same(mapTags({ types: { Method: { discriminatorMember: "iban" } } }).problems, ["idle-setting Method"]);
});

t.test("a class with two tags keeps both columns", async (t) => {
  const model = await typescript(t, TAGS.replace('kind: "card"', 'kind: "card" | "debit"'), RELATIONAL);
  t.match(Object.keys(columnsOf(model, "method")).join(), /dtype/);
});

t.test("the required members of a list's elements are not null", async (t) => {
  const notNull = (options, table) =>
    Object.values(columnsOf(mapTags(options), table))
      .filter(({ role, nullable }) => role === "element" && !nullable)
      .map(({ name }) => name);
  t.same(notNull(RELATIONAL, "bill_lines"), ["text", "count", "price_cents"]);
  t.same(notNull(RELATIONAL, "bill_tags"), ["tag"]);
  t.same(notNull(RELATIONAL, "bill_stops"), []);
  t.same(notNull({}, "bill_lines"), []);
  t.same(notNull(on("Line", "count", { nullable: false }), "bill_lines"), ["count"]);
  t.same(mapTags(on("Stop", "town", { nullable: false })).problems, ["idle-setting Stop.town"]);
});

t.test("in modern, each has a tag", async (t) => {
  const source = `
    export interface Card { id: string; kind: "card" }
    export interface Sepa { id: string; kind: "sepa" }
    /** @discriminatorMember kind */
    export type Method = Card | Sepa;
    export interface Line { /** @notNull */ text: string }
    export interface Bill {
      id: string;
      lines: Line[];
      /** @typed @jsonb */
      off: { by: "cents"; cents: number } | { by: "all" };
      /** @writeNull */
      paidAt: Date | null;
      sentAt: Date | null;
    }`;
  const model = await typescript(t, source, { jackson: true });
  t.same(Object.keys(columnsOf(model, "method")), ["id", "kind"]);
  t.equal(columnsOf(model, "bill_lines").text.nullable, false);
  t.same([model.is("Bill.off"), columnsOf(model, "bill").off.type.name], ["BillOff", "json"]);
  t.equal(sourceOf(model, "Bill").match(/Include\.ALWAYS/g).length, 1);
});

t.test("what the model deprecates is deprecated in Java", async (t) => {
  t.match(
    sourceOf(mapUnions(RELATIONAL), "Plan"),
    /\/\*\* @deprecated use Plan\.pricing \*\/\n {4}@Deprecated\n {4}public String getPrice/,
  );
  t.notMatch(sourceOf(mapUnions(), "Plan"), "Deprecated");
  t.match(sourceOf(mapUnions(on("Plan", "price", { deprecated: true })), "Plan"), "@deprecated use Plan.pricing");
  const model = await typescript(
    t,
    "/** Old.\n * @deprecated see C:\\users */ export interface Fax { id: string }",
    RELATIONAL,
  );
  t.match(sourceOf(model, "Fax"), /Old\.\n \*\n \* @deprecated see C:&#92;users\n \*\/\n@Deprecated\n/);
});

t.test("header.hbs heads every file, as a comment", async (t) => {
  const templates = scratch(t, { "header.hbs": "(c) Acme -- {{path}}\nC:\\users\n" });
  const model = mapUnions({ ...RELATIONAL, database: "postgresql" });
  for (const format of ["hbm", "orm", "java", "sql", "mermaid"]) {
    const files = filesOf(model, format, templates);
    t.ok(files.length > 0, format);
    t.same(
      files.filter(
        ({ path, content }) => !/^(<!--\s*|\/\/ |-- |%% )\(c\) Acme/m.test(content) || !content.includes(path),
      ),
      [],
    );
    t.same(
      files.filter(({ content }) => /^\/\/ C:\\u|<!--\s*\(c\) Acme --/m.test(content)),
      [],
    );
  }
});
