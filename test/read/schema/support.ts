import { join } from "node:path";
import { readSchemas } from "../../../src/read/schema/index.js";
import { scratch } from "../../support/project.js";

/** Reads `inputs`, by default all of `files`. A file that is not text is written as JSON. */
export function readFiles(t, files, inputs = Object.keys(files)) {
  const texts = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  ]);
  const folder = scratch(t, Object.fromEntries(texts));
  const result = readSchemas(
    inputs.map((path) => join(folder, path)),
    { classpath: [] },
  );
  return {
    ...result,
    folder,
    byId: Object.fromEntries(result.types.map(({ schema }) => [schema["x-type"].id, schema])),
    ids: result.types.map(({ schema }) => schema["x-type"].id).sort(),
    codes: result.diagnostics.map(({ code }) => code),
  };
}

/** Reads an OpenAPI document with these schemas, which must give no diagnostic. */
export function readApi(t, schemas) {
  const result = readFiles(t, { "api.json": api(schemas) });
  t.same(result.diagnostics, []);
  return result;
}

export const api = (schemas) => ({ openapi: "3.1.0", components: { schemas } });
export const object = (properties, rest = {}) => ({ type: "object", properties, ...rest });
export const component = (name) => ({ $ref: `#/components/schemas/${name}` });
export const ref = (id) => ({ $ref: `${id}.schema.json` });
export const orNull = (id) => ({ anyOf: [ref(id), { type: "null" }] });
export const text = { type: "string" };
export const integer = { type: "integer" };
