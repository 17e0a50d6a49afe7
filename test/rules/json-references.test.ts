// What hbmgen decides and says about entities inside JSON. test/end-to-end/matrix and test/end-to-end/programs/work-flows run them.
import t from "tap";
import { map } from "../../src/app/pipeline/map.js";
import { render } from "../../src/output/render.js";
import { read } from "../../src/read/read.js";
import { java, typescript, warningsOf } from "../support/models.js";
import { scratch } from "../support/project.js";

async function mapped(t, { files }, settings = {}) {
  return map((await read(["."], { cwd: scratch(t, files) })).graph, settings);
}

const notesOf = ({ diagnostics }, code) => diagnostics.filter((each) => each.code === code);

const FLOW = typescript(
  "",
  `interface Worker { id: number } interface Tool { id: string } interface Drill extends Tool { watts: number }
   interface Other { id: number } interface Step { by: Worker; with?: Tool }
   interface Flow { id: number; steps: Step[][]; labels: string[][] }`,
  {},
);

t.test("a note names the column and its entities, which are eager only where a proxy would show", async (t) => {
  const result = await mapped(t, FLOW, { types: { Tool: { role: "entity" } } });
  t.match(notesOf(result, "id-in-json"), [
    { severity: "note", type: "Flow", member: "steps", message: /Worker, Tool by id/ },
  ]);
  t.equal(notesOf(result, "id-in-json").length, 1, "other JSON columns get none");
  t.match(
    result.decisions.find(({ rule }) => rule === "id-in-json"),
    { member: "steps", outcome: /ids of Worker, Tool/ },
  );
  t.same(result.mapping.converters.json.references, [
    { declared: "model.Tool", entity: "model.Tool", idType: "java.lang.String", eager: true },
    { declared: "model.Worker", entity: "model.Worker", idType: "java.lang.Long", eager: false },
  ]);
});

t.test("choosing the owner brings along what its JSON refers to", async (t) => {
  const { mapping } = await mapped(t, FLOW, { only: ["Flow"], types: { Tool: { role: "entity" } } });
  t.same(
    mapping.roots.map(({ name }) => name),
    ["Flow", "Tool", "Worker"],
  );
});

t.test("a collection that could be an association gets a warning, unless JSON is asked for", async (t) => {
  const model = java("", "class B { Long id; } class A { Long id; ArrayList<B> bs; }");
  t.same(warningsOf(await mapped(t, model)), ["association-as-json A.bs"]);
  t.same(warningsOf(await mapped(t, model, { types: { A: { properties: { bs: { type: "json" } } } } })), []);
});

t.test("an entity that is its own composite id is not put into JSON", async (t) => {
  const model = java("", "class Seat { int row; int number; } class A { Long id; List<List<Seat>> blocks; }");
  const result = await mapped(t, model, { types: { Seat: { id: ["row", "number"] } } });
  t.same(warningsOf(result), ["nested-collection A.blocks"]);
});

t.test("nor is a cache of entities", async (t) => {
  const model = java("", "class A { Long id; Map<String, List<A>> peersCache; Map<String, List<A>> peers; }");
  t.same(warningsOf(await mapped(t, model)), ["nested-collection A.peersCache"]);
});

t.test("modern-1 leaves the member out, as it always did", async (t) => {
  t.ok(warningsOf(await mapped(t, FLOW, { preset: "modern-1" })).includes("nested-collection Flow.steps"));
});

t.test("a template of orm.xml that omits the registering class gets a warning", async (t) => {
  const { mapping } = await mapped(t, FLOW);
  const templates = [{ format: "orm", name: "document.hbs", file: "orm/document.hbs", content: "<entity-mappings/>" }];
  const codesWith = (options) => warningsOf(render(mapping, { format: "orm", layout: "single", ...options }));
  t.same(codesWith({ templates }), ["template-incomplete "]);
  t.same(codesWith({}), []);
});

t.test("orm.xml asks for no joins only where they would be too many", async (t) => {
  const notesFor = async (members) => {
    const { mapping } = await mapped(
      t,
      java("", `class A { Long id; String name; ${members} } class B extends A { int b; }`),
    );
    return notesOf(render(mapping, { format: "orm", layout: "single" }), "fetch-depth-needed").length;
  };
  t.equal(await notesFor("A a; A c; A d;"), 0, "16 tables");
  t.equal(await notesFor("A a; A c; A d; A e;"), 1, "65 tables");
});
