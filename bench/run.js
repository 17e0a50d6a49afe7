// npm run bench [-- --sizes 20,2000 --inputs classes,ts --runs 5 --keep DIR]
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { alternate, watchLatency } from "./measure.js";
import { fetchGithubApi, GITHUB_API, writeMappings, writeModel } from "./models.js";

const { values } = parseArgs({
  options: {
    sizes: { type: "string", default: "20,200,2000,10000" },
    inputs: { type: "string", default: "classes,java,ts,schemas,hbm,github" },
    runs: { type: "string", default: "5" },
    keep: { type: "string" },
  },
});
const sizes = values.sizes.split(",").map(Number);
const runs = Number(values.runs);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const hbmgen = here("../dist/hbmgen.cjs");
const scratch = values.keep ? resolve(values.keep) : mkdtempSync(join(tmpdir(), "hbmgen-bench-"));

const BASELINES = {
  classes: () => ["java", "-cp", ["classes", scratch].join(delimiter), "ListMethods", "classes"],
  java: (size) => size <= 2000 && ["javac", "-J-Xss64m", "-d", "javac-output", "@sources.txt"],
  // Alone, the compiler overflows the default stack on a long chain of imports.
  ts: (size) => size <= 2000 && [process.execPath, "--stack-size=7000", here("baselines/schemas-alone.js"), "ts"],
  schemas: () => false,
};

const WATCHED = {
  ts: ["ts/Entity5.ts", (text, run) => text.replace("  name!", `  extra${run}!: string;\n  name!`)],
  java: ["java/Entity5.java", (text, run) => text.replace("  private", `  private String extra${run};\n  private`)],
};

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const ratio = (a, b) => (a / b).toFixed(2);
const generate = (input) => [process.execPath, hbmgen, input, "-o", `${input}.hbm.xml`];

function measureInput(input) {
  let previous = null;
  for (const size of sizes) {
    const baseline = BASELINES[input](size);
    // Without -o the mapping goes to standard output, as the baselines' results do.
    const [ours, theirs] = alternate(
      [generate(input).slice(0, 3), ...(baseline ? [baseline] : [])],
      join(scratch, `${size}`),
      runs,
    );
    const compared = theirs ? [theirs.seconds.toFixed(2), ratio(ours.seconds, theirs.seconds)] : ["", ""];
    const growth = previous
      ? `${ratio(ours.seconds, previous.seconds)}, ${ratio(ours.mebibytes, previous.mebibytes)}`
      : "";
    row(input, size, ours.seconds.toFixed(2), ours.mebibytes.toFixed(0), ...compared, growth);
    previous = ours;
  }
}

function measureAlone(label, size, args, cwd, previous) {
  const [ours] = alternate([[process.execPath, hbmgen, ...args]], cwd, runs);
  const growth = previous
    ? `${ratio(ours.seconds, previous.seconds)}, ${ratio(ours.mebibytes, previous.mebibytes)}`
    : "";
  row(label, size, ours.seconds.toFixed(2), ours.mebibytes.toFixed(0), "", "", growth);
  return ours;
}

function measureConversion() {
  let previous;
  for (const size of [100, 1000]) {
    const cwd = join(scratch, `hbm-${size}`);
    if (!existsSync(join(cwd, "mappings"))) writeMappings(cwd, size, hbmgen);
    previous = measureAlone("hbm", size, ["classes", "mappings/**/*.hbm.xml", "-f", "orm"], cwd, previous);
  }
}

function measureGithub() {
  const cwd = join(scratch, "github");
  if (!existsSync(join(cwd, GITHUB_API))) fetchGithubApi(cwd);
  for (const preset of ["modern", "documents"])
    measureAlone(`github, ${preset}`, "", [GITHUB_API, "--preset", preset, "-f", "orm", "-f", "java"], cwd);
}

const OTHERS = { hbm: measureConversion, github: measureGithub };

async function measureWatch(input) {
  const cwd = join(scratch, "2000");
  const [file, change] = WATCHED[input];
  const [full] = alternate([generate(input)], cwd, runs);
  const seconds = await watchLatency(generate(input), cwd, join(cwd, file), change, runs);
  row(`${input}, --watch`, 2000, seconds.toFixed(2), "", full.seconds.toFixed(2), ratio(seconds, full.seconds), "");
}

try {
  mkdirSync(scratch, { recursive: true });
  execFileSync("javac", ["-d", scratch, here("baselines/ListMethods.java")]);
  for (const size of sizes)
    if (!existsSync(join(scratch, `${size}`, "schemas"))) writeModel(join(scratch, `${size}`), size, hbmgen);
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, medians of ${runs} runs\n`);
  row("Input", "Entities", "Seconds", "Peak MiB", "Baseline, s", "Ratio", "Growth in time, memory");
  row(...Array(7).fill("---"));
  const inputs = values.inputs.split(",");
  for (const input of inputs) (OTHERS[input] ?? measureInput)(input);
  for (const input of sizes.includes(2000) ? inputs : []) if (WATCHED[input]) await measureWatch(input);
} finally {
  if (!values.keep) rmSync(scratch, { recursive: true, force: true });
}
