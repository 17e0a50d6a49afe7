// Saves the bytecode of the files that a run loads through requireBuilt.
import { readdirSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { tsImport } from "tsx/esm/api";

const { cacheFileOf, scriptOf } = await tsImport("../../src/support/code-cache.ts", import.meta.url);
const inFolder = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);

for (const file of [...inFolder("dist/commands"), ...inFolder("dist/templates")]) {
  // V8 would compile only the outermost function. It takes back a cache only under the flags that it was saved with.
  setFlagsFromString("--no-lazy");
  const script = scriptOf(file);
  setFlagsFromString("--lazy");
  writeFileSync(cacheFileOf(file), script.createCachedData());
}
