import t from "tap";
import { api, component, integer, object, orNull, readApi, readFiles, ref, text } from "./support.js";

const short = { type: "string", maxLength: 20 };
const nullableShort = { type: ["string", "null"], maxLength: 20 };
const nothing = { type: "null" };
const any = { "x-opaque": "any" };

const shared = {
  Pet: object({ id: integer }, { description: "An animal.", "x-table": "pets" }),
  MaybePet: { oneOf: [nothing, component("Pet")] },
  Ghost: object({ id: integer }, { nullable: true }),
  Code: { ...short, description: "A code.", "x-unique": true },
  Codes: { type: "array", uniqueItems: true, items: component("Code") },
  Scores: { type: "object", additionalProperties: integer },
  Size: { type: "string", enum: ["small", "large"] },
  Level: { type: "string", enum: ["low", "very-high"] },
  Json: { anyOf: [text, { type: "array", items: component("Json") }] },
};
const code = { ...short, description: "A code.", "x-tags": { unique: "" } };

const cases = {
  "oneOf null, last": [{ oneOf: [short, nothing] }, nullableShort],
  "oneOf null, first": [{ oneOf: [nothing, short] }, nullableShort],
  "anyOf null, last": [{ anyOf: [short, nothing] }, nullableShort],
  "anyOf null, first": [{ anyOf: [nothing, short] }, nullableShort],
  "type array, null last": [nullableShort, nullableShort],
  "type array, null first": [{ type: ["null", "string"], maxLength: 20 }, nullableShort],
  "OpenAPI 3.0 nullable": [{ ...short, nullable: true }, nullableShort],
  "Swagger x-nullable": [{ ...short, "x-nullable": true }, nullableShort],
  "null as a constant": [{ anyOf: [short, { const: null }] }, nullableShort],
  "a length beside the choice": [{ maxLength: 20, anyOf: [text, nothing] }, nullableShort],
  "null in an enum": [{ enum: ["a", null] }, { type: ["string", "null"], enum: ["a", null] }],
  "a nullable reference": [{ anyOf: [component("Pet"), nothing] }, orNull("Pet")],
  "a nullable allOf wrapper": [{ nullable: true, allOf: [component("Pet")] }, orNull("Pet")],
  "a named nullable reference": [component("MaybePet"), orNull("Pet")],
  "a nullable type": [component("Ghost"), orNull("Ghost")],
  "a nullable named enum": [{ oneOf: [component("Size"), nothing] }, orNull("Size")],
  "an allOf wrapper": [
    { allOf: [component("Pet"), { description: "Mine." }] },
    { ...ref("Pet"), description: "Mine." },
  ],
  "a type's hints stay on the type": [component("Pet"), ref("Pet")],
  "a named scalar": [component("Code"), code],
  "$ref siblings win": [
    { ...component("Code"), maxLength: 5, "x-unique": false },
    { ...text, maxLength: 5, description: "A code." },
  ],
  "a narrowed scalar": [{ allOf: [component("Code"), { maxLength: 5 }] }, { ...code, maxLength: 5 }],
  "a named set": [component("Codes"), { type: "array", uniqueItems: true, items: short }],
  "a named map": [component("Scores"), { type: "object", additionalProperties: integer }],
  "a map by pattern": [{ patternProperties: { "^a": text } }, { type: "object", additionalProperties: text }],
  "a map with enum keys": [
    { propertyNames: component("Size"), additionalProperties: text },
    { type: "object", "x-key": ref("Size"), additionalProperties: text },
  ],
  "a free-form object": [{ type: "object" }, { type: "object", additionalProperties: any }],
  "an array of anything": [{ type: "array" }, { type: "array", items: any }],
  "an enum that Java cannot name": [component("Level"), { type: "string", enum: ["low", "very-high"] }],
  "an inline enum": [{ enum: [1, 2] }, { type: "integer", enum: [1, 2] }],
  "a constant": [{ const: "dog" }, { type: "string", enum: ["dog"] }],
  "a choice of constants": [{ oneOf: [{ const: "a" }, { const: "b" }] }, { type: "string", enum: ["a", "b"] }],
  "an open enum": [{ anyOf: [{ enum: ["a"] }, text] }, text],
  "a choice of lengths": [{ anyOf: [short, { ...text, maxLength: 40 }] }, { ...text, maxLength: 40 }],
  "integer or number": [{ type: ["integer", "number"] }, { type: "number" }],
  "a mixed union": [{ oneOf: [text, component("Pet"), nothing] }, { anyOf: [text, ref("Pet"), nothing] }],
  "text or an object": [
    { type: ["string", "object"], properties: { a: text } },
    { anyOf: [text, { type: "object", additionalProperties: any }] },
  ],
  "a format": [
    { type: "integer", format: "int32", example: 3 },
    { type: "integer", format: "int32", examples: [3] },
  ],
  "binary data": [
    { type: "string", format: "byte" },
    { type: "string", format: "byte", contentEncoding: "base64" },
  ],
  "a Swagger file": [{ type: "file" }, { type: "string", contentEncoding: "base64" }],
  "an old tuple": [
    { type: "array", items: [text, integer] },
    { type: "array", "x-opaque": "tuple" },
  ],
  "a new tuple": [
    { type: "array", prefixItems: [text] },
    { type: "array", "x-opaque": "tuple" },
  ],
  "an empty schema": [{}, any],
  "the schema true": [true, any],
  "a recursive value": [component("Json"), { anyOf: [text, { type: "array", items: { "x-opaque": "Json" } }] }],
  "a property named $ref": [text, text],
  hints: [
    {
      ...text,
      "x-id": true,
      "x-column": "no",
      "x-length": 9,
      "x-transient": false,
      "x-go-name": "No",
      "x-version": "1.2",
      "x-mapped-by": "pet",
      "x-oneToOne": true,
      "x-cascade": ["persist", "merge"],
      "x-inverse": false,
    },
    {
      ...text,
      "x-keywords": { "go-name": "No", version: "1.2" },
      "x-tags": {
        id: "",
        column: "no",
        length: "9",
        mappedBy: "pet",
        oneToOne: "",
        cascade: "persist merge",
        inverse: "false",
      },
    },
  ],
};

