import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { buildFactsOf } from "../../../src/app/init/build-files.js";
import { sourceFactsOf } from "../../../src/app/init/sources.js";
import { hbmgen, needs, root, scratch } from "../../support/project.js";

const MODEL = 'export interface Van { id: number; state: "parked" | "on-tour" }';
const POM = `<project>
  <parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId>
    <version>4.2.0</version></parent>
  <groupId>com.acme-fleet</groupId>
  <dependencies>
    <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId></dependency>
    <!-- <dependency><groupId>org.postgresql</groupId></dependency> -->
    <dependency><groupId>org.mariadb.jdbc</groupId><artifactId>mariadb-java-client</artifactId></dependency>
  </dependencies>
</project>`;

const configIn = (cwd) => JSON.parse(readFileSync(join(cwd, "hbmgen.config.json"), "utf8").replace(/^ *\/\/.*/gm, ""));

t.test("the commands that it prints work on the config that it writes", async (t) => {
  const cwd = scratch(t, { "pom.xml": POM, "web/src/model/van.ts": MODEL, "web/src/main.ts": "export {};" });
  const { status, stderr } = hbmgen(["init"], { cwd });
  t.equal(status, 0, "init passes", { stderr });
  t.match(configIn(cwd), {
    inputs: ["web/src/model"],
    preset: "relational",
    package: "com.acmefleet.model",
    database: "mariadb",
    hibernate: 7,
    jacksonVersion: 3,
  });
  t.match(stderr, /npx hbmgen migrate +write the first script/);
  for (const args of [[], ["migrate"], ["--check"]]) {
    const next = hbmgen(args, { cwd });
    t.equal(next.status, 0, `hbmgen ${args}`, { stderr: next.stderr });
    t.notMatch(next.stderr, "converters-needed");
  }
  t.ok(existsSync(join(cwd, "src/main/java/com/acmefleet/model/VanStateAsColumn.java")));
  t.ok(existsSync(join(cwd, "src/main/resources/META-INF/orm.xml")));
  t.match(readdirSync(join(cwd, "src/main/resources/db/migration")).join(), /V1__/);

  const before = configIn(cwd);
  t.match(hbmgen(["init", "--database", "h2"], { cwd }), { status: 1, stderr: /overwrites nothing/ });
  t.same(configIn(cwd), before);
});

t.test("in a pipe, what the project does not tell takes a flag", async (t) => {
  const cwd = scratch(t, { "van.ts": MODEL });
  t.match(hbmgen(["init"], { cwd }), { status: 2, stderr: /Where is the model\?[\s\S]*hbmgen init src\/model/ });
  t.match(hbmgen(["init", "vna.ts"], { cwd }), { status: 2, stderr: /"vna.ts" matches no file/ });
  t.match(hbmgen(["init", "van.ts"], { cwd }), { status: 2, stderr: /--database postgresql/ });
  t.match(hbmgen(["init", "van.ts", "--database", "h2", "--package", "a b"], { cwd }), { status: 2 });
  t.notOk(existsSync(join(cwd, "hbmgen.config.json")));
  t.equal(hbmgen(["init", "van.ts", "--database", "h2", "--hibernate", "6"], { cwd }).status, 0);
  t.match(configIn(cwd), { package: "model", hibernate: 6, outputs: [{ outDir: "generated" }] });
});

const hasScript = process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;

t.test(
  "on a terminal it asks",
  process.platform === "linux" ? needs("script", hasScript) : { skip: true },
  async (t) => {
    const cwd = scratch(t, { "model/van.ts": MODEL });
    const env = { ...process.env, NODE_OPTIONS: "", NODE: process.execPath, HBMGEN: join(root, "dist/hbmgen.cjs") };
    const input = "\ncom.acme.vans\npostgres\npostgresql\n";
    const { stdout } = spawnSync("script", ["-qec", '"$NODE" "$HBMGEN" init', "/dev/null"], {
      cwd,
      env,
      input,
      encoding: "utf8",
    });
    t.match(stdout, /Where is the model\? \[model][\s\S]*"postgres" is none of h2/);
    t.match(configIn(cwd), { inputs: ["model"], package: "com.acme.vans", database: "postgresql" });
  },
);

t.test("Gradle's files", async (t) => {
  const groovy = `plugins { id 'org.springframework.boot' version '3.5.1' }\ngroup = 'com.acme'
    dependencies { runtimeOnly 'com.mysql:mysql-connector-j'; implementation 'org.liquibase:liquibase-core' }`;
  t.same(buildFactsOf(scratch(t, { "build.gradle": groovy })), {
    file: "build.gradle",
    group: "com.acme",
    hibernate: 6,
    jacksonVersion: undefined,
    database: "mysql",
    usesLiquibase: true,
  });
  const catalog = '[versions]\nhibernate = "5.6.15.Final"\n[libraries]\npg = { module = "org.postgresql:postgresql" }';
  const folder = scratch(t, { "build.gradle.kts": "", "gradle/libs.versions.toml": catalog });
  t.match(buildFactsOf(folder), { hibernate: 5, database: "postgresql" });
  t.match(buildFactsOf(join(root, "examples/gradle")), { hibernate: 7, jacksonVersion: 3, group: "com.example" });
});

t.test("a model that is mapped already", async (t) => {
  const van = "package com.acme.fleet;\n@Entity class Van {}";
  const application = "package com.acme;\n@SpringBootApplication class App {}";
  const java = { "src/main/java/com/acme/fleet/Van.java": van, "src/main/java/com/acme/App.java": application };
  t.same(sourceFactsOf(scratch(t, java)), {
    inputs: ["src/main/java/com/acme/fleet"],
    isMapped: true,
    applicationPackage: "com.acme",
  });
  const hbm = { "src/main/resources/fleet/Van.hbm.xml": "<a/>", "target/classes/fleet/Van.hbm.xml": "<a/>" };
  const cwd = scratch(t, { ...java, ...hbm });
  t.same(sourceFactsOf(cwd).inputs, ["src/main/java", "src/main/resources/fleet/**/*.hbm.xml"]);
  t.match(hbmgen(["init", "--database", "h2"], { cwd }).stderr, "migrate --baseline");
});
