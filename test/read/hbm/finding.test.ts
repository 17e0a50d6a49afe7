import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { read } from "../../../src/read/read.js";
import { decodeText } from "../../../src/read/text.js";
import { needsJdk, root, scratch } from "../../support/project.js";
import { convert } from "./conversions.js";
import { hbm } from "./support.js";

const JAVA = { "src/m/Pen.java": "package m; class Pen { Long id; }" };
const PEN = hbm('<class name="Pen" table="T_PEN"><id name="id"/></class>');

async function found(t, files, inputs) {
  const { graph, diagnostics } = await read(inputs, { cwd: scratch(t, { ...JAVA, ...files }) });
  return {
    file: graph.types.get("m.Pen")["x-hbm"]?.[0].file,
    problems: diagnostics.map(({ severity, code }) => `${severity} ${code}`),
  };
}

t.test("a mapping is known by its root, whatever its name", async (t) => {
  const licensed = `<?xml version="1.0"?>\n<!-- <project> ${"licence ".repeat(900)}-->\n${PEN}`;
  const others = { "src/pom.xml": "<project><!-- <hibernate-mapping> --></project>", "src/empty.xml": "" };
  for (const [name, content] of [
    ["src/orm/pens.xml", licensed],
    ["src/Pen.hbm", PEN],
    ["src/wide.xml", Buffer.from(`\uFEFF${PEN}`, "utf16le")],
  ])
    t.same(await found(t, { ...others, [name]: content }, ["src"]), { file: name, problems: [] });
  t.same(await found(t, { "pens.map": PEN }, ["src", "pens.map"]), { file: "pens.map", problems: [] });
});

t.test("a named XML file that is no mapping is an error", async (t) => {
  const { problems } = await found(t, { "pens.xml": "<entity-mappings/>" }, ["src", "pens.xml"]);
  t.same(problems, ["error not-a-mapping"]);
});

t.test("the mappings in a jar are read, with the fragments beside them", needsJdk, async (t) => {
  const subset = '<!ENTITY key SYSTEM "classpath://m/key.xml">';
  const cwd = scratch(t, {
    "c/m/Pen.java": JAVA["src/m/Pen.java"],
    "c/orm/pens.xml": hbm('<class name="Pen" table="T_PEN">&key;</class>', { subset }),
    "c/m/key.xml": '<id name="id" column="PEN_NO"/>',
  });
  cpSync(join(root, "test/fixtures/conversions/jar-mappings-ignored/src"), join(cwd, "c"), { recursive: true });
  execFileSync("javac", ["-J-XX:TieredStopAtLevel=1", "c/m/Pen.java", "c/club/Boat.java"], { cwd });
  execFileSync("jar", ["cf", "club.jar", "-C", "c", "."], { cwd });
  const { xml, told } = await convert(cwd, "orm", { inputs: ["club.jar"] });
  t.same(told, []);
  for (const name of ["T_BOAT", "HULL", "T_PEN", "PEN_NO"]) t.match(xml, `name="${name}"`);
});

t.test("XML is decoded as it declares", async (t) => {
  const decoded = (encoding, hex) => {
    const declaration = `<?xml version="1.0" encoding="${encoding}"?>`;
    const bytes = Buffer.concat([Buffer.from(declaration), Buffer.from(hex, "hex")]);
    return decodeText(bytes, "a.xml").slice(declaration.length);
  };
  t.equal(decoded("windows-1251", "c8ccdf"), "ИМЯ");
  t.equal(decoded("Shift_JIS", "96bc914f"), "名前");
  t.equal(decoded("GBK", "d0d5c3fb"), "姓名");
  t.equal(decoded("EUC-KR", "c0ccb8a7"), "이름");
  t.equal(decoded("ISO8859_15", "a4"), "€");
  t.equal(decoded("ISO-8859-9", "dd"), "İ");
  t.throws(() => decoded("IBM290", "41"), /declares the encoding IBM290, which hbmgen cannot read/);
  t.throws(() => decoded("Shift_JIS", "96"), /holds bytes that are not/);
});
