import t from "tap";
import { map } from "../../src/app/pipeline/map.js";
import { newTypeSchema, refTo } from "../../src/model/graph/references.js";
import { allEntities } from "../../src/model/mapping/walk.js";

const COUNT = 10_000;

function chain(link) {
  const schemas = Array.from({ length: COUNT }, (_, n) => ({
    ...newTypeSchema(`T${n}`, { id: `T${n}`, language: "schema", kind: "interface" }),
    ...link(n, { $ref: refTo(`T${Math.max(n - 1, 0)}`) }),
  }));
  return map({ types: new Map(schemas.map((schema) => [schema.title, schema])), files: new Map() });
}

const id = { type: "integer" };

t.test("a long chain of superclasses", async (t) => {
  const { mapping } = chain((n, previous) =>
    n === 0 ? { properties: { id, name: id } } : { allOf: [previous], properties: { [`p${n}`]: id } },
  );
  t.same([mapping.roots.length, allEntities(mapping).length], [1, COUNT]);
});

t.test("a long chain of required references", async (t) => {
  const { mapping } = chain((_, previous) => ({ properties: { id, previous }, required: ["previous"] }));
  t.equal(mapping.roots.filter((root) => !root.attributes[0].optional).length, COUNT - 1);
});

t.test("a long chain of components ends in a JSON column", async (t) => {
  const { diagnostics, mapping } = chain((n, previous) => ({
    properties: { [n === COUNT - 1 ? "id" : "size"]: id, previous },
  }));
  t.same(
    [diagnostics.map(({ code }) => code), mapping.converters.classes.map(({ form }) => form)],
    [["relational-adds"], ["json"]],
  );
});
