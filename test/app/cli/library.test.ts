import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import ts from "typescript";
import * as library from "../../../src/index.js";
import { root } from "../../support/project.js";
import { entity, project, text } from "./support.js";

const { read, map, render } = library;

t.test("the exported names are these, since each is a promise to keep", async (t) => {
  t.same(Object.keys(library).sort(), ["HbmgenError", "MapGenerator", "map", "read", "render"]);

  const source = ts.createSourceFile(
    "index.ts",
    readFileSync(join(root, "src/index.ts"), "utf8"),
    ts.ScriptTarget.Latest,
  );
  const names = source.statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement)) return statement.exportClause.elements.map(({ name }) => name.text);
    return ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement) ? [statement.name.text] : [];
  });
  const types = `Decision Diagnostic Helpers MapGeneratorOptions MapOptions MapResult Mapping ModelSettings
    PropertySettings ReadOptions ReadResult RenderOptions RenderResult Rule SchemaGraph TemplateContext TypeSchema TypeSettings`;
  t.same(names.filter((name) => !(name in library)).sort(), types.split(/\s+/));
});

t.test("read, map and render give what the command gives", async (t) => {
  const { folder, path, run } = project(t, {
    "book.json": entity("Book", { title: text }),
    "templates/hbm/class-end.hbs": "<!-- mine -->\n",
  });
  const { graph } = await read("*.json", { cwd: folder });
  const { mapping } = map(graph, { package: "shelf" });
  t.equal(render(mapping).files[0].content, run("*.json", "--package", "shelf").stdout);
  t.match(render(mapping, { layout: "folder", templates: path("templates") }).files, [
    { path: "shelf/Book.hbm.xml", content: "<!-- mine -->" },
  ]);
});

t.test("bad input is among the diagnostics, not thrown", async (t) => {
  const { graph, diagnostics } = await read(["nowhere/*.ts"]);
  t.match(diagnostics, [{ severity: "error", code: "no-match" }]);
  const mapped = map(graph);
  t.match(mapped.diagnostics, [{ code: "no-entity" }]);
  t.match(render(mapped.mapping, { format: "nope" }).diagnostics, [{ code: "unknown-format" }]);
  t.match(render(mapped.mapping, { templates: "nowhere" }).diagnostics, [{ code: "template-folder" }]);
});
