import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import t from "tap";
import { newTypeSchema, refTo } from "../../../src/model/graph/references.js";
import { storedSchemas } from "../../../src/model/graph/stored.js";
import { root } from "../../support/project.js";
import { integer, object, readFiles, ref, text } from "./support.js";

const type = (id, facts, rest) => ({
  ...newTypeSchema(id.split(".").pop(), { id, language: "java", kind: "class", ...facts }),
  ...rest,
});
const to = (id) => ({ $ref: refTo(id) });
const odd = "../a b/Größe#?";

const model = [
  type(
    "shop.Order",
    {
      final: true,
      implements: ["java.io.Serializable"],
      adders: [{ name: "addNote", parameters: [to(odd)], uses: ["notes"] }],
    },
    {
      description: 'Says "hello" */ \u2028',
      "x-annotations": { "jakarta.persistence.Table": { name: "t", indexes: [{ type: "z", id: 1 }, true] } },
      allOf: [{ ...to("shop.Base"), "x-type-arguments": [{ ...integer, "x-java-type": "java.lang.Long" }] }],
      ...object(
        Object.fromEntries([
          ["type", { ...text, maxLength: 3, "x-tags": { table: "a", column: "" } }],
          ["__proto__", { anyOf: [to("shop.Order$State"), { type: "null" }] }],
          ["properties", { type: "object", "x-key": to("shop.None"), additionalProperties: true }],
          ["$id", { "x-opaque": "unknown", "x-field": { final: true }, "x-getter": { name: "getId", type: text } }],
        ]),
      ),
      required: ["type"],
    },
  ),
  type("shop.Base", { abstract: true, typeParameters: [{ name: "T" }] }, object({ id: { "x-type-variable": "T" } })),
  type("shop.Order$State", { kind: "enum", constants: ["A", "B", "SAME_AS_A"] }, { enum: [1, 2, 1] }),
  type("shop.None", { kind: "enum", constants: [] }, { type: "string", enum: [] }),
  type(odd, { referenced: true }, object({})),
];

function filesOf(schemas) {
  const graph = { types: new Map(schemas.map((schema) => [schema["x-type"].id, schema])), files: new Map() };
  return Object.fromEntries(storedSchemas(graph).map(({ path, content }) => [path, content]));
}
const files = filesOf(model);
const edited = (path, from, to) => ({ ...files, [path]: files[path].replace(from, to) });

t.test("a graph comes back as it was written, with its members in order", async (t) => {
  const { byId, diagnostics } = readFiles(t, files);
  t.same(diagnostics, []);
  for (const schema of model) t.strictSame(byId[schema["x-type"].id], schema);
  t.same(Object.keys(byId["shop.Order"].properties), ["type", "__proto__", "properties", "$id"]);
  t.same(Object.keys(byId["shop.Order"].properties.type["x-tags"]), ["table", "column"]);
  t.same(filesOf(Object.values(byId).reverse()), files);
});

t.test("a file has one layout, whatever order its keywords were set in", async (t) => {
  const schema = type("Tag", {}, { required: ["id"], properties: { id: { "x-field": {}, ...integer }, a: text } });
  t.equal(
    filesOf([schema])["Tag.schema.json"],
    `{
  "$schema": "http://json-schema.org/draft-07/schema#",
  "$id": "Tag.schema.json",
  "x-hbmgen": 1,
  "title": "Tag",
  "x-type": { "id": "Tag", "language": "java", "kind": "class" },
  "properties": {
    "id": { "type": "integer", "x-field": {} },
    "a": { "type": "string" }
  },
  "required": ["id"]
}
`,
  );
});

t.test("Ajv compiles every file and checks data with it", async (t) => {
  const ajv = new Ajv({ strict: false, schemas: Object.values(files).map((content) => JSON.parse(content)) });
  for (const { $id } of model) t.type(ajv.getSchema($id), "function", $id);
  t.same(
    [{ type: "abc" }, { type: "abcd" }, {}].map((data) => ajv.validate("shop.Order.schema.json", data)),
    [true, false, false],
  );
});

