/** Writes a random model as TypeScript modules, one for each type. */

export const BASICS = {
  string: "string",
  number: "number",
  boolean: "boolean",
  long: "bigint",
  date: "Date",
  bytes: "Uint8Array",
  literal: '("on" | "off" | "n/a")',
  inline: "{ from: string; to?: number }",
  hollow: "{ note?: string; marks?: number[] }",
  tuple: "[string, number]",
  mixed: "(string | number)",
  unknown: "unknown",
  decimal: "{ /** @decimal */ amount: number }",
};
export const KEYS = ["string", "number"];
export const IDS = ["number", "number", "long", "string", "composite"];
export const STYLES = ["class", "interface"];
export const CONTAINERS = { one: 16, list: 5, set: 4, map: 3, record: 1, nested: 1, gaps: 1, blanks: 1 };

const hasNamesake = (type, model) => model.types.some((other) => other !== type && other.name === type.name);

export const idOf = (type, model) => (hasNamesake(type, model) ? `${type.module}.${type.name}` : type.name);

const topOf = (type) => (type.parent ? topOf(type.parent) : type);

export function fileOf(type, model) {
  const imports = new Set();
  const refer = (other) => {
    if (other === type) return type.name;
    const alias = hasNamesake(other, model) ? `${other.name}_${other.module}` : other.name;
    const binding = alias === other.name ? alias : `${other.name} as ${alias}`;
    imports.add(`import { ${binding} } from "../${other.module}/${other.name}";\n`);
    return alias;
  };
  const text = declaration(type, refer);
  return [`${type.module}/${type.name}.ts`, `${[...imports].join("")}${text}\n`];
}

function declaration(type, refer) {
  const { name, parent } = type;
  if (type.role === "enum") return `export enum ${name} { ${type.constants.join(", ")} }`;
  const valueType = ({ type, basic, variable }) => variable ?? (type ? refer(type) : (BASICS[basic] ?? "number"));
  const isClass = topOf(type).style === "class";
  const keyword = isClass ? `${type.abstract ? "abstract " : ""}class` : "interface";
  const heritage = parent ? ` extends ${refer(parent)}${type.argument ? `<${valueType(type.argument)}>` : ""}` : "";
  const body = type.members.map((member) => {
    const key = /^[\p{L}_$][\p{L}\d_$]*$/u.test(member.name) ? member.name : JSON.stringify(member.name);
    return `  ${key}${member.optional ? "?" : isClass ? "!" : ""}: ${memberType(member, valueType)};\n`;
  });
  return `export ${keyword} ${name}${type.generic ? "<ID>" : ""}${heritage} {\n${body.join("")}}`;
}

function memberType({ container, value, key }, valueType) {
  const element = valueType(value);
  if (container === "map") return `Map<${valueType(key)}, ${element}>`;
  return {
    one: element,
    list: `${element}[]`,
    set: `Set<${element}>`,
    record: `Record<string, ${element}>`,
    nested: `${element}[][]`,
    gaps: `(${element} | null)[]`,
    blanks: `Record<string, ${element} | null>`,
  }[container];
}
