import type { SchemaGraph } from "../../model/graph/vocabulary.js";
import { HbmgenError } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";

/** The classes that `--type` names, each by its whole name or by the end of it. */
export function selectedClasses(names: readonly string[], { types }: SchemaGraph): string[] {
  const dotted = (name: string): string => `.${name.replaceAll("$", ".")}`;
  return names.map((name) => {
    const all = types.has(name) ? [name] : [...types.keys()].filter((id) => dotted(id).endsWith(dotted(name)));
    const mapped = all.filter((id) => types.get(id)?.["x-hbm"]);
    const [found, rival] = mapped[0] ? mapped : all;
    if (found && !rival) return found;
    const titles = [...types.values()].map(({ title }) => title);
    const cause = found ? `could be ${all.join(" or ")}.` : `is not a type of the model.${didYouMean(name, titles)}`;
    throw new HbmgenError({
      code: "unknown-name",
      message: `--type names "${name}", which ${cause}`,
      fix: found && "Write it in full.",
    });
  });
}
