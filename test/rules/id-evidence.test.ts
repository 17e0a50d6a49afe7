import t from "tap";
import { java, javaReader, typescript } from "./model.js";

const ids = (model) => Object.fromEntries(model.mapping.roots.map(({ name }) => [name, model.id(name)]));
const idDecision = (model, name) =>
  model.decisions.find(({ type, question }) => type === `m.${name}` && question === "id");
const equalsOn = (type, ...names) =>
  `public boolean equals(Object o) { return o instanceof ${type} that && ${names
    .map((name) => `Objects.equals(${name}, that.${name})`)
    .join(" && ")}; }`;

t.test("an id is named after its type, without the affixes that the model gives its classes", async (t) => {
  const map = await javaReader(
    t,
    `class LeaseBO { Integer leaseId; Set<LeaseTermBO> terms; Rent rent; }
     class LeaseTermBO { String text; Integer termLeaseId; LeaseBO lease; }
     class TblLandlords { String name; Long landlordId; }
     class RepairRequestLogBO { Long repairReqId; Integer leaseId; }
     class ZooKeeperThing { String name; Long zooKeeperId; }
     class CageThing { String name; Long cageId; }
     class AnimalThing { String name; Long animalId; }
     class Rent { long cents; String currencyCode; }
     class LeaseSummary { Integer leaseId; String text; }`,
  );
  t.strictSame(ids(map()), {
    AnimalThing: "animalId",
    CageThing: "cageId",
    LeaseBO: "leaseId",
    LeaseTermBO: "termLeaseId",
    RepairRequestLogBO: "repairReqId",
    TblLandlords: "landlordId",
    ZooKeeperThing: "zooKeeperId",
  });
  t.equal(map().is("LeaseBO.terms"), "set of one-to-many LeaseTermBO by lease");
  t.equal(map().entity("LeaseBO").id.generator, "native");
  t.strictSame(map({ preset: "modern-1" }).entities, [], "the first release found none of them");
});

t.test("other spellings and other languages", async (t) => {
  const model = await java(
    t,
    `class Usuario { String nombre; Integer idUsuario; }
     class Account { String owner; Long acctId; }
     class Supplier { String name; Long supplierid; }
     class Room { private Long m_nId; private String m_strName; private int m_nSeats; }
     class Branch { Long brnId; String brnName; String brnCity; }
     class Exam { Long uniqueId; String title; }
     class Value { String valid; String text; }
     class AuditEntry { Long entityId; String entityType; }`,
  );
  t.strictSame(ids(model), {
    Account: "acctId",
    Branch: "brnId",
    Exam: "uniqueId",
    Room: "m_nId",
    Supplier: "supplierid",
    Usuario: "idUsuario",
  });
});

t.test("a weak name is an id where the model makes a habit of it", async (t) => {
  const habit = await java(
    t,
    `class Kunde { int kundeNr; String name; } class Artikel { int artikelNr; String text; }
     class Auftrag { int auftragNr; Kunde kunde; Artikel artikel; Phone phone; }
     class Phone { String phoneNumber; String kind; }`,
  );
  t.strictSame(ids(habit), { Artikel: "artikelNr", Auftrag: "auftragNr", Kunde: "kundeNr" });
  t.equal(habit.entity("Kunde").id.generator, "assigned", "a number that may mean something is not overwritten");
  const bare = await typescript(
    t,
    ["Cliente", "Produto", "Pedido"]
      .map((name) => `export interface ${name} { codigo: number; nome: string }`)
      .join("\n"),
  );
  t.strictSame(ids(bare), { Cliente: "codigo", Pedido: "codigo", Produto: "codigo" });
});

t.test("values stay values", async (t) => {
  const model = await java(
    t,
    `class Shop {
       Long id; Phone phone; Country country; Login login; Set<Tag> tags; Price price; Payment payment; Section menu;
       List<OrderLine> lines; Carrier carrier;
     }
     class Phone { String phoneNumber; String kind; }
     class Country { String code; String name; }
     class Login { String username; String password; }
     class Tag { String name; String colour; }
     class Price { long cents; String currency; ${equalsOn("Price", "cents", "currency")} }
     class Payment { String transactionId; long cents; }
     class Section { String name; List<Section> sections; }
     class OrderLine { Long orderId; Long productId; int count; }
     class Carrier { String accountNumber; String service; }
     class ShopOpened { Long tenantId; Date at; } class StaffHired { Long tenantId; String who; }
     class StockCounted { Long tenantId; int count; }`,
  );
  t.strictSame(model.entities, ["Shop"]);
});

t.test("weak evidence is an open question, with a setting for each answer", async (t) => {
  const map = await javaReader(
    t,
    "class Shop { Long id; Phone phone; } class Phone { String phoneNumber; String kind; }",
  );
  const { outcome, guess, reason, choices } = idDecision(map(), "Phone");
  t.strictSame([outcome, guess], ["none", true]);
  t.match(reason, /phoneNumber: .*named-after-type \+2.*declared-first \+1.*held-as-value -1/);
  t.strictSame(
    choices.map(({ settings }) => settings),
    [{ id: "phoneNumber" }, { role: "component" }],
  );
  for (const { settings } of choices) t.notOk(idDecision(map({ types: { Phone: settings } }), "Phone")?.guess);
  t.equal(map({ types: { Phone: choices[0].settings } }).is("Shop.phone"), "many-to-one Phone");
});

