import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import fc from "fast-check";
import t from "tap";
import { Catalog } from "../../../src/read/java/catalog.js";
import { Classpath } from "../../../src/read/java/classpath.js";
import { parseClassFile } from "../../../src/read/java/compiled/class-file.js";
import { schemasOf } from "../../../src/read/java/schema/types.js";
import { attempt } from "../../../src/support/diagnostics.js";
import { needsJdk } from "../../support/project.js";
import { compile, filesIn, fixtures, jdks, libraries, read } from "./support.js";

/** Reads a folder both as sources and compiled, and checks that the schemas are the same to the byte. */
async function readBothWays(t, folder, options) {
  const classFiles = filesIn(compile(t, join(fixtures, folder), options), "class");
  const compiled = await read(classFiles);
  const sources = await read(filesIn(join(fixtures, folder), "java"));
  t.same([...compiled.diagnostics, ...sources.diagnostics], []);
  t.equal(JSON.stringify(sources.schemas, null, 1), JSON.stringify(compiled.schemas, null, 1), "sources match classes");
  return { ...compiled, classFiles };
}

t.test("plain classes", needsJdk, async (t) => {
  const classpath = libraries(/persistence-api|validation-api|jspecify/);
  const { schemas, ids, facts, property, classFiles } = await readBothWays(t, "plain", { classpath });
  const STRING = { type: "string", "x-java-type": "java.lang.String" };

  t.test("local, anonymous and annotation types are left out", async (t) => {
    t.strictSame(
      ids.map((id) => id.slice("shop.".length)).join(" "),
      "Accessors Accessors$Hidden Accessors$Inner Circle Hinted Hinted$Part Shape Values " +
        "base.Limits base.Named base.Stored base.Stored$State",
    );
  });

  t.test("fields come in their order, then accessors by name", async (t) => {
    t.equal(
      Object.keys(schemas["shop.Accessors"].properties).join(" "),
      "made fixed cache url name size grid boxed digits open children parent größe𝒳 __proto__ " +
        "URL alias counter helper id label rank task",
    );
  });

  t.test("accessors say which fields they use", async (t) => {
    const getter = (name) => property("shop.Accessors", name)["x-getter"];
    const setter = (name) => property("shop.Accessors", name)["x-setter"];
    const long = { type: "integer", format: "int64", "x-java-type": "long" };
    t.strictSame(getter("URL"), { name: "getURL", field: "url" });
    t.strictSame(setter("name"), { name: "setName", field: "name", fluent: true });
    t.strictSame(setter("size"), { name: "setSize", field: "size", type: long }, "the overload of the getter's type");
    t.strictSame(setter("parent"), { name: "setParent", field: "parent" }, "behind a null check");
    t.strictSame([getter("boxed").field, setter("boxed").field], ["boxed", "boxed"]);
    t.strictSame(getter("digits").uses, ["digits"], "parsing is not boxing");
    t.equal(getter("open").name, "getOpen");
    t.strictSame([getter("id").field, getter("counter").field], ["id", "counter"], "inherited fields");
    t.strictSame(getter("label").uses, ["name", "parent"], "not a local, and not another object's field");
    t.strictSame(getter("rank").uses, ["counter", "grid", "name", "open", "size"]);
    for (const name of ["alias", "made", "fixed", "task"]) t.strictSame(Object.keys(getter(name)), ["name"], name);
    t.strictSame(property("shop.base.Stored", "label")["x-getter"], { name: "getLabel", abstract: true });
    t.strictSame(facts("shop.Accessors").adders, [
      { name: "addChild", parameters: [{ $ref: "shop.Accessors.schema.json" }], uses: ["children"] },
    ]);
  });

  t.test("facts of classes", async (t) => {
    t.has(facts("shop.base.Stored"), { abstract: true, implements: ["java.io.Serializable", "shop.base.Named"] });
    t.match(schemas["shop.Accessors"].allOf, [{ "x-type-arguments": [{ "x-java-type": "java.lang.Long" }] }]);
    t.has(facts("shop.Accessors$Inner"), { nested: "inner", needsArguments: true });
    t.has(facts("shop.Accessors$Hidden"), { nested: "static", final: true, needsArguments: undefined });
    t.has(facts("shop.Values"), { final: true, needsArguments: true });
    t.has(facts("shop.Shape"), { kind: "interface", final: true });
    t.strictSame(schemas["shop.base.Stored$State"].enum, ["DRAFT", "LIVE"]);
    t.strictSame(Object.keys(schemas["shop.Circle"].properties), ["radius", "isFilled", "tags", "count", "area"]);
    t.strictSame(property("shop.Circle", "radius")["x-field"], { final: true });
  });

  t.test("value schemas", async (t) => {
    const value = (name) => {
      const { "x-field": _, ...schema } = property("shop.Values", name);
      return schema;
    };
    t.strictSame(value("data"), { type: "string", contentEncoding: "base64", "x-java-type": "byte[]" });
    t.strictSame(value("siblings"), {
      type: "array",
      items: { $ref: "shop.Values.schema.json", "x-type-arguments": [{}, STRING] },
      "x-java-type": "shop.Values[]",
    });
    t.has(value("sorted"), { items: { "x-type-variable": "T" }, "x-java-type": "java.lang.Comparable[]" });
    for (const name of ["raw", "unknown", "lower"]) {
      t.strictSame(value(name), { type: "array", "x-java-type": "java.util.List" }, name);
    }
    t.equal(value("numbers").items["x-java-type"], "java.lang.Number");
    t.has(value("states"), { uniqueItems: true, items: { $ref: "shop.base.Stored$State.schema.json" } });
    t.has(value("dates"), { "x-key": { format: "uuid" }, additionalProperties: { items: { format: "date" } } });
    t.strictSame(value("rawMap"), { type: "object", "x-java-type": "java.util.Map", additionalProperties: true });
    t.strictSame(value("entry"), { "x-java-type": "java.util.Map$Entry" });
    t.equal(value("other")["x-java-type"], "java.lang.Object", "a method's own type variable");
  });

  t.test("annotations", async (t) => {
    const short = (annotations = {}) =>
      Object.fromEntries(Object.entries(annotations).map(([name, values]) => [name.split(".").at(-1), values]));
    const hints = (name, id = "shop.Hinted") => short(property(id, name)["x-annotations"]);
    t.strictSame(short(schemas["shop.Hinted"]["x-annotations"]), {
      DiscriminatorValue: { value: "two\n  lines" },
      Entity: {},
      Table: { name: "t_hinted\t1", uniqueConstraints: { columnNames: ["a", "b"] } },
    });
    t.strictSame(hints("id"), { GeneratedValue: { strategy: "IDENTITY" }, Id: {} });
    t.strictSame(hints("title"), { Column: { length: 99, nullable: false }, NotBlank: {} });
    t.strictSame(hints("amount"), { Max: { value: 2147483647 }, Min: { value: -1000 } });
    t.strictSame(hints("twice"), { Size$List: { value: [{ min: 1 }, { max: 2 }] } });
    t.strictSame(hints("parts"), { OneToMany: { cascade: ["PERSIST", "MERGE"], targetEntity: "shop.Hinted$Part" } });
    t.strictSame(hints("owner"), {
      JoinColumns: { value: [{ name: "a" }, { name: "b" }] },
      ManyToOne: { cascade: "ALL" },
    });
    for (const name of ["optional", "qualified", "optionalArray"]) t.strictSame(hints(name), { Nullable: {} }, name);
    t.strictSame(hints("ofOptional"), {});
    t.strictSame(hints("name", "shop.Hinted$Part"), { Column: { name: "n" }, Nullable: {} });
    t.strictSame(hints("weight", "shop.Hinted$Part"), { Positive: {} });
  });

  t.test("Ajv compiles the schemas", async (t) => {
    const ajv = new Ajv({ strict: false, validateFormats: false, schemas: Object.values(schemas) });
    const isValues = ajv.getSchema("shop.Values.schema.json");
    t.strictSame([isValues({ states: ["LIVE"] }), isValues({ states: ["GONE"] })], [true, false]);
  });

  t.test("every truncation of a class file is an error", async (t) => {
    const bytes = readFileSync(classFiles.find((file) => file.endsWith("Hinted.class")));
    const diagnostics = [];
    for (let length = 0; length < bytes.length; length++) {
      attempt(diagnostics, () => parseClassFile(bytes.subarray(0, length), "Cut.class"));
    }
    t.equal(
      diagnostics.filter(({ code, file }) => code === "bad-class-file" && file === "Cut.class").length,
      bytes.length,
    );
  });

  t.test("a mutated class file gives schemas or an error, and nothing else", async (t) => {
    const originals = classFiles
      .sort()
      .map((file) => readFileSync(file))
      .filter((bytes) => bytes.length > 500);
    const edit = fc.tuple(fc.noBias(fc.nat()), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0xff)));
    const outcomes = { read: 0, refused: 0 };
    const survives = (index, edits) => {
      const bytes = Buffer.from(originals[index]);
      for (const [place, value] of edits) bytes[place % bytes.length] = value;
      const catalog = new Catalog(new Classpath([], []), []);
      attempt(catalog.diagnostics, () => catalog.add(parseClassFile(bytes, "Mutant.class")));
      outcomes[schemasOf(catalog).diagnostics.length > 0 ? "refused" : "read"]++;
    };
    const mutants = fc.property(fc.nat(originals.length - 1), fc.array(edit, { minLength: 1, maxLength: 6 }), survives);
    fc.assert(mutants, { seed: 45, numRuns: Number(process.env.FUZZ_RUNS ?? 10_000) });
    t.ok(outcomes.read > 1000 && outcomes.refused > 1000, JSON.stringify(outcomes));
  });
});

