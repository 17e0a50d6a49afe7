// Each model here is a fault that a random model found, cut down to its cause.
import t from "tap";
import { roundTrip } from "../../support/hibernate.js";
import { java, typescript, warningsOf } from "../../support/models.js";
import { needsJdk } from "../../support/project.js";

const perClass = (root) => ({ types: { [root]: { inheritance: "table-per-class" } } });
const ownedParts = { properties: { parts: { association: "one-to-many" } } };

/** The model, the warnings of both formats, and those that only orm.xml adds. */
const FAULTS = [
  [java("a map of converted values", "class A { Long id; Map<String, java.time.YearMonth> dues; }")],
  [
    typescript(
      "a one-to-one that both ends require",
      "interface Car { id: number; key: Key } interface Key { id: number; car: Car }",
    ),
  ],
  [java("a subclass of Calendar", "class A { Long id; GregorianCalendar start; List<GregorianCalendar> breaks; }")],
  [
    java(
      "a generic class with one use that cannot be stored",
      `class Page<T> { List<T> data; Boolean more; } class Rows extends Page<Row> {} class Pays extends Page<Pay> {}
       interface Pay {} class Card implements Pay { String id; } class Bank implements Pay { String id; }
       class Row { String id; } class Bill { String id; Rows rows; } class Payer { String id; Pays methods; }`,
    ),
    ["polymorphic-reference Pays.data"],
    ["format-limit Payer.methods"],
  ],
  [
    java(
      "a collection of a base with one entity below it",
      "abstract class Base { Long id; } class B extends Base { String b; } class A { Long id; List<Base> all; }",
    ),
  ],
  [java("an entity called Key", "class Key { Long id; String a; } class A { Long id; Key ownerId; }")],
  [java("bytes in a map's key", "class Hash { byte[] bytes; } class A { Long id; Map<Hash, String> names; }")],
  [
    java(
      "a set of components that have only two values",
      "class Flag { boolean on; } class A { Long id; Set<Flag> flags; }",
    ),
  ],
  [
    typescript(
      "an inherited reference that is required in all entities but its own target",
      `abstract class Base { id!: number; name!: string; by!: User } class User extends Base {}
       class A extends Base {} class B extends Base {}`,
    ),
  ],
  [
    java(
      "one generic id that is a number and a UUID",
      "abstract class Base<ID> { ID id; } class A extends Base<Long> { String a; } class B extends Base<UUID> { String b; }",
    ),
    [],
    ["orm-differs A.id"],
  ],
  [
    java(
      "a superclass as the element of a component's collection",
      "class Place { String city; } class Route extends Place { List<Place> stops; } class A { Long id; Route route; }",
    ),
  ],
  [
    java(
      "a discriminator value of over 31 characters",
      "class A { Long id; String a; } class QuarterlyRevenueRecognitionSchedule extends A {}",
    ),
  ],
  [
    java(
      "a UUID id that is a type variable",
      "abstract class Base<ID> { ID id; } class A extends Base<UUID> { String a; }",
    ),
  ],
  [
    java(
      "a getter that starts with a dotted capital I",
      "class A { Long id; String İl; String getİl() { return İl; } void setİl(String s) { İl = s; } }",
    ),
  ],
  [
    java(
      "a list of entities that lie in several tables",
      "class A { Long id; List<B> bs; } class B { Long id; A a; } class C extends B { String c; }",
      perClass("B"),
    ),
  ],
  [
    java(
      "owned elements that lie in several tables",
      "class Order { Long id; Set<OrderLine> lines; } class OrderLine { Long id; String a; } class Gift extends OrderLine {}",
      perClass("OrderLine"),
    ),
  ],
  [
    java(
      "one class with a reference as a map's key and value",
      "class Link { A to; } class A { Long id; Map<Link, Link> links; }",
    ),
  ],
  [
    java(
      "an array of numbers in a component",
      "class Shape { double[] xs; Long[] ys; } class A { Long id; Shape shape; }",
    ),
  ],
  [
    java(
      "an array of entities in a component",
      "class Crew { String name; A[] members; } class A { Long id; Crew crew; }",
    ),
  ],
  [
    java(
      "a collection behind accessors, in a component used twice",
      `class Bag { Set<String> _tags; Set<String> getTags() { return _tags; } void setTags(Set<String> all) { _tags = all; } }
       class A { Long id; Bag one; Bag other; }`,
    ),
  ],
  [
    java(
      "a primitive beside a collection in a component",
      "class Stats { int hits; List<String> tags; } class A { Long id; Stats stats; }",
    ),
    ["required-component A.stats"],
  ],
  [
    typescript(
      "the same in a generated class",
      "interface Stats { hits: number; tags: string[] } interface A { id: number; stats?: Stats }",
    ),
  ],
  [
    typescript(
      "a generated component with a collection, alone and in a list",
      "interface Contact { name: string; phones: string[] } interface A { id: number; main: Contact; others: Contact[] }",
    ),
  ],
  [
    java(
      "a record with a collection, alone and in a list",
      "record Team(Set<String> tags, String name) {} class A { Long id; Team team; List<Team> rivals; }",
    ),
  ],
  [java("a record that holds itself", "record Step(Step next, String name) {} class A { Long id; Step step; }")],
  [
    java(
      "a map key that holds a component",
      "class Geo { String lat; } class Spot { String name; Geo geo; } class A { Long id; Map<Spot, String> notes; }",
    ),
  ],
  [
    java(
      "elements that are also a parent, and hold only a component",
      `class Geo { String lat; } class Spot { Geo geo; } class Peak extends Spot { int height; }
       class A { Long id; List<Spot> spots; Map<String, Spot> named; Peak peak; }`,
    ),
  ],
  [
    java(
      "elements that are also a parent, and hold only a reference",
      `class B { Long id; } class Link { B to; } class Note extends Link { String text; }
       class A { Long id; List<Link> links; Note note; }`,
    ),
  ],
  [
    java(
      "a map keyed by an entity, in a component used twice",
      "class K { Long id; } class Box { Map<K, String> notes; } class A { Long id; Box box; } class B { Long id; Box box; }",
    ),
    [],
    ["orm-differs A.box.notes"],
  ],
  [
    typescript(
      "the same with a composite id",
      `interface Code { x: string; y: string } interface K { id: Code } interface Box { notes: Map<K, string> }
       interface A { id: number; box: Box } interface B { id: number; box: Box }`,
    ),
    [],
    ["orm-differs A.box.notes", "orm-differs B.box.notes"],
  ],
  [
    java(
      "a one-to-many map keyed by an entity, in a generic base",
      `class K { Long id; } class P { Long id; } class Q { Long id; } abstract class Base<T> { Long id; Map<K, T> parts; }
       class A extends Base<P> {} class B extends Base<Q> {}`,
      { types: { A: ownedParts, B: ownedParts } },
    ),
    [],
    ["format-limit A.parts", "format-limit B.parts"],
  ],
  [
    typescript(
      "a map with an inverse end, whose keys hold only a reference to its owner's class",
      `interface Slot { at?: A }
       interface A { id: number; bs: Map<Slot, B> } interface B { id: number; as: Set<A> }`,
    ),
  ],
  [
    java(
      "a field that a subclass hides behind the same accessors",
      `class Base { Long id; String title; private String url; String getUrl() { return url; } void setUrl(String u) { url = u; } }
       class Child extends Base { private String url; String getUrl() { return url; } void setUrl(String u) { url = u; } }`,
    ),
    ["hidden-field Child.url"],
  ],
  [typescript("an id that is one of a few literals", `interface A { id: "on" | "off"; others: Set<A> }`)],
  [
    typescript(
      "a member of unknown type that is absent, inside a JSON column",
      `class Extra { value?: unknown } interface A { id: number; extras: (Extra | null)[] }`,
    ),
  ],
  [
    typescript(
      "a component that may be empty or absent, and is a map's key too",
      `interface Slot { hour?: number } interface Crew { names: string[] }
       interface A { id: number; slot?: Slot; crew?: Crew; bySlot: Map<Slot, string>; byCrew: Map<Crew, string> }`,
    ),
  ],
  [
    java(
      "a bag whose elements hold a JSON column",
      "class Row { String name; List<String> tags; } class A { Long id; Collection<Row> rows; }",
    ),
  ],
  [
    java(
      "an inherited collection whose elements refer to one of its owners",
      `abstract class Base<ID> { ID id; Set<Remark> remarks; } class Remark { Long id; Post post; }
       class Post extends Base<Long> { String a; } class Photo extends Base<Long> { String b; }`,
    ),
  ],
  [
    java(
      "an inherited member that closes a cycle in one subclass only",
      `class Node { Leaf next; } class Leaf extends Node { String text; } class Root extends Node { String title; }
       class A { Long id; Root root; }`,
    ),
  ],
  [
    typescript(
      "parts with two references to their owner",
      `interface Trip { id: number; legs: TripLeg[] } interface TripLeg { id: number; from?: Trip; to?: Trip }`,
    ),
    ["ambiguous-inverse Trip.legs", "doubtful-part Trip.legs"],
  ],
  [
    java(
      "two inherited collections, of which the second cannot have its default table",
      `abstract class Base { Long id; List<B> bs; List<A> first; } class B extends Base { String b; }
       class A extends Base { Set<A> a; }`,
    ),
    [],
    ["orm-differs A.bs", "orm-differs B.first"],
  ],
  [
    java(
      "a hierarchy with many references to itself",
      "class A { Long id; A a; A b; A c; A d; } class B extends A { A e; A f; A g; A h; }",
    ),
  ],
  [
    typescript(
      "a collection whose alias has the capital of a join's",
      `interface Index { id: number; ılık: List[]; name: List[] } interface List extends Index { index?: Index }`,
    ),
    ["ambiguous-inverse Index.ılık", "ambiguous-inverse Index.name"],
  ],
  [typescript("a generic base that nothing extends", "interface Base<ID> { id: ID } interface A { id: number }")],
  [
    typescript(
      "many owners in a map with few keys",
      `enum Side { LEFT, RIGHT } interface Key { id: number; tag: Set<Tag> } interface Pin extends Key {}
       interface Tag { id: number; key: Map<Side, Key> }`,
    ),
  ],
  [
    typescript(
      "a versioned hierarchy that requires rows of its own",
      `interface Bill { id: number; version: number; team: Bill[]; parent: Bill; children: Set<Bill>; next: Bill }
       interface Line extends Bill { match: Match } interface Match extends Line { line: Line[] }`,
    ),
  ],
  [
    java(
      "the parts of a base that two entities extend",
      `abstract class Bill { String id; Set<BillLine> parts; } class BillLine { String id; String text; }
       class Offer extends Bill { String a; } class Invoice extends Bill { String b; }`,
    ),
  ],
  [
    typescript(
      "children that each need a one-to-one which cascades back",
      `interface Seal { id: string; folder: Folder }
       interface Folder { id: number; children: Record<string, Folder>; parent: Folder; seal: Seal }`,
    ),
  ],
  [
    typescript(
      "required references that close a cycle through an optional component",
      `interface Cafe { id: string; lease?: { landlord: Landlord } } interface Landlord { id: number; seat: { at: Cafe } }`,
    ),
  ],
  [
    typescript(
      "a subclass that its parent requires as a one-to-one",
      `interface Team { id: string; cafe: Cafe; others: Set<Club> } interface Cafe extends Team { team?: Team }
       interface Club { id: number; teams: Set<Team> }`,
    ),
  ],
  [
    typescript(
      "a subclass inside JSON, with a member that differs from its parent's only in case",
      "class Person { Name?: string } class Pupil extends Person { name!: string[] } interface A { id: number; who: Person }",
    ),
  ],
  [
    typescript(
      "parts that another member holds too",
      `interface Order { id: number; lines: OrderLines[] } interface OrderLines { id: string; related: OrderLines[] }`,
    ),
  ],
  [
    typescript(
      "siblings with one name for an association's end and for a value",
      `class Tag { id!: number; tag?: Tag } class Note extends Tag { tags!: unknown }
       abstract class Group extends Tag { tags?: Map<string, Tag> }`,
    ),
  ],
  [
    java(
      "JSON that refers to an entity which orm.xml leaves out",
      `abstract class Base<ID> { ID id; } class Code implements java.io.Serializable { String a; Long b; }
       class P extends Base<String> { String p; } class Q extends Base<Code> { String q; } class A { Long id; List<List<P>> grid; }`,
    ),
    [],
    ["format-limit P", "format-limit Q", "format-limit A.grid"],
  ],
  ...["number", "{ group: string; number: bigint }"].map((id) => [
    typescript(
      `elements that each require a one-to-one with their owner's class, whose id is ${id}`,
      `interface Coin { id: bigint; purse: Money; money: Money }
       interface Money { id: ${id}; version: number; purse: Set<Coin>; coin?: Coin }`,
    ),
  ]),
];

t.test("faults that random models found", needsJdk, async (t) => {
  const trips = await roundTrip(FAULTS.map(([model]) => model));
  for (const [, always = [], inOrm = []] of FAULTS) {
    for (const trip of trips.splice(0, 2)) {
      const warnings = trip.format === "orm" ? [...always, ...inOrm] : always;
      const found = { problems: trip.problems, warnings: warningsOf(trip) };
      t.same(found, { problems: [], warnings }, `${trip.model}, as ${trip.format}`);
    }
  }
});
