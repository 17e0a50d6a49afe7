// For each rule that drops state, deletes rows, takes a member over or narrows a value: an ordinary model on which it is wrong.
import t from "tap";
import { java, javaReader, reader, typescript } from "./model.js";

const PART = ["all", "delete-orphan"];
const SAVED = ["persist", "merge"];
const RELATIONAL = { preset: "relational" };

const said = (model, code) =>
  model.diagnostics
    .filter((each) => each.code === code)
    .map(({ type, member }) => [type.split(/[.$]/).at(-1), member].filter(Boolean).join("."));
const question = (model, member, name) =>
  model.decisions.find((each) => each.member === member && each.question === name && each.guess);
const answered = ({ type, member, settings }) => ({
  types: { [type]: member ? { properties: { [member]: settings } } : settings },
});
const schema = async (t, properties, options = {}) => {
  const gauge = { title: "Gauge", type: "object", properties: { id: { type: "integer" }, ...properties } };
  return (await reader(t, { "gauge.json": JSON.stringify(gauge) }))(options);
};

t.test("a doubtful part warns until any answer is given, and relational deletes none meanwhile", async (t) => {
  const inJava = await javaReader(
    t,
    `class Department { Long id; List<Employee> staff; void hire() { staff.add(new Employee()); } }
     class Employee { Long id; Department department; }
     class Car { Long id; List<CarPart> parts; } class CarPart { Long id; Car car; }
     class Survey { Long id; Set<SurveyQuestion> questions; } class SurveyQuestion { Long id; }
     class Printer { Long id; PrinterProfile profile; } class PrinterProfile { Long id; }
     class Team { Long id; List<Member> members; static class Member { Long id; } }`,
  );
  const inTypeScript = await reader(t, {
    "model.ts": "interface Post { id: number; tags: { id: string }[]; author?: { id: string; name: string } }",
  });
  for (const [mapWith, paths] of [
    [inJava, ["Car.parts", "Department.staff", "Printer.profile", "Survey.questions", "Team.members"]],
    [inTypeScript, ["Post.author", "Post.tags"]],
  ]) {
    for (const [preset, cascade] of Object.entries({ modern: PART, relational: SAVED })) {
      const model = mapWith({ preset });
      t.same(
        model.problems.toSorted(),
        paths.map((path) => `doubtful-part ${path}`),
        preset,
      );
      for (const path of paths) {
        t.same(model.attribute(path).cascade, cascade, path);
        for (const choice of question(model, path.split(".")[1], "cascade").choices) {
          const settled = mapWith({ preset, ...answered(choice) });
          t.notOk(said(settled, "doubtful-part").includes(path), choice.label);
          t.same(settled.attribute(path).cascade, choice.settings.cascade ?? SAVED);
        }
      }
    }
  }
  t.match(
    inTypeScript().diagnostics.find(({ member }) => member === "tags"),
    {
      message: /row is deleted .* Two owners cannot hold the same one/,
      fix: /\["all", "delete-orphan"\].*\["persist", "merge"\].*"many-to-many"/,
    },
  );
  t.same(inTypeScript({ preset: "modern-1" }).problems, ["doubtful-part Post.tags"]);
});

t.test("an owner's rows, and inline types with generated ids, are parts without a word", async (t) => {
  const inJava = await javaReader(
    t,
    `class Invoice { Long id; List<InvoiceLine> lines; } class InvoiceLine { String id; }
     class Ledger { Long id; List<Entry> entries; static class Entry { Long id; } }`,
  );
  const inTypeScript = await reader(t, {
    "model.ts": `interface Sale { id: number; saleLines: { id: string }[]; cargo: { id: number }[]; seal?: { id: number } }`,
  });
  for (const [mapWith, paths] of [
    [inJava, ["Invoice.lines", "Ledger.entries"]],
    [inTypeScript, ["Sale.saleLines", "Sale.cargo", "Sale.seal"]],
  ]) {
    for (const model of [mapWith(), mapWith(RELATIONAL)]) {
      t.same(model.problems, []);
      for (const path of paths) t.same(model.attribute(path).cascade, PART, path);
    }
  }
});

