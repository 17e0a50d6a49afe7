import { readFileSync } from "node:fs";
import { map, read } from "../../src/index.ts";
import { contextOf } from "../../src/output/context.ts";
import { Report } from "../../src/output/request.ts";
import { code, table } from "./table.js";

export const page = "docs/context.md";

/** Beyond these, optional fields say what only an existing mapping has. */
const USEFUL = ["annotations", "tags", "keywords"];
const MAX_EXAMPLE = 48;

const attributes = ({ entities }) => entities.flatMap((entity) => entity.attributes);
const ofKind = (kind) => (context) => attributes(context).filter((each) => each.kind.endsWith(kind));
const tables = ({ schema }) => schema.tables;
const columns = (context) => tables(context).flatMap((each) => each.columns);

/** Each with its heading, its definition in the schema, where its values are, and the one whose fields it shares. */
const PARTS = [
  ["The whole", "", (context) => [context]],
  ["An entity: `entities`, `roots`", "TemplateEntity", ({ entities }) => entities],
  ["An id: `id`, `rootId`", "Identifier", ({ roots }) => roots.map(({ id }) => id)],
  ["Any attribute: `attributes`", "Member", attributes],
  ["A basic attribute", "BasicAttribute", ofKind("basic"), "Member"],
  ["A component", "ComponentAttribute", ofKind("component"), "Member"],
  ["A reference", "ToOneAttribute", ofKind("to-one"), "Member"],
  ["A collection", "CollectionAttribute", ofKind("collection"), "Member"],
  ["An attribute's column: `column`", "Column", (context) => ofKind("basic")(context).map(({ column }) => column)],
  ["The database: `schema`", "Schema", ({ schema }) => [schema]],
  ["A table: `schema.tables`", "SchemaTable", tables],
  ["A table's column: `columns`", "SchemaColumn", columns],
  ["A column's type: `type`", "ColumnType", (context) => columns(context).map(({ type }) => type)],
  [
    "A foreign key: `foreignKeys`",
    "SchemaForeignKey",
    (context) => tables(context).flatMap((each) => each.foreignKeys),
  ],
];

const isEmpty = (value) => value === null || value === undefined || value === false || value.length === 0;

/** A path to a plain value, and that value. */
function leafOf(path, value) {
  if (Array.isArray(value) && value.length > 0) return leafOf(`${path}.[0]`, value[0]);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return [path, value ?? null];
  const keys = Object.keys(value).filter((key) => !isEmpty(value[key]) && JSON.stringify(value[key]) !== "{}");
  const key = ["name", "className", "path", "postgresql"].find((name) => keys.includes(name)) ?? keys[0];
  return key === undefined ? [path, value] : leafOf(`${path}.${key}`, value[key]);
}

function exampleOf(name, values) {
  const all = values.map((each) => each[name]);
  const leaves = all.filter((value) => !isEmpty(value)).map((value) => leafOf(name, value));
  const [path, value] = leaves.find(([, leaf]) => typeof leaf !== "object") ?? leafOf(name, all[0]);
  const text = JSON.stringify(value);
  return `${path === name ? "" : `${code(path)}: `}${code(text.length > MAX_EXAMPLE ? `${text.slice(0, MAX_EXAMPLE)}…` : text)}`;
}

export async function blocks() {
  const schema = JSON.parse(readFileSync("schemas/context.schema.json", "utf8"));
  const { graph } = await read("scripts/context-model");
  const { mapping } = map(graph, { package: "shop", database: "postgresql" });
  const context = contextOf({ mapping, roots: mapping.roots, layout: "folder", report: new Report() });
  const sections = PARTS.map(([heading, definition, valuesIn, shared]) => {
    const { properties, required } = schema.definitions[definition] ?? schema;
    const names = Object.keys(properties).filter(
      (name) => [...required, ...USEFUL].includes(name) && !schema.definitions[shared]?.properties[name],
    );
    const rows = names.map((name) => {
      const { description } = properties[name];
      if (!description) throw new Error(`${definition}.${name} needs a comment, and then scripts/context-schema.js.`);
      return [code(name), description.replaceAll("\n", " "), exampleOf(name, valuesIn(context))];
    });
    return `## ${heading}\n\n${table(["Field", "Meaning", "Example"], rows)}`;
  });
  return { fields: sections.join("\n\n") };
}
