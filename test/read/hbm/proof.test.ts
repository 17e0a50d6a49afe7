import { join } from "node:path";
import picocolors from "picocolors";
import t from "tap";
import { showProof } from "../../../src/app/cli/commands/verify-conversion.js";
import { mapOnly } from "../../../src/app/pipeline/map.js";
import { render } from "../../../src/output/render.js";
import { formatDiagnostics } from "../../../src/support/terminal/report.js";
import { proveConversions } from "../../../src/verify/conversion.js";
import { hbmgen, needsJdk, root, scratch } from "../../support/project.js";
import { convert, projectIn, prove } from "./conversions.js";
import { hbm } from "./support.js";

const ID = '<id name="id"><generator class="identity"/></id>';
const JPA_ID = "@Id @GeneratedValue(strategy = GenerationType.IDENTITY) Long id;";
const java = (source) => `package m;\n\nimport jakarta.persistence.*;\nimport java.util.*;\n\n${source}\n`;
const fixture = (name) => join(root, "test/fixtures/conversions", name);

const WARD = `<class name="Ward" dynamic-update="true"><cache usage="read-write"/>${ID}<version name="version"/>
    <set name="beds" inverse="true" cascade="all-delete-orphan" order-by="code desc" batch-size="9">
      <key column="ward_id"/><one-to-many class="Bed"/></set>
  </class>
  <query name="wards">from Ward</query>`;
const BED = `<class name="Bed">${ID}<property name="code"/><many-to-one name="ward" column="ward_id"/></class>`;
const WARDS = {
  "m/Ward.java": java("public class Ward {\n  Long id;\n  int version;\n  Set<Bed> beds = new HashSet<>();\n}"),
  "m/Bed.java": java("public class Bed {\n  Long id;\n  String code;\n  Ward ward;\n}"),
  "m/Ward.hbm.xml": hbm(WARD),
  "m/Bed.hbm.xml": hbm(BED),
};
const BY_HAND = java(`@Entity @NamedQuery(name = "wards", query = "from Ward where id > 0") public class Ward {
  ${JPA_ID} @Version int version;
  @OneToMany(mappedBy = "ward", cascade = CascadeType.PERSIST, fetch = FetchType.EAGER) @OrderBy("code")
  Set<Bed> beds = new HashSet<>(); }`);

const RENAMED = {
  "m/Model.java": `package m;
    class Bill { Long id; private int total; String town; String street; int tax;
      int getTotal() { return total; } void setTotal(int total) { this.total = total; } }
    class Sum { Sum(int total) {} }`,
  "m/Bill.hbm.xml": hbm(`<import class="Bill" rename="Invoice"/><import class="Sum"/>
    <class name="Bill">${ID}<property name="Total" access="property"/><property name="tax" formula="Total / 5"/>
      <properties name="place"><property name="town"/><property name="street"/></properties></class>
    <query name="sums">select new Sum(i.Total) from Invoice i where i.place.town = 'Invoice i.Total'</query>
    <query name="taxed">from Bill b where b.tax > 0</query>`),
};