t.test("a name alone drops no state in relational, and none in silence in modern", async (t) => {
  const mapWith = await javaReader(
    t,
    `abstract class Result { Long id; boolean newRecord; } class Sprint extends Result { double seconds; }
     abstract class Device { Long id; private String initialVersion; private String version;
       String getVersion() { return version; } void setVersion(String text) { version = text.trim(); } }
     class Router extends Device { int ports; }`,
  );
  t.same(mapWith().problems, ["doubtful-state Device.initialVersion", "doubtful-state Result.newRecord"]);
  const relational = mapWith(RELATIONAL);
  t.same(relational.problems, []);
  t.same([relational.is("Sprint.newRecord"), relational.is("Router.initialVersion")], ["boolean", "String"]);
  const outcomes = question(mapWith(), "newRecord", "state").choices.map((choice) => mapWith(answered(choice)));
  t.same(
    outcomes.map((model) => model.is("Sprint.newRecord")),
    ["boolean", "unmapped"],
  );
  for (const model of outcomes) t.same(model.problems, ["doubtful-state Device.initialVersion"]);
});

t.test("such a member of a class inside JSON is warned of too", async (t) => {
  const model = await java(
    t,
    "class Meet { Long id; Mark best; } class Mark { boolean newRecord; } class Jump extends Mark { int height; }",
  );
  t.same(model.problems, ["doubtful-state Mark.newRecord"]);
});

t.test("a hash is state unless hashCode writes it, and so is whatever accessors keep in a field", async (t) => {
  const model = await java(
    t,
    `class Login { Long id; String passwordHash; private int hash; private Map<String, String> options;
       public int hashCode() { if (hash == 0) hash = passwordHash.hashCode(); return hash; }
       String getTheme() { return options.get("theme"); } void setTheme(String name) { options.put("theme", name); } }`,
  );
  t.strictSame(model.members("Login"), { passwordHash: "String", options: "map of String to String" });
});

t.test("relational has no rule that follows the habit of one project", async (t) => {
  const mapWith = await javaReader(
    t,
    `class Slot { Object value; } class Ward { Long id; }
     class Bed { Long id; private Slot ward = new Slot();
       Ward getWard() { return (Ward) ward.value; } void setWard(Ward value) { ward.value = value; } }
     class Option { String key; String label; } class Unit extends Option { Long id; } class Panel extends Option { Long id; }`,
  );
  const rules = (model) =>
    ["held-value", "key-only-base"].filter((name) => model.decisions.some(({ rule }) => rule === name));
  t.equal(mapWith().is("Bed.ward"), "many-to-one Ward");
  t.ok(rules(mapWith()).includes("key-only-base"));
  t.same(rules(mapWith(RELATIONAL)), []);
  t.match(mapWith(RELATIONAL).problems, [/ward|value/], "what it cannot store it warns of");
});

t.test("the version of published terms", async (t) => {
  const mapWith = await javaReader(
    t,
    "class Terms { Long id; int version; } class Bid { Long id; @Version int version; }",
  );
  const locks = (model) => ["Terms", "Bid"].filter((name) => model.entity(name).version);
  t.same(locks(mapWith()), ["Terms", "Bid"]);
  t.match(mapWith().diagnostics, [{ code: "guessed-version", type: "m.Terms", fix: /"version": false/ }]);
  t.same(locks(mapWith(RELATIONAL)), ["Bid"]);
  for (const preset of ["modern", "relational"]) {
    const settled = question(mapWith({ preset }), null, "version").choices.map((choice) =>
      mapWith({ preset, ...answered(choice) }),
    );
    t.same(settled.map(locks), [["Terms", "Bid"], ["Bid"]]);
    t.same(
      settled.flatMap(({ diagnostics }) => diagnostics),
      [],
    );
  }
});

t.test("a type with an id that gets no table is warned of", async (t) => {
  const model = await java(
    t,
    `record Product(UUID id, String name) {} record Code(long id) {}
     class Yard { Long id; Code code; static class ShipBuilder { Long id; } static class YardBuilder { Long id; } static class Builder { Long id; } }`,
  );
  t.same(model.problems.toSorted(), ["not-persistable Product", "not-persistable ShipBuilder"]);
});

t.test("running text is long in relational, and has a note in modern", async (t) => {
  const mapWith = await javaReader(
    t,
    `class Article { Long id; String title; String body; String errorMessage; String contentType; @Column(length = 80) String summary; }`,
  );
  t.same(said(mapWith(), "short-text"), ["Article.body", "Article.errorMessage"]);
  const long = (model) => model.entity("Article").attributes.flatMap(({ name, type }) => (type.large ? [name] : []));
  t.same(long(mapWith()), []);
  t.same(long(mapWith(RELATIONAL)), ["body", "errorMessage"]);
  t.same(mapWith(RELATIONAL).diagnostics, []);
});

