/** Finds the types that settings and flags name, and the members that `*` and a type's settings for its uses reach. */

import { type Shape, shapeOf } from "../../model/graph/shape.js";
import { isPattern, matchesPattern } from "../../model/settings/patterns.js";
import { type PropertySettings, type TypeSettings, USE_SETTINGS } from "../../model/settings/settings.js";
import { append, groupBy, ownValue } from "../../support/collections.js";
import { didYouMean } from "../../support/nearest.js";
import { applies, type ListedRule } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { BASIC_TYPES, boxed } from "../lexicon/java-types.js";
import { ancestry, heldShape, inheritedSetting, type Member, type Model, type ModelType, typeOf } from "./model.js";
import {
  ABSTRACT_FLAG,
  DEFAULT_SETTING,
  type Layer,
  type PropertyHints,
  SETTING,
  SETTING_RULE,
  type TypeHints,
} from "./stated.js";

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
  const given = Object.entries(types);
  // A pattern is weaker than a type's own name.
  for (const [name, values] of [
    ...given.filter(([name]) => isPattern(name)),
    ...given.filter(([name]) => !isPattern(name)),
  ]) {
    if (typesCalled(name, model).length === 0 && acceptsWideName(name, values, model)) continue;
    // A type that all its uses store in one column has no table, whatever its id.
    const isColumn = values.converter !== undefined || values.type !== undefined;
    const layer: Layer<TypeHints> = {
      origin: isPattern(name) ? { rule: SETTING_RULE, reason: `the settings of "${name}" say so` } : SETTING,
      values: isColumn ? { role: "component", ...values } : values,
    };
    const named = isPattern(name) ? typesMatching(name, values, model) : [namedType(name, '"types"', model)];
    for (const type of named) append(layers, type, layer);
  }
  for (const name of abstract)
    append(layers, namedType(name, "--abstract", model), { origin: ABSTRACT_FLAG, values: { role: "base" } });
  return layers;
});

/** Its settings apply where they fit, so all that can be wrong is that they fit nowhere. */
function typesMatching(pattern: string, { properties = {} }: TypeSettings, model: Model): ModelType[] {
  const types = [...model.types.values()].filter(({ id, name }) => matchesPattern(pattern, [name, id]));
  const has = (path: string): boolean =>
    types
      .flatMap(ancestry)
      .some(({ schema }) => Object.keys(schema.properties ?? {}).some((name) => `${path}.`.startsWith(`${name}.`)));
  const lacked =
    types.length === 0
      ? ["no type"]
      : Object.keys(properties).flatMap((path) => (has(path) ? [] : `no type with a member "${path}"`));
  for (const what of lacked) {
    const message = `"${pattern}" in "types" matches ${what}.`;
    model.journal.report("warning", {
      code: "idle-setting",
      file: model.options.configFile,
      message,
      fix: "Correct it, or take it out.",
    });
  }
  return types;
}

export const setting: ListedRule = {
  name: SETTING_RULE,
  summary: "The [config](config.md) or a flag decides.",
  example: '`"table": "purchase"`',
};

/** What the config and the flags say of the type, weakest first. */
export function settingsOf(type: ModelType, model: Model): readonly Layer<TypeHints>[] {
  return (applies(setting, model) && layersByType(model).get(type)) || [];
}

const EVERY_TYPE = "*";

const TYPE_DEFAULTS = ["generator", "version", "inheritance", "idScope"] as const;
const USE_DEFAULTS: readonly string[] = USE_SETTINGS.filter((key) => key !== "converter" && key !== "type");

const simpleName = (javaType: string): string => javaType.replace(/.*[.$]/, "");

/** The classes of single values that a setting can name although they are no types of the model. */
const valueClasses = perRun(({ types, shapes }: Model) => {
  const members = [...types.values()].flatMap(({ schema }) => Object.values(schema.properties ?? {}));
  const held = members.map((schema) => heldShape(shapeOf(schema, shapes)));
  const classes = [...BASIC_TYPES, ...held.flatMap((shape) => (shape?.kind === "scalar" ? [shape.javaType] : []))].map(
    boxed,
  );
  return new Set(classes.flatMap((javaType) => [javaType, simpleName(javaType)]));
});

