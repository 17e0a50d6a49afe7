import t from "tap";
import { shapeOf } from "../../../src/model/graph/shape.js";
import { api, component, integer, object, readApi, readFiles, ref, text } from "./support.js";

t.test("every part of an allOf holds, in any order", async (t) => {
  const { properties } = readApi(t, {
    NonEmpty: { type: "string", minLength: 1 },
    Long: { type: "string", maxLength: 4000 },
    Noted: { description: "Says nothing of the type." },
    Words: { type: "array", items: text },
    Home: object({ city: text }),
    Article: object({
      body: { allOf: [component("NonEmpty"), component("Long")] },
      swapped: { allOf: [component("Long"), component("NonEmpty")] },
      views: { allOf: [integer, { type: "number", minimum: 0 }] },
      short: { allOf: [{ type: "string", maxLength: 10 }, { maxLength: 99 }] },
      capped: { allOf: [component("Long"), { maxLength: 9000 }] },
      words: { allOf: [component("Noted"), component("Words")] },
    }),
  }).byId.Article;
  t.same(properties.body, { type: "string", minLength: 1, maxLength: 4000 });
  t.same(properties.swapped, properties.body);
  t.same(properties.views, { type: "integer", minimum: 0 });
  t.same([properties.short.maxLength, properties.capped.maxLength], [10, 4000]);
  t.has(properties.words, { type: "array", items: text });
});

t.test("a type requires what it inherits, and nothing that is not declared", async (t) => {
  const { Pet } = readApi(t, {
    NewPet: object({ name: text }),
    Pet: { allOf: [component("NewPet"), object({ id: integer }, { required: ["id", "name", "gone"] })] },
  }).byId;
  t.same(Pet.required, ["id", "name"]);
});

t.test("extends names a parent, alone or in a list", async (t) => {
  const { byId, diagnostics } = readFiles(t, {
    "notice.json": object({ id: integer }),
    "alarm.json": object({ level: text }, { extends: { $ref: "notice.json" } }),
    "siren.json": { type: "object", extends: [{ $ref: "notice.json" }, object({ tone: text })] },
  });
  t.same(diagnostics, []);
  t.same([byId.Alarm.allOf, byId.Siren.allOf], [[ref("Notice")], [ref("Notice")]]);
  t.same(byId.Siren.properties, { tone: text });
  t.same(readFiles(t, { "a.json": object({ id: integer }, { extends: "b.json" }) }).codes, ["bad-keyword"]);
});

t.test("the unevaluated keywords mean what their older kin do", async (t) => {
  const read = (others, items) =>
    readFiles(t, {
      "server.json": object(
        { labels: { type: "object", [others]: text }, parts: { type: "array", [items]: object({ a: text }) } },
        { [others]: text },
      ),
    });
  const [newer, older] = [read("unevaluatedProperties", "unevaluatedItems"), read("additionalProperties", "items")];
  t.same([newer.byId, newer.codes], [older.byId, older.codes]);
  t.same(newer.byId.Server.properties.labels, { type: "object", additionalProperties: text });
  t.same(newer.byId.Server.additionalProperties, text);
});

t.test("OpenAPI 3.2 has its own address, and streams of items", async (t) => {
  const stream = { content: { "application/jsonl": { itemSchema: { $ref: "parts/event.json" } } } };
  const files = {
    "api.json": {
      ...api({ A: object({ b: { $ref: "https://example.com/api#/components/schemas/B" } }), B: object({ c: text }) }),
      $self: "https://example.com/api",
      paths: { "/events": { additionalOperations: { WATCH: { responses: { 200: stream } } } } },
    },
    "parts/event.json": object({ id: integer }),
  };
  const { ids, diagnostics } = readFiles(t, files, ["api.json"]);
  t.same([ids, diagnostics], [["A", "B", "Event"], []]);
});