t.test("a tie gives no id", async (t) => {
  const model = await java(t, "class Shop { Long id; } class Account { String text; Long acctId; Long idAccount; }");
  t.strictSame(model.entities, ["Shop"]);
  const { choices } = model.decisions.find(({ type, guess }) => type === "m.Account" && guess);
  t.strictSame(
    choices.map(({ label }) => label),
    ["Id is acctId", "Id is idAccount", "Id is text", "Not stored"],
  );
});

t.test("what equals reads", async (t) => {
  const map = await javaReader(
    t,
    `class Trip { Long id; Airport from; }
     class Airport {
       String city; private String iata; int runways; private int hash;
       String getIata() { return iata; }
       public boolean equals(Object o) { return o instanceof Airport that && getIata().equals(that.getIata()); }
       public int hashCode() { if (hash == 0) hash = iata.hashCode(); return hash; }
     }
     class Seat { Trip trip; int seatNo; String passenger; ${equalsOn("Seat", "trip", "seatNo")} }
     class Coded { String code; String label; String note; ${equalsOn("Coded", "code")} }
     class Airline extends Coded { Long id; }`,
  );
  const model = map();
  t.strictSame(ids(model), { Airline: "id", Airport: "iata", Seat: "trip,seatNo", Trip: "id" });
  t.strictSame(Object.keys(model.members("Airport")), ["city", "runways"], "a cached hash is not stored");
  t.match(idDecision(model, "Airport").reason, "equals reads it and nothing else (compared-by-equals +5)");
  t.strictSame(map({ uid: ["id"] }).entities, ["Airline", "Trip"], "a list of names is obeyed");
});

t.test("a link row is identified by the ids that it links", async (t) => {
  const model = await typescript(
    t,
    `export type Book = { id: number; tags: BookAuthor[] }; export type Tag = { id: number }; export type Author = { id: number };
     export type BookTag = { bookId: number; tagId: number; weight: number };
     export type BookAuthor = { bookId: number; authorId: number };
     export type ShelfToLabel = { shelfId: number; labelId: number };
     export type OrderLine = { orderId: number; lineId: number; count: number };`,
  );
  t.has(ids(model), { BookTag: "bookId,tagId", ShelfToLabel: "shelfId,labelId", OrderLine: "lineId" });
  t.notOk(model.entity("BookAuthor"), "one that is held stays a value");
  t.equal(model.entity("ShelfToLabel").id.generator, "assigned");
});

t.test("a key class", async (t) => {
  const model = await java(
    t,
    `class Posting { AddressPK compoundId; String text; } class AddressPK { String target; int part; }
     class Line { String text; LineKey lineKey; } class LineKey { long book; int page; }
     class Remark { LineKey line; String text; }
     class Odd { OddPK compoundId; } class OddPK { List<String> parts; }`,
  );
  t.strictSame(ids(model), { Line: "lineKey", Posting: "compoundId" });
  t.strictSame(model.problems, []);
});

t.test("a model with no ids at all uses natural keys where types refer to each other", async (t) => {
  const model = await java(
    t,
    `class Team { String name; Set<Player> players; Kit kit; } class Player { String name; Team team; }
     class Kit { String name; String colour; }`,
  );
  t.strictSame(ids(model), { Player: "name", Team: "name" });
  t.ok(idDecision(model, "Team").guess);
});

t.test("bases and inherited ids", async (t) => {
  const model = await java(
    t,
    `class Option { String key; String label; } class Unit extends Option { Long id; } class Panel extends Option { Long id; }
     abstract class Stored { Long id; boolean newObject; }
     class Tariff extends Stored {} class Flat extends Tariff { int cents; } class Metered extends Tariff { int rate; }
     class Contract extends Stored { Tariff tariff; }`,
  );
  t.strictSame(ids(model), { Contract: "id", Panel: "id", Tariff: "id", Unit: "id" });
  t.strictSame(model.members("Contract"), { tariff: "many-to-one Tariff" });
});

t.test("an id of a type that no id can have is named in a warning", async (t) => {
  const model = await java(
    t,
    "class Shop { Long id; } class Suite { SuiteId id; } class SuiteId { Object raw; SuiteId(int n) {} }",
  );
  t.match(
    model.diagnostics.filter(({ code }) => code === "unusable-id"),
    [{ type: "m.Suite", member: "id", message: /SuiteId/ }],
  );
});

t.test("accessors give a type to what a field does not", async (t) => {
  const model = await java(
    t,
    `class Slot { Object value; } class Ward { Long id; } class Nurse { Long id; }
     class Bed {
       Long id; private Slot ward = new Slot(); private Slot noteSlot = new Slot(); private Set staff;
       Ward getWard() { return (Ward) ward.value; } void setWard(Ward value) { ward.value = value; }
       String getNote() { return (String) noteSlot.value; } void setNote(String value) { noteSlot.value = value; }
       Set<Nurse> getStaff() { return staff; }
     }`,
  );
  t.strictSame(model.members("Bed"), { ward: "many-to-one Ward", note: "String", staff: "set of many-to-many Nurse" });
  t.equal(model.attribute("Bed.ward").access, "property");
});
