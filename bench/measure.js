import { spawn, spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as pause } from "node:timers/promises";

// Variables such as NODE_EXTRA_CA_CERTS and JAVA_TOOL_OPTIONS would add their own start-up time to one side.
const env = { PATH: process.env.PATH, HOME: process.env.HOME };

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** One whole process. GNU time supplies its CPU time and peak memory. */
function runOnce(command, cwd) {
  const report = join(cwd, "usage.txt");
  const start = performance.now();
  const run = spawnSync("time", ["-f", "%U %S %M", "-o", report, ...command], {
    cwd,
    env,
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.error) throw new Error("The benchmark needs GNU time on PATH (Debian's package `time`).");
  if (run.status !== 0) throw new Error(`${command.join(" ")} failed:\n${run.stderr.slice(0, 2000)}`);
  const [user, system, kibibytes] = readFileSync(report, "utf8").split(" ").map(Number);
  return { seconds, cpuSeconds: user + system, mebibytes: kibibytes / 1024 };
}

/** The medians of each side's figures. The sides take turns, also at going first, so that a change of load hits all alike. */
async function inTurn(sides, runs, measure) {
  const samples = new Map(sides.map((side) => [side, []]));
  for (let run = 0; run < runs; run++) {
    for (const side of run % 2 === 0 ? sides : sides.toReversed()) samples.get(side).push(await measure(side, run));
  }
  return [...samples.values()].map((all) =>
    Object.fromEntries(Object.keys(all[0]).map((figure) => [figure, median(all.map((sample) => sample[figure]))])),
  );
}

export function timeCommands(commands, cwd, { runs, warmsUp }) {
  for (const command of warmsUp ? commands : []) runOnce(command, cwd);
  return inTurn(commands, runs, (command) => runOnce(command, cwd));
}

/** The time from saving an edit until --watch has written the result and waits again. Each command watches its own copy. */
export async function timeWatches(commands, cwd, { input, file, edit }, { runs }) {
  const original = readFileSync(join(cwd, input, file), "utf8");
  const watchers = commands.map((command, index) => {
    const folder = join(cwd, `watch-${index}`);
    rmSync(folder, { recursive: true, force: true });
    cpSync(join(cwd, input), join(folder, input), { recursive: true });
    return startWatcher(command, folder);
  });
  try {
    for (const { idle } of watchers) await idle();
    return await inTurn(watchers, runs, async ({ folder, idle }, run) => {
      await pause(500);
      const start = performance.now();
      writeFileSync(join(folder, input, file), edit(original, run));
      await idle();
      return { seconds: (performance.now() - start) / 1000 };
    });
  } finally {
    for (const { child } of watchers) child.kill();
  }
}

function startWatcher([program, ...args], folder) {
  const child = spawn(program, [...args, "--watch"], { cwd: folder, env, stdio: ["ignore", "ignore", "pipe"] });
  const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
  const idle = async () => {
    for (let line = await lines.next(); !line.value?.startsWith("Watching"); line = await lines.next()) {
      if (line.done) throw new Error("--watch ended early.");
    }
  };
  return { child, folder, idle };
}
