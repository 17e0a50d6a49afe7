import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { needs, root, scratch } from "../../support/project.js";

const needsMaven = needs("Maven", spawnSync("mvn", ["--version"]).status === 0);

t.test("Maven builds the Spring Boot example with hbmgen, and its tests pass", needsMaven, async (t) => {
  const cwd = scratch(t);
  const filter = (path) => !/(target|node_modules)$/.test(path);
  cpSync(join(root, "examples/spring-boot"), cwd, { recursive: true, filter });
  // npm would build hbmgen again, under the other tests.
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules/hbmgen"));
  const env = { ...process.env, NODE_OPTIONS: "", JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1" };
  const { status, stdout, stderr } = spawnSync("mvn", ["--batch-mode", "--quiet", "test"], {
    cwd,
    env,
    encoding: "utf8",
  });
  t.equal(status, 0, "the build passes", { output: `${stderr}${stdout}`.slice(-4000) });
  for (const name of ["OrdersTest", "UpgradeTest"]) {
    const report = readFileSync(join(cwd, `target/surefire-reports/com.example.orders.${name}.txt`), "utf8");
    t.match(report, "Tests run: 1, Failures: 0, Errors: 0, Skipped: 0", name);
  }
});
