import t from "tap";
import { explainText, selectDecisions } from "../../src/app/explain/explain.js";
import { java, javaReader, typescript } from "./model.js";

const SHOP = `
  class Order { Long id; String code; String note; Date placed; Address home; Address work; Set things; List<Item> items; Level level; transient int seen; }
  class Address { String city; } class Item { Long id; String name; Order order; } class Gift extends Item { int wrap; } enum Level { A }`;

t.test("settings overrule each decision", async (t) => {
  const map = await javaReader(t, SHOP);
  const order = (properties, rest = {}) => map({ types: { Order: { ...rest, properties } } });
  t.same([order({}, { id: "code" }).id("Order"), order({}, { id: "code" }).is("Order.id")], ["code", "Long"]);
  t.equal(order({}, { id: ["id", "code"] }).entity("Order").id.kind, "composite");
  t.match(order({ code: { column: "ref", length: 12, nullable: false, unique: true } }).column("Order.code"), {
    name: "ref",
    length: 12,
    nullable: false,
    unique: true,
  });
  t.equal(order({ note: { type: "text" } }).attribute("Order.note").type.large, true);
  t.equal(order({ placed: { type: "date" } }).attribute("Order.placed").type.temporal, "date");
  t.match(order({ home: { type: "com.acme.JsonType" } }).attribute("Order.home").type, {
    kind: "custom",
    implementation: "com.acme.JsonType",
  });
  t.match(order({ things: { converter: "com.acme.Json" } }).attribute("Order.things").type, {
    kind: "converted",
    javaType: "java.util.Set",
  });
  t.equal(order({ things: { element: "LocalDate" } }).is("Order.things"), "set of LocalDate");
  t.equal(order({ level: { enumerated: "ordinal" } }).attribute("Order.level").type.ordinal, true);
  t.same(
    [order({ note: { ignore: true } }).is("Order.note"), order({ seen: { ignore: false } }).is("Order.seen")],
    ["unmapped", "int"],
  );
  t.equal(order({ items: { association: "many-to-many" } }).is("Order.items"), "list of many-to-many Item");
  t.match(order({ items: { orderBy: "name desc", cascade: ["all"], fetch: "eager" } }).attribute("Order.items"), {
    container: "bag",
    orderBy: [{ property: "name", column: { name: "name" }, descending: true }],
    cascade: ["all"],
    fetch: "eager",
  });
  const perUse = order({ "home.city": { column: "town" }, work: { column: "office" } });
  t.same([perUse.column("Order.home.city").name, perUse.column("Order.work.city").name], ["town", "office_city"]);
  t.same(map({ types: { Item: { role: "base" } } }).entities, ["Gift", "Order"]);
  t.same(map({ abstract: ["Item"] }).entities, ["Gift", "Order"]);
  t.equal(
    map({ types: { Item: { role: "component" }, Gift: { role: "ignored" } } }).is("Order.items"),
    "list of {id name order}",
  );
  t.equal(map({ types: { Item: { inheritance: "joined" } } }).entity("Gift").keyColumns[0].name, "id");
});

t.test("a misspelt name is an error with the nearest match", async (t) => {
  const map = await javaReader(t, SHOP);
  const errors = (types) =>
    map({ types, configFile: "c.json" })
      .diagnostics.filter(({ severity }) => severity === "error")
      .map(({ message }) => message)
      .join();
  t.match(errors({ Ordr: {} }), 'Did you mean "Order"?');
  t.match(errors({ Order: { properties: { noet: {} } } }), 'Did you mean "note"?');
  t.match(errors({ Order: { properties: { "home.cty": {} } } }), 'Did you mean "city"?');
  t.match(errors({ Order: { properties: { things: { element: "Itme" } } } }), "names no single type");
  t.match(errors({ Order: { properties: { items: { inverse: "ordr" } } } }), 'Did you mean "order"?');
  t.match(errors({ Order: { id: "cod" } }), 'Did you mean "code"?');
  t.match(errors({ Gift: { properties: { name: { length: 3 } } } }), "set it on Item");
  t.match(errors({ Gift: { id: "wrap" } }), "root of its hierarchy");
});

