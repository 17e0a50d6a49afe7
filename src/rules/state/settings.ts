/** Finds the types that settings and flags name. */

import { append, groupBy } from "../../support/collections.js";
import { didYouMean } from "../../support/nearest.js";
import { applies, type ListedRule } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import type { Model, ModelType } from "./model.js";
import { ABSTRACT_FLAG, type Layer, SETTING, SETTING_RULE, type TypeHints } from "./stated.js";
import { acceptsWideName } from "./wide-settings.js";

const typesByName = perRun(({ types }: Model) => groupBy(types.values(), (type) => type.name));

/** The type with this id, or else those with this simple or dotted name. */
export function typesCalled(name: string, model: Model): ModelType[] {
  const exact = model.types.get(name);
  if (exact) return [exact];
  const byName = typesByName(model);
  const dotted = `.${name.replaceAll("$", ".")}`;
  const namesakes = byName.get(name) ?? byName.get(dotted.slice(dotted.lastIndexOf(".") + 1)) ?? [];
  return namesakes.filter((type) => type.name === name || `.${type.id.replaceAll("$", ".")}`.endsWith(dotted));
}

export function typeNames(model: Model): string[] {
  return [...model.types.values()].flatMap((type) => [type.name, type.id]);
}

/** The one type that a setting or flag names. */
export function namedType(name: string, where: string, model: Model): ModelType | undefined {
  const types = typesCalled(name, model);
  if (types.length === 1) return types[0];
  const message =
    types.length === 0
      ? `${where} names "${name}", which is not a type of the model.${didYouMean(name, typeNames(model))}`
      : `${where} names "${name}", which could be ${types.map((type) => type.id).join(" or ")}.`;
  const file = where.startsWith("--") ? undefined : model.options.configFile;
  model.journal.report("error", {
    code: "unknown-name",
    message,
    file,
    fix: types.length > 0 ? "Write it in full." : undefined,
  });
  return undefined;
}

const layersByType = perRun((model: Model) => {
  const { types = {}, abstract = [] } = model.options;
  const layers = new Map<ModelType | undefined, Layer<TypeHints>[]>();
  for (const [name, values] of Object.entries(types)) {
    if (typesCalled(name, model).length === 0 && acceptsWideName(name, values, model)) continue;
    // A type that all its uses store in one column has no table, whatever its id.
    const isColumn = values.converter !== undefined || values.type !== undefined;
    append(layers, namedType(name, '"types"', model), {
      origin: SETTING,
      values: isColumn ? { role: "component", ...values } : values,
    });
  }
  for (const name of abstract)
    append(layers, namedType(name, "--abstract", model), { origin: ABSTRACT_FLAG, values: { role: "base" } });
  return layers;
});

export const setting: ListedRule = {
  name: SETTING_RULE,
  summary: "The [config](config.md) or a flag decides.",
  example: '`"table": "purchase"`',
};

/** What the config and the flags say of the type, weakest first. */
export function settingsOf(type: ModelType, model: Model): readonly Layer<TypeHints>[] {
  return (applies(setting, model) && layersByType(model).get(type)) || [];
}
