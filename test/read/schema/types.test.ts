import t from "tap";
import { api, component, integer, object, readApi, readFiles, ref, text } from "./support.js";

t.test("allOf references are parents, and inline parts are own properties", async (t) => {
  const { byId } = readApi(t, {
    Pet: object({ id: integer, name: text }),
    Audited: object({ by: text }),
    Free: { type: "object" },
    Dog: {
      allOf: [
        component("Pet"),
        object({ breed: text, name: { description: "Again." } }),
        { required: ["breed", "id"] },
      ],
      properties: { barks: { type: "boolean" }, breed: { maxLength: 9 } },
    },
    Cat: { allOf: [component("Pet")] },
    Fish: { ...component("Pet"), properties: { fins: integer } },
    Both: { allOf: [component("Free"), component("Pet"), component("Audited")] },
    Alias: component("Pet"),
    NeedsId: { required: ["id"] },
    Saved: { allOf: [component("NeedsId"), component("Pet")] },
  });
  t.strictSame(byId.Saved.allOf, [ref("Pet")]);
  t.strictSame(byId.Dog.allOf, [ref("Pet")]);
  t.strictSame(byId.Dog.properties, { breed: { ...text, maxLength: 9 }, barks: { type: "boolean" } });
  t.strictSame(byId.Dog.required, ["breed", "id"]);
  t.strictSame(byId.Dog["x-type"], { id: "Dog", language: "schema", kind: "interface" });
  t.strictSame([byId.Cat.allOf, byId.Fish.allOf], [[ref("Pet")], [ref("Pet")]]);
  t.strictSame(byId.Both.allOf, [ref("Pet"), ref("Audited")]);
  t.notOk(byId.Alias);
});

t.test("inline objects are named after their owner and member", async (t) => {
  const { byId, ids } = readApi(t, {
    Order: {
      allOf: [
        object({
          ship_to: object({ geo: object({ lat: integer }) }),
          billTo: component("Order/allOf/0/properties/ship_to"),
          lines: { type: "array", items: object({ sku: text }) },
          note: { oneOf: [{ type: "null" }, object({ text })] },
        }),
      ],
    },
    OrderNote: object({ id: integer }),
    Rows: { type: "array", items: object({ n: integer }) },
    Sheet: object({ rows: component("Rows") }),
  });
  t.same(ids, ["Order", "OrderLines", "OrderNote", "OrderNote2", "OrderShipTo", "OrderShipToGeo", "RowsItem", "Sheet"]);
  t.strictSame(byId.Order.properties.billTo, ref("OrderShipTo"));
  t.same(
    ["OrderLines", "OrderNote", "OrderNote2", "OrderShipToGeo"].map((id) => byId[id]["x-type"].inlineIn),
    ["Order", undefined, "Order", "OrderShipTo"],
  );
});

t.test("a choice of object types is a union", async (t) => {
  const { byId } = readApi(t, {
    Cat: object({ id: integer }),
    Dog: object({ id: integer }),
    Pet: { oneOf: [component("Cat"), component("Dog")], discriminator: { propertyName: "kind" } },
    Animal: { anyOf: [component("Pet"), object({ kind: { const: "wild-boar" } }), object({ legs: integer })] },
    Owner: object({ best: { oneOf: [component("Cat"), component("Dog")] } }),
  });
  t.match(byId.Pet["x-type"], { kind: "union", discriminator: "kind" });
  t.strictSame(byId.Pet.oneOf, [ref("Cat"), ref("Dog")]);
  t.strictSame(byId.Animal.oneOf, ["AnimalWildBoar", "AnimalOption3", "Cat", "Dog"].map(ref));
  t.match(byId.OwnerBest["x-type"], { kind: "union", inlineIn: "Owner" });
});

t.test("children that allOf a base which lists them", async (t) => {
  const children = {
    Cat: { allOf: [component("Pet"), object({ lives: integer })] },
    Dog: { allOf: [component("Pet")] },
  };
  const listing = { oneOf: [component("Cat"), component("Dog")], discriminator: { propertyName: "kind" } };

  const { byId } = readApi(t, { ...children, Pet: object({ id: integer, kind: text }, listing) });
  t.match(byId.Pet["x-type"], { kind: "interface", abstract: true, discriminator: "kind" });
  t.strictSame([byId.Cat.allOf, byId.Dog.allOf, byId.Pet.oneOf], [[ref("Pet")], [ref("Pet")], undefined]);

  const bare = readApi(t, { ...children, Pet: listing }).byId;
  t.strictSame([bare.Pet.oneOf, bare.Cat.allOf], [[ref("Cat"), ref("Dog")], undefined]);
  t.same(Object.keys(bare.Cat.properties), ["lives"]);

  const single = readApi(t, { Cat: children.Cat, Pet: { oneOf: [component("Cat")] } }).byId;
  t.equal(single.Cat.allOf, undefined, "an only child is not its own parent");
});

