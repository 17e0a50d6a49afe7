// Verifies new random models in both formats: npm run random -- COUNT [--seed N] [--hibernate 5|6|7|8] [--shrink]
import { parseArgs } from "node:util";
import { describeProblem } from "../../../src/support/diagnostics.js";
import { outcomesOf } from "./batch.js";
import { modelWithSeed, projectOf } from "./models.js";
import { kindOf, shrink } from "./shrink.js";

const { values: flags, positionals } = parseArgs({
  options: { seed: { type: "string" }, hibernate: { type: "string", default: "7" }, shrink: { type: "boolean" } },
  allowPositionals: true,
});
const count = Number(positionals[0] ?? 100);
const first = Number(flags.seed ?? Math.floor(Math.random() * 1e9));
if (![count, first].every(Number.isSafeInteger) || count < 1 || !/^[5-8]$/.test(flags.hibernate)) {
  console.error("Usage: npm run random -- COUNT [--seed N] [--hibernate 5|6|7|8] [--shrink]");
  process.exit(2);
}
const options = { hibernate: Number(flags.hibernate) };
const models = Array.from({ length: count }, (_, index) => modelWithSeed(first + index));

const failures = [];
let warned = 0;
let seed = first;
for await (const { problems, losses } of outcomesOf(models, options)) {
  for (const loss of losses)
    console.log(
      `seed ${seed}: warning[${loss.code}]: ${describeProblem({ ...loss, file: undefined, fix: undefined })}`,
    );
  for (const problem of problems) console.log(`seed ${seed}: FAIL ${problem.replace(/\s+/g, " ")}`);
  if (problems.length > 0)
    failures.push({ seed, model: models[seed - first], problem: problems[0], kind: kindOf(problems[0]) });
  if (losses.length > 0) warned++;
  seed++;
}

const onePerKind = [...new Map(failures.map((failure) => [failure.kind, failure])).values()];
for (const { seed, model, problem } of flags.shrink ? await shrink(onePerKind, options) : []) {
  const { files, settings } = projectOf(model);
  console.log(`\nseed ${seed}, cut down: ${problem}\n${JSON.stringify(settings)}\n${Object.values(files).join("")}`);
}
const share = ((100 * warned) / count).toFixed(1);
console.log(
  `Seeds ${first} to ${seed - 1} on Hibernate ${flags.hibernate}: ${count - failures.length} of ${count} models pass in both formats, and ${warned} (${share}%) get a warning of loss.`,
);
process.exitCode = failures.length > 0 ? 1 : 0;
