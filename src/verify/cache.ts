/** The user's cache folder, which any number of hbmgen processes may fill at once. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, rmSync, utimesSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { HbmgenError } from "../support/diagnostics.js";
import { describeFileError, errorCode } from "../support/file-errors.js";
import { statOf } from "../support/paths.js";
import { renamePatiently } from "../support/rename.js";

const HEARTBEAT_MS = 1000;
const ABANDONED_AFTER_MS = 20_000;
const POLL_MS = 200;

export function cacheFolder(): string {
  const { HBMGEN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (HBMGEN_CACHE) return resolve(HBMGEN_CACHE);
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "hbmgen", "Cache");
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches", "hbmgen");
  return join(XDG_CACHE_HOME || join(homedir(), ".cache"), "hbmgen");
}

/** The folder that `fill` makes from `inputs`. It appears by a rename, so a folder that exists is complete. */
export async function cached(name: string, inputs: string[], fill: (folder: string) => Promise<void>): Promise<string> {
  const hash = createHash("sha256").update(JSON.stringify(inputs)).digest("hex").slice(0, 12);
  const folder = join(cacheFolder(), `${name}-${hash}`);
  if (existsSync(folder)) return folder;
  await withLock(async () => {
    if (existsSync(folder)) return;
    const draft = mkdtempSync(`${folder}.draft-`);
    try {
      await fill(draft);
      renamePatiently(draft, folder);
    } catch (error) {
      rmSync(draft, { recursive: true, force: true });
      if (!existsSync(folder)) throw error;
    }
  });
  return folder;
}

/** Spares the others the same work, and keeps two Mavens from writing to one repository. */
async function withLock(action: () => Promise<void>): Promise<void> {
  const lock = join(cacheFolder(), "lock");
  while (!tryLock(lock)) await sleep(POLL_MS);
  const heartbeat = setInterval(() => statOf(lock) && utimesSync(lock, new Date(), new Date()), HEARTBEAT_MS);
  try {
    await action();
  } finally {
    clearInterval(heartbeat);
    rmSync(lock, { recursive: true, force: true });
  }
}

function tryLock(lock: string): boolean {
  try {
    mkdirSync(cacheFolder(), { recursive: true });
    mkdirSync(lock);
    return true;
  } catch (error) {
    if (errorCode(error) !== "EEXIST" || !statOf(cacheFolder())?.isDirectory()) {
      throw new HbmgenError({
        code: "unwritable",
        file: cacheFolder(),
        message: `The cache cannot be written: ${describeFileError(error)}.`,
        fix: "Set HBMGEN_CACHE to a folder that can.",
      });
    }
    const age = Date.now() - (statOf(lock)?.mtimeMs ?? Date.now());
    if (age > ABANDONED_AFTER_MS) rmSync(lock, { recursive: true, force: true });
    return false;
  }
}
