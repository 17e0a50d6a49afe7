import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../support/project.js";
import { review } from "./support.js";

const subjects = ({ items }) => items.map(({ typeName, member }) => (member ? `${typeName}.${member}` : typeName));
const keysOf = (controls) => controls.map(({ key }) => key);

t.test("the open questions are the guesses, and each of their choices settles one", async (t) => {
  const { get, post } = await review(t);
  const questions = await get("questions");
  t.same(subjects(questions).sort(), ["Person", "Sponsor", "Team.matches", "Team.trophies"]);
  for (const { key, choices } of questions.items) {
    t.ok(choices.length > 1, key);
    for (const { label, edit } of choices) {
      t.match(await post("edit", edit), { canUndo: true }, label);
      t.notOk(
        (await get("questions")).items.some((question) => question.key === key),
        `${label} settles it`,
      );
      await post("undo");
    }
  }
  t.match(questions.items.find(({ member }) => member === "trophies").control, { key: "element", input: "text" });
  t.same(subjects(await get("questions", { search: "TEAM.ma" })), ["Team.matches"]);
});

t.test("a model without an entity can be given one", async (t) => {
  const { get, post } = await review(t, { "Tag.java": "class Tag { String code; }" });
  t.match(await get("status"), { entities: 0, errors: [/no entity/], firstType: "Tag" });
  const { errors, entities } = await post("edit", (await get("questions")).items[0].choices[0].edit);
  t.same({ errors, entities }, { errors: [], entities: 1 });
});

t.test("the diagram has each relation once", async (t) => {
  const { get, edit } = await review(t);
  const lines = async () =>
    (await get("diagram", { type: "league.Team", scope: "auto" })).edges.map(
      ({ kind, from, to, fromMany, toMany, label, guess }) =>
        `${kind} ${from} ${fromMany ? "*" : "1"}-${toMany ? "*" : "1"} ${to} ${label}${guess ? "?" : ""}`
          .replaceAll("league.", "")
          .trim(),
    );
  t.same((await lines()).sort(), [
    "association Match *-1 Team away",
    "association Match *-1 Team home",
    "association Player *-1 Team team / players",
    "association Team *-* Match matches?",
    "association Team *-1 Stadium ground",
    "component Match 1-* Goal goals",
    "component Stadium 1-1 Address address",
    "inheritance Player 1-1 Person",
  ]);
  await edit("league.Team", "matches", { inverse: "home" });
  t.same(
    (await lines()).filter((line) => line.includes("matches")),
    ["association Match *-1 Team home / matches"],
  );
});

t.test("a large model is sent a page and a neighbourhood at a time", async (t) => {
  const spokes = Array.from({ length: 200 }, (_, index) => `class Spoke${index} { Long id; Hub hub; }`);
  const { get, xml } = await review(t, { "Model.java": `class Hub { Long id; String rim; } ${spokes.join("\n")}` });
  const hub = await get("diagram", { type: "Hub", scope: "all" });
  t.match(hub, { scope: "near", allFits: false });
  t.equal(hub.nodes.length + hub.omitted, 201);
  t.ok(hub.nodes.length < 20);
  t.same(
    (await get("diagram", { type: "Spoke7", scope: "auto" })).nodes.map(({ id }) => id),
    ["Spoke7", "Hub"],
  );
  t.match(await get("types", { search: "spoke1", limit: 5 }), {
    total: 111,
    items: { length: 5, 0: { id: "Spoke1" } },
  });
  t.match(await get("types", { search: "rim" }), { total: 1, items: [{ id: "Hub" }] });
  t.same((await xml("Spoke7")).match(/Spoke\d+/g), ["Spoke7"]);
  t.same([...new Set((await xml("Spoke7", "orm")).match(/Spoke\d+/g))], ["Spoke7"]);
});

t.test("each member has its decisions, and the controls that fit it", async (t) => {
  const { get, edit, xml } = await review(t);
  const { members } = await get("details", { type: "league.Stadium" });
  t.same(
    members.map(({ member }) => member),
    ["id", "name", "capacity", "address", "address.street", "address.city"],
  );
  t.ok(members.every(({ verdicts }) => verdicts.length > 0 && verdicts.every(({ rule, reason }) => rule && reason)));

  const controls = (type, member) => get("controls", { type: `league.${type}`, member });
  t.same(
    keysOf(await controls("Player", "fee")).filter((key) => /precision|length|cascade/.test(key)),
    ["precision"],
  );
  const inverse = (await controls("Team", "matches")).find(({ key }) => key === "inverse");
  t.same(
    inverse.options.map(({ value }) => value),
    ["home", "away", false],
  );

  await edit("league.Stadium", "address.city", { column: "town" });
  t.match(await xml("league.Address"), '"town"', "a component shows the XML of the entity that holds it");
  await edit("league.Stadium", "name", { length: 9, ignore: true });
  t.match(await controls("Stadium", "name"), { length: 3 }, "a setting that no longer fits can still be cleared");
});

t.test("every setting of the config has a control somewhere", async (t) => {
  const model = `import java.util.*;
    class A { Long id; String s; java.math.BigDecimal d; E e; Map<String, String> m; List<B> l; }
    class B extends A { A a; }
    enum E { X }`;
  const { get } = await review(t, {
    "A.java": model,
    "C.ts":
      "interface P { p: string }\nexport interface C extends P { id: string; j: unknown; /** @references C */ c?: string }",
  });
  // `idScope` comes with the decisions of the documents preset, and the page has no input for a list of constraints.
  const offered = new Set(["properties", "idScope", "uniqueKeys", "indexes", "checks"]);
  for (const { id: type } of (await get("types")).items) {
    const members = (await get("details", { type })).members.map(({ member }) => ({ type, member }));
    for (const given of [{ type }, ...members])
      for (const key of keysOf(await get("controls", given))) offered.add(key);
  }
  const { definitions } = JSON.parse(readFileSync(join(root, "schemas/config.schema.json"), "utf8"));
  const keys = Object.keys({ ...definitions.type.properties, ...definitions.property.properties });
  t.same([...offered].sort(), keys.sort());
});
