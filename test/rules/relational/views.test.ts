import t from "tap";
import { reader } from "../model.js";
import { guessesOf, noteOf, RELATIONAL, relational, tablesOf } from "./support.js";

const STORED = `
  export interface Customer { id: string; name: string; email: string; phones: { id: string; digits: string }[] }
  export interface Subscription { id: string; customerId: string }
  export interface Card { id: string; kind: "card"; last4: string }
  export interface Sepa { id: string; kind: "sepa"; iban: string }
  export type Method = Card | Sepa;`;

const VIEWS = `
  type DeepPartial<T> = { [K in keyof T]?: DeepPartial<T[K]> };
  export type CustomerSummary = Pick<Customer, "id" | "name" | "phones">;
  export type CreateCustomerRequest = Omit<Customer, "id">;
  export type UpdateCustomerRequest = Partial<CreateCustomerRequest> & Pick<Customer, "id">;
  export type CustomerPatch = DeepPartial<Customer>;
  export type MethodPatch = Partial<Method>;
  export interface PublicCustomer extends Omit<Customer, "email"> { token: string }
  export interface SubscriptionWithCustomer extends Subscription { customer: Customer }
  export type CustomerWithSubscriptions = Customer & { subscriptions: Subscription[] };`;

const layoutOf = (model) =>
  Object.values(tablesOf(model)).map(({ name, columns }) => `${name} ${columns.map((each) => each.name)}`);

t.test("views of entities change no table", async (t) => {
  const map = await reader(t, { "m.ts": STORED + VIEWS });
  const model = map(RELATIONAL);
  t.same(layoutOf(model), layoutOf(await relational(t, STORED)));
  t.same(
    model.diagnostics.filter(({ code }) => code === "no-id"),
    [],
  );
  t.same(Object.keys(guessesOf(model, "role")).sort(), [
    "CustomerWithSubscriptions",
    "PublicCustomer",
    "SubscriptionWithCustomer",
  ]);
  t.ok(map().entities.includes("CustomerSummary"), "modern keeps its tables");
  t.match(noteOf(map(), "relational-adds"), /not store \d+ views of entities/);
  t.ok(map({ ...RELATIONAL, types: { PublicCustomer: { role: "entity" } } }).entities.includes("PublicCustomer"));
});

t.test("a view that an entity holds is a copy in its row", async (t) => {
  const model = await relational(
    t,
    `export interface Customer { id: string; name: string; email: string }
    export type Contact = Pick<Customer, "id" | "email">;
    export interface Invoice { id: string; billTo: Pick<Customer, "id" | "name">; contact: Contact }`,
  );
  t.same(model.entities, ["Customer", "Invoice"]);
  t.same(model.members("Invoice"), { billTo: "{id name}", contact: "{id email}" });
});

t.test("an entity may borrow members, and a subclass may add a reference", async (t) => {
  const model = await relational(
    t,
    `export interface Audited { id: string; createdAt: Date; updatedAt: Date }
    export interface Tag extends Omit<Audited, "updatedAt"> { label: string }
    export interface Quote { id: string; title: string; terms: string }
    export interface Contract extends Omit<Quote, "id"> { id: number }
    export interface Venue extends Pick<Quote, "id" | "title"> { city: string; street: string }
    export interface TaggedQuote extends Quote { tag: Tag }
    export type Draft = { title: string };
    export type Memo = Required<Draft> & { id: string };`,
  );
  t.same(model.entities, ["Audited", "Contract", "Memo", "Quote", "Tag", "TaggedQuote<Quote", "Venue"]);
});

t.test("types takes patterns", async (t) => {
  const map = await reader(t, {
    "m.ts": `
      export interface Order { id: string; memo: string }
      export interface OrderRequest { id: string; memo: string }
      export interface PullRequest { id: string; title: string }
      export interface RequestLog { id: string }`,
  });
  const types = { PullRequest: { role: "entity" }, "*Request": { role: "ignored" } };
  t.same([map({ types }).entities, map({ types }).problems], [["Order", "PullRequest", "RequestLog"], []]);
  const short = map({ types: { "*r*": { properties: { memo: { length: 9 } } } } });
  t.same([short.column("Order.memo").length, short.problems], [9, []]);
  t.same(map({ types: { "*Dto": { role: "ignored" } } }).problems, ["idle-setting"]);
  t.same(map({ types: { "Order*": { properties: { nemo: { length: 9 } } } } }).problems, ["idle-setting"]);
});
