// npm run bench [-- --against CHECKOUT --short --sizes 20,2000 --inputs classes,ts --runs 5 --keep DIR]
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { casesOf, INPUTS } from "./cases.js";
import { timeCommands, timeWatches } from "./measure.js";

const FULL = { sizes: "20,200,2000,10000", runs: "5" };
const SHORT = { sizes: "20,1000", runs: "3" };

const text = { type: "string" };
const { values } = parseArgs({
  options: { against: text, short: { type: "boolean" }, sizes: text, inputs: text, runs: text, keep: text },
});
const options = { ...(values.short ? SHORT : FULL), ...values };
const inputs = options.inputs?.split(",") ?? INPUTS;
const sizes = options.sizes.split(",").map(Number);
const rounds = { runs: Number(options.runs), warmsUp: !options.short };
const checkouts = [fileURLToPath(new URL("..", import.meta.url)), ...(options.against ? [options.against] : [])];
const builds = checkouts.map((checkout) => resolve(checkout, "dist/hbmgen.cjs"));

function refuse(message) {
  console.error(message);
  process.exit(2);
}

for (const build of builds) if (!existsSync(build)) refuse(`There is no ${build}. Build that checkout first.`);
if (!inputs.every((input) => INPUTS.includes(input))) refuse(`--inputs takes ${INPUTS.join(", ")}.`);
if (![...sizes, rounds.runs].every((count) => Number.isInteger(count) && count > 0)) {
  refuse("--sizes and --runs take whole numbers above 0.");
}

const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);
const fixed = (value, digits = 2) => value?.toFixed(digits) ?? "";
const ratio = (figure, ours, theirs) => (theirs?.[figure] ? fixed(ours[figure] / theirs[figure]) : "");
const commandsOf = (args) => builds.map((build) => [process.execPath, build, ...args]);

/** The figures of each label's last row. */
const latest = new Map();

const AGAINST_BASELINES = {
  headings: ["Seconds", "Peak MiB", "Baseline, s", "Ratio", "Growth in time, memory"],
  async cellsOf({ label, cwd, args, baseline, watched }) {
    const commands = commandsOf(args);
    const [ours, theirs] = watched
      ? [...(await timeWatches(commands, cwd, watched, rounds)), ...(await timeCommands(commands, cwd, rounds))]
      : await timeCommands([...commands, baseline?.()].filter(Boolean), cwd, rounds);
    const previous = latest.get(label);
    latest.set(label, ours);
    const growth = previous ? `${ratio("seconds", ours, previous)}, ${ratio("mebibytes", ours, previous)}` : "";
    return [
      fixed(ours.seconds),
      fixed(ours.mebibytes, 0),
      fixed(theirs?.seconds),
      ratio("seconds", ours, theirs),
      growth,
    ];
  },
};

const AGAINST_CHECKOUT = {
  headings: ["Seconds", "The other, s", "Ratio", "Ratio of CPU time", "Ratio of memory"],
  async cellsOf({ cwd, args, watched }) {
    const commands = commandsOf(args);
    const [ours, theirs] = await (watched
      ? timeWatches(commands, cwd, watched, rounds)
      : timeCommands(commands, cwd, rounds));
    const ratios = ["seconds", "cpuSeconds", "mebibytes"].map((figure) => ratio(figure, ours, theirs));
    return [fixed(ours.seconds), fixed(theirs.seconds), ...ratios];
  },
};

const { headings, cellsOf } = options.against ? AGAINST_CHECKOUT : AGAINST_BASELINES;
const scratch = options.keep ? resolve(options.keep) : mkdtempSync(join(tmpdir(), "hbmgen-bench-"));
try {
  mkdirSync(scratch, { recursive: true });
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, medians of ${rounds.runs} runs\n`);
  printRow(["Input", "Entities", ...headings]);
  printRow(Array(2 + headings.length).fill("---"));
  // The other checkout writes the schemas and mappings, since an older release may not read a newer one's.
  for (const each of casesOf({ inputs, sizes, scratch, hbmgen: builds.at(-1) })) {
    printRow([each.label, each.size ?? "", ...(await cellsOf(each))]);
  }
} finally {
  if (!options.keep) rmSync(scratch, { recursive: true, force: true });
}