t.test("what a class's code shows", needsJdk, async (t) => {
  const { schemas, facts, property } = await readBothWays(t, "behaviour");
  t.strictSame(facts("work.Base").equality, { equals: ["serial"] }, "an abstract getter");
  t.strictSame(facts("work.ByGetter").equality, {
    equals: ["code"],
    hashCode: ["code", "rank"],
    writes: ["hash"],
    callsSuper: true,
  });
  t.strictSame(facts("work.ByField").equality, { equals: ["number"], comparesClass: true, readsOtherFields: true });
  t.strictSame(
    ["number", "label"].map((name) => property("work.ByField", name)["x-field"]),
    [{}, { exposed: true, public: true }],
  );
  t.equal(
    facts("work.Maker").creates.join(" ").replaceAll("work.", ""),
    "ByReference Generic InAnonymous InField InLambda Maker$Nested Subclassed",
  );
  t.has(facts("work.Maker$Nested"), { creates: ["work.InNested"], hidden: true });
  t.strictSame(Object.keys(schemas["work.Spelling"].properties), ["€uro", "£x", "under‿tie", "joined"]);
});

t.test("Lombok", needsJdk, async (t) => {
  const { ids, facts, property } = await readBothWays(t, "lombok", {
    classpath: libraries(/lombok|jspecify|validation-api/),
  });
  const accessors = (id, name) => ["x-getter", "x-setter"].map((kind) => property(`crm.${id}`, name)[kind]?.name);
  t.notOk(
    ids.some((id) => id.includes("$")),
    "builders are left out",
  );
  t.strictSame(accessors("Customer", "active"), ["isActive", "setActive"]);
  t.strictSame(accessors("Customer", "verified"), ["getVerified", "setVerified"]);
  t.strictSame(accessors("Customer", "code"), ["getCode", undefined]);
  t.strictSame(accessors("Customer", "tags"), ["getTags", undefined]);
  t.strictSame(accessors("Fluent", "id"), [undefined, undefined]);
  t.strictSame(property("crm.Prefixed", "id")["x-setter"], { name: "setId", field: "mId" });
  t.strictSame(property("crm.Chained", "name")["x-setter"], { name: "setName", field: "name", fluent: true });
  t.strictSame(property("crm.Customer", "nickname")["x-getter"].uses, ["code", "nickname"]);
  t.strictSame(
    ids.filter((id) => facts(id).needsArguments),
    ["crm.Built", "crm.Defaults", "crm.Layered", "crm.Money", "crm.OtherNonNull", "crm.Required"],
  );
  t.strictSame(accessors("Prefixed", "on"), ["isOn", "setOn"]);
  t.strictSame(facts("crm.Included").equality, { equals: ["isbn"], hashCode: ["isbn"] });
  t.has(facts("crm.Excluded").equality, { equals: ["shelf"], callsSuper: true, readsOtherFields: true });
  t.strictSame(facts("crm.Listed").equality, { equals: ["code"], hashCode: ["code"], readsOtherFields: true });
});

const jdk25 = [...jdks()].find(([version]) => version >= 25)?.[1];

t.test("Java 25", { skip: !jdk25 && "needs JDK 25, which was not found" }, async (t) => {
  const { facts, property, classFiles } = await readBothWays(t, "modern", { javac: join(jdk25, "bin/javac") });
  t.ok(readFileSync(classFiles[0]).readUInt16BE(6) >= 69);
  t.has(property("recent.Order", "days"), { uniqueItems: true, items: { "x-java-type": "java.time.LocalDate" } });
  t.strictSame(property("recent.Order", "summary")["x-getter"].uses, ["days", "payment"]);
  t.has(facts("Compact$Item"), { nested: "inner" }, "a compact source file is a class");
  t.equal(property("Compact$Item", "names")["x-java-type"], "java.util.List");
});
