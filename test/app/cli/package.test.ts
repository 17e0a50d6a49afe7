import { readFileSync } from "node:fs";
import { join } from "node:path";
import semver from "semver";
import t from "tap";
import { root } from "../../support/project.js";

const json = (name) => JSON.parse(readFileSync(join(root, name), "utf8"));

t.test("every Node that the package claims is one that its dependencies accept", async (t) => {
  const claimed = json("package.json").engines.node;
  const installed = Object.entries(json("package-lock.json").packages).filter(([, { dev }]) => !dev);
  const stricter = installed.filter(([, { engines }]) => engines?.node && !semver.subset(claimed, engines.node));
  t.ok(installed.length > 10);
  t.same(
    stricter.map(([path, { engines }]) => `${path} ${engines.node}`),
    [],
  );
});
