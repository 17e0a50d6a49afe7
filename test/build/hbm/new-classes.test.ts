import t from "tap";
import { map } from "../../../src/app/pipeline/map.js";
import { allEntities } from "../../../src/model/mapping/walk.js";
import { read } from "../../../src/read/read.js";
import { hbm } from "../../read/hbm/support.js";
import { scratch } from "../../support/project.js";

const OLD = `class Base { String code; }
  class Pen extends Base { String colour; Ink ink; }
  class Ink { Long id; }
  class DeskItem { Long id; }`;
const MAPPING = `
  <class name="Pen" table="T_PEN">
    <id name="code" column="PEN_CODE" length="12"/>
    <many-to-one name="ink" column="INK"/>
  </class>
  <class name="Ink" table="case_of_pens"><id name="id"/></class>
  <class name="DeskItem"><id name="id"/></class>
  <query name="all">from Pen</query>`;

async function beside(t, source, options = {}) {
  const cwd = scratch(t, { "m/Model.java": `package m; ${OLD} ${source}`, "m/Old.hbm.xml": hbm(MAPPING) });
  const { graph } = await read(["m"], { cwd });
  const result = map(graph, { newClasses: true, ...options });
  const entities = Object.fromEntries(allEntities(result.mapping).map((entity) => [entity.simpleName, entity]));
  return { ...result, entities, codes: result.diagnostics.map(({ code }) => code) };
}

t.test("a new reference takes the name and size of the stated key, and the old entity stays as it is", async (t) => {
  const { entities, decisions, codes } = await beside(t, "class Loan { Long id; Pen pen; }");
  t.same(codes, []);
  t.match(entities.Loan.attributes[0].columns, [{ name: "pen_id", length: 12, references: { name: "PEN_CODE" } }]);
  t.same(
    entities.Pen.attributes.map(({ name }) => name),
    ["ink"],
  );
  t.same([...new Set(decisions.filter(({ type }) => type === "m.Pen").map(({ rule }) => rule))], ["hbm-xml"]);
});

t.test("a new subclass is joined to the old table, and cannot hide its id", async (t) => {
  const { entities, codes } = await beside(t, "class Biro extends Pen { int tip; String code; }");
  t.match(entities.Pen, { inheritance: "joined", discriminator: null, subclasses: [{ simpleName: "Biro" }] });
  t.match(entities.Biro.keyColumns, [{ length: 12, references: { name: "PEN_CODE" } }]);
  t.same(
    entities.Biro.attributes.map(({ name }) => name),
    ["tip"],
  );
  t.same(codes, ["hidden-field"]);
});

t.test("a new collection adds a column to an old table only where a setting asks for it", async (t) => {
  const source = "class Desk { Long id; java.util.Set<DeskItem> items; }";
  const { entities, decisions } = await beside(t, source);
  t.match(entities.Desk.attributes, [{ table: { name: "desk_items" }, element: { kind: "many-to-many" } }]);
  t.equal(decisions.find(({ member, question }) => member === "items" && question === "association").rule, "hbm-xml");
  const asked = await beside(t, source, { types: { Desk: { properties: { items: { association: "one-to-many" } } } } });
  t.equal(asked.entities.Desk.attributes[0].element.kind, "one-to-many");
});

t.test("a new class cannot take an old table", async (t) => {
  t.same((await beside(t, "class CaseOfPens { Long id; }")).codes, ["name-clash"]);
});

t.test("a selection keeps the old entities that it reaches, without the queries", async (t) => {
  const { entities, mapping } = await beside(t, "class Loan { Long id; Pen pen; }", {
    newClasses: false,
    only: ["Loan"],
  });
  t.same(Object.keys(entities), ["Ink", "Loan", "Pen"]);
  t.equal(mapping.queries, undefined);
});

t.test("a new subclass loads in batches, and an old entity as its file says", async (t) => {
  const { entities } = await beside(t, "class Biro extends Pen { Biro twin; Ink spare; }");
  t.equal(entities.Biro.batchSize, 50);
  t.equal(entities.Ink.batchSize, undefined);
});