const ANNOTATED = `
  @MappedSuperclass class Base { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) Integer nr; @Version long stamp; }
  @Entity @Table(name = "owners", indexes = @Index(columnList = "x")) class Owner extends Base {
    @Column(name = "full_name", length = 80) @jakarta.validation.constraints.NotNull String name;
    @jakarta.validation.constraints.Digits(integer = 6, fraction = 2) BigDecimal debt;
    @Transient String id;
    @OneToMany(mappedBy = "keeper", cascade = CascadeType.ALL, orphanRemoval = true) @OrderBy("nr") List<Pet> pets;
    @ManyToMany @JoinTable(name = "likes", joinColumns = @JoinColumn(name = "who"), inverseJoinColumns = @JoinColumn(name = "what")) Set<Pet> liked;
    @Embedded @AttributeOverride(name = "city", column = @Column(name = "town")) Address home;
  }
  @Entity @NamedEntityGraph class Pet extends Base { @ManyToOne @JoinColumn(name = "kept_by") Owner keeper; @ManyToOne @MapsId Owner owner; }
  @Embeddable class Address { Long id; String city; }`;

t.test("JPA annotations are carried over, or named in a warning", async (t) => {
  const model = await java(t, ANNOTATED);
  t.same(model.entities, ["Owner", "Pet"]);
  t.match(model.entity("Owner"), {
    table: { name: "owners" },
    id: { generator: "identity" },
    version: { name: "stamp" },
  });
  t.match(model.column("Owner.name"), { name: "full_name", length: 80 });
  t.match(model.entity("Owner").table.indexes, [{ columns: [{ name: "x" }] }]);
  t.match(model.attribute("Owner.pets"), {
    container: "bag",
    mappedBy: "keeper",
    keyColumns: [{ name: "kept_by" }],
    cascade: ["all", "delete-orphan"],
  });
  t.match(model.attribute("Owner.liked"), {
    table: { name: "likes" },
    keyColumns: [{ name: "who" }],
    element: { columns: [{ name: "what" }] },
  });
  t.same([model.is("Owner.id"), model.column("Owner.home.city").name], ["unmapped", "town"]);
  t.same(
    model.diagnostics.map(({ message }) => message),
    ["The mapping does not carry over @NamedEntityGraph."],
  );
});

t.test("validation annotations size the columns of a class that has no database yet", async (t) => {
  const model = await java(
    t,
    `class Owner {
       Long id;
       @jakarta.validation.constraints.NotNull String name;
       @jakarta.validation.constraints.Digits(integer = 6, fraction = 2) BigDecimal debt;
     }`,
  );
  t.match(model.column("Owner.name"), { nullable: false });
  t.match(model.column("Owner.debt"), { precision: 8, scale: 2 });
});

t.test("a setting beats a hint, which beats a convention", async (t) => {
  const map = await javaReader(t, ANNOTATED);
  const column = (options) => map(options).column("Owner.name").name;
  t.same(
    [column({ types: { Owner: { properties: { name: { column: "n" } } } } }), column({}), column({ hints: false })],
    ["n", "full_name", "name"],
  );
});

t.test("JSDoc tags are hints", async (t) => {
  const model = await typescript(
    t,
    `/** @table people */
     interface Person {
       /** @id */ email: string;
       /** @column full_name
        * @length 80 */ name: string;
       /** @transient */ cache: string;
       /** @version 2.1 */ edition: number;
       /** @fetch soon */ boss?: Person;
     }`,
  );
  t.match(model.entity("Person"), { table: { name: "people" }, version: null });
  t.same([model.id("Person"), model.is("Person.cache")], ["email", "unmapped"]);
  t.match(model.column("Person.name"), { name: "full_name", length: 80 });
  t.same(model.problems, ["invalid-hint Person.boss"]);
});

t.test("a plugin's rule is asked first, and its faults are reported as its own", async (t) => {
  const map = await javaReader(t, SHOP);
  const withRule = (decide) => map({ rules: [{ name: "by-code", question: "uid", decide }] });
  const model = withRule(({ members }) =>
    members.some(({ name }) => name === "code") ? { answer: "code", reason: "ours" } : undefined,
  );
  t.same([model.id("Order"), model.id("Item")], ["code", "id"]);
  t.match(
    model.decisions.find(({ type, question }) => type === "m.Order" && question === "id"),
    { rule: "by-code", reason: "ours" },
  );
  t.same(withRule(() => "code").problems, ["plugin-failed"]);
  t.match(withRule(({ nothing }) => nothing.here).diagnostics[0].message, 'The rule "by-code" failed');
});

t.test("explain shows every member, skipped ones too, and marks guesses", async (t) => {
  const { decisions } = await java(t, SHOP);
  const text = explainText(selectDecisions(decisions, ["Order"]));
  t.match(text, /\.seen\n +state: skipped - it is transient \[transient-field; set "ignore"\]/);
  t.match(
    text,
    /\.things\n +element: not stored \(guess\).*\n +answer at types\["m.Order"\]\.properties\.things\.element/,
  );
  t.notMatch(text, /^m\.Item/m);
  t.throws(() => selectDecisions(decisions, ["Ordre"]), { message: /Did you mean "Order"/ });
});
