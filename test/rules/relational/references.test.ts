import t from "tap";
import { render } from "../../../src/index.js";
import { java, javaReader, reader } from "../model.js";
import { guessesOf, keysOf, noteOf, RELATIONAL, relational, setting, tablesOf } from "./support.js";

const BRANDED = `
  /** @uuid */
  export type CustomerId = string & { readonly __brand: "CustomerId" };
  type Id<T> = number & { readonly of?: T };
  type Uuid = string;
  type StripeCustomerId = string;
  export interface Customer { id: CustomerId; name: string }
  export interface Coupon { /** @id @maxLength 12 */ code: string; off: boolean }
  export interface Shop { id: Id<Shop>; name: string }
  export interface Trace { id: Uuid; name: string }
  export interface Invoice {
    id: string;
    payer: CustomerId;
    customerId: Customer["id"];
    promotion?: Coupon["code"] | null;
    seller: Id<Shop>;
    watchers: readonly CustomerId[];
    correlation: Uuid;
    billedCustomerId: StripeCustomerId;
    contact: Customer["name"];
  }`;

t.test("a brand, an alias or an indexed access gives a key, an index and the id's type", async (t) => {
  const model = await relational(t, BRANDED);
  t.same(keysOf(model), {
    "invoice.payer": "customer",
    "invoice.customer_id": "customer",
    "invoice.promotion": "coupon",
    "invoice.seller": "shop",
    "invoice_watchers.watcher": "customer",
  });
  t.match(model.members("Invoice"), { payer: "UUID", customerId: "UUID", seller: "long", watchers: "list of UUID" });
  t.equal(model.column("Invoice.promotion").length, 12);
  t.same([guessesOf(model, "references"), model.problems], [{}, []]);
  for (const format of ["hbm", "orm"]) {
    const { invoice, invoice_watchers: watchers } = tablesOf(model, format);
    t.same(invoice.indexes.map(({ columns }) => `${columns}`).sort(), ["customer_id", "payer", "promotion", "seller"]);
    t.same(new Set(invoice.foreignKeys.map(({ createdBy }) => createdBy)), new Set(["mapping"]));
    t.match(watchers.foreignKeys.at(-1), { createdBy: "sql" });
    t.ok(watchers.indexes.some(({ columns }) => `${columns}` === "watcher"));
  }
  t.match(noteOf(model, "sql-only"), /cannot say: 1 foreign key\./);
});

t.test("a name gives a key where the type matches", async (t) => {
  const model = await relational(
    t,
    `export interface User { id: number; name: string }
    export interface Team { id: string; teamId: string; name: string }
    export interface Tag { id: number; label: string }
    export interface PaymentMethod { id: string; name: string }
    export interface BuildRun { id: string; name: string }
    export interface ChatSession { id: string; name: string }
    export interface Task {
      id: number; user_id: number; tagIds: number[]; parentId: number | null; createdById: number; assigneeId?: number;
      defaultPaymentMethodId?: string; runId: string;
      tagId: string; stripeUserId: number; acmeUserId: number; teamId: string; sessionId: string; taxId: string;
      ownerId: number; ownerType: string;
    }`,
  );
  t.same(keysOf(model), {
    "task.user_id": "user",
    "task_tag_ids.tag_id": "tag",
    "task.parent_id": "task",
    "task.created_by_id": "user",
    "task.assignee_id": "user",
    "task.default_payment_method_id": "payment_method",
    "task.run_id": "build_run",
  });
  t.same(guessesOf(model, "references"), {
    "Task.parentId": "Task",
    "Task.createdById": "User",
    "Task.assigneeId": "User",
    "Task.defaultPaymentMethodId": "PaymentMethod",
    "Task.runId": "BuildRun",
    "Task.acmeUserId": "none",
    "Task.teamId": "none",
    "Task.sessionId": "none",
  });
});

t.test("each answer to an open question is obeyed", async (t) => {
  const map = await reader(t, {
    "m.ts":
      "export interface User { id: number; name: string } export interface Pin { id: number; acmeUserId: number }",
  });
  const { choices } = map(RELATIONAL).decisions.find(({ setting }) => setting === "references");
  const answered = choices.map(({ type, member, settings }) =>
    map({ ...RELATIONAL, ...setting(type, member, settings) }),
  );
  t.same(
    answered.map((model) => keysOf(model)),
    [{ "pin.acme_user_id": "user" }, {}],
  );
  t.same(
    answered.map((model) => guessesOf(model, "references")),
    [{}, {}],
  );
});

t.test("a cycle of required ids leaves one without a key", async (t) => {
  const source = `
    export interface Team { id: string; ownerId: string }
    export interface User { id: string; teamId: string }
    export interface Folder { id: number; parentId: number }`;
  const model = await relational(t, source);
  t.same(keysOf(model), { "user.team_id": "team" });
  t.same(guessesOf(model, "references"), { "Team.ownerId": "none", "Folder.parentId": "none" });
});

