/** Small models that once got a wrong result, as they were reported. */
import t from "tap";
import { render } from "../../../src/index.js";
import { java, typescript } from "../model.js";

const relational = (t, source, settings = {}) => typescript(t, source, { preset: "relational", ...settings });

function written({ mapping }, format) {
  const { files } = render(mapping, { format, layout: "folder" });
  return files.map(({ content }) => content).join("\n");
}

const sqlOf = async (t, source, settings = {}) =>
  written(await relational(t, source, { database: "postgresql", ...settings }), "sql");

t.test("a tag is stored once", async (t) => {
  const source = `
    export interface Card { id: string; kind: 'card'; last4: string }
    export interface Sepa { id: string; kind: 'sepa'; iban: string }
    export type Method = Card | Sepa;`;
  const types = {
    Method: { discriminatorColumn: "kind" },
    Card: { discriminatorValue: "card" },
    Sepa: { discriminatorValue: "sepa" },
  };
  for (const settings of [{}, { types }]) {
    const sql = await sqlOf(t, source, settings);
    t.same(sql.match(/^ {2}\w*(kind|dtype)\b/gm), ["  kind"]);
    t.match(sql, "kind in ('card', 'sepa')");
  }
});

t.test("the required members of elements are not null", async (t) => {
  const source = `
    export interface InvoiceLine { description: string; quantity: number }
    export interface Invoice { id: string; lines: InvoiceLine[] }`;
  const sql = await sqlOf(t, source);
  t.match(sql, /description .* not null,\n {2}quantity .* not null/);
  const stated = await typescript(t, source, {
    types: { InvoiceLine: { properties: { quantity: { nullable: false } } } },
  });
  t.equal(stated.column("Invoice.lines.quantity").nullable, false);
});

t.test("JSON is jsonb", async (t) => {
  t.match(
    await sqlOf(t, "export interface Payment { id: string; payload: Record<string, unknown> }"),
    "payload jsonb not null",
  );
});

t.test("a union of literals is an enum with a check", async (t) => {
  const source = `
    export type Status = 'trialing' | 'active' | 'canceled';
    export interface Subscription { id: string; status: Status }`;
  t.match(await sqlOf(t, source), "check (status in ('trialing', 'active', 'canceled'))");
  t.match(
    written(await relational(t, source, { validation: true, jackson: true }), "java"),
    /@NotNull\s+public Status getStatus/,
  );
});

t.test("a required null is written", async (t) => {
  const model = await relational(t, "export interface Subscription { id: string; canceledAt: Date | null }");
  t.match(written(model, "java"), /Include\.ALWAYS\)\s+public Instant getCanceledAt/);
});

t.test("a tree of Jackson 3 has a JSON column, with a converter for that version", async (t) => {
  for (const preset of ["modern", "relational", "documents"]) {
    const model = await java(t, "class Hook { Long id; tools.jackson.databind.JsonNode body; }", { preset });
    t.same([model.is("Hook.body"), model.problems], ["JsonNode", []], preset);
    t.notMatch(written(model, "orm"), "com.fasterxml.jackson.databind");
  }
});

t.test("without a package, JSON holds no class that its helper would have to name", async (t) => {
  const source = `export interface Job { id: string; step: { is: "a" } | { is: "b" }; grid: ("x" | "o")[][] }`;
  const model = await relational(t, source, { package: "" });
  t.same([model.is("Job.step"), model.is("Job.grid")], ["JsonNode", "List<List<String>>"]);
});
