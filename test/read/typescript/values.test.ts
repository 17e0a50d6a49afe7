import t from "tap";
import { NULL, NUMBER, readModel, ref, STRING } from "./model.js";

const BINARY = { type: "string", contentEncoding: "base64" };
const STATUS = { type: "string", enum: ["open", "closed", "archived"], "x-alias": "Status" };
const list = (items) => ({ type: "array", items });
const map = (values, key?) => ({ type: "object", additionalProperties: values, ...(key && { "x-key": key }) });
const opaque = (text) => ({ "x-opaque": text });

const PRELUDE = `
  import { Buffer as NodeBuffer } from "node:buffer";
  type Early = "archived" | "closed";
  type Status = "open" | "closed" | "archived";
  type Maybe<T> = T | null;
  type Brand<T, B> = T & { readonly __brand: B };
  interface Cat { id: number; kind: "cat" }
  interface Dog { id: number; kind: "dog" }
  type Pet = Cat | Dog;
  type Kitten = Cat;
  enum Size { Small = 10, Large = 20, Huge = 30 }
  interface Page<T> { items: T[] }
  interface Names extends Array<string> {}
  interface Many<T> extends Array<T> {}
  interface Lookup<V> { [key: string]: V }
  interface Handler { (event: string): void }
  const Colour = { Red: "red", Blue: "blue" } as const;
  type Tree = Tree[];
  type Loop = Pool; type Pool = Loop;
`;

const VALUES = {
  string: STRING,
  boolean: { type: "boolean" },
  "true | false": { type: "boolean" },
  bigint: { type: "integer", "x-ts-type": "bigint" },
  Date: { type: "string", format: "date-time", "x-ts-type": "Date" },
  URL: { type: "string", format: "uri" },
  Uint8Array: BINARY,
  ArrayBuffer: BINARY,
  Blob: BINARY,
  NodeBuffer: BINARY,
  "Buffer | null": { ...BINARY, type: ["string", "null"] },
  "null | string": { type: ["string", "null"] },
  "Brand<number, 'Id'>": { ...NUMBER, "x-aliases": ["Brand<number, 'Id'>"] },
  "string & { __brand: 'Id' }": { ...STRING, "x-aliases": ["string & { __brand: 'Id' }"] },
  "Uppercase<string>": STRING,
  "Cat['id']": { ...NUMBER, "x-aliases": ['Cat["id"]'] },
  "'a' | (string & {})": STRING,
  "-1": { type: "number", enum: [-1] },
  "1 | 'a'": { type: ["number", "string"], enum: [1, "a"] },
  Status: STATUS,
  "Maybe<Status>": { ...STATUS, type: ["string", "null"], enum: [...STATUS.enum, null] },
  "Exclude<Status, 'closed'>": { type: "string", enum: ["archived", "open"] },
  "(typeof Colour)[keyof typeof Colour]": { type: "string", enum: ["blue", "red"] },
  Size: ref("Size"),
  "Size.Small": { ...ref("Size"), enum: [10] },
  "Exclude<Size, Size.Huge>": { ...ref("Size"), enum: [10, 20] },
  "Cat | null": { anyOf: [ref("Cat"), NULL] },
  Kitten: ref("Cat"),
  "Readonly<Cat>": ref("Cat"),
  "Pet | undefined": ref("Pet"),
  "Maybe<Pet>": { anyOf: [ref("Pet"), NULL] },
  "Dog | Cat": { anyOf: [ref("Dog"), ref("Cat")] },
  "string | number": { anyOf: [STRING, NUMBER] },
  "Page<Cat>": ref("Page", ref("Cat")),
  "readonly Cat[]": list(ref("Cat")),
  "Array<Status>": list(STATUS),
  "number[][]": list(list(NUMBER)),
  Names: list(STRING),
  "Many<Dog>": list(ref("Dog")),
  "ReadonlySet<Cat>": { ...list(ref("Cat")), uniqueItems: true },
  "Map<string, Cat>": map(ref("Cat")),
  "Map<Cat, number>": map(NUMBER, ref("Cat")),
  "Record<Size, string>": {
    ...map(STRING, ref("Size")),
    propertyNames: { enum: ["10", "20", "30"] },
    minProperties: 3,
  },
  "Partial<Record<Status, number>>": {
    ...map(NUMBER, STATUS),
    propertyNames: { enum: ["archived", "closed", "open"] },
  },
  "{ [key: string]: Status }": map(STATUS),
  "Lookup<Cat>": map(ref("Cat")),
  "() => void": { "x-ts-type": "function" },
  Handler: { "x-ts-type": "function" },
  unknown: { ...opaque("unknown"), "x-ts-type": "any" },
  any: { ...opaque("any"), "x-ts-type": "any" },
  object: { ...opaque("object"), type: "object" },
  "[number,\n number]": { ...opaque("[number, number]"), ...list([NUMBER, NUMBER]), minItems: 2, maxItems: 2 },
  "Promise<Cat>": opaque("Promise<Cat>"),
  HTMLElement: opaque("HTMLElement"),
  Tree: list({ ...opaque("Tree[]"), "x-definition": "Tree" }),
  Loop: opaque("Pool"),
};

t.test("each way to write a value", async (t) => {
  const members = Object.keys(VALUES).map((type, index) => `m${index}: ${type};`);
  const { types, ids, diagnostics } = readModel(t, `${PRELUDE} interface All { ${members.join("\n")} }`);
  for (const [index, [type, expected]] of Object.entries(VALUES).entries()) {
    t.strictSame(types.All.properties[`m${index}`], expected, type);
  }
  t.same(ids, ["All", "Cat", "Dog", "Page", "Pet", "Size"], "an alias of a value is no type");
  t.same(diagnostics, []);
});

t.test("a type of the model may have a platform type's name", async (t) => {
  const { types } = readModel(t, "export interface Blob { id: number }; export interface A { blob: Blob }");
  t.strictSame(types.A.properties.blob, ref("Blob"));
});

t.test("optional members are not required, and null counts whatever the project's strictness", async (t) => {
  const { types } = readModel(t, {
    "tsconfig.json": '{ "compilerOptions": { "strict": false } }',
    "model.ts": `enum Size { Small }
      interface A { a: string; b?: string; c: string | null; d: string | undefined; size?: Size; none?: never }`,
  });
  t.same(types.A.required, ["a", "c"]);
  t.same(types.A.properties.c.type, ["string", "null"]);
  t.strictSame(types.A.properties.size, ref("Size"), "a nullable enum is still that enum");
  t.notOk(types.A.properties.none);
});

t.test("a field without an annotation has its initializer's type", async (t) => {
  const { types, diagnostics } = readModel(
    t,
    `import { randomUUID } from "node:crypto";
     export class Home { constructor(public city: string) {} }
     export class A {
       a = 0; b = new Set<Home>(); c = [] as Home[]; d = new Home(""); e = new Map([["a", 1]]);
       f = randomUUID(); g = crypto.randomUUID(); h = Buffer.alloc(0); i = () => 1; j = [];
     }`,
  );
  t.strictSame(Object.values(types.A.properties), [
    { ...NUMBER, default: 0 },
    { ...list(ref("Home")), uniqueItems: true },
    { ...list(ref("Home")), default: [] },
    ref("Home"),
    map(NUMBER),
    STRING,
    STRING,
    BINARY,
    { "x-ts-type": "function" },
    { ...list(opaque("never")), default: [] },
  ]);
  t.same(diagnostics, []);
});