t.test("an id may refer too", async (t) => {
  const model = await relational(
    t,
    `type UserId = number;
    export interface User { id: UserId; name: string }
    export interface Profile { /** @id */ userId: number; bio: string }
    export interface ArchivedUser { id: UserId; name: string }
    export interface Tag { id: number; name: string }
    export interface UserTag { userId: number; tagId: number }`,
  );
  t.same(keysOf(model), { "profile.user_id": "user", "user_tag.user_id": "user", "user_tag.tag_id": "tag" });
  t.equal(model.entity("Profile").id.generator, "assigned");
  t.same(guessesOf(model, "references"), { "ArchivedUser.id": "none" });
});

t.test("an id beside its association is one column", async (t) => {
  const model = await relational(
    t,
    `export interface Customer { id: string; name: string }
    export interface Sale { id: string; buyer?: Customer; buyerId: string }`,
  );
  const { columns, foreignKeys } = tablesOf(model).sale;
  t.same(
    columns.map(({ name, nullable }) => [name, nullable]),
    [
      ["id", false],
      ["buyer_id", false],
    ],
  );
  t.match(foreignKeys, [{ columns: ["buyer_id"], createdBy: "mapping" }]);
  t.same([foreignKeys.length, model.problems], [1, []]);
});

t.test("a part of a key beside its relation is one column", async (t) => {
  const model = await relational(
    t,
    `import { Column, Entity, ManyToOne, OneToMany, PrimaryColumn } from "typeorm";
    @Entity() export class Crate {
      @PrimaryColumn() id!: string;
      @OneToMany(() => Slot, (slot) => slot.crate, { cascade: true }) slots!: Slot[];
    }
    @Entity() export class Slot {
      @PrimaryColumn() crateId!: string;
      @PrimaryColumn() position!: string;
      @ManyToOne(() => Crate, (crate) => crate.slots) crate!: Crate;
      @Column() content!: string;
    }`,
  );
  const { columns, primaryKey } = tablesOf(model).slot;
  t.same(
    columns.map(({ name }) => name),
    ["crate_id", "position", "content"],
  );
  t.same([primaryKey.columns, keysOf(model)], [["crate_id", "position"], { "slot.crate_id": "crate" }]);
});

t.test("a Java member keeps its class, and only SQL has its key", async (t) => {
  const map = await javaReader(
    t,
    `record ShopId(UUID value) {} class Shop { ShopId id; String name; } class Team { Long id; String name; }
    class Clerk { Long id; long teamId; ShopId workplace; Integer formerTeamId; }
    class Badge { Long id; Long teamId; Team team; }`,
  );
  const model = map(RELATIONAL);
  t.same(Object.values(keysOf(model)).sort(), ["shop", "team", "team"]);
  t.same(
    tablesOf(model).clerk.foreignKeys.map(({ createdBy }) => createdBy),
    ["sql", "sql"],
  );
  t.same(Object.keys(model.members("Clerk")), ["teamId", "workplace", "formerTeamId"]);
  t.same([tablesOf(model).badge.columns.length, model.problems], [2, ["read-only-member Badge.teamId"]]);
});

t.test("annotated classes have their database already", async (t) => {
  const source = "@Entity class Team { @Id Long id; } @Entity class Clerk { @Id Long id; Long teamId; }";
  t.same(keysOf(await java(t, source, RELATIONAL)), {});
});

t.test("a schema has names and keywords", async (t) => {
  const id = { type: "integer" };
  const order = { id, shop_id: id, via: { ...id, "x-references": "Shop", "x-on-delete": "set-null" } };
  const $defs = { Shop: { properties: { id, name: { type: "string" } } }, Sale: { properties: order } };
  const model = (await reader(t, { "api.json": JSON.stringify({ $defs }) }))(RELATIONAL);
  t.match(tablesOf(model).sale.foreignKeys, [
    { columns: ["shop_id"], onDelete: null },
    { columns: ["via"], onDelete: "set null", createdBy: "sql" },
  ]);
});

const DEPOT = `
  export interface Depot { id: number; name: string }
  export interface Pair { /** @id */ a: number; /** @id */ b: number }
  export interface Van { id: number; /** @int */ depotId: number; plate: string; stops: number[]; state: "in" | "out" }`;

t.test("modern has none unless it is told, and says what it lacks", async (t) => {
  const map = await reader(t, { "m.ts": DEPOT });
  t.same([keysOf(map()), map().is("Van.depotId")], [{}, "int"]);
  t.match(noteOf(map(), "relational-adds"), /would add 1 foreign key, 1 enum with a check\.$/);
  for (const options of [RELATIONAL, { preset: "modern-1" }, { skipRules: ["relational-note"] }])
    t.notOk(noteOf(map(options), "relational-adds"));
  const told = map(setting("Van", "depotId", { references: "Depot", onDelete: "cascade" }));
  t.match(tablesOf(told).van.foreignKeys, [{ onDelete: "cascade", createdBy: "sql" }]);
  t.equal(told.is("Van.depotId"), "long");
  t.match(noteOf(told, "type-of-id"), /type of the id of Depot/);
  t.same(keysOf(map({ ...RELATIONAL, ...setting("Van", "depotId", { references: false }) })), {});
  t.same(map({ ...RELATIONAL, only: ["Van"] }).entities, ["Depot", "Van"], "--type keeps what is referred to");
});

