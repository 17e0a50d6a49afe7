import { HbmgenError } from "../../support/diagnostics.js";

/** Levels of objects and arrays in one file. Below it, recursion over a document is safe. */
export const MAX_NESTING = 200;

/** Values that the aliases of one YAML file may add to it. */
export const MAX_ALIASED_VALUES = 1_000_000;

export function tooDeep(file: string): HbmgenError {
  return new HbmgenError({
    code: "too-deep",
    file,
    message: `Its objects and arrays are nested more than ${MAX_NESTING} levels deep, which is the limit.`,
    fix: "Move the inner schemas to $defs and use $ref, or leave the file out of the inputs.",
  });
}

export function checkNesting(value: unknown, file: string, depth: number = 1): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > MAX_NESTING) throw tooDeep(file);
  for (const child of Object.values(value)) checkNesting(child, file, depth + 1);
}
