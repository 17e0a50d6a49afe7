// Stand-ins for npm packages, with the shapes that matter and nothing else.
import { readsKnownTypes } from "../../../src/presets/presets.js";
import { reader } from "../../rules/model.js";

export const installed = (packages) =>
  Object.fromEntries(Object.entries(packages).map(([name, types]) => [`node_modules/${name}/index.d.ts`, types]));

/** Maps model.ts, beside the other files. */
export async function mapped(t, source, others = {}, { libraryTypes, ...options } = {}) {
  return (
    await reader(
      t,
      { "model.ts": source, ...others },
      { inputs: ["model.ts"], libraryTypes, knownTypes: readsKnownTypes(options) },
    )
  )(options);
}
