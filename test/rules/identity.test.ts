import t from "tap";
import { java, javaReader, typescript } from "./model.js";

t.test("the best UID name in the whole chain wins", async (t) => {
  const model = await java(
    t,
    `abstract class Tagged { String uuid; }
     class Invoice extends Tagged { Integer invoiceId; }
     class Note extends Tagged { String text; }
     class OrderEntity { long orderID; String key; }
     class Report { String uid; long id; }
     class Reading { double id; }`,
  );
  t.same(model.entities, ["Invoice", "Note", "OrderEntity", "Report"]);
  t.same(model.entities.map(model.id), ["invoiceId", "uuid", "orderID", "id"]);
});

t.test("a name that comes close is the id, as a guess, unless it names another type", async (t) => {
  const model = await java(
    t,
    `class Shelf { Long mId; } class User { String myUserId; } class OrderLine { Long lineId; }
     class Item { Long id; } class LineItem { Long itemId; } class Range { Long mid; }`,
  );
  t.same(model.entities, ["Item", "OrderLine", "Shelf", "User"]);
  t.same(model.entities.map(model.id), ["id", "lineId", "mId", "myUserId"]);
  t.same(
    model.decisions.filter(({ question, guess }) => question === "id" && guess).map(({ type }) => type),
    ["m.OrderLine", "m.Shelf", "m.User"],
  );
});

t.test("a key class is a component even with an id of its own", async (t) => {
  const model = await java(
    t,
    `class Order { OrderId id; } class OrderId { Long id; }
     class Line { LinePK pk; Order order; } class LinePK { String book; int page; }
     class Note { Long id; Line line; }`,
  );
  t.same(model.entities, ["Line", "Note", "Order"]);
  t.match(model.entity("Line").id, { kind: "embedded", generator: "assigned" });
  t.same(
    model.attribute("Note.line").columns.map(({ name, references }) => `${name}>${references.name}`),
    ["line_book>pk_book", "line_page>pk_page"],
  );
});

t.test("generators follow the id's type and the hierarchy", async (t) => {
  const map = await javaReader(
    t,
    "class A { Long id; int n; } class A2 extends A {} class B { UUID id; } class C { String id; } class D { BigInteger id; }",
  );
  const generators = (model) => model.mapping.roots.map((root) => root.id.generator);
  t.same(generators(map()), ["native", "uuid", "assigned", "sequence"]);
  t.equal(generators(map({ types: { A: { inheritance: "table-per-class" } } }))[0], "sequence");
  t.same(map({ types: { C: { generator: "identity" } } }).problems, ["invalid-setting C"]);
});

t.test("only a number or timestamp named version is the lock", async (t) => {
  const model = await java(
    t,
    "class A { Long id; int version; } class B { Long id; String version; } class C { Long id; Instant version; }",
  );
  t.same(
    model.mapping.roots.map((root) => root.version?.name),
    ["version", undefined, "version"],
  );
});

t.test("a TypeScript number is whole only as an id, a version or when hinted", async (t) => {
  const model = await typescript(
    t,
    "interface A { id: number; version: number; price: number;\n/** @integer */ count?: number }",
  );
  t.same(
    ["id", "version", "price", "count"].map((name) => model.is(`A.${name}`)),
    ["Long", "Long", "double", "Long"],
  );
});

t.test("bases are shared when they hold bookkeeping, or are abstract and not referred to", async (t) => {
  const model = await java(
    t,
    `class Base { Long id; Date createdAt; String lastModifiedBy; }
     class Story extends Base { String creationStory; } class Myth extends Story {}
     abstract class Named extends Base { String name; } class City extends Named {}
     abstract class Vehicle extends Base { int wheels; } class Car extends Vehicle {}
     class Garage extends Base { Vehicle parked; }
     class Printer { Named subject; }`,
  );
  t.same(model.entities, ["Car<Vehicle", "City", "Garage", "Myth<Story", "Story", "Vehicle"]);
  t.equal(model.attribute("City.name").declaredIn, "m.Named");
});

t.test("a reference to an interface or shared base needs one hierarchy below it", async (t) => {
  const model = await java(
    t,
    `interface Pet {} class Dog extends Base implements Pet { int age; } class Pug extends Dog {}
     class Base { Long id; } class Home extends Base { Pet pet; Base anything; }`,
  );
  t.same(model.members("Home"), { pet: "many-to-one Dog" });
  t.same(model.problems, ["polymorphic-reference Home.anything"]);
});

t.test("a class with an id and no usable constructor is reported, and a builder is not an entity", async (t) => {
  const model = await java(
    t,
    "class A { Long id; static class Builder { Long id; } class Inner { Long id; } } class B { Long id; B(Long id) {} }",
  );
  t.same(model.entities, ["A"]);
  t.same(model.problems, ["not-persistable B"]);
});

t.test("a named union whose members share a UID is a hierarchy", async (t) => {
  const model = await typescript(
    t,
    `interface Base { id: number; amount: number }
     interface Card extends Base { kind: "card"; last4: string }
     interface Transfer extends Base { kind: "transfer"; iban: string }
     type Payment = Card | Transfer;
     interface Other { id: string }
     interface Invoice { id: number; payment: Payment; either: Card | Transfer; mixed: Card | Other }`,
  );
  t.same(model.entities, ["Card<Payment", "Invoice", "Other", "Payment", "Transfer<Payment"]);
  t.same(model.members("Payment"), { amount: "double", kind: "String" });
  t.same(model.attribute("Payment.kind").type.literals, ["card", "transfer"]);
  t.same(model.members("Invoice"), {
    payment: "many-to-one Payment",
    either: "many-to-one Payment",
    mixed: "JsonNode",
  });
  t.same(model.problems, []);
});

t.test("a model without an entity is an error that names the UID names", async (t) => {
  const model = await java(t, "class A { String name; }");
  t.match(
    model.diagnostics.find(({ code }) => code === "no-entity"),
    { severity: "error", message: /id, ID, <typeName>Id/ },
  );
  t.match(model.decisions, [
    { type: "m.A", guess: true, choices: [{ settings: { id: "name" } }, { settings: { role: "ignored" } }] },
  ]);
});
