import { FILE_HEADERS_ONLY, formatPatch, structuredPatch } from "diff";
import type { Change } from "../../output/writer/destination.js";
import { displayPath } from "../../support/paths.js";
import type { Colors } from "../../support/terminal/report.js";
import type { Terminal } from "../../support/terminal/terminal.js";

export function printDiff(change: Change, terminal: Terminal): void {
  terminal.print(colored(diffOf(change), terminal.colors));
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
  const patch = structuredPatch(from, to, before ?? "", after ?? "", undefined, undefined, {
    context: 3,
    maxEditLength: MAX_CHANGED_LINES,
  });
  if (patch) return formatPatch(patch, FILE_HEADERS_ONLY);
  return `--- ${from}\n+++ ${to}\n(more than ${MAX_CHANGED_LINES} lines differ)\n`;
}
