import t from "tap";
import { java, javaReader, typescript } from "./model.js";

t.test("names decide among several references back", async (t) => {
  const model = await java(
    t,
    `class Team { Long id; Set<Match> homeMatches; Set<Match> awayMatches; } class Match { Long id; Team home; Team away; }
     class Customer { Long id; Set<Order> orders; } class Order { Long id; Customer customer; Customer referrer; }
     class User { Long id; Set<Post> posts; Set<Post> likedPosts; } class Post { Long id; User author; Set<User> likedBy; }`,
  );
  t.same(model.members("Team"), {
    homeMatches: "set of one-to-many Match by home",
    awayMatches: "set of one-to-many Match by away",
  });
  t.equal(model.is("Customer.orders"), "set of one-to-many Order by customer");
  t.same(model.members("User"), {
    posts: "set of one-to-many Post by author",
    likedPosts: "set of many-to-many Post by likedBy",
  });
  t.same(model.problems, []);
});

t.test("an ambiguous end gets its own table, and each offered answer settles it", async (t) => {
  const map = await javaReader(
    t,
    "class Team { Long id; Set<Match> matches; } class Match { Long id; Team home; Team away; }",
  );
  t.same(map().problems, ["ambiguous-inverse Team.matches"]);
  const [question] = map().decisions.filter(({ guess }) => guess);
  const answered = question.choices.map(({ type, member, settings }) =>
    map({ types: { [type]: { properties: { [member]: settings } } } }),
  );
  t.same(
    answered.map((model) => model.is("Team.matches")),
    ["set of one-to-many Match by home", "set of one-to-many Match by away", "set of many-to-many Match"],
  );
  t.same(
    answered.flatMap((model) => [...model.problems, ...model.decisions.filter(({ guess }) => guess)]),
    [],
  );
});

t.test("two collections cannot both be the other end of one reference", async (t) => {
  const model = await java(
    t,
    "class Team { Long id; Set<Player> players; Set<Player> former; } class Player { Long id; Team team; }",
  );
  t.same(model.members("Team"), { players: "set of one-to-many Player by team", former: "set of many-to-many Player" });
});

t.test("a type's references to itself pair only as a tree or by name", async (t) => {
  const model = await java(
    t,
    `class Person { Long id; Person spouse; Set<Person> friends; Set<Person> enemies; }
     class Node { Long id; Node parent; Node next; List<Node> children; }
     class User { Long id; Set<User> followers; Set<User> following; }`,
  );
  t.same(Object.values(model.members("Person")), [
    "many-to-one Person",
    "set of many-to-many Person",
    "set of many-to-many Person",
  ]);
  t.equal(model.is("Node.children"), "bag of one-to-many Node by parent");
  t.equal(model.is("User.following"), "set of many-to-many User by followers");
});

t.test("an inverse end repeats the owner's columns", async (t) => {
  const model = await java(
    t,
    "class Person { Long id; Set<Club> clubs; } class Club { Long id; List<Person> members; }",
  );
  const [inverse, owner] = ["Person.clubs", "Club.members"].map(model.attribute);
  t.same(
    [inverse.table, inverse.keyColumns, inverse.element.columns],
    [owner.table, owner.element.columns, owner.keyColumns],
  );
  t.equal(owner.orderColumn.name, "list_index");
});

t.test("of two lists, the one whose order is lost is named", async (t) => {
  const model = await java(t, "class A { Long id; List<B> bs; } class B { Long id; List<A> as; }");
  t.equal(model.is("B.as"), "bag of many-to-many A by bs");
  t.match(model.diagnostics, [{ severity: "note", code: "unordered-inverse", type: "m.B", member: "as" }]);
});

t.test("elements are owned only where the model shows it", async (t) => {
  const model = await java(
    t,
    `class Order { Long id; List<OrderLine> lines; Set<OrderTag> tags; Set<Step> steps; List<OrderItem> items; static class Step { Long id; } }
     class OrderLine { Long id; } class OrderTag { Long id; } class OrderItem { Long id; } class Refund { Long id; OrderItem item; }`,
  );
  t.same(Object.values(model.members("Order")), [
    "list of one-to-many OrderLine",
    "set of many-to-many OrderTag",
    "set of one-to-many Step",
    "list of one-to-many OrderItem",
  ]);
});

t.test("required references are not null, unless they form a cycle", async (t) => {
  const model = await typescript(
    t,
    "interface Dept { id: number; head: Worker; site: Site } interface Worker { id: number; dept: Dept } interface Site { id: number }",
  );
  t.same(
    ["Dept.head", "Worker.dept", "Dept.site"].map((path) => model.column(path).nullable),
    [true, true, false],
  );
});
