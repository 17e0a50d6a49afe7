import t from "tap";
import { review } from "../../review/support.js";
import { project } from "../cli/support.js";

const files = {
  "Shop.java": `import java.util.*;
    class Contact { String name; Set<String> phones; }
    class Firm { Long id; Contact main; List<Contact> others; Spot spot; UUID token; }
    record Spot(int x, int y) {}`,
  "hbmgen.config.json": JSON.stringify({
    preset: "modern-1",
    types: { Firm: { properties: { "main.name": { type: "com.acme.NameType" } } } },
  }),
};

const warningsOf = ({ stderr }) => stderr.split("\n").filter((line) => /^warning|^ +\S/.test(line));
const fitsOf = ({ stdout }) => JSON.parse(stdout).decisions.filter(({ question }) => question === "fit");

t.test("explain gives the warnings of generating that format for that version", async (t) => {
  const { run } = project(t, files);
  const seen = new Set();
  for (const target of ["hbm 7", "hbm 5", "hbm2 7", "orm 7", "orm 5"]) {
    const [format, version] = target.split(" ");
    const args = ["Shop.java", "-f", format, "--hibernate", version, "--verbose"];
    const warnings = warningsOf(run(...args));
    t.same(warningsOf(run("explain", ...args)), warnings, target);
    seen.add(warnings.join());
  }
  t.equal(seen.size, 5, "and each target has its own");
});

t.test("a loss is a decision, with its rule and the setting that answers it", async (t) => {
  const { run } = project(t, files);
  t.match(
    fitsOf(run("explain", "Shop.java", "-f", "orm", "--json")).find(({ member }) => member === "main"),
    {
      type: "Firm",
      outcome: "left out of orm.xml",
      rule: "orm-empty-component",
      reason: /NameType/,
      setting: "converter",
    },
  );
  t.match(run("explain", "Shop.java", "-f", "java"), { status: 2, stderr: /hbm, hbm2, orm/ });
});

t.test("without the flag, the formats are those of the config's outputs", async (t) => {
  const config = { ...JSON.parse(files["hbmgen.config.json"]), outputs: [{ format: "orm", outDir: "out" }] };
  const { run } = project(t, { ...files, "hbmgen.config.json": JSON.stringify(config) });
  t.same(fitsOf(run("explain", "Shop.java", "--json")), fitsOf(run("explain", "Shop.java", "--json", "-f", "orm")));
});

t.test("review shows the target's decisions and warnings at their members", async (t) => {
  const { get } = await review(t, files, { format: ["orm"] });
  const member = (await get("details", { type: "Firm" })).members.find(({ member }) => member === "main");
  t.match(member.verdicts.at(-1), { topic: "fit", rule: "orm-empty-component" });
  t.match(member.warnings, [/left out of orm\.xml/]);
  t.equal((await get("status")).format, "orm");
});
