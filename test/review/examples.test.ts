import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { tree } from "../app/cli/support.js";
import { root } from "../support/project.js";
import { review } from "./support.js";

const example = (folder) => tree(join(root, "examples", folder));
const LIBRARY = example("library/src");
const [MEMBER, LOAN, AUTHOR] = ["Member", "Loan", "Author"].map((name) => `com.example.library.${name}`);
const rowOf = async (get, type, name) => (await get("details", { type })).members.find(({ member }) => member === name);
const controlOf = async (get, type, member, wanted) =>
  (await get("controls", { type, member })).find(({ key }) => key === wanted);

t.test("the library", async (t) => {
  const { get, edit, post, xml } = await review(t, LIBRARY, { newClasses: true, jackson: true });
  t.equal((await rowOf(get, AUTHOR, "books")).summary, "many-to-many Book");
  t.equal((await rowOf(get, LOAN, "member")).summary, "many-to-one Member");
  t.equal((await get("pending")).command, "hbmgen --jackson --new-classes");
  t.match(await get("types", { search: "item_keywords" }), { total: 1, items: [{ name: "Item" }] });

  for (const [type, member, settings, reason] of [
    [MEMBER, "loans", { keyColumn: "patron" }, /the other end/],
    [LOAN, "fine", { type: "text" }, /BigDecimal is not stored so/],
    [LOAN, "id", { nullable: true }, /an id is never null/],
    [MEMBER, null, { table: "loan" }, /that of com.example.library.Loan/],
    [MEMBER, "name", { column: "id" }, /that of com.example.library.Member.id/],
    [MEMBER, null, { version: "id" }, /it is its id/],
    [MEMBER, "name", { length: 1e20 }, /length/],
  ]) {
    t.match((await edit(type, member, settings)).messages, [reason], JSON.stringify(settings));
  }
  t.match(await edit(MEMBER, "loans", { keyColumn: "member_id" }), { unsaved: 1 }, "what holds anyway may be pinned");
  t.equal(await xml(MEMBER, "migration"), "", "and needs no migration");
  await post("undo");

  await edit(MEMBER, "name", { column: "full_name" });
  t.match(await xml(MEMBER, "sql"), /create table "member" \(.*full_name varchar/s);
  t.match(await xml(MEMBER, "migration"), /alter table "member" rename column name to full_name;/);
  await edit(LOAN, "fine", { ignore: true });
  t.match((await get("preview", { type: LOAN, format: "migration" })).problems, [/--drop .*Loan.fine/]);
});

t.test("an answer whose member is gone is not saved, and can be cleared", async (t) => {
  const { get, edit, post, save, folder } = await review(t, LIBRARY);
  await edit(MEMBER, "name", { column: "full_name" });
  const file = join(
    folder,
    Object.keys(LIBRARY).find((path) => path.endsWith("/Member.java")),
  );
  writeFileSync(file, readFileSync(file, "utf8").replaceAll("name", "title").replaceAll("Name", "Title"));
  await post("reload");
  t.match(await save(), { code: "unknown-name" });
  t.match(await rowOf(get, MEMBER, "name"), { summary: "not stored", overruled: 1 });
  t.match(await controlOf(get, MEMBER, "name", "column"), { value: "full_name" });
  t.same((await edit(MEMBER, "name", { column: null })).errors, []);
});

for (const name of [MEMBER, "Member"]) {
  t.test(`an edit by hand under ${name} stays until the answer is put back`, async (t) => {
    const { edit, post, save, xml, configFile } = await review(t, LIBRARY);
    await edit(MEMBER, null, { table: "patron", schema: "desk" });
    writeFileSync(configFile, JSON.stringify({ types: { [name]: { table: "borrower" } } }));
    const { conflicts } = await post("reload");
    t.match(conflicts, { length: 1, 0: { message: /"borrower" in the file, and was "patron"/ } });
    t.match(await xml(MEMBER), 'table="borrower"');
    t.same((await post("edit", conflicts[0].edit)).conflicts, []);
    await save();
    t.same(JSON.parse(readFileSync(configFile, "utf8")), { types: { [name]: { table: "patron", schema: "desk" } } });
  });
}

t.test("the helpdesk", async (t) => {
  const { get, edit } = await review(t, { "api.yaml": example("helpdesk")["api.yaml"] }, { preset: "documents" });
  t.equal((await rowOf(get, "Ticket", "$rest")).summary, "JSON column");
  t.ok((await controlOf(get, "Ticket", "votes", "type")).options.some(({ value }) => value === "json"));
  await edit("Ticket", "votes", { type: "json" });
  t.match(await rowOf(get, "Ticket", "votes"), { summary: "JSON column", warnings: { length: 0 } });
});

t.test("a setting keeps its row", async (t) => {
  const clinic = await review(t, { "api.yaml": example("clinic")["api.yaml"] });
  await clinic.edit("Patient", "name.given", { ignore: true });
  t.match(await rowOf(clinic.get, "Patient", "name.given"), { overruled: 1 });
  t.match(await controlOf(clinic.get, "Patient", "name.given", "ignore"), { value: true });

  const { get, edit } = await review(t, example("legacy/src"));
  t.match((await edit("zoo.Keeper", null, { generator: "uuid" })).messages, [/cannot make a java.lang.Long/]);
  await edit("zoo.Keeper", "id", { access: "property" });
  t.match(await controlOf(get, "zoo.Keeper", "id", "access"), { value: "property" });
  t.match(await rowOf(get, "zoo.Keeper", "id"), { overruled: 1 });
});

t.test("a reference by id has a line", async (t) => {
  const model = "export interface Team { id: string }\nexport interface Player { id: string; teamId: string }";
  const { get } = await review(t, { "model.ts": model }, { preset: "relational" });
  t.match((await get("diagram", { type: "Player", scope: "auto" })).edges, {
    length: 1,
    0: { kind: "by-id", from: "Player", to: "Team", label: "teamId", fromMany: true },
  });
});
