import t from "tap";
import { java, javaReader, reader } from "../rules/model.js";

t.test("names are snake_case paths, quoted where reserved", async (t) => {
  const model = await java(
    t,
    "class Order { Long id; int group; Address shipTo; User placedBy; Set<String> giftTags; } class Address { String zipCode; } class User { Long id; }",
  );
  t.match(model.entity("Order").table, { name: "order", quoted: true });
  t.same(
    ["Order.group", "Order.shipTo.zipCode", "Order.placedBy"]
      .map(model.column)
      .map(({ name, quoted }) => [name, quoted]),
    [
      ["group", true],
      ["ship_to_zip_code", false],
      ["placed_by_id", false],
    ],
  );
  t.match(model.attribute("Order.giftTags"), {
    table: { name: "order_gift_tags" },
    keyColumns: [{ name: "order_id" }],
    element: { column: { name: "gift_tag" } },
  });
});

t.test("a contested name stays with the plainest claim", async (t) => {
  const model = await java(
    t,
    `class Residence { Long id; Place home; String homeCity; Set<ResidenceTag> tag; Residence owner; Long ownerId; }
     class Place { String city; } class ResidenceTag { Long id; }`,
  );
  const names = ["homeCity", "home.city", "ownerId", "owner"].map((path) => model.column(`Residence.${path}`).name);
  t.same(names, ["home_city", "residence_home_city", "owner_id", "residence_owner_id"]);
  t.same(
    [model.entity("ResidenceTag").table.name, model.attribute("Residence.tag").table.name],
    ["residence_tag", "residence_tag_link"],
  );
});

t.test("siblings share a column only when the definitions agree", async (t) => {
  const model = await java(
    t,
    "class V { Long id; int wheels; } class Car extends V { String load; int seats; } class Truck extends V { double load; int seats; }",
  );
  t.same(
    ["Car.load", "Truck.load", "Car.seats", "Truck.seats"].map((path) => model.column(path).name),
    ["load", "truck_load", "seats", "seats"],
  );
  t.equal(model.column("Car.seats").nullable, true);
});

t.test("long names are cut to 63 bytes with a hash that never changes", async (t) => {
  const long = "größe".repeat(14);
  const model = await java(t, `class A { Long id; int ${long}A; int ${long}B; }`);
  const names = model.entity("A").attributes.map(({ column }) => column.name);
  t.same(
    names.map((name) => Buffer.byteLength(name)),
    [62, 62],
  );
  t.same(
    names.map((name) => name.slice(-9)),
    ["_1b9727bf", "_1c972952"],
  );
});

t.test("two types with one simple name both work", async (t) => {
  const map = await reader(t, {
    "a/Account.java": "package com.billing; class Account { Long id; }",
    "b/Account.java": "package com.crm; class Account { Long id; }",
  });
  t.same(
    map().mapping.roots.map(({ name, table }) => `${name} ${table.name}`),
    ["com.billing.Account billing_account", "com.crm.Account crm_account"],
  );
  t.match(map({ types: { Account: {} } }).diagnostics[0].message, "com.billing.Account or com.crm.Account");
  t.equal(map({ types: { "crm.Account": { table: "lead" } } }).mapping.roots[1].table.name, "lead");
});

t.test("style, schema and length are settings", async (t) => {
  const map = await javaReader(t, "class LineItem { Long id; Set<String> giftTags; }");
  const table = (options) => map(options).attribute("LineItem.giftTags").table;
  t.equal(table({ naming: "UPPER_SNAKE_CASE" }).name, "LINE_ITEM_GIFT_TAGS");
  t.equal(table({ naming: "as-is" }).name, "LineItem_giftTags");
  t.equal(table({ schema: "shop" }).schema.name, "shop");
  t.match(table({ maxNameLength: 16 }).name, /^line_it_[0-9a-f]{8}$/);
});

t.test("--type keeps what the named type needs, under the same names", async (t) => {
  const map = await javaReader(
    t,
    "class A { Long id; B b; } class B { Long id; int n; } class B2 extends B {} class C { Long id; A a; }",
  );
  // Batches are for entities that a reference leads to, and the one to A is gone.
  const whole = map().mapping.roots.slice(0, 2);
  delete whole[0].batchSize;
  t.same(map({ only: ["A"] }).mapping.roots, whole);
  t.same(map({ only: ["Z"] }).problems, ["unknown-name", "no-entity"]);
});