t.test("files that are reached by $ref are referenced", async (t) => {
  const { byId, ids, dependencies } = readFiles(t, files, ["shop.Order.schema.json"]);
  t.equal(ids.length, model.length);
  t.same(
    ids.filter((id) => !byId[id]["x-type"].referenced),
    ["shop.Order"],
  );
  t.equal(dependencies.length, model.length - 1);
});

t.test("a foreign schema can refer to a stored one, which keeps its name", async (t) => {
  const stored = filesOf([type("Order", { language: "typescript" }, object({ id: integer }))]);
  const { byId, ids } = readFiles(
    t,
    {
      ...stored,
      "web/order.json": {
        allOf: [{ $ref: "../Order.schema.json" }],
        ...object({ was: { $ref: "../Order.schema.json" } }),
      },
    },
    ["web/order.json"],
  );
  t.same(ids, ["Order", "web.Order"]);
  t.same([byId["web.Order"].allOf, byId["web.Order"].properties.was], [[ref("Order")], ref("Order")]);
  t.match(byId.Order["x-type"], { language: "typescript", referenced: true });
});

t.test("a damaged file gets an error that says what is wrong", async (t) => {
  const order = "shop.Order.schema.json";
  const { "shop.Base.schema.json": base, ...withoutBase } = files;
  for (const [damaged, code, message] of [
    [
      edited(order, '"x-hbmgen": 1', '"x-hbmgen": 2, "x-new": 1'),
      "schema-version",
      "format 2; this one reads format 1",
    ],
    [
      edited(order, "maxLength", "maxLenght"),
      "schema-invalid",
      '#/properties/type has the unknown key "maxLenght". Did you mean "maxLength"?',
    ],
    [
      edited(order, '"class"', '"klass"'),
      "schema-invalid",
      '#/x-type/kind is "klass", and must be one of class, interface',
    ],
    [edited(order, '"type": "string"', '"type": "text"'), "schema-invalid", "must be one of string, number"],
    [edited(order, '"title": "Order",', ""), "schema-invalid", 'lacks "title"'],
    [edited(order, '"id": "shop.Order"', '"id": "Order"'), "schema-invalid", '#/$id must be "Order.schema.json"'],
    [
      edited("shop.None.schema.json", '"constants": []', '"constants": ["A"]'),
      "schema-invalid",
      "1 names for 0 values",
    ],
    [edited(order, "shop.Base.schema", "../shop.Base.schema"), "schema-invalid", "in the same folder"],
    [edited(order, "shop.Base.schema", "%.schema"), "schema-invalid", "in the same folder"],
    [withoutBase, "unresolved-ref", '"shop.Base.schema.json" names a file that is not beside'],
    [{ ...files, "shop.Base.schema.json": files["shop.None.schema.json"] }, "unresolved-ref", "holds something else"],
    [{ ...files, "v2/Base.json": base.replace('"abstract"', '"final"') }, "duplicate-type", "shop.Base.schema.json"],
  ]) {
    const { diagnostics } = readFiles(t, damaged);
    t.match(diagnostics, [{ severity: "error", code, message, file: /\.json$/ }], message);
    t.equal(diagnostics.length, 1);
  }
});

t.test("standard keywords may be added for other tools", async (t) => {
  t.same(readFiles(t, edited("shop.Order.schema.json", '"maxLength"', '"pattern": "^a", "maxLength"')).diagnostics, []);
});

t.test("the model's schema has every key of the vocabulary", async (t) => {
  const described = readFileSync(join(root, "schemas/model.schema.json"), "utf8");
  const vocabulary = readFileSync(join(root, "src/model/graph/vocabulary.ts"), "utf8").split(
    "interface SchemaGraph",
  )[0];
  const keys = [...vocabulary.matchAll(/^ {2}"?([$\w-]+)"?\??:/gm)].map(([, key]) => key);
  t.ok(keys.length > 40);
  t.same(
    keys.filter((key) => !described.includes(`"${key}": {`)),
    [],
  );
});
