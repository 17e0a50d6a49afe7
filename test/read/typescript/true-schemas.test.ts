import { Ajv } from "ajv";
import fc from "fast-check";
import t from "tap";
import { fromStored, storedSchemas } from "../../../src/model/graph/stored.js";
import { readModel } from "./model.js";
import { anyJson, nearMisses, randomType, sourceOf } from "./random-types.js";

const SEED = Number(process.env.SEED ?? 1);

function storedFiles(types) {
  return storedSchemas({ types: new Map(Object.entries(types)), files: new Map() }).map(({ content }) =>
    JSON.parse(content),
  );
}

/** As draft-07 has it, keywords beside a `$ref` do not count. */
function validatorOf(types) {
  const options = { strict: false, logger: false, ignoreKeywordsWithRef: true, ownProperties: true };
  const ajv = new Ajv({ ...options, code: { optimize: false }, schemas: storedFiles(types) });
  return (id, value) => ajv.validate(`${id}.schema.json`, value);
}

t.test("Ajv accepts the values of a random type, and no others", async (t) => {
  const cases = [1, 2, 3].flatMap((depth) => fc.sample(randomType(depth), { seed: SEED + depth, numRuns: 70 }));
  const source = sourceOf(cases);
  const { types, diagnostics } = readModel(t, source);
  t.same(diagnostics, []);
  const validate = validatorOf(types);
  const verdicts = { true: 0, false: 0 };
  const wrong = cases.flatMap((type, index) => {
    const tried = fc
      .sample(fc.tuple(type.values, anyJson), { seed: SEED + index, numRuns: 8 })
      .flatMap(([value, other]) => [value, ...nearMisses(value, other)])
      .map((value) => JSON.parse(JSON.stringify(value)));
    for (const value of tried) verdicts[type.accepts(value)]++;
    const misjudged = tried.filter((value) => validate(`Case${index}`, { value }) !== type.accepts(value));
    const line = source.match(new RegExp(`interface Case${index} .*`))[0];
    return misjudged.slice(0, 1).map((value) => `${line} should give ${type.accepts(value)}: ${JSON.stringify(value)}`);
  });
  t.same(wrong, []);
  t.ok(verdicts.true > 3000 && verdicts.false > 3000, `both verdicts are common: ${JSON.stringify(verdicts)}`);

  const loaded = Object.fromEntries(storedFiles(types).map((file) => [file["x-type"].id, fromStored(file)]));
  t.strictSame(loaded, JSON.parse(JSON.stringify(types)), "the files load as the graph that they were written from");
});

t.test("a generic type that grows without end has a schema of bounded size", async (t) => {
  const { types } = readModel(t, "interface Nest<T> { own: T; inner?: Nest<T[]> }; interface A { nest: Nest<number> }");
  const validate = validatorOf(types);
  t.ok(validate("A", { nest: { own: 1, inner: { own: [1], inner: { own: [[1]] } } } }));
  t.notOk(validate("A", { nest: { own: 1, inner: { own: [1], inner: { own: [1] } } } }));
});

t.test("tags give keywords", async (t) => {
  const { types, diagnostics } = readModel(
    t,
    `type integer = number;
     /** @TJS-type string */ class Token { bytes!: number[] }
     enum Tone { Red = "red" }
     /** @additionalProperties false @minProperties 1 */
     export class A {
       /** @integer @multipleOf 5 @default 10 */ a!: number;
       b: integer = -1;
       /** @minimum 0 */ c!: number[];
       /** @pattern [0] @examples ["0"] @readOnly @deprecated since 2 */ d!: string;
       /** @default 'x' */ e!: string;
       /** @default the current time */ f!: number;
       g!: Token;
       h = Tone.Red;
     }`,
  );
  const untagged = Object.values(types.A.properties).map(({ "x-tags": _, ...schema }) => schema);
  t.strictSame(untagged, [
    { type: "integer", "x-ts-type": "number", multipleOf: 5, default: 10 },
    { type: "integer", "x-ts-type": "number", default: -1, "x-aliases": ["integer"] },
    { type: "array", items: { type: "number", minimum: 0 } },
    { type: "string", pattern: "[0]", examples: ["0"], readOnly: true, deprecated: true },
    { type: "string", default: "x" },
    { type: "number" },
    { type: "string", "x-declared": { $ref: "Token.schema.json" } },
    { $ref: "Tone.schema.json", default: "red" },
  ]);
  t.match(types.A, { additionalProperties: false, minProperties: 1 });
  t.same(diagnostics, []);
});

t.test("a keyword that cannot hold is refused", async (t) => {
  const { types, diagnostics } = readModel(
    t,
    `/** @additionalProperties false */
     export interface A {
       /** @minimum five */ a: number;
       /** @pattern ( */ b: string;
       /** @minItems 1 */ c: string;
       /** @default require("./evil.cjs") */ d: string;
       /** @TJS-type text */ e: string;
     }
     export interface B extends A { f: string }`,
  );
  t.same(
    diagnostics.map(({ message }) => /@(\S+)/.exec(message)[1]),
    ["minimum", "pattern", "minItems", "default", "TJS-type", "additionalProperties"],
  );
  t.ok(validatorOf(types)("B", { a: 1, b: "", c: "", d: "", e: "", f: "" }));
});

t.test("types inside a tuple have schemas, and take no name from the others", async (t) => {
  const { ids, types } = readModel(
    t,
    {
      "model.ts": `import type * as crm from "./crm"; import type { Account } from "./bank";
        export interface A { pair: [crm.Account, { id: number }]; account: Account }`,
      "crm.ts": `import type { Gone } from "./gone"; export interface Account { id: number; gone: Gone }`,
      "bank.ts": "export interface Account { id: string }",
    },
    ["model.ts"],
  );
  t.same(ids, ["A", "APair", "Account", "Account2"]);
  t.same(types.Account.properties.id, { type: "string" });
  t.ok(types.APair["x-type"].referenced, "so it gets no table");
});

t.test("comments in their usual places", async (t) => {
  const { types } = readModel(
    t,
    `export interface A { /** @column x */ a: string; /** @column y */ b: string;
       c: string; /** @column z */
       d: string;
       /**
        * @example
        * @Column({ name: "e" }) e: string
        * @Transient
        * @unique
        */
       e: string;
       /** Use it so:
        * \`\`\`
        * @transient
        * \`\`\`
        */
       f: string;
     } /** @table b */ export interface B { id: number }`,
  );
  t.strictSame(
    Object.values(types.A.properties).map((member) => member["x-tags"]),
    [{ column: "x" }, { column: "y" }, { column: "z" }, undefined, { unique: "" }, undefined],
  );
  t.same(types.B["x-tags"], { table: "b" });
});
