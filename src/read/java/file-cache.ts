import { statSync } from "node:fs";
import type { ReaderContext } from "../reader.js";

interface Entry<T> {
  stamp: string;
  value: T;
}

/** What was made of each file, kept between the runs of `--watch` for as long as the file stays the same. */
export class FileCache<T> {
  private readonly runs = new WeakMap<object, Map<string, Entry<T>>>();

  /** A `read` for this run. Files that the run does not ask for are forgotten. */
  around(context: ReaderContext, read: (file: string) => T): (file: string) => T {
    if (!context.cache) return read;
    const previous = this.runs.get(context.cache);
    const current = new Map<string, Entry<T>>();
    this.runs.set(context.cache, current);
    return (file) => {
      const stamp = stampOf(file);
      const known = previous?.get(file);
      const entry = stamp && known?.stamp === stamp ? known : { stamp, value: read(file) };
      current.set(file, entry);
      return entry.value;
    };
  }
}

function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    // Reading the file will report the cause.
    return "";
  }
}
