import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { map, read, render } from "../../../src/index.js";
import { findJars } from "../../../src/verify/jars.js";
import { root } from "../../support/project.js";

/**
 * For each model, a folder with src/, and each format: what differs between Hibernate's database from the annotations and
 * the one from our mapping, with the diagnostics that came with it. It starts one JVM.
 */
export async function compareDatabases(folders, { hibernate, formats, classpath = [], properties = [] }) {
  const jars = await findJars({ provider: hibernate, driver: "h2", classpath: [] }, () => {});
  const results = [];
  for (const folder of folders) {
    const { graph, diagnostics } = await read(["src"], { cwd: folder, classpath });
    const mapped = map(graph, { hibernate });
    for (const format of formats) {
      const rendered = render(mapped.mapping, { format, layout: "folder" });
      for (const { path, content } of rendered.files) {
        const file = join(folder, "mappings", format, path);
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, content);
      }
      const all = [...diagnostics, ...mapped.diagnostics, ...rendered.diagnostics];
      results.push({ folder, format, diagnostics: all });
    }
  }
  const path = [...jars.provider, ...jars.driver, ...classpath].join(delimiter);
  const flags = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", ...properties];
  execFileSync("java", [...flags, "-cp", path, join(root, "test/read/annotations/Databases.java"), ...folders]);
  return results.map(({ folder, format, diagnostics }) => {
    const [theirs, ours] = ["annotations", format].map((name) =>
      readFileSync(join(folder, `${name}.txt`), "utf8")
        .trim()
        .split(/\r?\n/),
    );
    const differences = [
      ...theirs.filter((line) => line.startsWith("failed") || !ours.includes(line)).map((line) => `- ${line}`),
      ...ours.filter((line) => !theirs.includes(line)).map((line) => `+ ${line}`),
    ];
    return { folder, format, diagnostics, differences, database: ours };
  });
}
