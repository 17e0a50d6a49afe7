import { spawnSync } from "node:child_process";
import { join } from "node:path";
import t from "tap";
import { map } from "../../src/app/pipeline/map.js";
import { render } from "../../src/output/render.js";
import { chromiumPath, launchChromium } from "../review/launch.js";
import { roundTrip } from "../support/hibernate.js";
import { needs, needsJdk, root } from "../support/project.js";
import { fixture, graphOf, KINDS_SETTINGS } from "./models.js";

const ODD_NAMES = { types: { Odd: { table: `<t> & "--" */ ../x`, properties: { PK: { column: "%% a;b {c}" } } } } };
const kinds = await graphOf(fixture("Kinds.java"));
const odd = await graphOf(fixture("odd.ts"));
const textOf = (mapping, format) => render(mapping, { format, layout: "single" }).files[0].content;

for (const hibernate of [5, 6, 7]) {
  t.test(`every kind of member, and odd text, on Hibernate ${hibernate}`, needsJdk, async (t) => {
    const models = [
      { name: "kinds", graph: kinds, settings: KINDS_SETTINGS },
      { name: "odd text", graph: odd },
      ...(hibernate === 5 ? [] : [{ name: "records", inputs: [fixture("Recent.java")] }]),
    ];
    for (const trip of await roundTrip(models, { hibernate })) {
      t.same(trip.problems, [], `${trip.model} as ${trip.format}`);
    }
  });
}

const hasXmllint = spawnSync("xmllint", ["--version"]).status === 0;
t.test("markup in names and descriptions stays text in XML", needs("xmllint", hasXmllint), async (t) => {
  const { mapping } = map(odd, ODD_NAMES);
  const query = (format, path) =>
    spawnSync("xmllint", ["--nonet", "--xpath", `string(${path})`, "-"], {
      input: textOf(mapping, format),
      encoding: "utf8",
    }).stdout.trim();
  const { table } = ODD_NAMES.types.Odd;
  for (const format of ["hbm", "hbm2"]) {
    t.equal(query(format, "//class/@table"), `\`${table}\``, format);
    t.match(query(format, "//class[1]/preceding-sibling::comment()[1]"), '<b>Bold</b> & "quoted"');
  }
  t.equal(query("orm", "//*[local-name()='table']/@name"), `"${table}"`);
  t.match(
    query("orm", "//*[local-name()='entity']/*[1]"),
    /<b>Bold<\/b> & "quoted" -- it's \\u000a.*]]> --> \.\.\/up$/s,
  );
});

t.test("and in Java", async (t) => {
  const { files } = render(map(odd).mapping, { format: "java", layout: "folder" });
  const source = (name) => files.find(({ path }) => path === `model/${name}.java`).content;
  t.match(source("Mood"), String.raw`Quote("\"\\u000a*\057")`);
  t.match(source("Odd"), '&lt;b&gt;Bold&lt;/b&gt; &amp; "quoted"');
  t.match(source("Odd"), "private java.lang.String __proto__;");
  t.notMatch(source("Odd"), /(?<!\\)\\u000a/, "no escape turns into a line break");
});

t.test("Mermaid itself parses the diagram", needs("Chromium", chromiumPath !== undefined), async (t) => {
  const browser = await launchChromium();
  t.teardown(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ path: join(root, "node_modules/mermaid/dist/mermaid.min.js") });
  const drawn = (text) =>
    page.evaluate(async (source) => {
      document.body.innerHTML = (await mermaid.render("diagram", source)).svg;
      return [...document.querySelectorAll(".node .name")].map((name) => name.textContent);
    }, text);

  const tables = await drawn(textOf(map(kinds, KINDS_SETTINGS).mapping, "mermaid"));
  t.ok(
    ["home.Shelf of things", "store.box", "home.tanker_liquids"].every((name) => tables.includes(name)),
    tables.join(),
  );
  t.ok(
    (await drawn(textOf(map(odd, ODD_NAMES).mapping, "mermaid"))).includes(ODD_NAMES.types.Odd.table),
    "odd names stay text",
  );
  await t.rejects(drawn("erDiagram\n a { b"), "and it refuses a broken one");
});