t.test("a column that rounds has a note", async (t) => {
  const model = await java(
    t,
    `class Rate { Long id; LocalDateTime until; List<Instant> ticks; LocalDate day; BigDecimal rate;
       @Column(precision = 9, scale = 2) BigDecimal fee; }`,
  );
  t.same(said(model, "rounded-value"), ["Rate.until", "Rate.ticks", "Rate.rate"]);
  t.same((await typescript(t, "interface Rate { id: number; at: Date }")).diagnostics, [], "a Date has no nanoseconds");
});

t.test("a calendar's lost zone has a note", async (t) => {
  const model = await java(t, "class Flight { Long id; Calendar leaves; GregorianCalendar lands; Date booked; }");
  t.same(said(model, "time-zone"), ["Flight.leaves", "Flight.lands"]);
});

t.test("a one-to-one that cannot be replaced in one step has a note", async (t) => {
  const mapWith = await javaReader(
    t,
    "class Student { Long id; Passport passport; } class Passport { Long id; Student student; }",
  );
  t.match(mapWith().diagnostics, [{ code: "replaced-one-to-one", member: "passport", fix: /flush/ }]);
});

t.test("a number that is named as an id keeps a fraction that its keywords show", async (t) => {
  const model = await typescript(
    t,
    "interface Rule { id: number; ownerId: number; \n/** @default 1.5 */\n clauseId: number }",
  );
  t.strictSame(model.members("Rule"), { ownerId: "long", clauseId: "double" });
});

t.test("a number's type holds its stated range", async (t) => {
  const cases = [
    [{ type: "integer", format: "int32", maximum: 2 ** 31 - 1, minimum: -(2 ** 31) }, "Integer"],
    [{ type: "integer", format: "int32", exclusiveMaximum: 2 ** 31 }, "Integer"],
    [{ type: "integer", format: "int32", maximum: Number.MAX_VALUE }, "Integer"],
    [{ type: "integer", format: "int32", maximum: 2 ** 32 - 1 }, "Long"],
    [{ type: "integer", format: "int32", minimum: -1e19 }, "BigInteger"],
    [{ type: "integer", maximum: 2 ** 63, minimum: -(2 ** 63) }, "Long"],
    [{ type: "integer", maximum: 2 ** 64 }, "BigInteger"],
    [{ type: "number", format: "float", maximum: 1e300 }, "Double"],
    [{ type: "array", items: { type: "integer", format: "int64", maximum: 1e20 } }, "list of BigInteger"],
  ];
  const model = await schema(t, Object.fromEntries(cases.map(([value], index) => [`n${index}`, value])));
  t.same(
    Object.values(model.members("Gauge")),
    cases.map(([, type]) => type),
  );
  t.same(model.problems, []);
  const wide = await schema(t, {
    wei: { type: "integer", maximum: 2 ** 256 },
    debt: { type: "number", format: "decimal", maximum: 1e25 },
    fits: { type: "number", format: "decimal", exclusiveMaximum: 1e20 },
  });
  t.same(wide.problems, ["number-range Gauge.wei", "number-range Gauge.debt"]);
});

t.test("a number that may be written as text is that number", async (t) => {
  const properties = {
    dials: { type: ["integer", "string"], format: "int32", pattern: "^-?[0-9]+$" },
    ratio: { type: ["null", "number", "string"], format: "double" },
    marks: { type: "array", items: { type: ["integer", "string"], format: "int64" } },
    port: { type: ["integer", "string"], format: "int-or-string" },
  };
  const model = await schema(t, properties);
  t.match(model.members("Gauge"), { dials: "Integer", ratio: "Double", marks: "list of Long" });
  t.equal(model.attribute("Gauge.port").type.kind, "converted");
  t.not(
    (await schema(t, properties, { preset: "documents" })).is("Gauge.dials"),
    "Integer",
    "a document keeps its form",
  );
});

t.test("a table of scalar types is no entity", async (t) => {
  for (const entry of ["string", "{ input: string; output: string }"]) {
    const model = await typescript(
      t,
      `export type Leaves = { ID: ${entry}; String: ${entry}; Int: ${entry} }; export type Writer = { id: string }`,
    );
    t.same(model.entities, ["Writer"]);
  }
});