t.test("an integer enum is as wide as its values", async (t) => {
  const javaTypeOf = (values) => shapeOf({ type: "integer", enum: values }, { keywords: true }).javaType;
  t.same([[1], [1, 5368709120], [1e19]].map(javaTypeOf), [
    "java.lang.Integer",
    "java.lang.Long",
    "java.math.BigInteger",
  ]);
});

t.test("YAML keeps the text of keys, and of the values of a string", async (t) => {
  const { byId, diagnostics } = readFiles(t, {
    "release.yaml": `x-audit: &audit
  createdBy: {type: string, maxLength: 0x10}
x-apis: &apis [1.0, 1.10, 010, True]
type: object
properties:
  api: {enum: *apis, default: 1.10, type: string}
  rate: {type: number, enum: [1.10]}
  1.10: {type: string}
  !!merge <<: *audit
`,
  });
  t.same(diagnostics, []);
  t.strictSame(byId.Release.properties, {
    api: { type: "string", enum: ["1.0", "1.10", "010", "True"], default: "1.10" },
    rate: { type: "number", enum: [1.1] },
    "1.10": text,
    createdBy: { type: "string", maxLength: 16 },
  });
});

t.test("bounds, defaults and examples are kept, in the newer spelling", async (t) => {
  const { Item } = readApi(t, {
    Size: { enum: ["S", "M"], default: "S" },
    Item: object(
      {
        price: { type: "number", minimum: 0, exclusiveMinimum: true, example: 2 },
        size: component("Size"),
        secret: { type: "string", writeOnly: true, readOnly: false },
        either: { anyOf: [1, 2].map((minLength) => ({ type: "array", items: { type: "string", minLength } })) },
      },
      { additionalProperties: false, example: { price: 3 } },
    ),
  }).byId;
  t.same(Item.properties, {
    price: { type: "number", exclusiveMinimum: 0, examples: [2] },
    size: { ...ref("Size"), default: "S" },
    secret: { type: "string", writeOnly: true },
    either: { type: "array", items: text },
  });
  t.same([Item.additionalProperties, Item.examples], [false, [{ price: 3 }]]);
});

t.test("a discriminator's value comes from the mapping, the subtype or its name", async (t) => {
  const subtype = (rest) => ({ allOf: [component("Pet"), rest] });
  const mapping = { cat: "#/components/schemas/Cat", puss: "Cat" };
  const { Pet } = readApi(t, {
    Pet: object({ kind: text }, { discriminator: { propertyName: "kind", mapping } }),
    Cat: subtype({}),
    Dog: subtype(object({ kind: { const: "hound" } })),
    Eel: subtype({ "x-discriminator-value": "fish" }),
    sea_cow: subtype({}),
  }).byId;
  t.same(Pet["x-type"].discriminatorMapping, { cat: "Cat", puss: "Cat", hound: "Dog", fish: "Eel", sea_cow: "SeaCow" });
});

t.test("operations show which types are sent whole, which have an address, and examples", async (t) => {
  const get = (schema, rest) => ({
    get: { responses: { 200: { content: { "application/json": { schema, ...rest } } } } },
  });
  const { byId } = readFiles(t, {
    "api.json": {
      ...api({ Order: object({ id: text }), Line: object({ id: text }), Home: object({ id: text }) }),
      paths: {
        "/orders/{id}": get(object({ order: component("Order") }), { example: { order: { id: "a" } } }),
        "/orders/{id}/lines/{n}": get({ items: component("Line") }, { examples: { two: { value: [{ id: "1" }] } } }),
      },
    },
  });
  const factsOf = ({ "x-type": { payload, addressed }, examples }) => [payload, addressed, examples];
  t.strictSame(factsOf(byId.Order), [true, true, [{ id: "a" }]]);
  t.strictSame(factsOf(byId.Line), [true, undefined, [{ id: "1" }]]);
  t.strictSame(factsOf(byId.Home), [undefined, undefined, undefined]);
});
