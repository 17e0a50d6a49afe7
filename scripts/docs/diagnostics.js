import { pathToFileURL } from "node:url";
import { globSync } from "glob";
import { SECTIONS } from "../../src/support/codes/catalogue.ts";
import { upperFirst } from "../../src/support/words.ts";
import { code, table } from "./table.js";

export const page = "docs/diagnostics.md";

/** Every entry in src/support/codes. */
export async function catalogued() {
  const files = globSync("src/support/codes/*.ts", { cwd: new URL("../..", import.meta.url), absolute: true }).sort();
  const modules = await Promise.all(files.map((file) => import(pathToFileURL(file).href)));
  return modules
    .flatMap(({ CODES = {} }) => Object.entries(CODES))
    .flatMap(([section, codes]) =>
      Object.entries(codes).map(([name, [severity, cause]]) => ({ section, name, severity, cause })),
    );
}

export async function blocks() {
  const entries = await catalogued();
  const sections = SECTIONS.map((heading) => {
    const rows = entries
      .filter(({ section }) => section === heading)
      .map(({ name, severity, cause }) => [code(name), upperFirst(severity), cause]);
    return `## ${heading}\n\n${table(["Code", "Level", "Cause"], rows)}`;
  });
  return { codes: sections.join("\n\n") };
}
