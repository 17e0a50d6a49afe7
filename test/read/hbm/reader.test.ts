import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import t from "tap";
import { read } from "../../../src/read/read.js";
import { project } from "../../app/cli/support.js";
import { scratch } from "../../support/project.js";
import { hbm } from "./support.js";

const JAVA = {
  "src/m/Pen.java": "package m; class Pen { Long id; String colour; Pen twin; } class Biro extends Pen {}",
};
const PEN = '<class name="Pen">\n<id name="id"/>\n</class>';

async function readFiles(t, files, inputs = ["src"]) {
  const cwd = scratch(t, { ...JAVA, ...files });
  const { graph, diagnostics, dependencies } = await read(inputs, { cwd });
  return {
    facts: (id = "m.Pen") => graph.types.get(id)["x-hbm"],
    problems: diagnostics.map(({ code, file, line }) => `${code} ${relative(cwd, file)}:${line}`),
    messages: diagnostics.map(({ message }) => message).join("\n"),
    dependencies: dependencies.map((file) => relative(cwd, file)),
  };
}

t.test("each class gets its own element, with the file's defaults and its line", async (t) => {
  const body = `<class name="Pen">\n<id name="id"/>\n<many-to-one name="twin" class="Pen"/>\n<subclass name="Biro"/></class>
    <query name="all">from Pen where id &lt; 3</query>`;
  const root = 'package="m" schema="desk" default-cascade="merge" default-lazy="false"';
  const { facts, problems } = await readFiles(t, { "src/m/Pen.hbm.xml": hbm(body, { root }) });
  t.same(problems, []);
  t.same(facts()[0].attributes, { name: "m.Pen", schema: "desk", lazy: "false" });
  t.same(facts()[0].children[1], {
    tag: "many-to-one",
    line: 6,
    attributes: { name: "twin", class: "m.Pen", cascade: "merge", lazy: "false" },
  });
  t.match(facts()[1], { tag: "query", file: "src/m/Pen.hbm.xml", line: 8, text: "from Pen where id < 3" });
  t.match(facts("m.Biro"), [{ tag: "subclass", line: 7, attributes: { extends: "m.Pen" } }]);
});

t.test("Hibernate 2's DTD makes classes eager, and the XSD's namespace is read", async (t) => {
  const old = hbm(PEN).replaceAll("3.0", "2.0");
  t.equal((await readFiles(t, { "src/Pen.hbm.xml": old })).facts()[0].attributes.lazy, "false");
  const xsd = `<h:hibernate-mapping xmlns:h="http://www.hibernate.org/xsd/orm/hbm"><h:class name="m.Pen"/></h:hibernate-mapping>`;
  t.same((await readFiles(t, { "src/Pen.hbm.xml": xsd })).facts()[0].attributes, { name: "m.Pen" });
});

t.test("entities bring fragments from the project's files", async (t) => {
  const subset = '<!ENTITY key SYSTEM "../key.xml"> <!ENTITY more SYSTEM "classpath://m/more.xml"> <!ENTITY p "T_">';
  const { facts, problems, dependencies } = await readFiles(t, {
    "src/m/Pen.hbm.xml": hbm('<class name="Pen" table="&p;PEN">&key; &more;</class>', { subset }),
    "src/key.xml": '<?xml version="1.0"?>\n<id name="id"/>',
    "src/m/more.xml": '<property name="colour" column="&p;CLR"/>',
  });
  t.same(problems, []);
  t.match(facts()[0], {
    attributes: { table: "T_PEN" },
    children: [
      { tag: "id", file: "src/key.xml", line: 2 },
      { file: "src/m/more.xml", line: 1, attributes: { column: "T_CLR" } },
    ],
  });
  t.same(dependencies.sort(), ["src/key.xml", "src/m/more.xml"]);
});

t.test("an entity is never an address, a file outside the project, or endless", async (t) => {
  const outside = scratch(t, { "id.xml": '<id name="id"/>' });
  const using = (subset) => ({ "src/Pen.hbm.xml": hbm('<class name="Pen">\n&e;</class>', { subset }) });
  for (const systemId of ["http://example.invalid/id.xml", join(outside, "id.xml"), `file://${outside}/id.xml`]) {
    t.same((await readFiles(t, using(`<!ENTITY e SYSTEM "${systemId}">`))).problems, ["xml-entity src/Pen.hbm.xml:5"]);
  }
  const cwd = scratch(t, { ...JAVA, ...using('<!ENTITY e SYSTEM "link.xml">') });
  symlinkSync(join(outside, "id.xml"), join(cwd, "src/link.xml"));
  t.match((await read(["src"], { cwd })).diagnostics, [{ code: "xml-entity" }]);

  t.match((await readFiles(t, using('<!ENTITY e "&e;">'))).messages, /includes itself/);
  const levels = Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n || ""} "&e${n + 1};&e${n + 1};">`);
  t.match((await readFiles(t, using(`${levels.join("")}<!ENTITY e30 "">`))).messages, /without bounds/);
});

t.test("hibernate.cfg.xml lists mappings", async (t) => {
  const files = {
    "conf/hibernate.cfg.xml": `<hibernate-configuration><session-factory>
      <mapping resource="m/Pen.xml"/><mapping class="m.Other"/>
      <mapping resource="m/Gone.hbm.xml"/>
      <mapping jar="more.jar"/></session-factory></hibernate-configuration>`,
    "src/m/Pen.xml": hbm(PEN),
  };
  const { facts, problems } = await readFiles(t, files, ["src", "conf/hibernate.cfg.xml"]);
  t.equal(facts()[0].file, "src/m/Pen.xml");
  t.same(problems, ["missing-mapping conf/hibernate.cfg.xml:3", "unread-mapping conf/hibernate.cfg.xml:4"]);
});

t.test("a fault has its file and line", async (t) => {
  const faultOf = (body) => readFiles(t, { "src/Pen.hbm.xml": hbm(body) });
  t.same((await faultOf('<class name="Pen">\n<id name=id/></class>')).problems, ["malformed-xml src/Pen.hbm.xml:5"]);
  t.same((await faultOf('<class name="Pen">\n\n&nbsp;</class>')).problems, ["malformed-xml src/Pen.hbm.xml:6"]);
  t.match(await faultOf('<class name="Pen">\n<proprety name="colour"/></class>'), {
    problems: ["unknown-element src/Pen.hbm.xml:5"],
    messages: /Did you mean.*property/,
  });
  t.match(await faultOf('\n<class name="Pan"/>'), {
    problems: ["missing-class src/Pen.hbm.xml:5"],
    messages: /m\.Pen/,
  });
});

t.test("stored schemas carry the facts, and a folder does not give hbmgen's own hbm.xml", async (t) => {
  const { run, tree } = project(t, { ...JAVA, "src/Pen.hbm.xml": hbm(PEN) });
  t.equal(run("schema", "src", "-d", "schemas").status, 0);
  t.match(JSON.parse(tree("schemas")["m.Pen.schema.json"])["x-hbm"], [
    { tag: "class", file: "src/Pen.hbm.xml", line: 4 },
  ]);
  t.equal(run("schema", "schemas", "-d", "again").status, 0);
  t.same(tree("again")["m.Pen.schema.json"], tree("schemas")["m.Pen.schema.json"]);
  const generated = hbm(PEN).replace("<hibernate-mapping ", "<!-- Generated by hbmgen -->$&");
  t.equal((await readFiles(t, { "src/Pen.hbm.xml": generated })).facts(), undefined);
});
