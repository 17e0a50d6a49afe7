import type { Change } from "../../output/writer/destination.js";
import { normalised } from "../../output/writer/existing.js";
import { differsByUpgrade } from "../../output/writer/same-schema.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import type { Terminal } from "../../support/terminal/terminal.js";
import { printDiff } from "./diff.js";

/** Prints the diff of each file that a run would change, and returns an error for it. */
export function check(changes: Change[], terminal: Terminal): Diagnostic[] {
  for (const change of changes) printDiff({ ...change, after: change.after && normalised(change.after) }, terminal);
  return changes.map((change) => ({ severity: "error", file: change.path, ...verdictOn(change) }));
}

function verdictOn({ before, after, foreign }: Change): Pick<Diagnostic, "code" | "message" | "fix"> {
  if (before === undefined) {
    return { code: "missing-file", message: "The file is missing.", fix: "Run without --check to write it." };
  }
  if (after === undefined) {
    return { code: "left-over-file", message: "The file is left over.", fix: "Run without --check to remove it." };
  }
  if (differsByUpgrade(before, after)) {
    const message = "The file is stale only because hbmgen was upgraded: its type is the same.";
    return { code: "stale-file", message, fix: "Run without --check once, and commit the schemas." };
  }
  const fix = foreign
    ? "hbmgen did not write it: run with --force, and without --check, to replace it."
    : "Run without --check to update it.";
  return { code: "stale-file", message: "The file is stale.", fix };
}
