import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import t from "tap";
import { findJars } from "../../../src/verify/jars.js";
import { project } from "../../app/cli/support.js";
import { DATABASES } from "../../support/databases.js";
import { hbmgen, needsJdk, root, scratch } from "../../support/project.js";

const helpdesk = join(root, "examples/helpdesk");
const lines = (...documents) => documents.map((document) => `${JSON.stringify(document)}\n`).join("");
const api = (schemas) =>
  JSON.stringify({ openapi: "3.1.0", info: { title: "t", version: "1" }, paths: {}, components: { schemas } });
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const text = { type: "string" };
const id = { type: "integer" };

t.test("the example goes from an OpenAPI file to a SQL query", needsJdk, async (t) => {
  const out = scratch(t);
  t.match(hbmgen(["api.yaml", "--preset", "documents", "-f", "orm", "-f", "java", "-d", out], { cwd: helpdesk }), {
    status: 0,
  });
  const jars = await findJars({ provider: 7, driver: "h2", classpath: [], needsJackson: true }, () => {});
  const classpath = [...jars.provider, ...jars.driver, ...jars.libraries, out].join(delimiter);
  const sources = readdirSync(out, { recursive: true }).filter((path) => path.endsWith(".java"));
  execFileSync("javac", ["-proc:none", "-cp", classpath, ...sources], { cwd: out, stdio: "pipe" });
  const program = ["-XX:TieredStopAtLevel=1", "-cp", classpath, "Import.java", "tickets.jsonl"];
  t.equal(
    execFileSync("java", program, { cwd: helpdesk, encoding: "utf8", stdio: "pipe" }),
    "Hardware: 2\nOffice: 1\n",
    "replies with one id stay apart, and an agent's shorter forms blank nothing",
  );
});

for (const { name, server, needed } of DATABASES) {
  t.test(`its documents come back whole from ${name}`, { ...needsJdk, ...needed }, async (t) => {
    const flags = ["--documents", "tickets.jsonl", "--jdbc-url", server.url, "--jdbc-user", server.user];
    const { stderr } = hbmgen(["verify", "api.yaml", ...flags], {
      cwd: helpdesk,
      env: { HBMGEN_DB_PASSWORD: server.password },
    });
    t.match(stderr, "2 of 2 documents came back whole");
  });
}

t.test("subtypes, odd names, long text and unknown members come back", needsJdk, async (t) => {
  const { run } = project(t, {
    "api.json": api({
      Pet: {
        properties: { id, "@type": text, default: text, story: text, traits: { type: "array", items: ref("Trait") } },
      },
      Trait: {
        properties: { kind: text },
        discriminator: { propertyName: "kind", mapping: { size: "#/components/schemas/Size" } },
      },
      Size: { allOf: [ref("Trait"), { properties: { value: { type: "number" } } }] },
    }),
    "pets.jsonl": lines(
      { id: 1, "@type": "cat", default: "yes", story: "ж".repeat(70_000), traits: [{ kind: "size", value: 4.25 }] },
      { id: 2, extra: { deep: [1, null] } },
    ),
  });
  t.match(run("verify", "api.json", "--documents", "pets.jsonl", "--class", "Pet"), {
    status: 0,
    stderr: /2 of 2 documents came back whole/,
  });
});

t.test("a bad document is named with its file, line and path", needsJdk, async (t) => {
  const { run } = project(t, {
    "api.json": api({ Pet: { properties: { id, legs: id } } }),
    "pets.jsonl": `${lines({ id: 1 }, { id: 2, legs: { four: true } })}{"id": 3,\n`,
  });
  const { status, stderr } = run("verify", "api.json", "--documents", "pets.jsonl");
  t.equal(status, 1);
  t.match(stderr, /pets\.jsonl:2: error\[bad-document].*\$\.legs/);
  t.match(stderr, /pets\.jsonl:3: error\[bad-document]/);
  t.match(stderr, "1 of 3 documents came back whole");
});

t.test("a merge ends in an API whose objects all lead to each other", needsJdk, async (t) => {
  const names = Array.from({ length: 14 }, (_, index) => `Thing${index}`);
  const links = Object.fromEntries(names.map((name) => [name.toLowerCase(), ref(name)]));
  const { run } = project(t, {
    "api.json": api(Object.fromEntries(names.map((name) => [name, { properties: { id, ...links } }]))),
    "things.jsonl": lines({ id: 1, thing3: { id: 2, thing0: { id: 3 } } }),
  });
  t.match(run("verify", "api.json", "--documents", "things.jsonl", "--class", "Thing0"), { status: 0 });
});

t.test("an id that may count only within its owner is shown as a guess", async (t) => {
  const explained = hbmgen(["explain", "api.yaml", "--preset", "documents", "--json"], { cwd: helpdesk });
  const scopes = JSON.parse(explained.stdout).decisions.filter(({ setting }) => setting === "idScope");
  t.match(
    scopes.find(({ type }) => type === "Reply"),
    { guess: true, rule: "local-id" },
  );
});
