import { join } from "node:path";
import { refTo } from "../../../src/model/graph/references.js";
import { readTypeScript } from "../../../src/read/typescript/index.js";
import { scratch } from "../../support/project.js";

export const ref = (id, ...typeArguments) => ({
  $ref: refTo(id),
  ...(typeArguments.length > 0 && { "x-type-arguments": typeArguments }),
});
export const STRING = { type: "string" };
export const NUMBER = { type: "number" };
export const NULL = { type: "null" };

export function readIn(folder, inputs, context = {}) {
  const paths = inputs.map((input) => join(folder, input));
  const result = readTypeScript(paths, { classpath: [], ...context });
  const types = Object.fromEntries(result.types.map(({ schema }) => [schema["x-type"].id, schema]));
  const codes = result.diagnostics.map(({ severity, code }) => `${severity} ${code}`);
  return { ...result, folder, types, ids: Object.keys(types).sort(), codes };
}

/** Reads one source, or a project given as path to content. The inputs default to all its TypeScript files. */
export function readModel(t, source, inputs?) {
  const files = typeof source === "string" ? { "model.ts": source } : source;
  return readIn(scratch(t, files), inputs ?? Object.keys(files).filter((path) => /\.[cm]?tsx?$/i.test(path)));
}
