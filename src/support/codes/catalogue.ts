import type { Severity } from "../diagnostics.js";

/** The headings of docs/diagnostics.md, in its order. */
export const SECTIONS = [
  "Inputs and config",
  "Readers",
  "Types",
  "Members that are not stored",
  "Members that are stored",
  "Formats and databases",
  "Templates",
  "Writing and checking",
  "annotate",
  "verify",
  "review",
  "class2hbm",
] as const;

/**
 * What each other file here exports as `CODES`: the diagnostics of one stage, each with its usual severity and cause.
 * `npm run docs` merges all of them into docs/diagnostics.md.
 */
export type Catalogue = Partial<Record<(typeof SECTIONS)[number], Record<string, [Severity, string]>>>;
