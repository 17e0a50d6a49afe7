import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { hbmgen, root, scratch } from "../../support/project.js";
import { tree } from "./support.js";

const examples = join(root, "examples");

// CI's `npm run examples -- --check` shows that the checked-in files are what the sources give.
for (const name of readdirSync(examples).filter((each) => existsSync(join(examples, each, "hbmgen.config.json")))) {
  t.test(`${name}: the schemas give the same bytes as the sources`, async (t) => {
    const cwd = join(examples, name);
    const [fromSources, fromSchemas] = [[], ["generated/schemas"]].map((inputs) => {
      const out = scratch(t);
      t.match(hbmgen([...inputs, "-d", out], { cwd }), { status: 0 });
      return tree(out);
    });
    t.ok(Object.keys(fromSources).length > 0);
    t.same(fromSchemas, fromSources);
  });
}

t.test("custom-uid-rule: the plugin's rule is asked before the built-in ones", async (t) => {
  const cwd = join(examples, "custom-uid-rule");
  const { decisions } = JSON.parse(hbmgen(["explain", "generated/schemas", "--json"], { cwd }).stdout);
  t.same(
    decisions
      .filter(({ rule }) => rule === "numbered")
      .map(({ type }) => type)
      .filter((type, i, all) => all.indexOf(type) === i),
    ["Pallet", "Warehouse"],
  );
  t.match(hbmgen(["generated/schemas"], { cwd }).stdout, /<id name="palletNo"[\s\S]*<property name="id"/);
});

t.test("second-level-cache: one partial adds a cache to each class and collection", async (t) => {
  const { stdout } = hbmgen(["generated/schemas"], { cwd: join(examples, "second-level-cache") });
  t.match(stdout, /<class [^>]*>\s*<cache usage="read-write"\/>.*<set [^>]*>\s*<cache usage="read-write"\/>/s);
});

t.test("data-dictionary: a folder of templates is a new format", async (t) => {
  const { stdout } = hbmgen(["generated/schemas", "-f", "dictionary"], { cwd: join(examples, "data-dictionary") });
  t.match(stdout, "| room_id | bigint | yes | room |  |");
});
