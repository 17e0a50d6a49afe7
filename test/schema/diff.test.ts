import t from "tap";
import { map, read } from "../../src/index.js";
import { deriveSchema } from "../../src/schema/derive.js";
import { diffSchemas, isEmpty } from "../../src/schema/diff.js";
import { plainSchema } from "../../src/schema/provenance.js";
import { scratch } from "../support/project.js";

const SHOP = `package shop; import java.util.*;
  class Customer { Long id; String name; String city; }
  class Sale { Long id; Customer buyer; Level grade; List<String> tags; }
  enum Level { LOW, HIGH }`;

/** Through JSON, as a stored one comes. */
async function schemaOf(t, source, types = {}) {
  const { graph } = await read([scratch(t, { "Shop.java": source })]);
  return JSON.parse(JSON.stringify(plainSchema(deriveSchema(map(graph, { types }).mapping))));
}

/** A line for each part that differs. */
async function changes(t, { source = SHOP, types, renaming }) {
  const { tables, sequences } = diffSchemas(await schemaOf(t, SHOP), await schemaOf(t, source, types), renaming);
  const label = (part) => (part.createdBy ? part.columns.join() : part.name);
  const lines = (kind, { added, dropped, changed }) => [
    ...added.map((part) => `+ ${kind} ${label(part)}`),
    ...dropped.map((part) => `- ${kind} ${label(part)}`),
    ...changed
      .filter(({ fields }) => fields.length > 0)
      .map(({ before, after, fields }) => `${kind} ${label(before)} > ${label(after)}: ${fields}`),
  ];
  const parts = ["columns", "primaryKey", "uniqueKeys", "foreignKeys", "checks", "indexes"];
  const inner = tables.changed.flatMap((table) => parts.flatMap((kind) => lines(kind, table[kind])));
  return [...lines("table", tables), ...inner, ...lines("sequence", sequences)];
}

const members = (type, properties) => ({ types: { [type]: { properties } } });

t.test("a schema does not differ from its copy", async (t) => {
  const { tables, sequences } = diffSchemas(await schemaOf(t, SHOP), await schemaOf(t, SHOP));
  t.ok(isEmpty(tables) && isEmpty(sequences));
});

t.test("columns are added, dropped and changed", async (t) => {
  t.same(await changes(t, { source: SHOP.replace("String city", "String town") }), [
    "+ columns town",
    "- columns city",
  ]);
  t.same(await changes(t, members("Customer", { name: { length: 20, nullable: false, unique: true } })), [
    "columns name > name: type,nullable",
    "+ uniqueKeys name",
  ]);
});

t.test("a column follows its member, even to another's name", async (t) => {
  t.same(await changes(t, members("Customer", { name: { column: "city" }, city: { column: "name" } })), [
    "columns name > city: name",
    "columns city > name: name",
  ]);
});

t.test("a renamed member keeps its column by the column's name, or by a renaming", async (t) => {
  const source = SHOP.replace("String city", "String town");
  t.same(await changes(t, { source, ...members("Customer", { town: { column: "city" } }) }), []);
  const renaming = (member) => (member.path === "city" ? { ...member, path: "town" } : member);
  t.same(await changes(t, { source, renaming }), ["columns city > town: name"]);
});

t.test("keys follow a renamed table and column", async (t) => {
  const types = {
    Customer: { table: "client", sequence: "ids", properties: { id: { column: "nr" } } },
    Sale: { properties: { buyer: { column: "buyer_id" } } },
  };
  t.same(await changes(t, { types }), [
    "table customer > client: name",
    "columns id > nr: name",
    "sequence customer_seq > ids: name",
  ]);
});

t.test("a dropped member takes its table, key and index along", async (t) => {
  t.same(await changes(t, { source: SHOP.replace("Customer buyer;", "").replace("List<String> tags;", "") }), [
    "- table sale_tags",
    "- columns buyer_id",
    "- foreignKeys buyer_id",
    "- indexes buyer_id",
  ]);
});

t.test("a new constant changes its column's check", async (t) => {
  const found = await changes(t, { source: SHOP.replace("HIGH", "HIGH, TOP") });
  t.match(found, [/^columns grade > grade: .*enum/, "checks grade > grade: condition"]);
});
