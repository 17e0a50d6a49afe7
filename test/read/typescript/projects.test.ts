import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { scratch } from "../../support/project.js";
import { NUMBER, readIn, readModel, ref, STRING } from "./model.js";

const paths = (target, more = {}) => JSON.stringify({ compilerOptions: { paths: { "@/*": [target] } }, ...more });
const PERSON = 'import { Address } from "@/geo"; export interface Person { home: Address }';
const ADDRESS = "export interface Address { city: string }; export interface Unused {}";

t.test("path aliases come from the nearest tsconfig.json, through extends", async (t) => {
  const { types, ids, dependencies, folder, diagnostics } = readModel(
    t,
    {
      "config/base.json": `\uFEFF// aliases\n${paths("../src/*")}`,
      "tsconfig.json": '{ "extends": "./config/base.json", "compilerOptions": { "optionOfNextYear": 1, }, }',
      "src/people/person.ts": PERSON,
      "src/geo/index.ts": 'export * from "./address.js";',
      "src/geo/address.ts": ADDRESS,
    },
    ["src/people/person.ts"],
  );
  t.same([ids, diagnostics], [["Address", "Person"], []]);
  t.same([types.Address["x-type"].referenced, types.Person["x-type"].referenced], [true, undefined]);
  t.same(
    dependencies,
    ["config/base.json", "src/geo/address.ts", "src/geo/index.ts", "tsconfig.json"].map((path) => join(folder, path)),
  );
});

t.test("a solution-style tsconfig.json leaves the file to the project that includes it", async (t) => {
  const { types } = readModel(t, {
    "tsconfig.json":
      '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
    "tsconfig.node.json": paths("./wrong/*", { include: ["vite.config.ts"] }),
    "tsconfig.app.json": paths("./src/*", { include: ["src"] }),
    "src/person.ts": PERSON,
    "src/geo.ts": ADDRESS,
  });
  t.strictSame(types.Person.properties.home, ref("Address"));
});

t.test("each project's files use its own aliases, and two types of one name stay apart", async (t) => {
  const files = {};
  for (const name of ["billing", "crm"]) {
    files[`${name}/tsconfig.json`] = paths("./src/*");
    files[`${name}/src/person.ts`] = PERSON;
    files[`${name}/src/geo.ts`] = ADDRESS;
  }
  const inputs = ["billing/src/person.ts", "crm/src/person.ts"];
  const { types, ids } = readModel(t, files, inputs);
  t.same(ids, ["billing.Address", "billing.Person", "crm.Address", "crm.Person"]);
  t.strictSame([types["crm.Person"].title, types["crm.Person"].properties.home], ["Person", ref("crm.Address")]);
  const elsewhere = readModel(t, files, [inputs[1], "crm/../billing/src/person.ts", inputs[0]]);
  t.equal(JSON.stringify(elsewhere.types), JSON.stringify(types), "whatever the folder and the order of inputs");
});

t.test("a package's type of the same name takes the package's name", async (t) => {
  const { ids, diagnostics } = readModel(
    t,
    {
      "node_modules/@acme/geo/package.json": '{ "exports": { ".": { "types": "./lib/main.d.ts" } } }',
      "node_modules/@acme/geo/lib/main.d.ts": `import "./more"; ${ADDRESS}`,
      "node_modules/@acme/geo/lib/tsconfig.json": '{ "extends": "../../unpublished.json" }',
      "model.ts": 'export interface Address { theirs: import("@acme/geo").Address }',
    },
    ["model.ts"],
  );
  t.same([ids, diagnostics], [["Address", "acme.Address"], []]);
});

