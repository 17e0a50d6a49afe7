import { existsSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { NUMBER, readModel, STRING } from "./model.js";

t.test("fields and accessors", async (t) => {
  const { types, ids } = readModel(
    t,
    `export class A {
       static count = 0;
       static defaults: { id: number };
       static name2 = 1; name2 = "";
       #email = "";
       private _title = "";
       constructor(readonly id: number, protected size?: number, ignored = 0) {}
       get email(): string { return this.#email; }
       set email(value: string) { this.#email = value; }
       getTitle() { return this._title; }
       setTitle(title: string) { this._title = title; return this; }
       get summary(): { id: number } { return { id: this.id + this._title.length + this.greet() }; }
       getSize(): string { return String(this.size); }
       isLarge(): boolean { return true; }
       isA(): this is A { return true; }
       getItem(index: number): string { return ""; }
       greet(): number { return 0; }
     }
     export interface B { getName(): string; setName(name: string): void }`,
  );
  t.strictSame(Object.entries(types.A.properties), [
    ["count", { ...NUMBER, "x-field": { static: true } }],
    ["defaults", { "x-opaque": "{ id: number }", "x-field": { static: true } }],
    ["name2", { ...STRING, default: "" }],
    ["#email", { ...STRING, default: "", "x-field": { hidden: true } }],
    ["_title", { ...STRING, default: "", "x-field": { hidden: true } }],
    ["id", { ...NUMBER, "x-field": { final: true } }],
    ["size", { ...NUMBER, "x-field": { hidden: true }, "x-getter": { name: "getSize", uses: ["size"], type: STRING } }],
    [
      "email",
      { ...STRING, "x-getter": { name: "email", field: "#email" }, "x-setter": { name: "email", field: "#email" } },
    ],
    ["large", { type: "boolean", "x-getter": { name: "isLarge" } }],
    ["summary", { "x-opaque": "{ id: number }", "x-getter": { name: "summary", uses: ["_title", "id"] } }],
    [
      "title",
      {
        ...STRING,
        "x-getter": { name: "getTitle", field: "_title" },
        "x-setter": { name: "setTitle", fluent: true, field: "_title" },
      },
    ],
  ]);
  t.strictSame(types.B.properties.name["x-setter"], { name: "setName", abstract: true });
  t.same(ids, ["A", "B"], "a static or computed member adds no type");
});

t.test("odd names stay names", async (t) => {
  const { types } = readModel(
    t,
    `const KEY = "computed"; declare const brand: unique symbol;
     interface A { __proto__: string; constructor: string; "a b": string; [KEY]: string; [brand]: 1; [k: string]: unknown }`,
  );
  t.same(Object.keys(types.A.properties), ["__proto__", "constructor", "a b", "computed", "[key: string]"]);
  t.strictSame(types.A.properties["[key: string]"], { "x-opaque": "{ [key: string]: unknown }" });
});

t.test("comments and tags", async (t) => {
  const { types, diagnostics } = readModel(
    t,
    `/** An address. @maxLength 80 */ type Email = string;
     /** @format uuid */ type Uuid<T> = string & { brand: T };
     /**
      * A <b>person</b>.
      * Second line.
      * @table people
      * @see Other
      * @example new Person()
      */
     class Person {
       /** The key. @id @column person_id */ id!: Uuid<"Person">;
       home!: Email | null;
       /** @maxLength 40 */ work!: Email;
       /** @TJS-type integer */ age!: number;
       /** @uniqueItems
        * @items.maxLength 9
        * @cascade persist
        * @cascade merge */ tags!: string[];
       /** @maxLength many */ name!: string;
       /** @param born Not a description. */
       constructor(/** @type date */ public born: string) {}
     }`,
  );
  const { description, properties, "x-tags": tags } = types.Person;
  t.strictSame([description, tags], ["A <b>person</b>.\nSecond line.", { table: "people" }]);
  t.strictSame(properties.id, {
    ...STRING,
    format: "uuid",
    description: "The key.",
    "x-aliases": ['Uuid<"Person">'],
    "x-tags": { format: "uuid", id: "", column: "person_id" },
  });
  t.strictSame(properties.home, {
    type: ["string", "null"],
    maxLength: 80,
    "x-aliases": ["Email"],
    "x-tags": { maxLength: "80" },
  });
  t.equal(properties.work.maxLength, 40);
  t.equal(properties.age.type, "integer");
  t.has(properties.tags, { uniqueItems: true, items: { maxLength: 9 }, "x-tags": { cascade: "persist, merge" } });
  t.strictSame(properties.born, { ...STRING, "x-tags": { type: "date" } });
  t.notOk("maxLength" in properties.name);
  t.match(diagnostics, [{ severity: "warning", code: "bad-keyword", message: /@maxLength of name/, line: 19 }]);
});

t.test("no code of the model runs, not even through require() in a tag", async (t) => {
  const call = 'require("./effect.cjs").value';
  const tags = ["default", "examples", "format", "maxLength", "TJS-format", "TJS-type", "items.format", "description"];
  const comment = `/** ${tags.map((tag) => `@${tag} ${call}`).join("\n")} */`;
  const { types, folder } = readModel(t, {
    "effect.cjs": 'require("node:fs").writeFileSync(__dirname + "/ran", ""); exports.value = "uuid";',
    "model.ts": `import "./effect.cjs";
      ${comment} type Text = string;
      ${comment} type Choice = "a" | "b";
      ${comment} enum Size { ${comment} Small }
      ${comment} export class A { ${comment} a!: Text; ${comment} b!: Choice[]; c = Size.Small; d = require("./effect.cjs") }`,
  });
  t.notOk(existsSync(join(folder, "ran")));
  t.equal(types.A.properties.a["x-tags"].default, call);
  t.notOk(types.A.properties.a.format);
});
