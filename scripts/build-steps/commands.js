// Bundles each command as one CommonJS file, which starts sooner than ES modules, behind a launcher that runs its bytecode.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const COMMANDS = { hbmgen: "src/app/cli/hbmgen.ts", class2hbm: "src/app/classic/class2hbm.ts" };
/** Every run needs these. The other packages are loaded from node_modules, on the path that uses them. */
const BUNDLED = ["commander", "picocolors"];
const COMMON = { bundle: true, format: "cjs", platform: "node", target: "node20", logLevel: "warning" };

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const licences = BUNDLED.map((name) => `/*! ${name}\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}*/`);

await build({ ...COMMON, entryPoints: ["src/support/import-module.ts"], outfile: "dist/import-module.cjs" });
const keepImportsApart = {
  name: "import-module",
  setup({ onResolve }) {
    onResolve({ filter: /\/import-module\.js$/ }, () => ({ path: "../import-module.cjs", external: true }));
  },
};

await build({
  ...COMMON,
  entryPoints: COMMANDS,
  outdir: "dist/commands",
  outExtension: { ".js": ".cjs" },
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  minifyWhitespace: true,
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "__fileUrl" },
  banner: { js: '"use strict"; const __fileUrl = require("node:url").pathToFileURL(__filename);' },
  footer: { js: licences.join("\n") },
  plugins: [keepImportsApart],
});

for (const name of Object.keys(COMMANDS)) {
  const contents = `#!/usr/bin/env node
    import { requireBuilt } from "./src/support/code-cache.ts";
    requireBuilt(require("node:path").join(__dirname, "commands", "${name}.cjs"));`;
  await build({ ...COMMON, stdin: { contents, resolveDir: "." }, outfile: `dist/${name}.cjs` });
}
