import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { DATABASES } from "../../support/databases.js";
import { hbmgen, root, scratch } from "../../support/project.js";

t.setTimeout(900_000);

const example = join(root, "examples/gradle");
const [{ server, needed }] = DATABASES;
const gradle = process.env.HBMGEN_TEST_GRADLE;
// Not every machine can install it, so the test is skipped in CI too.
const needsGradle = gradle
  ? needed
  : { skip: "needs Gradle 9 in HBMGEN_TEST_GRADLE, which .ci/run sets with micromamba" };

t.test("the Gradle example owes no migration", async (t) => {
  const { status, stderr } = hbmgen(["migrate", "--check"], { cwd: example });
  t.equal(status, 0, "migrate --check passes", { stderr });
});

t.test("Gradle builds it from what is checked in, and its tests pass on PostgreSQL", needsGradle, async (t) => {
  const cwd = scratch(t);
  cpSync(example, cwd, { recursive: true, filter: (path) => !/[\\/](build|\.gradle|node_modules)$/.test(path) });
  const schema = `gradle_example_${process.pid}`;
  const env = {
    ...process.env,
    JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    SPRING_DATASOURCE_URL: `${server.url}?currentSchema=${schema}`,
    SPRING_DATASOURCE_USERNAME: server.user,
    SPRING_DATASOURCE_PASSWORD: server.password,
    SPRING_FLYWAY_SCHEMAS: schema,
  };
  const { status, stdout, stderr } = spawnSync(gradle, ["--no-daemon", "--quiet", "build"], {
    cwd,
    env,
    encoding: "utf8",
  });
  if (!t.equal(status, 0, "the build passes", { output: `${stdout}${stderr}`.slice(-4000) })) return;
  const report = readFileSync(join(cwd, "build/test-results/test/TEST-com.example.memberships.ApiTest.xml"), "utf8");
  t.match(report, 'tests="3" skipped="0" failures="0" errors="0"');
});
