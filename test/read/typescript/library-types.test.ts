import t from "tap";
import { hbmgen, scratch } from "../../support/project.js";
import { readIn } from "./model.js";
import { installed, mapped } from "./packages.js";

const VALUES = installed({
  bson: "export declare class ObjectId { get id(): Uint8Array; set id(bytes: Uint8Array); toHexString(): string }",
  dayjs:
    "export = dayjs; declare function dayjs(): dayjs.Dayjs; declare namespace dayjs { class Dayjs { year(): number } }",
  "decimal.js":
    "export default class Decimal { constructor(n: number); d: number[]; e: number; plus(n: Decimal): Decimal }",
});

const MIKRO_ORM = installed({
  "@mikro-orm/core": `
    export declare class Metadata { id: number; name: string; sync(): void }
    export declare class Collection<T> { constructor(owner: object); items: Set<T>; meta: Metadata; add(item: T): void }
    export declare class Reference<T> { private entity: T; meta: Metadata; load(): Promise<T> }
    export type Ref<T> = T extends object ? { id: number } & Reference<T> : never;
    export type Opt<T = unknown> = T & { __optional?: 1 };`,
});

const SEQUELIZE = installed({
  sequelize: `
    export declare class Model<A = any> { isNewRecord: boolean; sequelize: { password: string }; save(): void }
    export type CreationOptional<T> = T extends null | undefined ? T : T & { brand?: true };
    export type NonAttribute<T> = CreationOptional<T>;
    export type ForeignKey<T> = CreationOptional<T>;`,
});

const OTHERS = installed({
  money: `export declare class Money { digits: number[]; scale: number; plus(other: Money): Money }
          export declare class Lazy<T> { cached?: T; load(): T }
          export declare class Row { dirty: boolean; save(): void }
          export interface Rate { from: string; to: string }
          export declare class Account { id: number; name: string; close(): void }`,
});

for (const [how, packages] of Object.entries({ installed: { ...VALUES, ...MIKRO_ORM, ...SEQUELIZE }, missing: {} })) {
  t.test(`a library's value class is one column, with its package ${how}`, async (t) => {
    const model = await mapped(
      t,
      `import type { ObjectId } from "bson"; import type * as day from "dayjs"; import Big from "decimal.js";
       ${how === "installed" ? "class Price extends Big {}" : "type Price = Big;"}
       export class Parcel {
         _id!: ObjectId; route!: ObjectId | null; due!: day.Dayjs; fee = new Big(1); price!: Price; costs!: Big[];
       }`,
      packages,
    );
    t.same(model.entities, ["Parcel"]);
    t.equal(model.id("Parcel"), "_id");
    t.same(model.members("Parcel"), {
      route: "String",
      due: "Instant",
      fee: "BigDecimal",
      price: "BigDecimal",
      costs: "list of BigDecimal",
    });
    t.match(model.column("Parcel.route"), { length: 24, nullable: true });
    t.match(model.column("Parcel.due"), { nullable: false });
    t.same(model.problems, []);
  });

  t.test(`an ORM's wrappers stand for what they hold, with its package ${how}`, async (t) => {
    const model = await mapped(
      t,
      `import { Collection, type Opt, type Ref } from "@mikro-orm/core";
       export class Garage { id!: number; vans = new Collection<Van>(this); name!: string & Opt }
       export class Van { id!: number; garage!: Ref<Garage> }`,
      packages,
    );
    t.same(model.entities, ["Garage", "Van"]);
    t.same(model.members("Garage"), { vans: "set of one-to-many Van by garage", name: "String" });
    t.same(model.members("Van"), { garage: "many-to-one Garage" });
    t.same(model.problems, []);
  });

  t.test(`an ORM's base class holds no state, with its package ${how}`, async (t) => {
    const model = await mapped(
      t,
      `import { type CreationOptional, type ForeignKey, Model, type NonAttribute } from "sequelize";
       export class Farm extends Model<Farm> { declare id: CreationOptional<number>; declare name: CreationOptional<string | null> }
       export class Cow extends Model { declare id: number; declare farmId: ForeignKey<number>; declare farm?: NonAttribute<Farm> }`,
      packages,
    );
    t.same(model.entities, ["Cow", "Farm"]);
    t.same(model.members("Farm"), { name: "String" });
    t.ok(model.column("Farm.name").nullable);
    t.same(model.members("Cow"), { farm: "many-to-one Farm" });
    t.same(model.problems, []);
  });
}

t.test("a Mongoose document has its id", async (t) => {
  const model = await mapped(
    t,
    `import { Document, Types, type HydratedDocument } from "mongoose";
     export interface Owner extends Document { tags: Types.Array<string> }
     export type Loaded = HydratedDocument<Owner>; export type Both = Owner & Document;`,
  );
  t.same(model.entities, ["Owner"]);
  t.equal(model.id("Owner"), "_id");
  t.same(model.members("Owner"), { tags: "list of String" });
});

t.test("a type of the model may have a library type's name", async (t) => {
  const model = await mapped(t, "interface Decimal { whole: number }; export interface A { id: number; a: Decimal }");
  t.equal(model.is("A.a"), "{whole}");
});

const UNKNOWN = `import { Account, Lazy, Money, Rate, Row } from "money";
  export class Sale extends Row { id!: number; total!: Money; rate!: Rate; account!: Account; last!: Lazy<Sale> }`;

t.test("an unknown type with methods is an open question, and plain data is read", async (t) => {
  const model = await mapped(t, UNKNOWN, OTHERS);
  t.same(model.entities, ["Account", "Sale"]);
  t.same(model.members("Sale"), { rate: "{from to}", account: "many-to-one Account" });
  t.same(model.problems.sort(), ["library-type Sale", "library-type Sale.last", "library-type Sale.total"]);
  t.match(model.diagnostics.find(({ member }) => member === "total").fix, '{ "money": { "Money": "data" } }');

  const released = await mapped(t, UNKNOWN, OTHERS, { preset: "modern-1" });
  t.match(released.members("Sale"), { dirty: "boolean", total: "{digits scale}" }, "modern-1 keeps its tables");
});

t.test("the config says what such a type is", async (t) => {
  const libraryTypes = { money: { Money: "decimal", Lazy: "wrapper", "*": "data" } };
  const model = await mapped(t, UNKNOWN, OTHERS, { libraryTypes });
  t.match(model.members("Sale"), { dirty: "boolean", total: "BigDecimal", last: "many-to-one Sale" });
  t.same(model.problems, []);

  const folder = scratch(t, { "model.ts": UNKNOWN, ...OTHERS });
  const misspelt = readIn(folder, ["model.ts"], { libraryTypes: { money: { Mony: "decimal" } } });
  t.same(misspelt.codes, ["warning unused-library-type"]);
});

t.test("the command takes libraryTypes from the config file", async (t) => {
  const config = (kind) => JSON.stringify({ libraryTypes: { money: { Money: kind, "*": "ignored" } } });
  const source = `import { Money } from "money"; export interface Sale { id: number; total: Money }`;
  const runWith = (kind) =>
    hbmgen(["model.ts"], { cwd: scratch(t, { "model.ts": source, "hbmgen.config.json": config(kind), ...OTHERS }) });
  t.match(runWith("decimal").stdout, /name="total" type="big_decimal"/);
  t.match(runWith("decimle").stderr, /bad-config.*decimle/s);
});
