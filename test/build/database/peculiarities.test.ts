import t from "tap";
import { render } from "../../../src/output/render.js";
import { javaReader, reader } from "../../rules/model.js";

const typescript = (t, source) => reader(t, { "m.ts": source });
const noticesOf = ({ diagnostics }, wanted) => diagnostics.filter(({ code }) => code === wanted);
const sqlOf = ({ mapping }, mappingFormat) =>
  render(mapping, { format: "sql", layout: "single", mappingFormat }).files[0].content;

t.test("a long id keeps the longest length that its key can have, and says what it loses", async (t) => {
  const mapWith = await typescript(t, "export interface Token { /** @maxLength 5000 */ id: string }");
  const fitted = (settings) => [mapWith(settings).column("Token.id").length, mapWith(settings).problems];
  const cut = ["key-shortened Token.id"];
  t.same(fitted({}), [768, cut]);
  t.same(fitted({ database: "postgresql" }), [5000, []]);
  t.same(fitted({ database: "oracle" }), [4000, cut]);
  t.same(fitted({ database: "sqlserver" }), [900, cut]);
  t.same(fitted({ preset: "modern-1" }), [255, cut], "the first release keeps its table");
});

t.test("Oracle and SQL Server have limits on keys", async (t) => {
  const mapWith = await typescript(
    t,
    `export interface Page { id: number; /** @unique @maxLength 9000 */ url?: string; /** @unique @maxLength 2000 */ path?: string }
     export interface Route { /** @maxLength 2000 */ id: string; next: Set<Route> }`,
  );
  const lengthsOn = (database) => ["Page.path", "Route.id"].map((path) => mapWith({ database }).column(path).length);
  t.same(lengthsOn("oracle"), [2000, 799], "two ids of four bytes a character share 6398");
  t.same(lengthsOn("sqlserver"), [1700, 450]);
  for (const database of ["oracle", "sqlserver"])
    t.match(noticesOf(mapWith({ database }), "database-limit"), [{ member: "url", message: /key on url is too long/ }]);

  const bytes = await javaReader(t, "class Blob { Long id; byte[] hash; }");
  const types = { Blob: { properties: { hash: { length: 2000, unique: true } } } };
  t.equal(bytes({ types }).column("Blob.hash").length, 2000, "with no database named, no table changes for them");
  t.match(noticesOf(bytes({ types }), "database-limit"), [{ message: /^SQL Server cannot/ }]);
});

t.test("on Oracle, a required string that may be empty gets a warning", async (t) => {
  const mapWith = await typescript(
    t,
    `export interface Person { id: string; name: string; nick?: string; size: "S" | "M"; /** @minLength 1 */ login: string;
       /** @pattern ^[a-z]+$ */ slug: string; /** @format email */ email: string; home: { city: string }; tags: Set<string> }`,
  );
  t.match(noticesOf(mapWith({ database: "oracle" }), "empty-is-null"), [
    { severity: "warning", message: /person refuses in name, home_city\./ },
    { message: /person_tags refuses in tag\./ },
  ]);
  t.same(noticesOf(mapWith(), "empty-is-null"), []);
  const java = await reader(t, {
    "User.java": `import jakarta.validation.constraints.*;
      class User { Long id; @NotNull String a; @NotBlank String b; @NotNull @Size(min = 1) String c; String d; }`,
  });
  t.match(noticesOf(java({ database: "oracle" }), "empty-is-null"), [{ message: /refuses in a\./ }]);
});

t.test("with Hibernate 5, no table on Oracle gets two LONG columns", async (t) => {
  const mapWith = await typescript(
    t,
    `export interface Person { id: number; /** @maxLength 5000 */ bio?: string; photo?: Uint8Array; grid?: number[][] }
     export interface Post { id: number; /** @maxLength 5000 */ body?: string }`,
  );
  const model = mapWith({ database: "oracle", hibernate: 5 });
  for (const format of ["hbm", "orm"]) t.match(sqlOf(model, format), /bio clob,\s+photo blob,\s+grid clob/, format);
  t.match(sqlOf(model, "hbm"), /body long/, "one alone has always worked");
  t.match(render(model.mapping, { format: "hbm", layout: "single" }).files[0].content, /"bio"[^>]*materialized_clob/);
});

t.test("SQL Server's text and its one null are told of", async (t) => {
  const mapWith = await typescript(
    t,
    `export interface Person { id: number; name: string; /** @unique */ email?: string; /** @unique */ login: string }
     export interface Team { id: number; name: string }`,
  );
  const codesOf = (settings) => mapWith(settings).diagnostics.map(({ code, member }) => `${code} ${member}`);
  t.same(codesOf({ database: "sqlserver" }), ["unicode-needed name"]);
  t.same(codesOf({ database: "sqlserver", hibernate: 5 }), ["one-null-only email", "unicode-needed name"]);
  t.same(codesOf({ hibernate: 5 }), []);
  t.match(sqlOf(mapWith({ database: "sqlserver", hibernate: 5 })), /index uq_person_email .* where email is not null/);
});

t.test("a discriminator value that Hibernate reserves gets a warning", async (t) => {
  const mapWith = await javaReader(t, "class Base { Long id; Base next; } class Child extends Base { String z; }");
  const problemsWith = (discriminatorValue) => mapWith({ types: { Child: { discriminatorValue } } }).problems;
  for (const word of ["null", "not null"]) t.same(problemsWith(word), ["discriminator-reserved Child"]);
  t.same(problemsWith("nullable"), []);
});

t.test("a default that mapping.xml would put after `not null` gets a warning on Oracle", async (t) => {
  const mapWith = await reader(t, {
    "p/Stock.java": "package p; public class Stock { Long id; int amount; Integer spare; }",
    "M.hbm.xml": `<hibernate-mapping package="p" default-access="field"><class name="Stock">
      <id name="id"><generator class="identity"/></id>
      <property name="amount"><column name="amount" not-null="true" default="0"/></property>
      <property name="spare"><column name="spare" default="0"/></property></class></hibernate-mapping>`,
  });
  const misplaced = (database) =>
    noticesOf(render(mapWith({ database }).mapping, { format: "mapping", layout: "single" }), "default-misplaced");
  t.match(misplaced("oracle"), [{ member: "amount" }]);
  t.equal(misplaced("oracle").length, 1);
  t.same(misplaced("postgresql"), []);
  t.match(sqlOf(mapWith({ database: "oracle" }), "mapping"), /amount number\(10,0\) default 0 not null/);
});
