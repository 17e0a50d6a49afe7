// Writes schemas/context.schema.json from the TemplateContext type. Run it after a change to that type or its parts.
// The generator drops fields of an intersection, so these types use interfaces that extend one another.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { generateSchema, programFromConfig } from "typescript-json-schema";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const file = "schemas/context.schema.json";
const program = programFromConfig("tsconfig.json", ["src/output/context.ts"]);
const generated = generateSchema(program, "TemplateContext", { required: true, noExtraProps: true, propOrder: false });
// The generator puts the absolute path of a type's module before its name.
const MODULE = /^(#\/definitions\/)?import\(.*\)\./;
const names = Object.keys(generated.definitions).map((name) => name.replace(MODULE, ""));
assert.equal(new Set(names).size, names.length, "Two types of the context have one name.");
const schema = JSON.parse(JSON.stringify(generated), (key, value) =>
  key === "$ref" ? value.replace(MODULE, "$1") : value,
);
schema.definitions = Object.fromEntries(Object.values(schema.definitions).map((each, at) => [names[at], each]));
// A template reads an absent field as null, and `hbmgen context` prints it so.
function allowNulls(node) {
  if (typeof node !== "object" || node === null) return;
  for (const inner of Object.values(node)) allowNulls(inner);
  if (node.type !== "object" || !node.properties) return;
  for (const [name, { description, ...field }] of Object.entries(node.properties)) {
    if (node.required?.includes(name)) continue;
    node.properties[name] = { description, anyOf: [field, { type: "null" }] };
  }
}
allowNulls(schema);
const { $schema, definitions, ...context } = schema;
const document = { $schema, title: "hbmgen template context", ...context, definitions };
writeFileSync(file, `${JSON.stringify(document)}\n`);
execFileSync(process.execPath, ["node_modules/@biomejs/biome/bin/biome", "format", "--write", file]);
