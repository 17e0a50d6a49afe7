import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import t from "tap";
import { NUMBER, readModel, STRING } from "./model.js";

const { JsonSchemaGenerator } = createRequire(import.meta.url)("typescript-json-schema");

t.test("typescript-json-schema makes flat types, enums, tuples and plain values", async (t) => {
  const { prototype } = JsonSchemaGenerator;
  const calls = t.capture(prototype, "getSchemaForSymbol", prototype.getSchemaForSymbol);
  const { types } = readModel(
    t,
    `enum Size { Small = "s", Large = "l" }
     interface Address { street: string; readonly floor?: number | null }
     interface Order { to: Address; days: (Date | null)[]; at: [number, string]; counts: { [sku: string]: number } }`,
  );
  const made = calls().map(({ returned }) => returned);
  const isMade = (keyword, value) => made.some((schema) => JSON.stringify(schema[keyword]) === JSON.stringify(value));
  t.ok(isMade("required", ["street"]));
  t.ok(isMade("enum", ["s", "l"]));
  t.ok(isMade("items", [NUMBER, STRING]));
  t.ok(isMade("additionalProperties", NUMBER));
  t.notOk(
    made.some((schema) => schema.properties?.to),
    "it is shown no reference",
  );
  t.strictSame(types.Address.properties.floor, { type: ["number", "null"], "x-field": { final: true } });
  t.strictSame(types.Order.properties.days.items, {
    type: ["string", "null"],
    format: "date-time",
    "x-ts-type": "Date",
  });
});

t.test("what the library would get wrong is right", async (t) => {
  const { types } = readModel(
    t,
    `interface integer { digits: string }
     type Mutable<T> = { own: string };
     abstract class toString { text!: string }
     interface Loose { a: string; b: string | undefined }
     interface Box { content: Mutable<number>; size: "s" | "m" | "l" }`,
  );
  t.strictSame(types.integer.properties, { digits: STRING });
  t.strictSame(types.Mutable.properties, { own: STRING });
  t.strictSame(types.toString.properties, { text: STRING });
  t.strictSame(types.Loose.required, ["a"]);
  t.strictSame(types.Box.properties.size.enum, ["s", "m", "l"]);
});

t.test("no tag on a plain type runs a file", async (t) => {
  const tag = '/** @default require("./value.cjs") */';
  const { folder, ids } = readModel(t, {
    "value.cjs": 'require("node:fs").writeFileSync(__dirname + "/ran", ""); exports.default = 1;',
    "model.ts": `export {};
      declare global {\n${tag}\ninterface Date {}\n${tag}\ninterface Array<T> {} }
      ${tag}\nenum Size { Small, Large }
      ${tag}\ntype Pair = [string, number];
      ${tag}\ntype Note = string | null;
      ${tag}\ntype Flat = { name: string };
      interface Field {\n${tag}\nname: string }
      class Counts {\n${tag}\nbySku!: { [sku: string]: number } }
      interface Uses { at: Date; names: string[]; pair: Pair; note: Note }`,
  });
  t.same(ids, ["Counts", "Field", "Flat", "Size", "Uses"]);
  t.notOk(existsSync(join(folder, "ran")));
});
