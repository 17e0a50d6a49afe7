import { map } from "../../src/app/pipeline/map.js";
import { allEntities, ownAttributes } from "../../src/model/mapping/walk.js";
import { presetRules } from "../../src/presets/presets.js";
import { read } from "../../src/read/read.js";
import { scratch } from "../support/project.js";

const short = (className) => className.replace(/[\w.]*[.$]/g, "");

function describeValue(value) {
  if (value.kind === "basic") return short(value.type.javaType);
  if (value.kind === "component") return `{${value.attributes.map((each) => each.name).join(" ")}}`;
  return value.kind === "stub" ? "stub" : `${value.kind} ${short(value.target)}`;
}

function describe(attribute) {
  const inverse = attribute.mappedBy ? ` by ${attribute.mappedBy}` : "";
  if (attribute.kind !== "collection") return describeValue(attribute) + inverse;
  const key = attribute.mapKey ? `${describeValue(attribute.mapKey)} to ` : "";
  return `${attribute.container} of ${key}${describeValue(attribute.element)}${inverse}`;
}

function view({ mapping, decisions, diagnostics }) {
  const entities = allEntities(mapping);
  const entity = (name) => entities.find((each) => each.name === name);
  const attribute = (path) => {
    const [owner, ...names] = path.split(".");
    let attributes = ownAttributes(entity(owner));
    let found = null;
    for (const name of names) {
      found = attributes.find((each) => each.name === name) ?? null;
      attributes = (found?.element ?? found)?.attributes ?? [];
    }
    return found;
  };
  return {
    mapping,
    decisions,
    diagnostics,
    entity,
    attribute,
    /** `Sub<Parent` for a subclass. */
    entities: entities.map((each) => each.name + (each.parent ? `<${short(each.parent)}` : "")).sort(),
    id: (name) =>
      entity(name)
        .id.attributes.map((each) => each.name)
        .join(),
    members: (name) => Object.fromEntries(entity(name).attributes.map((each) => [each.name, describe(each)])),
    is: (path) => (attribute(path) ? describe(attribute(path)) : "unmapped"),
    column: (path) => attribute(path).column ?? attribute(path).columns[0],
    /** Warnings and errors, as `code Type.member`. */
    problems: diagnostics
      .filter(({ severity }) => severity !== "note")
      .map(({ code, type, member }) =>
        [code, [type && short(type), member].filter(Boolean).join(".")].join(" ").trim(),
      ),
  };
}

/** The rules that decisions name, and that neither the preset nor a plugin lists. */
export function unlistedRules(decisions, { preset, rules = [] }) {
  const listed = new Set([...presetRules(preset), ...rules].map(({ name }) => name));
  return [...new Set(decisions.map(({ rule }) => rule))].filter((name) => !listed.has(name));
}

/** Reads the files once, and returns a function that maps them with any options. */
export async function reader(t, files, { inputs = Object.keys(files), ...reading } = {}) {
  const { graph, diagnostics } = await read(inputs, { cwd: scratch(t, files), ...reading });
  t.same(diagnostics, [], "the model is read without complaint");
  return (options = {}) => {
    const result = map(graph, options);
    const unlisted = unlistedRules(result.decisions, options);
    if (unlisted.length > 0) t.fail(`decisions name rules that the preset does not list: ${unlisted}`);
    return view(result);
  };
}

const IMPORTS =
  "package m; import java.util.*; import java.math.*; import java.time.*; import jakarta.persistence.*;\n";

export const javaReader = (t, source) => reader(t, { "Model.java": IMPORTS + source });
export const java = async (t, source, options = {}) => (await javaReader(t, source))(options);
export const typescript = async (t, source, options = {}) => (await reader(t, { "model.ts": source }))(options);
