import t from "tap";
import { DATABASES } from "../../support/databases.js";
import { roundTrip } from "../../support/hibernate.js";
import { java, typescript } from "../../support/models.js";
import { needsJdk } from "../../support/project.js";
import { RELATIONAL } from "./support.js";

const SHOP = typescript(
  "shop",
  `/** @uuid */ export type CustomerId = string & { readonly brand: "CustomerId" };
  interface Owned { id: number; customerId: CustomerId }
  export interface Customer { id: CustomerId; name: string; defaultMethodId?: string; referrerCustomerId: CustomerId | null }
  export interface Card { id: string; kind: "card"; customerId: CustomerId }
  export interface Cash { id: string; kind: "cash"; customerId: CustomerId; till: string }
  export type Method = Card | Cash;
  /** @unique customerId, code
   * @index rank desc, code */
  export interface Tag extends Owned { code: string; /** @minimum 1 @maximum 5 @default 2 */ rank: number }
  export interface Sale extends Owned {
    methodId: string; tagIds: number[]; lines: { tagId?: number; quantity: number; unitPrice: number }[];
    /** @onDelete set-null */ parentId?: number;
    mainTagId: number; mainTag?: Tag;
  }
  export interface SaleTag { saleId: number; tagId: number }
  export interface Profile { /** @id */ customerId: CustomerId; motto: string }
  export interface Crate { id: number; slots: Slot[] }
  export interface Slot { /** @id */ crateId: number; /** @id */ place: string; crate: Crate; content: string }`,
  RELATIONAL,
);

const STAFF = java(
  "staff",
  `record ShopId(UUID value) implements java.io.Serializable {} class Shop { ShopId id; String name; }
  class Team { Long id; String name; }
  class Clerk { Long id; long teamId; ShopId workplace; Set<Long> teamIds = new HashSet<>(); String seat; }
  class Badge { Long id; Long teamId; Team team; }`,
  { ...RELATIONAL, types: { Clerk: { uniqueKeys: [["teamId", "seat"]] } } },
);

const faultsOf = (trips) =>
  trips.flatMap(({ model, format, problems }) => problems.map((each) => `${model} ${format}: ${each}`));

t.test("verify keeps to the keys, and misses one that is gone", needsJdk, async (t) => {
  t.setTimeout(300_000);
  const source =
    "export interface Team { id: number; name: string } export interface Clerk { id: number; teamId: number }";
  const keyless = {
    ...typescript("keyless", source, RELATIONAL),
    formats: ["hbm"],
    edit: (xml) => xml.replace('insert="false"', 'foreign-key="none" $&'),
  };
  const trips = await roundTrip([SHOP, STAFF, keyless], { formats: ["hbm", "orm"] });
  t.match(faultsOf(trips.splice(-1)), [/teamId has no foreign key/]);
  t.same(faultsOf(trips), []);
  for (const { ddl, format } of trips.filter(({ model }) => model === "shop"))
    t.match(ddl, /unique \((customer_id, code|code, customer_id)\)/, format);
});

for (const { name, server, needed } of DATABASES.slice(0, 1)) {
  t.test(`and so it does on ${name}`, { ...needsJdk, ...needed }, async (t) => {
    t.setTimeout(300_000);
    t.same(faultsOf(await roundTrip([SHOP, STAFF], { server, formats: ["orm"] })), []);
  });
}
