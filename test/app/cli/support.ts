import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { hbmgen, scratch } from "../../support/project.js";

/** A JSON Schema of an entity. It is the quickest input to read that a test can write by hand. */
export function entity(title, properties = {}) {
  return JSON.stringify({
    $schema: "http://json-schema.org/draft-07/schema#",
    title,
    type: "object",
    properties: { id: { type: "integer" }, ...properties },
  });
}

export const text = { type: "string" };
/** A member that no mapping can hold, and so a warning. */
export const unstorable = { type: "null" };

/** Every file below a folder, as relative path to content. */
export function tree(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(
    paths.sort().map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path), "utf8")]),
  );
}

/** A scratch folder with the command running in it. */
export function project(t, files) {
  const folder = scratch(t, files);
  return {
    folder,
    path: (relative) => join(folder, relative),
    run: (...args) => hbmgen(args, { cwd: folder, env: { FORCE_COLOR: "" } }),
    tree: (relative = ".") => tree(join(folder, relative)),
  };
}
