/** Refuses an input that would not fit in Node's heap, since running out of it ends the process without a word. */
import { HbmgenError } from "../support/diagnostics.js";
import { requireLazily } from "../support/package-files.js";

const MEGABYTE = 1024 * 1024;
/** The young generation, the code and the compiler's own declarations. */
const RESERVED = 128 * MEGABYTE;
/** Any heap has room for this much, so a small run need not ask. */
const ALWAYS_FREE = 32 * MEGABYTE;

/** A parser's memory follows the signs that start a node, and not the size of the text, which may be mostly comments. */
const COSTS = {
  typescript: { signs: /[,;:=({[<|+]/g, bytes: 500 },
  /** In an outline, which has no bodies. */
  java: { signs: /;/g, bytes: 2000 },
  xml: { signs: /[<=\n]/g, bytes: 600 },
  json: { signs: /[,:{[]/g, bytes: 60 },
  jsonc: { signs: /[,:{[]/g, bytes: 300 },
  yaml: { signs: /[,:{[\n]|- /g, bytes: 400 },
} as const;
/** From reading it to writing its mapping. A type counts as two members. */
const BYTES_PER_MEMBER = 4000;

/** What one reader may keep in memory. */
export class HeapBudget {
  private spent: number = 0;

  /** Call it before the text is parsed. */
  takeText(text: string, syntax: keyof typeof COSTS, file: string): void {
    const { signs, bytes } = COSTS[syntax];
    let count = 0;
    while (signs.test(text)) count++;
    this.take(2 * text.length + count * bytes, file);
  }

  takeType(memberCount: number): void {
    this.take((memberCount + 2) * BYTES_PER_MEMBER);
  }

  private take(bytes: number, file?: string): void {
    const needed = this.spent + bytes;
    const limit = needed > ALWAYS_FREE ? heapLimit() : Infinity;
    if (needed + RESERVED <= limit) {
      this.spent = needed;
      return;
    }
    const heap = `the ${Math.round(limit / MEGABYTE)} MB of Node's heap`;
    const raise = "or give Node more, as with NODE_OPTIONS=--max-old-space-size=8192";
    // Where no one file is to blame, each that follows gets the same error, which is shown once.
    throw new HbmgenError(
      file !== undefined && bytes > needed / 4
        ? {
            code: "too-large",
            file,
            message: `Reading it takes about ${Math.ceil(bytes / MEGABYTE)} MB, for which there is no room in ${heap}.`,
            fix: `Split it, leave it out of the inputs, ${raise}.`,
          }
        : {
            code: "too-large",
            message: `The inputs together take more than ${heap}.`,
            fix: `Name fewer of them, ${raise}.`,
          },
    );
  }
}

let knownLimit: number | undefined;

function heapLimit(): number {
  const v8: typeof import("node:v8") = requireLazily("node:v8");
  knownLimit ??= v8.getHeapStatistics().heap_size_limit;
  return knownLimit;
}
