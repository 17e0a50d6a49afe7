import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { needs, root, scratch } from "../../support/project.js";

const needsMaven = needs("Maven", spawnSync("mvn", ["--version"]).status === 0);

t.test("Spring Data stores and finds through the repositories that a template wrote", needsMaven, async (t) => {
  const cwd = scratch(t);
  cpSync(join(root, "examples/repositories"), cwd, { recursive: true, filter: (path) => !path.endsWith("target") });
  const env = { ...process.env, JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1" };
  const { status, stdout } = spawnSync("mvn", ["--batch-mode", "--quiet", "test"], { cwd, env, encoding: "utf8" });
  t.equal(status, 0, "the build passes", { output: stdout.slice(-4000) });
  const report = readFileSync(join(cwd, "target/surefire-reports/com.example.harbour.RepositoriesTest.txt"), "utf8");
  t.match(report, "Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
});
