import t from "tap";
import { reader } from "../model.js";
import { guessesOf, noteOf, RELATIONAL, relational, setting } from "./support.js";

const NAMES = {
  long: "amountCents quantity expYear retryCount maxAttempts numBeds trialDays seats price_in_cents",
  BigDecimal: "unitPrice amount total balance taxRate amountDue pricePerUnit avgPriceCents",
  double: "rating latitude totalWeight averageCount maxSpeed maxHours tokensPerSecond priceElasticity",
};

t.test("a name makes a number exact, as a guess", async (t) => {
  const types = Object.entries(NAMES).flatMap(([type, names]) => names.split(" ").map((name) => [name, type]));
  const map = await reader(t, {
    "m.ts": `export interface Sale { id: string; ${types.map(([name]) => `${name}: number;`).join(" ")} }`,
  });
  const model = map(RELATIONAL);
  t.same(model.members("Sale"), Object.fromEntries(types));
  t.equal(Object.keys(guessesOf(model, "type")).length, types.filter(([, type]) => type !== "double").length);
  t.same(new Set(Object.values(map().members("Sale"))), new Set(["double"]), "modern keeps them");
  t.match(noteOf(map(), "relational-adds"), /17 exact numbers/);
  const { choices } = model.decisions.find(({ member, guess }) => member === "quantity" && guess);
  const answered = choices.map(({ settings }) => map({ ...RELATIONAL, ...setting("Sale", "quantity", settings) }));
  t.same(
    answered.map((each) => each.is("Sale.quantity")),
    ["long", "BigDecimal", "double"],
  );
});

t.test("aliases, keywords and tags speak too", async (t) => {
  const model = await relational(
    t,
    `type Cents = number;
    /** @float */ type Rough = number;
    export interface Sale {
      id: string; price: Cents; cost: Rough; fees: Record<string, number>;
      /** @multipleOf 0.5 */ stars: number;
      /** @multipleOf 5 */ step: number;
      /** @precision 6 @scale 3 */ depth: number;
      /** @minimum 0.5 */ quantity: number;
    }`,
  );
  t.same(model.members("Sale"), {
    price: "long",
    cost: "float",
    fees: "map of String to BigDecimal",
    stars: "BigDecimal",
    step: "long",
    depth: "BigDecimal",
    quantity: "double",
  });
});

t.test("a schema that says number and not integer means fractions", async (t) => {
  const properties = { id: { type: "integer" }, quantity: { type: "number" }, price: { type: "number" } };
  const map = await reader(t, { "api.json": JSON.stringify({ $defs: { Sale: { properties } } }) });
  t.same(map(RELATIONAL).members("Sale"), { quantity: "Double", price: "BigDecimal" });
});