t.test("a referenced project is read from its sources, built or not", async (t) => {
  const folder = scratch(t, {
    "core/package.json": '{ "name": "core", "types": "dist/index.d.ts" }',
    "core/tsconfig.json": '{ "compilerOptions": { "composite": true, "outDir": "dist", "rootDir": "src" } }',
    "core/src/index.ts": "export interface Address { city: string }",
    "app/tsconfig.json": '{ "references": [{ "path": "../core" }] }',
    "app/person.ts": 'import { Address } from "core"; export interface Person { home: Address }',
  });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(folder, "core"), join(folder, "node_modules/core"), "junction");
  t.strictSame(readIn(folder, ["app/person.ts"]).types.Address.properties, { city: STRING });
  mkdirSync(join(folder, "core/dist"));
  writeFileSync(join(folder, "core/dist/index.d.ts"), "export interface Address { stale: string }");
  t.same(readIn(folder, ["app/person.ts", "core/src/index.ts"]).ids, ["Address", "Person"]);
});

t.test("global declarations and @types are found when a name needs them", async (t) => {
  const { types, ids, diagnostics } = readModel(
    t,
    {
      "tsconfig.json": "{}",
      "types/money.d.ts": 'interface Money { cents: number }\ndeclare module "legacy" { type Code = string }',
      "node_modules/@types/maps/index.d.ts": "declare namespace Maps { interface Point { x: number } }",
      "src/shop.ts": 'import { Code } from "legacy"; export interface Shop { cash: Money; at: Maps.Point; code: Code }',
    },
    ["src/shop.ts"],
  );
  t.same([ids, diagnostics], [["Maps.Point", "Money", "Shop"], []]);
  t.strictSame(types.Shop.properties.code, { ...STRING, "x-aliases": ["Code"] });
});

t.test("files as people save them", async (t) => {
  const { types, diagnostics } = readModel(t, {
    "my [model]/A.TS": Buffer.from(
      '\uFEFFimport { B } from "./B";\r\n/** é\r\n * à */ export interface A { b: B }',
      "utf16le",
    ),
    "my [model]/B.TS": Buffer.from("export interface B { größe: number }", "latin1"),
    "my [model]/C.D.TS": "declare class C { a: string }",
  });
  t.strictSame([types.A.description, types.A.properties.b], ["é\nà", ref("B")]);
  t.strictSame([types.B.properties, types.C.properties, diagnostics], [{ größe: NUMBER }, { a: STRING }, []]);
});

t.test("a run with a cache sees every change", async (t) => {
  const folder = scratch(t, {
    "tsconfig.json": paths("./one/*"),
    "person.ts": `${PERSON}; export type Card = Pick<Address, "city">; export interface Pet { age: import("./age").Age }`,
    "one/geo.ts": ADDRESS,
    "two/geo.ts": "export interface Address { city: boolean }",
    "age.ts": "export type Age = number",
  });
  const cache = new Map();
  const write = (path, text) => () => writeFileSync(join(folder, path), text);
  const changes = [
    () => {},
    write("one/geo.ts", ADDRESS.replace("string", "number")),
    write("one/geo.ts", ADDRESS.replace("city: string", "[key: string]: string")),
    write("age.ts", "export type Age = string"),
    write("tsconfig.json", paths("./two/*")),
    write("age.ts", "export type Age = {"),
    () => rmSync(join(folder, "age.ts")),
    write("age.ts", "export enum Age { Old }"),
  ];
  let previous: unknown;
  for (const change of changes) {
    change();
    const result = readIn(folder, ["person.ts"], { cache });
    t.strictSame(result, readIn(folder, ["person.ts"]));
    t.notSame(result, previous);
    previous = result;
  }
});

t.test("long chains of imports and of base types fit the stack", async (t) => {
  const LENGTH = 10_000;
  const link = (_, index) => [
    `m${index}.ts`,
    `import { C as Base, I as Face } from "./m${(index + 1) % LENGTH}";
     export class C${index} ${index < LENGTH - 1 ? "extends Base" : ""} { next${index}?: Face }
     export interface I${index} ${index < LENGTH - 1 ? "extends Face" : ""} { p${index}: string }
     export { C${index} as C, I${index} as I };`,
  ];
  const { types, ids, diagnostics } = readModel(t, Object.fromEntries(Array.from({ length: LENGTH }, link)), ["m0.ts"]);
  t.same([ids.length, diagnostics], [2 * LENGTH, []]);
  t.strictSame([types.C9998.allOf, types.I9998.allOf], [[ref("C9999")], [ref("I9999")]]);
});
