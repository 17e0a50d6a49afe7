import t from "tap";
import { java, javaReader, typescript } from "./model.js";

const PART = ["all", "delete-orphan"];
const SAVED = ["persist", "merge"];
const cascades = (model, name) =>
  Object.fromEntries(model.entity(name).attributes.map((each) => [each.name, each.cascade]));

t.test("a delete cascades only on evidence of a part, and explain shows it", async (t) => {
  const mapWith = await javaReader(
    t,
    `class Shop { Long id; Set<ShopNote> notes; List<Sale> sales; Set<Till> tills; Set<ShopMember> members;
       Set<Tag> tags; Region region; ShopProfile profile; void sell() { sales.add(new Sale()); } }
     class ShopNote { Long id; } class Sale { Long id; } class Till { Long id; Shop shop; } class ShopMember { Long id; }
     class Tag { Long id; } class Region { Long id; } class ShopProfile { Long id; }`,
  );
  const model = mapWith();
  t.same(cascades(model, "Shop"), {
    notes: PART,
    sales: PART,
    tills: SAVED,
    members: [],
    tags: [],
    region: [],
    profile: PART,
  });
  t.same(
    model.decisions
      .filter(({ question, outcome }) => question === "cascade" && outcome.includes("all"))
      .map(({ member, guess }) => [member, guess]),
    [
      ["notes", true],
      ["sales", true],
      ["profile", true],
    ],
  );
  t.equal(model.attribute("Shop.notes").table.name, mapWith({ preset: "modern-1" }).attribute("Shop.notes").table.name);
  t.same(Object.values(cascades(mapWith({ preset: "modern-1" }), "Shop")).flat(), []);
});

t.test("what another member or class can have too is never deleted", async (t) => {
  const model = await java(
    t,
    `class Bill { Long id; List<BillLine> lines; List<BillLine> struck; Set<Fee> fees; void add() { fees.add(new Fee()); } }
     class BillLine { Long id; } class Fee { Long id; } class Tariff { Long id; Object fee() { return new Fee(); } }`,
  );
  t.same(cascades(model, "Bill"), { lines: SAVED, struck: SAVED, fees: [] });
});

t.test("settings overrule the lifecycle, and the list's order follows", async (t) => {
  const mapWith = await javaReader(
    t,
    `class Cart { Long id; List<CartItem> items; List<Coupon> coupons; }
     class CartItem { Long id; Cart cart; } class Coupon { Long id; Cart cart; }`,
  );
  const containers = (model) => model.entity("Cart").attributes.map(({ container }) => container);
  t.same(containers(mapWith()), ["list", "bag"]);
  t.match(mapWith().attribute("Cart.coupons").orderBy, [{ property: "id", descending: false }]);
  const swapped = mapWith({ types: { Cart: { properties: { items: { cascade: [] }, coupons: { cascade: PART } } } } });
  t.same(cascades(swapped, "Cart"), { items: [], coupons: PART });
  t.same(containers(swapped), ["bag", "list"]);
  t.same(containers(mapWith({ types: { Cart: { properties: { coupons: { ordered: true } } } } })), ["list", "list"]);
});

t.test("two ends are paired only on evidence", async (t) => {
  const pairs = async (many, one) => {
    const model = await typescript(
      t,
      `interface Team { id: number; ${many}: Player[] } interface Player { id: number; ${one}?: Team }`,
    );
    return model.attribute(`Team.${many}`).mappedBy !== null;
  };
  for (const ends of [
    "players team",
    "roster team",
    "players club",
    "formerPlayers formerTeam",
    "squad owner",
    "staff employer",
  ])
    t.ok(await pairs(...ends.split(" ")), ends);
  for (const ends of ["players favoriteTeam", "injuredPlayers team", "favorites team", "targets rival"])
    t.notOk(await pairs(...ends.split(" ")), ends);

  const model = await java(t, "class Team { Long id; Set<Fan> fans; } class Fan { Long id; Team hatedTeam; }");
  t.match(
    model.decisions.find(({ member, question }) => member === "fans" && question === "inverse"),
    {
      guess: true,
      choices: [{ settings: { inverse: "hatedTeam" } }, { settings: { inverse: false } }],
    },
  );
});

t.test("a reference is lazy where it is asked to be, even if a proxy shows", async (t) => {
  const mapWith = await javaReader(
    t,
    "class Van { Long id; Depot home; Depot spare; } class Depot { Long id; public String city; }",
  );
  t.equal(mapWith().entity("Depot").lazy, false);
  const model = mapWith({ types: { Van: { properties: { spare: { fetch: "lazy" } } } } });
  t.same(
    [model.entity("Depot").lazy, model.attribute("Van.home").fetch, model.attribute("Van.spare").fetch],
    [true, "eager", "lazy"],
  );
});

t.test("skipRules takes a rule out of the preset", async (t) => {
  const mapWith = await javaReader(t, "class Bill { Long id; List<BillLine> lines; } class BillLine { Long id; }");
  t.same(cascades(mapWith({ skipRules: ["part-cascade"] }), "Bill"), { lines: SAVED });
  t.match(mapWith({ skipRules: ["part-cascad"] }).diagnostics, [
    { code: "unknown-name", message: /Did you mean "part-cascade"/ },
  ]);
  t.match(mapWith({ skipRules: ["has-uid"] }).diagnostics, [{ code: "invalid-setting", message: /No rule is left/ }]);
  t.match(mapWith({ skipRules: ["orm-record"] }).diagnostics, [{ code: "invalid-setting", message: /format/ }]);
});
