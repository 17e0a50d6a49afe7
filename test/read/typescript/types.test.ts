import t from "tap";
import { NUMBER, readModel, ref, STRING } from "./model.js";

const names = (schema) => Object.keys(schema.properties ?? {});

t.test("inheritance stays a reference, in order and with its arguments", async (t) => {
  const { types } = readModel(
    t,
    `export abstract class Stored<K extends string | number = number, S extends { id: K } = never> { id!: K }
     export class Order extends Stored<string> { total!: number }
     interface Named { name: string } interface Dated { at: Date }
     interface Both extends Named, Dated { own: number }
     type Mixed = Dated & { own: number } & Named;
     interface Page<T> { items: T[] }
     type Orders = Page<Order>;
     interface Draft extends Omit<Both, "at" | "name">, Dated {}
     class Failure extends Error { code = 0 }`,
  );
  t.has(types.Stored["x-type"], { kind: "class", abstract: true });
  t.strictSame(types.Stored["x-type"].typeParameters, [{ name: "K", bound: NUMBER }, { name: "S" }]);
  t.strictSame(types.Stored.properties.id, { "x-type-variable": "K" });
  t.strictSame(types.Order.allOf, [ref("Stored", STRING)]);
  t.strictSame([types.Both.allOf, names(types.Both)], [[ref("Named"), ref("Dated")], ["own"]]);
  t.strictSame([types.Mixed.allOf, names(types.Mixed)], [[ref("Dated"), ref("Named")], ["own"]]);
  t.strictSame(types.Orders.allOf, [ref("Page", ref("Order"))]);
  t.strictSame([types.Draft.allOf, names(types.Draft)], [[ref("Dated")], ["own"]]);
  t.equal(types.Failure["x-type"].externalParent, "Error");
});

t.test("a mixin gives its members to the class", async (t) => {
  const { types } = readModel(
    t,
    `const Stamped = <B extends new (...args: any[]) => object>(base: B) => class extends base { at = new Date() };
     export class Base { id = 0 }
     export class Post extends Stamped(Base) { title = "" }`,
  );
  t.strictSame([types.Post.allOf, names(types.Post)], [[ref("Base")], ["at", "title"]]);
});

t.test("inline and utility types are named after where they are written", async (t) => {
  const { types, ids } = readModel(
    t,
    `interface User { id: number; name: string; settings: { theme: { dark: boolean } } }
     interface UserSettings { unrelated: string }
     interface Post { byline: Pick<User, "name" | "id">; "co-author": Pick<User, "name" | "id"> }
     type Patch = Partial<Omit<User, "settings">>;
     interface Page<T, U> { meta: { first: T } }
     type Draft<T> = Omit<T, "id">;`,
  );
  t.same(ids, [
    ...["Page", "PageMeta", "Patch", "Post", "PostByline", "PostCoAuthor"],
    ...["User", "UserSettings", "UserSettings2", "UserSettings2Theme"],
  ]);
  t.strictSame(types.User.properties.settings, ref("UserSettings2"), "a declared type keeps its name");
  t.equal(types.UserSettings2Theme["x-type"].inlineIn, "UserSettings2");
  t.same(names(types.PostByline), ["id", "name"], "in the order of their declarations");
  t.strictSame([types.Patch.properties, types.Patch.required], [{ id: NUMBER, name: STRING }, undefined]);
  t.strictSame(types.Page.properties.meta, ref("PageMeta", { "x-type-variable": "T" }));
  t.strictSame(types.PageMeta["x-type"].typeParameters, [{ name: "T" }]);
});

t.test("an alias names a type that is inferred from values", async (t) => {
  const { types, ids } = readModel(
    t,
    `interface Parser<T> { parse(text: string): T }
     type Infer<P> = P extends Parser<infer T> ? T : never;
     declare function object<S>(shape: S): Parser<{ [K in keyof S]: Infer<S[K]> }>;
     declare const text: Parser<string>;
     const author = object({ name: text });
     const book = object({ title: text, author });
     export type Book = Infer<typeof book>;
     export type Author = Infer<typeof author>;`,
  );
  t.strictSame(types.Book.properties, { title: STRING, author: ref("Author") });
  t.same(ids, ["Author", "Book", "Parser"]);
});

