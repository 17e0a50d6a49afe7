import { join } from "node:path";
import t from "tap";
import { needsJdk, root } from "../../support/project.js";
import { convert, prove } from "./conversions.js";

/**
 * Each converts a model of test/fixtures/conversions. `tells` is all that the conversion says, `writes` is in the new
 * mapping, and `differs` is all that Hibernate then does otherwise than with the old one.
 */
const CASES = [
  [
    "component-two-formulas",
    "mapping",
    {},
    {
      tells: [/^warning orm-differs: app\.Frame\.outer\.area: .*holds for Frame\.inner\.area too/],
      differs: ["app.Frame.inner.area: formula: was inner_w + inner_h, is outer_w + outer_h"],
    },
  ],
  [
    "dbtimestamp-version",
    "orm",
    { hibernate: 5 },
    {
      tells: [/^warning .*Page\.changed: .*dbtimestamp.*JVM's clock/],
      differs: ["p.Page: clock: was the database's, is none"],
    },
  ],
  ["declared-encoding", "orm", {}, { writes: 'name="IMIĘ_Ł"', differs: [] }],
  [
    "default-and-check",
    "mapping",
    {},
    { writes: /default 0 check \(STOCK &gt;&#x3D;|default 0 check \(STOCK &gt;=/, differs: [] },
  ],
  ["discriminator-not-inserted", "mapping", {}, { differs: [/^p\.Staff has no rows/] }],
  [
    "discriminator-not-inserted",
    "orm",
    {},
    {
      tells: [/^warning .*Account\.kind: .*only reads its column.*-f mapping/],
      differs: [
        "p.Account.kind: inserted: was yes, is no",
        "p.Account.kind: updated: was yes, is no",
        /^p\.Staff has no rows/,
      ],
    },
  ],
  ["double-with-scale", "orm", {}, { tells: [/^note version-default: Its scale is left out/], differs: [] }],
  ["enum-without-type", "orm", {}, { tells: [/^note version-default: .*Hibernate 5 serialized it.*--from-hibernate/] }],
  [
    "enum-without-type",
    "orm",
    { fromHibernate: 5 },
    {
      tells: [/^warning orm-differs: p\.Task\.state: .*serializable/],
      differs: [/^old column TASK.STATE binary varying/, /^new column TASK.STATE tinyint/, /^p\.Task cannot be read/],
    },
  ],
  [
    "fetch-join-eager",
    "orm",
    {},
    {
      tells: [/^warning .*Shop\.items: .*a query for its owners loads it too/],
      differs: ["p.Shop.items: fetch: was lazy, but joined to a load by id, is eager"],
    },
  ],
  [
    "foreign-key-none-mapping",
    "mapping",
    {},
    {
      tells: [/^warning .*Log\.item: .*a constraint that the old one lacks.*Use hbmgen annotate/],
      differs: ["new foreign key LOG (ITEM) to ITEM"],
    },
  ],
  ["foreign-key-none-mapping", "orm", {}, { tells: [/^warning .*Log\.item: .*Use hbmgen annotate/] }],
  ["import-not-read", "mapping", {}, { tells: [/^warning .*queries in code/], writes: "new club.Line(", differs: [] }],
  [
    "interface-root",
    "mapping",
    {},
    {
      tells: [
        /^error entity-lost: .*club\.Berth.*abstract class/,
        /^error entity-lost: .*club\.Buoy/,
        /^warning .*berth/,
      ],
    },
  ],
  ["inverse-collection-version", "mapping", {}, { writes: /name="remarks".* optimistic-lock="true"/, differs: [] }],
  [
    "inverse-collection-version",
    "orm",
    {},
    {
      tells: [
        /^warning .*Page\.hits/,
        /^warning .*Page\.readers/,
        /^note .*Page\.remarks: .*no longer raises the version/,
      ],
      differs: [
        "app.Page.hits, app.Page.readers: raises the version: was no, is yes",
        "noted app.Page.remarks: raises the version: was yes, is no",
      ],
    },
  ],
  ["join-warning-untrue", "orm", {}, { tells: [/^note orm-hibernate-only/], writes: 'optional="false"', differs: [] }],
  [
    "many-to-any-mapping",
    "mapping",
    {},
    {
      tells: [/^note .*may be null/],
      differs: ["old column BOX_THINGS.THING_KEY bigint", "new column BOX_THINGS.THING_KEY bigint not null"],
    },
  ],
  ["mutable-false", "mapping", {}, { writes: "<mutable>false</mutable>", differs: [] }],
  [
    "mutable-false",
    "orm",
    {},
    { tells: [/^warning .*mutable="false".*-f mapping/], differs: ["club.Boat: mutable: was no, is none"] },
  ],
  ["old-default-sequence", "mapping", {}, { tells: [/^note version-default: .*T_BOAT_SEQ.*--from-hibernate/] }],
  [
    "old-default-sequence",
    "mapping",
    { fromHibernate: 5 },
    { writes: 'sequence-name="hibernate_sequence"', differs: [] },
  ],
  ["orm-version-too-new", "orm", { hibernate: 5 }, { writes: 'version="2.1"', differs: [] }],
  ["other-file-name", "orm", {}, { writes: 'name="HULL"' }],
  ["other-file-name", "orm", { inputs: ["src", "club-mapping.xml"] }, { writes: 'name="T_BOAT"' }],
  ["precision-without-scale", "orm", {}, { writes: 'precision="10" scale="2"', differs: [] }],
  ["precision-without-scale", "orm", { hibernate: 5 }, { writes: 'precision="19" scale="4"', differs: [] }],
  ["precision-without-scale", "orm", { fromHibernate: 5 }, { differs: [] }],
  ["sequence-param", "orm", {}, { tells: [/^note version-default: .*Hibernate 5 uses hibernate_sequence/] }],
  ["sequence-param", "orm", { fromHibernate: 4 }, { writes: 'sequence-name="note_seq"', differs: [] }],
  [
    "sequence-param",
    "orm",
    { fromHibernate: 5 },
    { tells: [/^warning version-default: .*new_generator_mappings/], differs: [] },
  ],
  ["sequence-param", "orm", { fromHibernate: 7 }, { writes: 'allocation-size="50"', differs: [] }],
  [
    "serialized-and-component",
    "mapping",
    {},
    { tells: [/^warning orm-differs: club\.Dock\.spare: .*AttributeConverter/] },
  ],
  ["text-on-hibernate5", "orm", { hibernate: 5 }, { tells: [/^warning .*Boat\.log: .*Oracle.*--database/] }],
  ["text-on-hibernate5", "orm", { hibernate: 5, database: "oracle" }, { writes: 'column-definition="long"' }],
  ["text-on-hibernate5", "orm", { hibernate: 5, database: "mysql" }, { writes: 'column-definition="longtext"' }],
  ["text-on-hibernate5", "orm", { hibernate: 5, database: "h2" }, { differs: [] }],
  ["type-converter-ignored", "orm", {}, { writes: '<convert converter="club.TideConverter"/>' }],
  ["verify-half-annotated", "orm", {}, { tells: [/^note unmapped-target/], differs: [] }],
  ["verify-keyword-column", "mapping", {}, { differs: [] }],
  ["verify-misses-query-class", "orm", {}, { tells: [/^warning .*<import>/], differs: [] }],
  ["verify-old-ddl", "mapping", {}, { differs: [] }],
];

function same(t, lines, expected, name) {
  const matches = (line, at) => (typeof expected[at] === "string" ? line === expected[at] : expected[at]?.test(line));
  t.ok(lines.length === expected.length && lines.every(matches), name, { lines, expected: expected.map(String) });
}

const results = [];
for (const [model, format, flags, expected] of CASES) {
  const name = `${model} as ${format} ${JSON.stringify(flags)}`;
  results.push({ name, expected, ...(await convert(join(root, "test/fixtures/conversions", model), format, flags)) });
}

t.test("a conversion keeps what it can, and tells of the rest", async (t) => {
  for (const { name, expected, told, xml } of results) {
    same(t, told, expected.tells ?? [], name);
    if (expected.writes) t.match(xml, expected.writes, name);
  }
});

t.test("Hibernate does otherwise only what the conversion told", needsJdk, async (t) => {
  const proved = results.filter(({ expected }) => expected.differs);
  const found = await prove(proved.map(({ conversion }) => conversion));
  for (const [at, { name, expected }] of proved.entries()) same(t, found[at], expected.differs, name);
});
