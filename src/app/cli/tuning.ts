import { requireLazily } from "../../support/package-files.js";

const LARGE_RUN = 100;
let isTuned = false;

/**
 * On a run of a few seconds, V8 spends more on inlining than it gets back, and its guesses at what will live long cost
 * memory. A changed flag makes Node compile its own modules anew, which only a run of many files repays.
 */
export function tuneFor(fileCount: number): void {
  if (isTuned || fileCount < LARGE_RUN) return;
  isTuned = true;
  const { setFlagsFromString }: typeof import("node:v8") = requireLazily("node:v8");
  setFlagsFromString("--no-turbo-inlining --no-allocation-site-pretenuring");
}