t.test("named queries follow what JPA renames, and go with a member that is lost", async (t) => {
  const { xml, told } = await convert(scratch(t, RENAMED), "orm");
  t.match(
    xml.replace(/&(apos|#x27|#39);/g, "'"),
    "select new m.Sum(i.total) from Bill i where i.town = 'Invoice i.Total'",
  );
  t.notMatch(xml, 'name="taxed"');
  t.match(told.join("\n"), /warning .*the query taxed is left out of orm\.xml, as is Bill\.tax/i);
  t.match(told.join("\n"), /warning .*name="Total" for the member total, so queries in code/);
});

t.test("a member that is listed again, read-only, stays as it was first mapped", async (t) => {
  const again = 'insert="false" update="false"';
  const { xml, told } = await convert(
    scratch(t, {
      "m/Model.java": `package m; class Pen { Long id; String name; java.util.Set<Pen> spares; }
        class Use implements java.io.Serializable { Pen pen; int day; }`,
      "m/All.hbm.xml": hbm(`<class name="Pen">${ID}<property name="name"/>
          <set name="spares" cascade="all-delete-orphan"><key column="pen"/><many-to-many class="Pen"/></set>
          <properties name="named" unique="true"><property name="name" ${again}/></properties></class>
        <class name="Use"><composite-id><key-many-to-one name="pen"/><key-property name="day"/></composite-id>
          <many-to-one name="pen" ${again}/></class>`),
    }),
    "orm",
  );
  t.notMatch(xml, 'insertable="false"');
  t.match(xml, '<entity class="m.Use"');
  t.match(
    told.filter((line) => !line.startsWith("note")),
    [/^warning .*Pen\.spares: JPA removes no orphan of a many-to-many/],
  );
});

t.test("a class with both getOpen and isOpen never gets property access, which Hibernate 5 refuses", async (t) => {
  const files = {
    "m/Gate.java": `package m; class Gate { Long id; Boolean open; int raw;
      Long getId() { return id; } void setId(Long id) { this.id = id; }
      Boolean getOpen() { return open; } Boolean isOpen() { return open; } void setOpen(Boolean open) { this.open = open; }
      int getWidth() { return raw / 2; } void setWidth(int width) { raw = width * 2; } }`,
    "m/Gate.hbm.xml": hbm(`<class name="Gate">${ID}<property name="open"/><property name="width"/></class>`, {
      root: 'package="m"',
    }),
  };
  const { xml, told } = await convert(scratch(t, files), "orm", { hibernate: 5 });
  t.match(xml, '<entity class="m.Gate" access="FIELD"');
  t.match(told, [/^warning format-limit: m\.Gate\.width: .*Give it a field/]);
});

t.test("an entity that is set to be ignored is no loss", async (t) => {
  const config = { "hbmgen.config.json": JSON.stringify({ types: { Shape: { role: "ignored" } } }) };
  const files = {
    "m/Model.java": "package m; class Shape { Long id; } class Ring extends Shape {} class Pen { Long id; }",
    "m/All.hbm.xml": hbm(`<class name="Shape">${ID}<discriminator formula="id / 2"/><subclass name="Ring"/></class>
      <class name="Pen">${ID}</class>`),
  };
  t.match((await convert(scratch(t, files), "orm")).told, [/^error entity-lost: m\.Shape: .*-f mapping.*"ignored"/]);
  const { told, xml } = await convert(scratch(t, { ...files, ...config }), "orm");
  t.match(told, [/^note .*entity m\.Shape/, /^note .*entity m\.Ring/]);
  t.same(xml.match(/entity class="[^"]*"/g), ['entity class="m.Pen"']);
});

t.test("a setting of a component's class is refused, where it would do nothing", async (t) => {
  const { told } = await convert(
    scratch(t, {
      "m/Model.java": "package m; class Pen { Long id; Ink ink; } class Ink { String hue; }",
      "m/Pen.hbm.xml": hbm(`<class name="Pen">${ID}<component name="ink"><property name="hue"/></component></class>`),
      "hbmgen.config.json": JSON.stringify({ types: { Ink: { properties: { hue: { length: 9 } } } } }),
    }),
    "orm",
  );
  t.match(told, [/^error setting-refused: m\.Ink/]);
});

t.test("warnings come as a checklist: loss of data first, each kind once", async (t) => {
  const entity = (name, members) => `<class name="${name}" batch-size="5" where="id > 0">${ID}${members}</class>`;
  const project = await projectIn(
    scratch(t, {
      "m/Model.java": "package m; class A { Long id; } class B { Long id; } class C { Long id; int sum; }",
      "m/All.hbm.xml": hbm(entity("A", "") + entity("B", "") + entity("C", '<property name="sum" formula="id + 1"/>')),
    }),
  );
  const { diagnostics } = render(mapOnly(project.graph, {}).mapping, { format: "orm", layout: "single" });
  const shown = (verbose) => formatDiagnostics(diagnostics, picocolors.createColors(false), verbose);
  t.same(shown(false).match(/formula|where=|batch-size|\d of this kind, also [^-]*/g), [
    "formula",
    "where=",
    "3 of this kind, also m.B, m.C. ",
    "batch-size",
    "3 of this kind, also m.B, m.C. ",
  ]);
  t.equal(shown(true).match(/warning\[/g).length, 7);
});

t.test("mappedBy may name a member that an hbm.xml maps", async (t) => {
  const { "m/Ward.hbm.xml": _, ...files } = { ...WARDS, "m/Ward.java": BY_HAND.replace('@OrderBy("code")', "") };
  const { told, xml } = await convert(scratch(t, files), "hbm", { newClasses: true });
  t.notMatch(told.join("\n"), "error");
  t.match(xml, /<set name="beds"[^>]* inverse="true"[^>]*>\s*<key[\s\S]*?"ward_id"/);
});

t.test("verify compares annotations with the hbm.xml, before any file is written", needsJdk, async (t) => {
  const conversions = [
    await convert(scratch(t, WARDS), "annotations"),
    await convert(scratch(t, WARDS), "annotations", { type: ["Bed"] }),
    await convert(scratch(t, { ...WARDS, "m/Ward.java": BY_HAND }), "annotations", { type: ["Ward"] }),
  ].map(({ conversion }) => conversion);
  t.same(
    conversions.map(({ converted }) => converted.candidate.setup.annotatedClasses.toSorted()),
    [["m.Bed", "m.Ward"], ["m.Bed"], ["m.Ward"]],
  );
  const [all, one, byHand] = await prove(conversions);
  t.same(all, []);
  t.same(one, []);
  t.same(byHand.toSorted(), [
    "m.Ward.beds: batch size: was 9, is none",
    "m.Ward.beds: cascade: was all, orphans, is persist",
    "m.Ward.beds: fetch: was lazy, is eager",
    "m.Ward.beds: order: was code desc, is code",
    "m.Ward.beds: raises the version: was yes, is no",
    "m.Ward: cache: was read-write, is none",
    "m.Ward: dynamic update: was yes, is none",
    "the query wards: text: was from Ward, is from Ward where id > 0",
  ]);
});

t.test("verify lists what H2 refuses and goes on, but fails if it compared nothing", needsJdk, async (t) => {
  const unsavable = {
    "m/Pen.java": "package m; class Pen { Long id; }",
    "m/Pen.hbm.xml": hbm(`<class name="Pen" check="1 = 0">${ID}</class>`),
  };
  const conversions = [
    await convert(fixture("verify-old-ddl"), "mapping"),
    await convert(scratch(t, unsavable), "mapping"),
  ];
  const [repeated, empty] = (
    await proveConversions(
      conversions.map(({ conversion }) => conversion),
      {},
    )
  ).map((proof) => {
    const said = [];
    const terminal = {
      colors: picocolors.createColors(false),
      print: (text) => said.push(text),
      say: (text) => said.push(text),
      report: (diagnostics) => said.push(...diagnostics.map(({ code }) => code)),
    };
    return { holds: showProof(proof, "mapping", false, terminal), said: said.join("\n") };
  });
  t.match(repeated, { holds: true, said: /repeats a name.*create index by_name[\s\S]*2 of 2 entities read alike/ });
  t.match(empty, {
    holds: false,
    said: /skip {2}m\.Pen[\s\S]*0 of 0 entities read alike, with 1 skipped\nverify-nothing/,
  });
});

t.test("a database in memory keeps the scratch schema until verify drops it", needsJdk, async (t) => {
  const server = ["--jdbc-url", "jdbc:h2:mem:x;NON_KEYWORDS=VALUE", "--jdbc-user", "sa"];
  const { status, stderr } = hbmgen(["verify", ".", "-f", "mapping", "--from-hibernate", "7", ...server], {
    cwd: fixture("verify-keyword-column"),
  });
  t.match({ status, stderr }, { status: 0, stderr: /1 of 1 entity read alike[\s\S]*1 of 1 entity came back equal/ });
});
