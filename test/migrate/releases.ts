import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { mapOnly } from "../../src/app/pipeline/map.js";
import { historyOf, textOf } from "../../src/migrate/snapshot/file.js";
import { snapshotOf } from "../../src/migrate/snapshot/take.js";
import { read } from "../../src/read/read.js";
import { describeProblem } from "../../src/support/diagnostics.js";
import { scratch } from "../support/project.js";

/** One graph for each text of TypeScript, or of Java if it starts with `package`. Every declaration is exported. */
export async function graphsOf(t, sources: string[]) {
  const folder = scratch(t);
  const cache = new Map();
  const graphs = new Map();
  for (const source of new Set(sources)) {
    const isJava = source.startsWith("package");
    const file = join(folder, `${graphs.size}`, isJava ? "Model.java" : "model.ts");
    mkdirSync(dirname(file));
    writeFileSync(file, isJava ? source : source.replace(/\b(interface|enum|type|abstract class) [A-Z]/g, "export $&"));
    graphs.set(source, (await read([file], { cache })).graph);
  }
  return graphs;
}

export function snapshotFor(graph, database, settings = {}, format = "orm") {
  const { mapping, diagnostics } = mapOnly(graph, { package: "app", database, ...settings });
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(errors.map(describeProblem).join("\n"));
  return snapshotOf(mapping, graph, format, database);
}

/** As a later run finds it in its file. */
export const reread = (snapshot) => historyOf(JSON.parse(textOf({ snapshot, tool: "flyway", scripts: [] }))).snapshot;

/** From flags without their dashes: `rename A=B`. */
export function answersOf(flags: string[] = []) {
  return flags.map((flag) => {
    const [, kind, path, rest] = /^(\w+) ([^=]*)(?:=(.*))?$/s.exec(flag);
    return kind === "rename"
      ? { kind, path, to: rest }
      : kind === "fill"
        ? { kind, path, value: rest ?? null }
        : { kind, path };
  });
}
