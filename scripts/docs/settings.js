import { readFileSync } from "node:fs";
import { code, table } from "./table.js";

export const page = "docs/config.md";

/** The keys that are about the run. All others are the model's, which the library's `map` takes too. */
const PROJECT = [
  "$schema",
  "version",
  "inputs",
  "outputs",
  "classpath",
  "libraryTypes",
  "templates",
  "plugins",
  "strict",
];
const TYPES = { string: "text", integer: "number", number: "number", array: "list", object: "object" };

const literal = (value) => code(JSON.stringify(value));

function valuesOf(setting) {
  if (setting.enum) return setting.enum.map(literal).join(", ");
  if (setting.items?.enum) return `list of ${valuesOf(setting.items)}`;
  const choices = setting.anyOf ?? setting.oneOf;
  if (choices) return choices.map(valuesOf).join(" or ");
  const flag = setting.not?.const === true ? "`false`" : "`true`, `false`";
  return [setting.type ?? "object"]
    .flat()
    .map((type) => (type === "boolean" ? flag : TYPES[type]))
    .join(" or ");
}

function tableOf(settings) {
  const rows = settings.map(([key, setting]) => {
    const byDefault = "default" in setting ? ` Default: ${literal(setting.default)}.` : "";
    return [code(key), valuesOf(setting), setting.description + byDefault];
  });
  return table(["Key", "Value", "Meaning"], rows);
}

export function blocks() {
  const schema = JSON.parse(readFileSync("schemas/config.schema.json", "utf8"));
  const top = Object.entries(schema.properties);
  const nested = Object.entries(schema.definitions).filter(([, definition]) => definition.properties);
  return {
    project: tableOf(top.filter(([key]) => PROJECT.includes(key))),
    model: tableOf(top.filter(([key]) => !PROJECT.includes(key))),
    ...Object.fromEntries(nested.map(([name, { properties }]) => [name, tableOf(Object.entries(properties))])),
  };
}
