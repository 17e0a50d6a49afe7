import { statOf } from "../support/paths.js";
import type { ReaderContext } from "./reader.js";

/** What was made of each file, kept between the runs of `--watch` for as long as the file stays the same. */
export class FileCache<T> {
  private readonly runs = new WeakMap<object, Map<string, { stamp: string | undefined; value: T }>>();

  /** A `read` for this run. Files that the run does not ask for are forgotten. */
  around({ cache }: ReaderContext, read: (file: string) => T): (file: string) => T {
    if (!cache) return read;
    const previous = this.runs.get(cache);
    const current: typeof previous = new Map();
    this.runs.set(cache, current);
    return (file) => {
      const status = statOf(file);
      const stamp = status && [status.ino, status.size, status.mtimeMs, status.ctimeMs].join();
      const known = previous?.get(file);
      const entry = stamp && known?.stamp === stamp ? known : { stamp, value: read(file) };
      current.set(file, entry);
      return entry.value;
    };
  }
}
