import { renameSync } from "node:fs";
import { errorCode } from "./file-errors.js";

/** What Windows answers while a virus scanner, an indexer or an editor holds a file open. */
const HELD_OPEN: ReadonlySet<string | undefined> = new Set(["EPERM", "EACCES", "EBUSY"]);
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1500];

/** Renames a file or folder, and waits a few seconds for one that is held open. */
export function renamePatiently(from: string, to: string): void {
  for (const pause of PAUSES_MS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!HELD_OPEN.has(errorCode(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}
