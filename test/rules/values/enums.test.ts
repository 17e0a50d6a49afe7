import t from "tap";
import { render } from "../../../src/index.js";
import { schemaIn } from "../../support/schema.js";
import { reader, typescript } from "../model.js";
import { ENUMS } from "./models.js";
import { mapperOf } from "./support.js";

const RELATIONAL = { preset: "relational" };

/** The values that each column's check takes, by `table.column`. */
function checksOf({ mapping }, format = "orm") {
  return Object.fromEntries(
    schemaIn({ mapping, format }).tables.flatMap((table) =>
      table.checks
        .filter(({ condition, databases }) => condition.kind === "in" && databases.includes("postgresql"))
        .map(({ columns, condition }) => [`${table.name}.${columns}`, condition.values]),
    ),
  );
}

function sourceOf({ mapping }, name) {
  return render(mapping, { format: "java", layout: "folder" }).files.find(({ path }) => path.endsWith(`/${name}.java`))
    ?.content;
}

const mapEnums = mapperOf(ENUMS);

t.test("a union of literals is an enum, named by its alias or its member", async (t) => {
  const model = mapEnums(RELATIONAL);
  t.same(model.problems, []);
  t.match(model.members("Account"), {
    status: /^Status$/,
    before: /^Status$/,
    same: /^Status$/,
    stage: /^Stage$/,
    odd: /^AccountOdd$/,
    rating: /^AccountRating$/,
    only: /^Only$/,
    kind: /^String$/,
    roles: /^list of AccountRole$/,
    seen: /^set of Status$/,
    byCurrency: /^map of String to String$/,
  });
  t.equal(model.is("Account.price.currency"), "Currency");
  t.equal(model.is("Account.boxed.held"), "String", "Box<Status> and Box<string> are one class");
  t.equal(model.is("Shift.next.day"), "String", "an id has that class too");
  t.match(sourceOf(model, "Status"), 'PAST_DUE("past_due")');
  t.match(sourceOf(model, "Currency"), 'EUR("EUR")');
  t.match(sourceOf(model, "AccountRating"), "VALUE_5(5)");
  t.match(sourceOf(model, "Account"), "odd = AccountOdd.B_C;");
});

t.test("each column takes the values of its type, and no others", async (t) => {
  for (const format of ["hbm", "orm"]) {
    const checks = checksOf(mapEnums(RELATIONAL), format);
    t.same(checks["account.status"], ["trialing", "past_due", "read-only"]);
    t.same(checks["account.rating"], [-1, 0, 5]);
    t.same(checks["account.kind"], ["account"]);
    t.same(checks["account.renewal"], ["month", "year"]);
    t.same(checks["account.boxed_held"], ["trialing", "past_due", "read-only"]);
    t.notOk(checks["account.free_held"]);
    t.ok(Object.values(checks).some((values) => values.join() === "Monthly,Yearly"));
    t.ok(Object.values(checks).some((values) => values.join() === "admin,guest"));
  }
});

t.test("a column that sibling classes share takes the values of both", async (t) => {
  const source = `
    /** @entity */
    export interface Pet { id: string; name: string }
    export interface Dog extends Pet { says: "woof"; eats: "meat" }
    export interface Cat extends Pet { says: "meow"; eats: string }`;
  const checks = checksOf(await typescript(t, source, RELATIONAL));
  t.same(checks["pet.says"].toSorted(), ["meow", "woof"]);
  t.notOk(checks["pet.eats"]);
});

t.test("aliases of one name in two modules are two enums", async (t) => {
  const map = await reader(t, {
    "a.ts": 'type State = "on" | "off"; export interface Lamp { id: string; state: State }',
    "b.ts": 'type State = "open" | "shut"; export interface Door { id: string; state: State }',
  });
  const model = map(RELATIONAL);
  t.same([model.is("Lamp.state"), model.is("Door.state")], ["LampState", "DoorState"]);
});

t.test("in modern it takes a setting or a tag", async (t) => {
  t.equal(mapEnums().is("Account.status"), "String");
  t.notOk(checksOf(mapEnums())["account.status"]);
  t.same(checksOf(mapEnums())["account.renewal"], ["month", "year"]);
  const one = mapEnums({ types: { Account: { properties: { status: { enumerated: "value" } } } } });
  t.same([one.is("Account.status"), one.is("Account.before"), one.problems], ["Status", "String", []]);
  t.equal(mapEnums({ types: { "*": { enumerated: "value" } } }).is("Account.before"), "Status");
  const idle = mapEnums({ types: { Account: { properties: { id: { enumerated: "value" } } } } });
  t.same(idle.problems, ["idle-setting Account.id"]);
});

t.test('a "type" keeps a member open', async (t) => {
  const model = mapEnums({ ...RELATIONAL, types: { Account: { properties: { status: { type: "string" } } } } });
  t.equal(model.is("Account.status"), "String");
  t.notOk(checksOf(model)["account.status"]);
});
