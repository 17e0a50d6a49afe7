import t from "tap";
import { java, javaReader, reader } from "./model.js";

const PORT = `class Code { String text; } enum Size { S }
  class Port { Long id; String name; Size size; Code code; Port next; List<String> tags; List<List<String>> grid; }
  class Marina extends Port { int berths; }`;

t.test("a setting is obeyed, or named", async (t) => {
  const map = await javaReader(t, PORT);
  const problemsOf = (member, settings) => map({ types: { Port: { properties: { [member]: settings } } } }).problems;
  t.same(problemsOf("name", { table: "t" }), ["invalid-setting Port.name"]);
  for (const [member, settings] of [
    ["name", { cascade: ["all"] }],
    ["name", { fetch: "lazy" }],
    ["name", { enumerated: "ordinal" }],
    ["next", { length: 3 }],
    ["tags", { inverse: false }],
    ["tags", { key: "java.lang.String" }],
  ]) {
    t.same(problemsOf(member, settings), [`idle-setting Port.${member}`], JSON.stringify(settings));
  }
  t.same(problemsOf("tags", { table: "t", length: 3, fetch: "eager" }), []);
  t.same(problemsOf("size", { enumerated: "ordinal" }), []);
  t.same(problemsOf("code.text", { nullable: false }), ["idle-setting Code.text"]);
  const both = map({
    types: { Port: { properties: { "code.text": { nullable: false }, code: { nullable: false } } } },
  });
  t.same([both.problems, both.column("Port.code.text").nullable], [[], false]);
  t.same(map({ types: { Code: { table: "t" }, Marina: { table: "m" } } }).problems.sort(), [
    "idle-setting Code",
    "idle-setting Marina",
  ]);
  t.same(map({ types: { "*": { length: 9, cascade: ["all"] } } }).problems, [], "a default applies where it fits");
});

t.test("the mapping is held against each setting, whatever the input", async (t) => {
  const annotated = await javaReader(
    t,
    `@Entity class Team { @Id Long id; int size; @OneToMany(mappedBy = "team") Set<Player> players; }
     @Entity class Player { @Id Long id; @ManyToOne Team team; }`,
  );
  const withMember = (member, settings) => annotated({ types: { Team: { properties: { [member]: settings } } } });
  for (const [member, settings] of [
    ["players", { keyColumn: "side" }],
    ["id", { nullable: true }],
    ["size", { length: 9 }],
    ["size", { type: "text" }],
    ["size", { deprecated: true }],
  ]) {
    t.same(withMember(member, settings).problems, [`idle-setting Team.${member}`], JSON.stringify(settings));
  }
  for (const settings of [{ owner: true }, { inverse: false }]) {
    const { problems, attribute } = withMember("players", settings);
    t.ok(attribute("Team.players").mappedBy === null || problems.length > 0, JSON.stringify(settings));
  }
  t.same(withMember("players", { keyColumn: "team_id", owner: false, inverse: "team" }).problems, [], "a pin is fine");
  t.same(annotated({ types: { Team: { inheritance: "joined" } } }).problems, ["idle-setting Team"]);
  t.same(annotated({ types: { Team: { table: "a" }, "m.Team": { table: "a" } } }).problems, ["duplicate-setting Team"]);
});

t.test("a stated name renames nothing else", async (t) => {
  const map = await javaReader(t, "class Dock { Long id; String name; } class Ship { Long id; }");
  const clashes = (types) => map({ types }).diagnostics.map(({ severity, code }) => `${severity} ${code}`);
  t.same(clashes({ Dock: { table: "ship" } }), ["error name-clash"]);
  t.same(clashes({ Dock: { properties: { name: { column: "id" } } } }), ["error name-clash"]);
  t.same(clashes({ Dock: { table: "ship" }, Ship: { table: "vessel" } }), []);
});

t.test("with --type, the warnings are about what is written", async (t) => {
  const map = await javaReader(t, "class Wanted { Long id; } class Other { Long id; Object blob; }");
  t.same(map({ only: ["Wanted"] }).problems, []);
  t.same(map({ only: ["Other"] }).problems, ["unmappable-type Other.blob"]);
});

t.test("a schema may require what its base declares", async (t) => {
  const schemas = {
    Draft: { properties: { name: { type: "string" }, note: { type: ["string", "null"] } } },
    Pet: {
      allOf: [{ $ref: "#/$defs/Draft" }, { required: ["id", "name", "note"], properties: { id: { type: "integer" } } }],
    },
  };
  const map = await reader(t, { "pets.json": JSON.stringify({ $defs: schemas }) });
  const nullables = (options) => ["name", "note"].map((name) => map(options).column(`Pet.${name}`).nullable);
  t.same(nullables({}), [false, true]);
  t.same(nullables({ preset: "modern-1" }), [true, true]);
});

t.test("components that multiply are refused", async (t) => {
  const parts = Array.from({ length: 12 }, (_, n) => `class C${n} { C${n + 1} a; C${n + 1} b; }`);
  const owners = Array.from({ length: 30 }, (_, n) => `class A${n} { Long id; C0 c; }`);
  const model = await java(t, [...parts, "class C12 { String s; }", ...owners].join("\n"));
  t.same(model.problems, ["too-many-members"]);
});

t.test("a base class's copy of its stamp is no state, and a first price is", async (t) => {
  const model = await java(
    t,
    `abstract class Base {
       private Instant updatedAt, originalUpdatedAt; private Integer price, originalPrice;
       public void setUpdatedAt(Instant at) { if (originalUpdatedAt == null) originalUpdatedAt = at; updatedAt = at; }
       public void setPrice(Integer to) { if (originalPrice == null) originalPrice = to; price = to; }
     }
     class Offer extends Base { Long id; }`,
  );
  t.same(Object.keys(model.members("Offer")), ["updatedAt", "price", "originalPrice"]);
});

t.test("a map that looks up a collection is not its rival", async (t) => {
  const model = await java(
    t,
    "class Shop { Long id; Set<Order> orders; Map<String, Order> orderMap; } class Order { Long id; Shop shop; }",
  );
  t.same([model.attribute("Shop.orders").mappedBy, model.attribute("Shop.orderMap").mappedBy], ["shop", null]);
});
