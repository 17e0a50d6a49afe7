import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import t from "tap";
import { map, read, render } from "../../../src/index.js";
import { findJars } from "../../../src/verify/jars.js";
import { needsJdk, root, scratch } from "../../support/project.js";
import { ENUMS, TAGS, UNIONS } from "./models.js";

t.setTimeout(600_000);

const HERE = join(root, "test/rules/values");
const MAPPERS = { 2: "com.fasterxml.jackson.databind.ObjectMapper", 3: "tools.jackson.databind.ObjectMapper" };
const PRICING = `
  export type Pricing = { model: "flat"; cents: number } | { model: "per_seat"; unitCents: number; minSeats: number };
  export interface Plan { id: string; pricing: Pricing; since?: Date }`;

const LOG = `
  export enum Level { Low = "low" }
  export interface Entry { at: Date; level: Level; note?: string; extra: Record<string, unknown> }
  export interface Log { id: string; pages: Entry[][] }`;
/** As a column holds it, whichever Jackson wrote it. */
const pages = [
  [
    {
      at: "2030-01-02T09:30:00Z",
      level: "Low",
      note: null,
      extra: { n: { "@java": "java.lang.Long", value: 7 }, l: [1.5] },
    },
  ],
];

const plan = {
  id: "p",
  pricing: {
    model: "volume",
    tiers: [{ upTo: null, beyond: { model: "flat", price: { cents: 5, currency: "EUR" } } }],
  },
  earlier: [{ model: "per_seat", minSeats: 2, until: "2030-01-02T09:30:00Z" }],
  outcome: { ok: false, "error-code": "x" },
  contact: { phone: "1", note: "n" },
  owner: { email: "e" },
  theme: { shade: "dark" },
  vague: { b: "b" },
  payload: { a: [1, { b: null }] },
  anything: null,
  endedAt: null,
};

/** By package: a model, its settings, and documents that have to come back as they are, or be refused. */
const MODELS = {
  stored: [LOG, {}, [["ListOfListOfEntryAsJson", pages]]],
  unions: [
    UNIONS,
    { preset: "relational" },
    [
      ["Plan", plan],
      ["Pricing", { model: "banana" }, "refused"],
    ],
  ],
  enums: [
    ENUMS,
    { preset: "relational" },
    [
      ["Status", "past_due"],
      ["AccountRating", -1],
      ["Status", "PAST_DUE", "refused"],
    ],
  ],
  tags: [TAGS, { preset: "relational" }, [["Method", { id: "m", kind: "sepa_debit", iban: "i" }]]],
  modern: [
    PRICING,
    { jackson: true },
    [["Plan", { id: "p", pricing: { model: "flat", cents: 5 }, since: "2030-01-02T09:30:00Z" }]],
  ],
};

const parcels = [
  { id: 1, sent_at: "2030-01-02T09:30:00+02:00" },
  { id: 1, courier: "c1" },
  { id: 1, courier: { id: "c1", name: "n" }, backup: { id: "c2" } },
  { id: 1, extra: true },
];
const DOCUMENTS = [
  readFileSync(join(HERE, "parcels.yaml"), "utf8"),
  { preset: "documents" },
  parcels.map((each) => ["Parcel", each]),
];

async function jarsOf(jacksonVersion) {
  return await findJars({ provider: 7, driver: "h2", classpath: [], needsJackson: true, jacksonVersion }, () => {});
}

async function bind(t, models, jacksonVersion, jars, mappers) {
  const files = {};
  const documents = [];
  for (const [name, [source, settings, samples]] of Object.entries(models)) {
    const input = settings.preset === "documents" ? "api.yaml" : "model.ts";
    const { graph } = await read([input], { cwd: scratch(t, { [input]: source }) });
    const { mapping } = map(graph, { ...settings, package: name, jacksonVersion });
    for (const format of ["orm", "java"])
      for (const { path, content } of render(mapping, { format, layout: "folder" }).files) files[path] = content;
    for (const [type, sent, expected = sent] of samples)
      documents.push({ className: `${name}.${type}`, sent, expected });
  }
  const lines = documents.map(({ className, sent }) => `${className}\t${JSON.stringify(sent)}`);
  const cwd = scratch(t, { ...files, "documents.txt": lines.join("\n") });
  const options = { cwd, encoding: "utf8" };
  const classpath = ["-cp", [...jars, "classes"].join(delimiter)];
  const sources = [join(HERE, "Bind.java"), ...Object.keys(files).filter((path) => path.endsWith(".java"))];
  const javac = ["-J-XX:TieredStopAtLevel=1", "-proc:none", "-encoding", "UTF-8", "-d", "classes"];
  const compiled = spawnSync("javac", [...javac, ...classpath, ...sources], options);
  if (!t.equal(compiled.status, 0, "the classes compile", { stderr: compiled.stderr })) return;
  const { stdout, stderr } = spawnSync(
    "java",
    ["-XX:TieredStopAtLevel=1", ...classpath, "Bind", "documents.txt", ...mappers],
    options,
  );
  const written = stdout.trim().split(/\r?\n/);
  for (const { className, expected } of documents)
    for (const mapper of mappers)
      t.strictSame(JSON.parse(written.shift()), expected, `${className} with ${mapper}`, { stderr });
}

t.test("with jacksonVersion 3, the output of every preset needs no Jackson 2", needsJdk, async (t) => {
  const { provider, libraries } = await jarsOf(3);
  await bind(t, { ...MODELS, parcels: DOCUMENTS }, 3, [...provider, ...libraries], [MAPPERS[3]]);
});

t.test("classes that are compiled with Jackson 2 bind with a mapper of either version", needsJdk, async (t) => {
  const [two, three] = [await jarsOf(2), await jarsOf(3)];
  const older = two.libraries.filter((jar) => !basename(jar).startsWith("jackson-annotations"));
  await bind(t, MODELS, undefined, [...three.provider, ...three.libraries, ...older], Object.values(MAPPERS));
});