t.test("a setting that cannot be obeyed is an error, and such a tag a warning", async (t) => {
  const map = await reader(t, { "m.ts": DEPOT });
  for (const [member, values, cause] of [
    ["depotId", { references: "Depo" }, /names no single entity/],
    ["depotId", { references: "Pair" }, /several members/],
    ["plate", { references: "Depot" }, /its type is not/],
    ["id", { references: "Depot", onDelete: "set-null" }, /cannot be null/],
    ["depotId", { references: "Depot", onDelete: "set-null" }, /cannot be null/],
    ["stops", { references: "Depot", onDelete: "cascade" }, /gap in the list/],
    ["plate", { onDelete: "cascade" }, /no reference by id/],
  ]) {
    const errors = map(setting("Van", member, values)).diagnostics.filter(({ severity }) => severity === "error");
    t.match(errors, [{ code: "invalid-setting", member, message: cause }]);
  }
  const tagged = await relational(t, "export interface Van { id: number; /** @references RFC 1 */ plate: string }");
  t.same(tagged.problems, ["invalid-hint Van.plate"]);
});

t.test("siblings share a column only if they refer alike", async (t) => {
  const model = await relational(
    t,
    `export interface Shop { id: string; name: string }
    /** @entity */ export interface Post { id: string; name: string }
    export interface Ad extends Post { /** @references Shop */ about: string }
    export interface Poll extends Post { about: string }`,
  );
  t.equal(tablesOf(model).post.columns.filter(({ name }) => name.endsWith("about")).length, 2);
});

t.test("the association for queries has a free name and no accessors", async (t) => {
  const model = await relational(
    t,
    `export interface Class { id: string; name: string }
    export interface Room { id: string; name: string }
    export interface Lesson { id: string; classId: string; roomId: string; room: string }`,
  );
  t.same(Object.keys(model.members("Lesson")).slice(3), ["classReference", "roomReference"]);
  const { content } = render(model.mapping, { format: "java", layout: "folder" }).files.find(({ path }) =>
    path.endsWith("Lesson.java"),
  );
  t.match(content, "private Room roomReference;");
  t.notMatch(content, "getRoomReference");
});

t.test("a type that others name by its code has that as its id", async (t) => {
  const model = await relational(
    t,
    `export interface Coupon { readonly code: string; expiresAt?: Date }
    export interface Country { code: string; name: string }
    export interface Label { text: string; colour: string }
    export interface Sale { id: string; couponCode?: Coupon["code"]; to: Country; from: Country["code"]; note: Label["text"] }`,
  );
  t.same([model.entities, keysOf(model)], [["Coupon", "Sale"], { "sale.coupon_code": "coupon" }]);
});

t.test("of a one-to-one, the end with the id has the column", async (t) => {
  const model = await relational(
    t,
    `export interface User { id: number; passportId?: number; passport?: Passport }
    export interface Passport { id: number; user: User }`,
  );
  t.same(keysOf(model), { "user.passport_id": "passport" });
  t.match(tablesOf(model).user.uniqueKeys, [{ columns: ["passport_id"] }]);
});

t.test("a key refers to the table that has the rows, if there is only one", async (t) => {
  const map = await reader(t, {
    "m.ts": `/** @entity */ export interface Doc { id: number; title: string }
    export interface Memo extends Doc { to: string }
    export interface Pin { id: number; docId: number; memoId: number }`,
  });
  const keysWith = (inheritance) => keysOf(map({ ...RELATIONAL, types: { Doc: { inheritance } } }));
  t.same(keysWith("single-table"), { "pin.doc_id": "doc", "pin.memo_id": "doc" });
  t.same(keysWith("joined"), { "pin.doc_id": "doc", "pin.memo_id": "memo" });
  t.same(keysWith("table-per-class"), { "pin.memo_id": "memo" });
});

t.test("a name may be short, and a full one beats one with a suffix", async (t) => {
  const source = (id) => `
    export interface User { id: ${id}; name: string }
    export interface Organisation { id: number; name: string }
    export interface Visit { id: number; name: string }
    export interface VisitData { id: number; visitId: number; orgId: number; createdBy: ${id}; delayedBy: ${id} }`;
  const keys = { "visit_data.visit_id": "visit", "visit_data.org_id": "organisation" };
  t.same(keysOf(await relational(t, source("number"))), { ...keys, "visit_data.created_by": "user" });
  const text = await relational(t, source("string"));
  t.same([keysOf(text), guessesOf(text, "references")["VisitData.createdBy"]], [keys, "none"]);
});

t.test("with annotations, an id beside its association is mapped at its getter", async (t) => {
  const source = `export interface Shop { id: number; name: string }
    export interface Sale { id: number; shopId: number; shop?: Shop }`;
  const { mapping } = await relational(t, source, { jpa: true });
  const { files } = render(mapping, { format: "java", layout: "folder" });
  const { content } = files.find(({ path }) => path.endsWith("Sale.java"));
  t.match(
    content,
    /(\s+@(Access\(AccessType.PROPERTY\)|Basic|Column\(name = "shop_id".*)){2,}\s+public long getShopId/,
  );
});