t.test("each way to spell a value", async (t) => {
  const properties = Object.fromEntries(Object.entries(cases).map(([name, [schema]]) => [name, schema]));
  const { byId, ids } = readApi(t, { ...shared, Holder: object(properties) });
  t.same(ids, ["Ghost", "Holder", "Pet", "Size"]);
  for (const [name, [, expected]] of Object.entries(cases)) t.strictSame(byId.Holder.properties[name], expected, name);
  t.match(byId.Pet, { description: "An animal.", "x-tags": { table: "pets" } });
});

t.test("named enums keep their names and values", async (t) => {
  const { byId, ids } = readApi(t, {
    Plain: { enum: ["NEW", "paid", null] },
    Keyword: { enum: ["new", "paid"] },
    Numbers: { enum: [1, 2] },
    Varnames: { type: "integer", enum: [10, 20], "x-enum-varnames": ["LOW", "HIGH"] },
    TooFewNames: { type: "integer", enum: [10, 20], "x-enum-varnames": ["LOW"] },
    Azure: { enum: ["a-b"], "x-ms-enum": { values: [{ value: "a-b", name: "AB" }] } },
    Titled: {
      type: "integer",
      oneOf: [
        { const: 1, title: "ONE" },
        { const: 2, title: "TWO" },
      ],
    },
  });
  t.same(ids, ["Azure", "Plain", "Titled", "Varnames"]);
  const summary = (id) => [byId[id]["x-type"].kind, byId[id]["x-type"].constants, byId[id].enum];
  t.strictSame(summary("Plain"), ["enum", ["NEW", "paid"], ["NEW", "paid"]]);
  t.strictSame(summary("Varnames"), ["enum", ["LOW", "HIGH"], [10, 20]]);
  t.strictSame(summary("Azure"), ["enum", ["AB"], ["a-b"]]);
  t.strictSame(summary("Titled"), ["enum", ["ONE", "TWO"], [1, 2]]);
});

t.test("named values that multiply at each level are cut off", async (t) => {
  const schemas = { L0: text, Holder: object({ value: component("L40") }) };
  for (let level = 1; level <= 40; level++) {
    const inner = component(`L${level - 1}`);
    schemas[`L${level}`] = {
      anyOf: [{ items: inner }, { additionalProperties: inner }, { items: inner, uniqueItems: true }],
    };
  }
  const written = JSON.stringify(readApi(t, schemas).byId.Holder);
  t.match(written, "x-opaque");
  t.ok(written.length < 20_000);
});

t.test("a keyword with a value of the wrong kind is named", async (t) => {
  const properties = {
    name: { type: "string", maxLength: "40", required: true },
    age: { type: "Integer" },
    fine: { type: ["string", null], maxLength: 0, required: false },
  };
  const { diagnostics } = readFiles(t, { "api.json": api({ Person: object(properties), Same: component("Person") }) });
  const at = "#/components/schemas/Person/properties";
  t.same(
    diagnostics.map(({ code, message, fix }) => `${code}: ${message} ${fix}`),
    [
      `bad-keyword: "required" at ${at}/name is not valid. Give it a list of names, on the object.`,
      `bad-keyword: "maxLength" at ${at}/name is not valid. Give it a whole number.`,
      `bad-keyword: "type" at ${at}/age is not valid. Give it a JSON type. Did you mean "integer"?`,
    ],
  );
});