t.test("a base's properties reach alternatives that do not name it", async (t) => {
  const { byId } = readApi(t, {
    Payment: object({ id: integer }, { oneOf: [component("Card"), component("Cash")] }),
    Card: object({ number: text }),
    Cash: object({ till: integer }),
  });
  t.strictSame([byId.Card.allOf, byId.Cash.allOf], [[ref("Payment")], [ref("Payment")]]);
});

t.test("members that only some values have are optional members", async (t) => {
  const { byId, ids } = readApi(t, {
    Contact: object(
      { id: integer, gone: false },
      {
        required: ["id"],
        oneOf: [object({ by: { const: "mail" }, to: text }, { required: ["to"] }), object({ by: { const: "phone" } })],
        anyOf: [{ required: ["id"] }],
        if: object({ probe: text }),
        else: object({ reason: text }),
      },
    ),
  });
  t.same(ids, ["Contact"]);
  t.strictSame(byId.Contact.properties, {
    id: integer,
    by: { ...text, enum: ["mail", "phone"] },
    to: text,
    reason: text,
  });
  t.strictSame(byId.Contact.required, ["id"]);
});

t.test("typed extra properties are not dropped in silence", async (t) => {
  const { diagnostics } = readFiles(t, {
    "api.json": api({
      Open: object({ id: integer }, { additionalProperties: text }),
      Lax: object({ id: integer }, { additionalProperties: true }),
    }),
  });
  t.match(diagnostics, [{ severity: "warning", code: "extra-properties", type: "Open" }]);
  t.equal(diagnostics.length, 1);
});

t.test("a name is the definition's key, else the title, else the file's name", async (t) => {
  const thing = object({ id: integer });
  const { ids, byId } = readFiles(t, {
    "a.json": { ...thing, title: "Sales order", $defs: { order_line: { ...thing, title: "No" }, HTTPError: thing } },
    "post-code.schema.json": thing,
    "list.json": { type: "array", items: { ...thing, title: "Row" } },
    "swagger.yaml": { swagger: "2.0", definitions: { "io.acme.Pod": thing, "Page«Pod»": thing, "../<>": thing } },
  });
  t.same(ids, ["HTTPError", "OrderLine", "PagePod", "PostCode", "Row", "SalesOrder", "Type", "io.acme.Pod"]);
  t.equal(byId["io.acme.Pod"].title, "Pod");
});

t.test("two types of one name are kept apart, in any order of inputs", async (t) => {
  const thing = object({ home: object({ city: text }) });
  const files = {
    "billing/account.json": thing,
    "crm/account.json": object({ billing: { $ref: "../billing/account.json" } }),
    "v1/api.json": api({ Item: object({ a: text }) }),
    "v2/api.json": api({ Item: object({ b: text }) }),
    "shop.json": { $defs: { order_line: object({ a: text }), OrderLine: object({ b: text }) } },
  };
  const { ids, byId } = readFiles(t, files);
  t.same(ids, [
    "OrderLine",
    "OrderLine2",
    "billing.Account",
    "billing.AccountHome",
    "crm.Account",
    "v1.api.Item",
    "v2.api.Item",
  ]);
  t.strictSame(byId["crm.Account"].properties.billing, ref("billing.Account"));
  t.strictSame(readFiles(t, files, Object.keys(files).reverse()).byId, byId);
});

t.test("members may have any name", async (t) => {
  const names = ["__proto__", "constructor", "$ref", "$id", "id", "properties", "default", "enum", "a/b"];
  const schema = object(Object.fromEntries(names.map((name) => [name, object({ a: text })])));
  const yaml = `type: object\nproperties:\n${names.map((name) => `  ${name}: {properties: {a: {type: string}}}\n`).join("")}`;
  for (const files of [
    { "t.json": schema },
    { "t.json": `// A comment\n${JSON.stringify(schema)}` },
    { "t.yaml": yaml },
  ]) {
    const { byId, ids } = readFiles(t, files);
    t.same(Object.keys(byId.T.properties), names);
    t.equal(ids.length, names.length + 1);
  }
});

t.test("long chains take no stack", async (t) => {
  const length = 10_000;
  const schemas = { Alias0: text, Sub0: object({ id: component(`Alias${length}`) }) };
  for (let n = length; n > 0; n--) {
    schemas[`Alias${n}`] = component(`Alias${n - 1}`);
    schemas[`Sub${n}`] = { allOf: [component(`Sub${n - 1}`)] };
  }
  const { byId, ids } = readApi(t, schemas);
  t.equal(ids.length, length + 1);
  t.strictSame([byId.Sub0.properties.id, byId.Sub9000.allOf], [text, [ref("Sub8999")]]);
});
