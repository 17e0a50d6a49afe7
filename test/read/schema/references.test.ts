import { symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import t from "tap";
import { readSchemas } from "../../../src/read/schema/index.js";
import { api, component, integer, object, readFiles, ref, text } from "./support.js";

const thing = object({ id: integer });

t.test("one file reached by several paths is one type", async (t) => {
  const { folder, ids, byId } = readFiles(t, {
    "people/person.json": object({
      a: { $ref: "#" },
      b: { $ref: "../people/person.json" },
      c: { $ref: "person.json#" },
    }),
  });
  t.same(ids, ["Person"]);
  t.same(Object.values(byId.Person.properties), [ref("Person"), ref("Person"), ref("Person")]);

  symlinkSync(join(folder, "people"), join(folder, "link"), "junction");
  const paths = ["people/person.json", "people/../people/person.json", "link/person.json"];
  t.equal(
    readSchemas(
      paths.map((path) => `${folder}/${path}`),
      { classpath: [] },
    ).types.length,
    1,
  );
});

t.test("a file that is only referred to gives referenced types, and only those in use", async (t) => {
  const { byId, ids, dependencies, folder } = readFiles(
    t,
    {
      "order.json": object({ to: { $ref: "my types/100% été.yaml#/$defs/Address" } }),
      "my types/100% été.yaml": { $defs: { Address: object({ geo: thing }), Unused: thing } },
    },
    ["order.json"],
  );
  t.same(
    ids.map((id) => [id, byId[id]["x-type"].referenced]),
    [
      ["Address", true],
      ["AddressGeo", true],
      ["Order", undefined],
    ],
  );
  t.same(dependencies, [join(folder, "my types/100% été.yaml")]);
});

t.test("pointers, anchors and ids", async (t) => {
  const refs = {
    "#/$defs/a~1b~0c": "ABC",
    "#/$defs/with%20space": "WithSpace",
    "#here": "Anchored",
    "#old": "Old",
    "bundled.json": "Bundled",
    "urn:example:far": "Far",
    "https://example.com/elsewhere/named": "Elsewhere",
    "parts/beside.json": "Beside",
    "/model/parts/beside": "Beside",
    "https://example.com/model/parts/beside.json": "Beside",
  };
  const { byId, diagnostics } = readFiles(
    t,
    {
      "main.json": object(Object.fromEntries(Object.keys(refs).map(($ref) => [$ref, { $ref }])), {
        $id: "https://example.com/model/main.json",
        examples: [{ $anchor: "here" }],
        $defs: {
          "a/b~c": thing,
          "with space": thing,
          Anchored: { ...thing, $anchor: "here", default: { $anchor: "here" } },
          Old: { ...thing, $id: "#old" },
          Bundled: object(
            { own: { $ref: "#/$defs/Inner" }, top: { $ref: "#/$defs/Old" } },
            { $id: "bundled.json", $defs: { Inner: thing } },
          ),
          Far: object({ self: { $ref: "#" } }, { $id: "urn:example:far" }),
        },
      }),
      "z/elsewhere.json": {
        ...thing,
        $schema: "http://json-schema.org/draft-04/schema#",
        id: "https://example.com/elsewhere/named#",
      },
      "parts/beside.json": thing,
    },
    ["main.json", "z/elsewhere.json"],
  );
  t.same(diagnostics, []);
  for (const [$ref, id] of Object.entries(refs)) t.same(byId.Main.properties[$ref], ref(id), $ref);
  t.same(byId.Bundled.properties, { own: ref("Inner"), top: ref("Old") });
  t.same(byId.Far.properties.self, ref("Far"));
});

t.test("an API that is split over files offers the schemas that it lists or uses", async (t) => {
  const content = { "application/json": { schema: { type: "array", items: { $ref: "../schemas/all.yaml#/Visit" } } } };
  const { byId, ids, diagnostics } = readFiles(
    t,
    {
      "api.yaml": {
        ...api({ Animal: { $ref: "schemas/pet.yaml" } }),
        paths: { "/visits": { $ref: "paths/visits.yaml" } },
      },
      "paths/visits.yaml": { get: { responses: { default: { content } } } },
      "schemas/pet.yaml": object({ home: thing }),
      "schemas/all.yaml": { Visit: object({ pet: { $ref: "pet.yaml" } }), Unused: thing },
    },
    ["api.yaml"],
  );
  t.same(diagnostics, []);
  t.same(ids, ["Animal", "AnimalHome", "Visit"]);
  t.same(
    ids.filter((id) => byId[id]["x-type"].referenced),
    [],
  );
});

t.test("an API's key names a file's schema also when a glob takes both", async (t) => {
  t.same(readFiles(t, { "api.yaml": api({ Animal: { $ref: "pet.yaml" } }), "pet.yaml": thing }).ids, ["Animal"]);
});

t.test("a remote reference is an error and is not fetched", async (t) => {
  let connections = 0;
  const server = createServer((_, response) => response.end(JSON.stringify(thing))).on(
    "connection",
    () => connections++,
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.teardown(() => server.close());
  const $ref = `http://127.0.0.1:${server.address().port}/money.json`;

  const { diagnostics } = readFiles(t, { "order.json": object({ total: { $ref } }) });
  t.match(diagnostics, [
    { severity: "error", code: "remote-ref", file: /order\.json$/, message: $ref, fix: /add it to the inputs/ },
  ]);
  t.same(
    readFiles(t, { "order.json": object({ total: { $ref } }), "money.json": { ...thing, $id: $ref } }).diagnostics,
    [],
  );
  await fetch($ref).then((response) => response.text());
  t.equal(connections, 1, "only the test's own request arrives");
});

t.test("every broken reference is reported, once", async (t) => {
  const { diagnostics } = readFiles(t, {
    "api.json": api({
      Pet: object({
        a: component("Ownr"),
        b: { $ref: "gone.json" },
        c: { $ref: "#nowhere" },
        d: component("A"),
        e: component("A"),
        f: { $ref: "." },
      }),
      Owner: object({ name: text }),
      A: component("B"),
      B: { allOf: [component("A")] },
    }),
  });
  t.match(diagnostics, [
    { code: "ref-cycle", message: "schemas/A -> #/components/schemas/B -> #/components/schemas/A" },
    { code: "unresolved-ref", message: "#/components/schemas/Pet/properties/a", fix: 'Did you mean "Owner"?' },
    { code: "unresolved-ref", message: /does not exist: .*gone\.json/ },
    { code: "unresolved-ref", message: 'anchor "nowhere"' },
    { code: "unresolved-ref" },
  ]);
  t.equal(diagnostics.length, 5);
});
