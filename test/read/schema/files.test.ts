import { writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { readSchemas } from "../../../src/read/schema/index.js";
import { integer, object, readFiles, text } from "./support.js";

t.test("what is not a schema is skipped with a note", async (t) => {
  const files = {
    "package.json": { name: "app", type: "module" },
    "tsconfig.build.json": "{ // comment\n",
    "hbmgen.config.json": { types: { Pet: { properties: { id: { type: "string" } } } } },
    "renovate.json": { $schema: "https://example.com/renovate-schema.json", extends: [] },
    "rows.json": [{ id: 1 }],
    "place.json": { type: "Feature", properties: { name: "Park" } },
    "cluster.yaml": "kind: Service\n---\nkind: Pod\nname: !Ref x\n",
    "empty.yml": "",
  };
  const { diagnostics, ids } = readFiles(t, files);
  t.same(ids, []);
  t.same(
    diagnostics.map(({ severity, code }) => `${severity} ${code}`),
    Object.keys(files).map(() => "note not-a-schema"),
  );
});

t.test("a file gives the same type however it is saved", async (t) => {
  const json = JSON.stringify(object({ größe: integer }), null, 2);
  const yaml = "type: object\r\nproperties:\r\n  größe: {type: integer}\r\n";
  const { Box } = readFiles(t, { "box.json": json }).byId;
  for (const [name, content] of [
    ["box.JSON", `\uFEFF${json}`],
    ["box.json", Buffer.from(`\uFEFF${json}`, "utf16le")],
    ["box.json", json.replace('"integer"', '"integer", /* why */')],
    ["box.YML", Buffer.from(yaml, "latin1")],
    ["box.yaml", `---\n${yaml}---\n`],
  ]) {
    t.strictSame(readFiles(t, { [name]: content }).byId, { Box }, name);
  }
});

t.test("YAML anchors and merges mean what their expansion does", async (t) => {
  const uses = Array.from({ length: 500 }, (_, n) => `      p${n}: *text\n`).join("");
  const { byId, diagnostics } = readFiles(t, {
    "m.yaml": `$defs:
  A: &a
    properties: &members
      id: {type: integer}
      name: &text {type: string}
      maybe: {type: [string, null]}
      answer: {type: string, enum: [yes, no, 1]}
  B: *a
  C:
    properties:
      id: *text
      <<: *members
${uses}`,
  });
  t.same(diagnostics, []);
  t.same(byId.A.properties.maybe, { type: ["string", "null"] });
  t.strictSame(byId.A.properties.answer.enum, ["yes", "no", "1"]);
  t.same(byId.B.properties, byId.A.properties);
  t.same([byId.C.properties.id, byId.C.properties.name, byId.C.properties.p499], [text, text, text]);
});

t.test("a bad file is an error that names it, and the others are still read", async (t) => {
  const bomb = (level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]\n`;
  const deep = (levels) => `{"type":"array","items":`.repeat(levels);
  const faults = {
    "syntax.json": [
      '{\n  "type": "object"\n  "properties": {}\n}',
      { code: "schema-syntax", line: 3, message: "comma expected" },
    ],
    "empty.json": ["", { code: "schema-syntax", message: "empty" }],
    "syntax.yaml": ["type: object\nproperties: [a\nb: 1\n", { code: "schema-syntax", line: 3 }],
    "twice.yaml": ["type: object\ntype: string\n", { code: "schema-syntax", line: 2, message: '"type" is repeated' }],
    "alias.yaml": ["type: *gone\n", { code: "schema-syntax", message: "&gone" }],
    "loop.yaml": ["items: &a {items: *a}\n", { code: "schema-syntax", fix: "$ref" }],
    "two.yaml": ["type: object\n---\ntype: object\n", { code: "schema-invalid", message: "2 YAML documents" }],
    "bomb.yaml": [
      `a0: &a0 [x]\n${Array.from({ length: 30 }, (_, n) => bomb(n)).join("")}`,
      { code: "too-many-aliases" },
    ],
    "deep.json": [`${deep(50_000)}{}${"}".repeat(50_000)}`, { code: "too-deep" }],
    "deep-and-cut.json": [deep(50_000), { code: "too-deep" }],
    "deep.yaml": [`${"[".repeat(5000)}${"]".repeat(5000)}`, { code: "too-deep" }],
  };
  const files = Object.fromEntries(Object.entries(faults).map(([name, [content]]) => [name, content]));
  const { diagnostics, ids, folder } = readFiles(t, { ...files, "good.json": object({ id: integer }) });
  t.same(ids, ["Good"]);
  t.equal(diagnostics.length, Object.keys(faults).length);
  for (const [name, [, expected]] of Object.entries(faults)) {
    t.match(
      diagnostics.find(({ file }) => file === join(folder, name)),
      { severity: "error", ...expected },
      name,
    );
  }
});

t.test("a run with a cache sees a changed file", async (t) => {
  const { folder } = readFiles(t, { "box.json": object({ a: text }) });
  const context = { classpath: [], cache: new Map() };
  const members = () => Object.keys(readSchemas([join(folder, "box.json")], context).types[0].schema.properties);
  t.same([members(), members()], [["a"], ["a"]]);
  writeFileSync(join(folder, "box.json"), JSON.stringify(object({ other: text })));
  t.same(members(), ["other"]);
});
