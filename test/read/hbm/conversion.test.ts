import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import t from "tap";
import { findJars } from "../../../src/verify/jars.js";
import { project } from "../../app/cli/support.js";
import { hbmgen, needsJdk, root } from "../../support/project.js";
import { hbm } from "./support.js";

const fixture = (name) => readFileSync(join(root, "test/read/hbm/shop", name), "utf8");
const SOURCES = { "m/Model.java": fixture("Model.java"), "m/ByLength.java": fixture("ByLength.java") };
const shop = (t, mapping) => project(t, { ...SOURCES, "Shop.hbm.xml": fixture(`${mapping}.hbm.xml`) });
const INPUTS = ["m", "Shop.hbm.xml"];

for (const hibernate of ["5", "7"]) {
  t.test(`orm.xml on Hibernate ${hibernate} keeps the schema and reads the old rows`, needsJdk, async (t) => {
    const { status, stdout, stderr } = shop(t, "Plain").run("verify", ...INPUTS, "--hibernate", hibernate);
    t.same(
      stdout.match(/^\S.*/gm),
      ["the schema", "the behaviour", "m.Clerk", "m.Manager", "m.Licence", "m.Shop"].map((name) => `ok    ${name}`),
    );
    t.notMatch(stderr, "warning");
    t.equal(status, 0);
  });
}

t.test("verify lists what a new mapping changes", needsJdk, async (t) => {
  const { run } = shop(t, "Plain");
  const xml = run(...INPUTS, "-f", "orm").stdout;
  const edited = xml
    .replace('length="40"', 'length="30"')
    .replace('name="street"/>', 'name="town" insertable="false" updatable="false"/>');
  const other = project(t, {
    ...SOURCES,
    "Shop.hbm.xml": fixture("Plain.hbm.xml"),
    "orm.xml": edited.replace(/<index name="BY_STREET"[^>]*>/, ""),
  });
  const { status, stdout } = other.run("verify", ...INPUTS, "--mapping", "orm.xml");
  t.equal(status, 1);
  t.match(stdout, "only the old has: index T_SHOP (STREET)");
  t.match(stdout, "only the old has: column T_SHOP.TOWN character varying(40)");
  t.match(stdout, /FAIL {2}m\.Shop\n +address: the old mapping reads Address\{street: "street/);
});

t.test("a mapping that only Hibernate 5 boots is run there", needsJdk, async (t) => {
  const { run } = project(t, {
    "m/Node.java": "package m; class Node { Long id; String name; Node next; }",
    "Node.hbm.xml": hbm(
      '<class name="Node"><id name="id"><generator class="identity"/></id><property name="name"/>' +
        '<many-to-one name="next" cascade="save-update"/></class>',
    ),
  });
  const { status, stderr } = run("verify", "m", "Node.hbm.xml");
  t.match(stderr, /orm on Hibernate 7.*against the old hbm\.xml on Hibernate 5.*1 of 1 entity read alike/);
  t.equal(status, 0);
});

t.test("what JPA cannot say has a warning at its line, which points to the mapping format", async (t) => {
  const { stderr } = shop(t, "Extended").run(...INPUTS, "-f", "orm", "--verbose");
  const lines = [...stderr.matchAll(/^Shop\.hbm\.xml:(\d+): warning.*\n.*-f mapping/gm)].map(([, line]) =>
    Number(line),
  );
  t.same(
    [...new Set(lines)].sort((a, b) => a - b),
    [3, 4, 5, 7, 9, 10, 11, 12, 14, 15, 16, 18, 19, 20, 21],
  );
});

for (const hibernate of [7, 8]) {
  t.test(`mapping.xml has the effects of hbm.xml on Hibernate ${hibernate}`, needsJdk, async (t) => {
    const { run, path } = shop(t, "Extended");
    const flags = [...INPUTS, "-f", "mapping", "--hibernate", String(hibernate)];
    t.match(run(...flags, "-o", "mapping.xml").stderr, " 0 warnings");
    t.match(run("verify", ...flags), {
      status: 0,
      stderr: /0 differences in the schema, and 2 of 2 entities read alike/,
    });

    const jars = await findJars({ provider: hibernate, driver: "h2", classpath: [] }, () => {});
    execFileSync("javac", ["-d", path("classes"), ...Object.keys(SOURCES).map(path)]);
    const classpath = [...jars.provider, ...jars.driver, path("classes")].join(delimiter);
    const program = [join(root, "test/read/hbm/Effects.java"), path("Shop.hbm.xml"), path("mapping.xml")];
    const output = execFileSync("java", ["-XX:TieredStopAtLevel=1", "-cp", classpath, ...program], {
      encoding: "utf8",
    });
    const [old, converted] = output.trim().split("\n");
    t.match(old, "cache read-write; filters 1 1");
    t.same(converted.split("; "), old.split("; "));
  });
}

t.test("the few heirs that lack a base class's member give way to the many", needsJdk, async (t) => {
  const entity = (name, more) =>
    `<class name="${name}"><id name="id"><generator class="identity"/></id>${more}</class>\n`;
  const note = '<property name="note" not-null="true"/>';
  const { run } = project(t, {
    "m/Model.java": `package m; class Base { Long id; String note; } class Ldap extends Base { String host; }
      class A extends Base {} class B extends Base {} class C extends Base { Ldap ldap; } class D extends Base {}`,
    "All.hbm.xml": hbm(
      entity("A", note) +
        entity("B", note) +
        entity("C", `${note}<component name="ldap"><property name="host"/></component>`) +
        entity("D", ""),
    ),
  });
  const { stdout, stderr } = run("verify", "m", "All.hbm.xml");
  t.match(stderr, /All\.hbm\.xml:6: warning.*component ldap lacks id.*ldap is not stored/);
  t.match(stderr, /All\.hbm\.xml:7: warning.*m\.D.*lacks note.*needs a column note/);
  t.same(stdout.match(/only the .*/g), [
    "only the old has: column C.HOST character varying(255)",
    "only the new has: column D.NOTE character varying(255)",
    "only the old mapping has: C.ldap",
    "only the new mapping has: D.note",
  ]);
  for (const name of ["A", "B"]) t.match(stdout, `ok    m.${name}\n`);
  t.match(stdout, /FAIL {2}m\.C\n +ldap: the old mapping reads Ldap/);
});

t.test("the example converts with no warning", needsJdk, async (t) => {
  const { status, stderr } = hbmgen(["verify", "src", "src/**/*.hbm.xml", "--strict"], {
    cwd: join(root, "examples/legacy"),
  });
  t.match({ status, stderr }, { status: 0, stderr: /0 differences in the schema, and 2 of 2 entities read alike/ });
});
