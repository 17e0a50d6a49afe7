import { FILE_HEADERS_ONLY, formatPatch, structuredPatch } from "diff";
import { displayPath } from "../../support/paths.js";
import type { Change } from "./destination.js";
import { normalised } from "./existing.js";

// The search for a shortest diff is quadratic in the number of changed lines.
const MAX_CHANGED_LINES = 2000;

/** A unified diff from what is on disk to what a run would write. */
export function diffOf({ path, before, after }: Change): string {
  const name = displayPath(path).replaceAll("\\", "/");
  const [from, to] = [before === undefined ? "/dev/null" : name, after === undefined ? "/dev/null" : name];
  const patch = structuredPatch(from, to, before ?? "", normalised(after ?? ""), undefined, undefined, {
    context: 3,
    maxEditLength: MAX_CHANGED_LINES,
  });
  if (patch) return formatPatch(patch, FILE_HEADERS_ONLY);
  return `--- ${from}\n+++ ${to}\n(more than ${MAX_CHANGED_LINES} lines differ)\n`;
}