/** Whether a name that is no type's stands for all types or for a value's class. If so, its settings are checked. */
function acceptsWideName(name: string, settings: TypeSettings, model: Model): boolean {
  if (name !== EVERY_TYPE && !valueClasses(model).has(name)) return false;
  const allowed: readonly string[] = name === EVERY_TYPE ? [...TYPE_DEFAULTS, ...USE_DEFAULTS] : USE_SETTINGS;
  for (const key of Object.keys(settings).filter((each) => !allowed.includes(each))) {
    const message = `"${key}" cannot be set for "${name}".`;
    const fix = `It takes ${allowed.join(", ")}.`;
    model.journal.report("error", { code: "invalid-setting", file: model.options.configFile, message, fix });
  }
  return true;
}

/** The defaults go to the topmost types, from which the others inherit them. */
export function typeDefaults(type: ModelType, { options }: Model): Layer<TypeHints> | undefined {
  const defaults = type.parents.length === 0 ? ownValue(options.types, EVERY_TYPE) : undefined;
  if (!defaults) return undefined;
  const { generator, inheritance, idScope, version } = defaults;
  const fits = version === false || Object.hasOwn(type.schema.properties ?? {}, version ?? "");
  return { origin: DEFAULT_SETTING, values: { generator, inheritance, idScope, version: fits ? version : undefined } };
}

/** Whether any setting may reach a member this way, so that other models pay nothing. */
const hasUseSettings = perRun(({ options }: Model) => ({
  any: Object.values(options.types ?? {}).some((settings) => USE_SETTINGS.some((key) => settings[key] !== undefined)),
}));

/** What `*` and the type that a member holds say about it, weakest first. */
export function useSettings(member: Member, model: Model): Layer<PropertyHints>[] {
  const held = hasUseSettings(model).any ? heldShape(member.shape) : undefined;
  if (!held) return [];
  const { types } = model.options;
  const type = typeOf(held, model);
  const javaType = held.kind === "scalar" ? boxed(held.javaType) : "";
  const own = type
    ? Object.fromEntries(USE_SETTINGS.map((key) => [key, inheritedSetting(type, key)?.answer]))
    : (ownValue(types, javaType) ?? ownValue(types, simpleName(javaType)));
  const origin = { rule: SETTING_RULE, reason: `the settings of ${type?.name ?? simpleName(javaType)} say so` };
  return [
    { origin: DEFAULT_SETTING, values: fitting(ownValue(types, EVERY_TYPE), held, member, model) },
    { origin, values: fitting(own, held, member, model) },
  ].filter(({ values }) => Object.values(values).some((value) => value !== undefined));
}

function fitting(settings: PropertySettings | undefined, held: Shape, member: Member, model: Model): PropertyHints {
  const { converter, type, enumerated, length, precision, scale, cascade, fetch } = settings ?? {};
  const target = typeOf(held, model);
  const isEnum = target?.facts.kind === "enum";
  const isOpenText =
    held.kind === "scalar" && held.javaType === "java.lang.String" && !held.maxLength && !held.literals;
  const isConverted = converter !== undefined || type !== undefined;
  return {
    converter,
    type,
    // On a collection, a converter without an order would take the whole of it.
    ordered: converter !== undefined && member.shape.kind === "collection" ? true : undefined,
    length: isOpenText || isConverted ? length : undefined,
    ...((isConverted || (held.kind === "scalar" && held.javaType === "java.math.BigDecimal")) && { precision, scale }),
    ...((isEnum || (held.kind === "scalar" && held.literals && enumerated === "value")) && { enumerated }),
    ...(target && !isEnum && !isConverted && { cascade, fetch }),
  };
}
