/** Loads a CommonJS file of the build from the bytecode that was saved beside it, which spares each run its compiling. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";

export function cacheFileOf(file: string): string {
  return `${file}.cache`;
}

/** V8 ignores bytecode that another version of it wrote, and compiles the text instead. */
export function scriptOf(file: string, cachedData?: Buffer): Script {
  const source = `(function (module, exports, require, __filename) {${readFileSync(file, "utf8")}\n})`;
  return new Script(source, { filename: file, cachedData });
}

export function requireBuilt(file: string): NodeJS.Module["exports"] {
  const cache = cacheFileOf(file);
  return runBuilt(scriptOf(file, existsSync(cache) ? readFileSync(cache) : undefined), file);
}

export function runBuilt(script: Script, file: string): NodeJS.Module["exports"] {
  const built = { exports: {} };
  script.runInThisContext().call(built.exports, built, built.exports, createRequire(file), file);
  return built.exports;
}