t.test("a recursive utility type ends", async (t) => {
  const { types, ids } = readModel(
    t,
    `type DeepPartial<T> = { [K in keyof T]?: DeepPartial<T[K]> };
     type Grow<T> = { [K in "left" | "right"]: Grow<[T, K]> };
     interface Link { next: Link }
     interface A { patch: DeepPartial<Link>; endless: Grow<1> }`,
  );
  t.strictSame(types.APatch.properties.next, ref("APatch"));
  t.match(types[ids.findLast((id) => id.startsWith("AEndless"))].properties.left, { "x-opaque": /^Grow</ });
});

t.test("enums keep names and values", async (t) => {
  const { types } = readModel(
    t,
    `enum Priority { Low = 10, High = Low * 2, Default = Low }
     const enum Mixed { A = "a", "b c" = 1 }
     enum Computed { Length = "abc".length }`,
  );
  const parts = (schema) => [schema["x-type"].kind, schema["x-type"].constants, schema.enum];
  t.strictSame(parts(types.Priority), ["enum", ["Low", "High"], [10, 20]]);
  t.strictSame(parts(types.Mixed), ["enum", ["A", "b c"], ["a", 1]]);
  t.strictSame(parts(types.Computed), ["enum", ["Length"], ["Length"]]);
});

t.test("unions of object types", async (t) => {
  const { types } = readModel(
    t,
    `interface Cat { id: number; kind: "cat" } interface Dog { id: number; kind: "dog" }
     type Pet = Dog | Cat;
     type Animal = Pet | { id: number; kind: "sea-lion" };
     type Loose = { a: string } | { b: string } | null;
     interface Base { id: string }
     type Change = Base & ({ op: "add" } | { op: "remove" });
     interface Zoo { loose: Loose; gate: { open: true; since: Date } | { open: false } }`,
  );
  t.has(types.Pet["x-type"], { kind: "union", discriminator: "kind" });
  t.strictSame(types.Pet.oneOf, [ref("Dog"), ref("Cat")]);
  t.strictSame(types.Animal.oneOf, [ref("Pet"), ref("AnimalSeaLion")]);
  t.strictSame([types.Loose.oneOf, types.Loose["x-type"].discriminator], [[ref("Loose1"), ref("Loose2")], undefined]);
  t.strictSame(types.Change.oneOf, [ref("ChangeAdd"), ref("ChangeRemove")]);
  t.strictSame(types.ChangeAdd.allOf, [ref("Base")]);
  t.strictSame(types.Zoo.properties.loose, { anyOf: [ref("Loose"), { type: "null" }] });
  t.strictSame(types.Zoo.properties.gate, { anyOf: [ref("ZooGateOpen"), ref("ZooGateNotOpen")] });
});

t.test("where types are declared", async (t) => {
  const { types, ids } = readModel(t, {
    "api.d.ts": "declare namespace Api.V1 { interface User { a: string } interface User { b: string } }",
    "view.tsx": "interface Props { a: string }; export const View = () => <p>a</p>;",
    "modern.mts": 'import type { Old } from "./old.cjs"; export class Modern { old?: Old }',
    "old.cts": "export class Old {}; function f() { class Local {} }",
    "price-list.ts": "export default class { id = 0 }",
  });
  t.same(ids, ["Api.V1.User", "Modern", "Old", "PriceList", "Props"]);
  t.same([types["Api.V1.User"].title, names(types["Api.V1.User"])], ["User", ["a", "b"]]);
  t.strictSame(types.Modern.properties.old, ref("Old"));
});

t.test("a class needs arguments when its constructor, or the one it inherits, does", async (t) => {
  const { types, ids } = readModel(
    t,
    `class A { constructor(a: string) {} } class B extends A {} class C extends B { constructor(a = "") { super(a) } }
     class D { constructor(a?: string, ...rest: string[]) {} } class E {}`,
  );
  t.same(
    ids.filter((id) => types[id]["x-type"].needsArguments),
    ["A", "B"],
  );
});
