// Writes the reference tables of docs/ from the code. With --check it only compares.
// Each module in scripts/docs/ exports `page`, a path, and `blocks()`: by name, the text for that page's
// <!-- generated: NAME --> ... <!-- /generated -->.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { register } from "tsx/esm/api";

register();
const generators = new URL("./docs/", import.meta.url);
const onlyChecks = process.argv.includes("--check");
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

function filled(text, blocks, page) {
  const missing = new Set(Object.keys(blocks));
  const result = text.replace(/(<!-- generated: (\S+) -->\n).*?(<!-- \/generated -->)/gs, (old, start, name, end) =>
    missing.delete(name) ? `${start}\n${blocks[name]}\n\n${end}` : old,
  );
  for (const name of missing) fail(`${page} has no <!-- generated: ${name} -->.`);
  return result;
}

const biome = fileURLToPath(import.meta.resolve("@biomejs/biome/bin/biome"));
const formatted = (input, page) =>
  execFileSync(process.execPath, [biome, "format", `--stdin-file-path=${page}`], { input, encoding: "utf8" });

for (const name of readdirSync(generators).sort()) {
  const { page, blocks } = await import(new URL(name, generators).href);
  if (!page) continue;
  const old = readFileSync(page, "utf8");
  const text = formatted(filled(old, await blocks(), page), page);
  if (text === old) continue;
  if (onlyChecks) fail(`${page} is out of date. Run: npm run docs`);
  else writeFileSync(page, text);
}
