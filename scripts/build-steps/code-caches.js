// Saves the bytecode of the files that a run loads through requireBuilt.
import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { buildSync } from "esbuild";
import { tsImport } from "tsx/esm/api";

const { cacheFileOf, scriptOf } = await tsImport("../../src/support/code-cache.ts", import.meta.url);
const inFolder = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);

for (const file of ["dist/commands/class2hbm.cjs", ...inFolder("dist/templates")]) {
  // V8 would compile only the outermost function. It takes back a cache only under the flags that it was saved with.
  setFlagsFromString("--no-lazy");
  const script = scriptOf(file);
  setFlagsFromString("--lazy");
  writeFileSync(cacheFileOf(file), script.createCachedData());
}

// A run uses a third of hbmgen, and loading the bytecode of the rest takes longer than compiling what is needed of it.
const contents = `import { cacheFileOf, runBuilt, scriptOf } from "./src/support/code-cache.ts";
  const file = ${JSON.stringify(resolve("dist/commands/hbmgen.cjs"))};
  const script = scriptOf(file);
  process.on("exit", () => require("node:fs").writeFileSync(cacheFileOf(file), script.createCachedData()));
  runBuilt(script, file);`;
const [trainer] = buildSync({
  stdin: { contents, resolveDir: "." },
  bundle: true,
  platform: "node",
  write: false,
}).outputFiles;
execFileSync(process.execPath, ["-", "examples/library/src", "--quiet"], {
  input: trainer.text,
  stdio: ["pipe", "ignore", "inherit"],
  env: { ...process.env, NODE_OPTIONS: "" },
});
