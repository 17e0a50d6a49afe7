import { FILE_HEADERS_ONLY, formatPatch, structuredPatch } from "diff";
import type { Change } from "../../output/writer/destination.js";
import { normalised } from "../../output/writer/existing.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { displayPath } from "../../support/paths.js";
import type { Colors } from "../../support/terminal/report.js";
import type { Terminal } from "../../support/terminal/terminal.js";

/** Prints the diff of each file that a run would change, and returns an error for it. */
export function check(changes: Change[], terminal: Terminal): Diagnostic[] {
  for (const change of changes) terminal.print(colored(diffOf(change), terminal.colors));
  return changes.map((change) => ({ severity: "error", file: change.path, ...verdictOn(change) }));
}

function verdictOn({ before, after, foreign }: Change): Pick<Diagnostic, "code" | "message" | "fix"> {
  if (before === undefined) {
    return { code: "missing-file", message: "The file is missing.", fix: "Run without --check to write it." };
  }
  if (after === undefined) {
    return { code: "left-over-file", message: "The file is left over.", fix: "Run without --check to remove it." };
  }
  const fix = foreign
    ? "hbmgen did not write it: run with --force, and without --check, to replace it."
    : "Run without --check to update it.";
  return { code: "stale-file", message: "The file is stale.", fix };
}

function colored(diff: string, colors: Colors): string {
  return diff.replace(/^[-+@].*/gm, (line) => {
    if (/^(---|\+\+\+) /.test(line)) return colors.bold(line);
    return line.startsWith("@") ? colors.cyan(line) : line.startsWith("+") ? colors.green(line) : colors.red(line);
  });
}

// The search for a shortest diff is quadratic in the number of changed lines.
const MAX_CHANGED_LINES = 2000;

/** A unified diff from what is on disk to what a run would write. */
function diffOf({ path, before, after }: Change): string {
  const name = displayPath(path).replaceAll("\\", "/");
  const [from, to] = [before === undefined ? "/dev/null" : name, after === undefined ? "/dev/null" : name];
  const patch = structuredPatch(from, to, before ?? "", normalised(after ?? ""), undefined, undefined, {
    context: 3,
    maxEditLength: MAX_CHANGED_LINES,
  });
  if (patch) return formatPatch(patch, FILE_HEADERS_ONLY);
  return `--- ${from}\n+++ ${to}\n(more than ${MAX_CHANGED_LINES} lines differ)\n`;
}
