import t from "tap";
import { java, javaReader, typescript } from "./model.js";

t.test("state goes through plain accessors, and else through its field", async (t) => {
  const model = await java(
    t,
    `class A {
       Long id; String url; String name; String code; List<String> notes; ArrayList<String> tags; transient int cache;
       String getURL() { return url; } void setURL(String v) { url = v; }
       String getName() { return name; } void setName(String v) { name = v.trim(); }
       String getCode() { return code; } void setCode(String v) { code = v; }
       List<String> getNotes() { return new ArrayList<>(notes); } void setNotes(List<String> v) { notes = v; }
       List<String> getTags() { return tags; } void setTags(List<String> v) { tags = new ArrayList<>(v); }
       String getTitle() { return getName(); } void setTitle(String v) { setName(v); }
     }
     class B extends A { String getCode() { return "b"; } }`,
  );
  const access = model.entity("A").attributes.map(({ name, access }) => `${name} ${access}`);
  t.same(access, ["URL property", "name field", "code field", "notes field", "tags property"]);
  t.match(model.entity("A").skipped, [{ name: "cache", deliberate: true }]);
  t.same(model.problems, []);
});

t.test("nothing is dropped in silence", async (t) => {
  const model = await java(
    t,
    `class A extends Missing { Long id; Object any; java.net.URI uri; Gone gone; HashSet<String> set; List<List<String>> grid;
       List<Part> parts; Empty empty; Set raw; }
     class Part { int n; Set<String> tags; } class Empty {}
     class B extends A { Long id; }`,
    { preset: "modern-1" },
  );
  t.same(model.members("A"), { parts: "list of {n}" });
  t.same(model.problems.sort(), [
    "concrete-collection A.set",
    "empty-component A.empty",
    "hidden-field B.id",
    "nested-collection A.grid",
    "nested-collection Part.tags",
    "raw-collection A.raw",
    "unknown-superclass A",
    "unknown-type A.gone",
    "unmappable-type A.any",
    "unmappable-type A.uri",
  ]);
});

t.test("defaults keep values whole", async (t) => {
  const model = await java(t, "class A { Long id; BigDecimal price; BigInteger big; byte[] photo; int n; Date at; }");
  t.match(model.column("A.price"), { precision: 38, scale: 18 });
  t.match(model.column("A.big"), { precision: 38, scale: 0 });
  t.equal(model.attribute("A.photo").type.large, true);
  t.equal(model.column("A.n").nullable, false);
  t.equal(model.attribute("A.at").type.temporal, "timestamp");
});

t.test("in modern-1 a cycle of components is cut at the depth, and the warning shows it", async (t) => {
  const map = await javaReader(
    t,
    "class R { Long id; Item first; } class Item { int n; Bundle bundle; } class Bundle { int d; Item lead; }",
  );
  const preset = "modern-1";
  t.equal(map({ preset }).is("R.first.bundle"), "{d}");
  t.match(map({ preset }).diagnostics[0].message, "Item.bundle -> Bundle.lead -> Item");
  t.equal(map({ preset, depth: 2 }).is("R.first.bundle.lead.bundle"), "{d}");
});

t.test("a runaway expansion is refused", async (t) => {
  const levels = Array.from({ length: 30 }, (_, n) => `class C${n} { C${n + 1} a; C${n + 1} b; }`);
  const model = await java(t, `class A { Long id; C0 c; } ${levels.join(" ")} class C30 { int n; }`);
  t.same(model.problems, ["too-many-members A"]);
});

t.test("type arguments reach inherited and component members", async (t) => {
  const model = await java(
    t,
    `abstract class Base<K, V> { K id; List<V> values; } abstract class Mid<V> extends Base<UUID, V> {}
     class A extends Mid<LocalDate> { Range<Integer> range; } class Range<T> { T low; }`,
  );
  t.same(["A.id", "A.values", "A.range.low"].map(model.is), ["UUID", "list of LocalDate", "Integer"]);
  t.equal(model.attribute("A.values").generic, true);
});

t.test("raw collections take their elements from an adder, the name or a reference back", async (t) => {
  const model = await java(
    t,
    `class Order { Long id; List lines; Set notes; Map rates; Set history; Set oldCoupons;
       void addNote(String note) { notes.add(note); } void addRate(String code, double rate) { rates.put(code, rate); } }
     class OrderLine { Long id; Order order; } class Event { Long id; Order subject; } class Coupon { Long id; }`,
  );
  t.same(model.members("Order"), {
    lines: "list of one-to-many OrderLine by order",
    notes: "set of String",
    rates: "map of String to Double",
    history: "set of one-to-many Event by subject",
    oldCoupons: "set of many-to-many Coupon",
  });
});

t.test("generated classes get legal names, and one class for each use of a generic component", async (t) => {
  const model = await typescript(
    t,
    `interface Stamped { updatedAt: Date; tags: string[] } interface Page<T> { first: T }
     interface A extends Stamped { id: number; class: string; "first-name": string; firstName: string; "2fa": boolean; a: Page<string>; b: Page<A> }
     interface B extends Stamped { id: number }`,
    { package: "demo" },
  );
  t.same(Object.keys(model.members("A")), ["updatedAt", "tags", "class_", "firstName2", "firstName", "_2Fa", "a", "b"]);
  t.same(
    model.mapping.classes.map(({ className, role, superclass }) => `${className} ${role} ${superclass}`),
    [
      "demo.A entity demo.Stamped",
      "demo.B entity demo.Stamped",
      "demo.PageOfA component null",
      "demo.PageOfString component null",
      "demo.Stamped base null",
    ],
  );
  t.same(
    ["A.updatedAt", "A.tags"].map((path) => model.attribute(path).declaredIn),
    ["demo.Stamped", "demo.A"],
  );
});

t.test("a raw collection named for kin holds its owner's type, and a factory method is no adder", async (t) => {
  const model = await java(
    t,
    `class Person { Long id; Set friends; Set memberships; Set things;
       void addMembership(Club club) { memberships.add(new Membership()); } }
     class Club { Long id; } class Membership { Long id; }`,
  );
  t.same(model.members("Person"), {
    friends: "set of many-to-many Person",
    memberships: "set of many-to-many Membership",
  });
  t.same(model.problems, ["raw-collection Person.things", "doubtful-part Person.memberships"]);
});

t.test("only a member that is declared as Serializable is stored serialized", async (t) => {
  const model = await java(t, "class Job { Long id; java.io.Serializable payload; BitSet flags; }");
  t.equal(model.attribute("Job.payload").type.kind, "serializable");
  t.equal(model.attribute("Job.flags").type.kind, "converted");
});
