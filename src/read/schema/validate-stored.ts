import type { ErrorObject, ValidateFunction } from "ajv";
import { refTo } from "../../model/graph/references.js";
import { fromStored, type StoredSchema } from "../../model/graph/stored.js";
import { FORMAT_VERSION, type TypeSchema } from "../../model/graph/vocabulary.js";
import { isRecord } from "../../support/collections.js";
import { HbmgenError } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";
import { packageFile, requireLazily } from "../../support/package-files.js";
import type { SchemaDocument } from "./documents.js";

export const REWRITE = "Correct it, or write the schemas again with `hbmgen schema`.";

let validator: ValidateFunction<StoredSchema> | undefined;

/** The type in a file that has `x-hbmgen`. Throws with all that is wrong with it. */
export function validateStored({ file, content }: SchemaDocument): TypeSchema {
  const version = isRecord(content) ? content["x-hbmgen"] : undefined;
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw new HbmgenError({
      code: "schema-version",
      file,
      message: `A newer hbmgen wrote it, in format ${version}; this one reads format ${FORMAT_VERSION}.`,
      fix: "Upgrade hbmgen, or write the schemas again from their sources with this version.",
    });
  }
  const invalid = (messages: string[]): HbmgenError =>
    new HbmgenError(messages.map((message) => ({ code: "schema-invalid", file, message, fix: REWRITE })));

  const validate: ValidateFunction<StoredSchema> = validator ?? requireLazily(packageFile("dist/validators/model.cjs"));
  validator = validate;
  if (!validate(content)) throw invalid((validate.errors ?? []).filter(isCause).map(describe));
  const schema = fromStored(content);
  const messages = contradictions(schema);
  if (messages.length > 0) throw invalid(messages);
  return schema;
}

/** Ajv follows the fault in a branch with one for its `if`. */
function isCause(error: ErrorObject): boolean {
  return error.keyword !== "if";
}

function describe({ instancePath, keyword, params, message, parentSchema, data }: ErrorObject): string {
  const place = instancePath ? `#${instancePath}` : "The schema";
  switch (keyword) {
    case "additionalProperties": {
      const known = Object.keys(parentSchema?.properties ?? {});
      return `${place} has the unknown key "${params.additionalProperty}".${didYouMean(params.additionalProperty, known)}`;
    }
    case "required":
      return `${place} lacks "${params.missingProperty}".`;
    case "enum":
      return `${place} is ${JSON.stringify(data)}, and must be one of ${params.allowedValues.join(", ")}.`;
    case "const":
      return `${place} can only be ${params.allowedValue}.`;
    case "type":
      return `${place} must be of type ${[params.type].flat().join(" or ")}.`;
    default:
      return `${place} ${message}.`;
  }
}

/** What the vocabulary asks of one keyword given another. */
function contradictions(schema: TypeSchema): string[] {
  const { id, kind, constants = [] } = schema["x-type"];
  const values = schema.enum ?? [];
  const messages: string[] = [];
  if (schema.$id !== refTo(id)) messages.push(`#/$id must be "${refTo(id)}", to agree with #/x-type/id.`);
  if (kind === "enum" && constants.length !== values.length) {
    messages.push(`#/x-type/constants has ${constants.length} names for ${values.length} values.`);
  }
  for (const keyword of ["allOf", "oneOf"] as const) {
    if (schema[keyword]?.some((part) => !part.$ref)) messages.push(`#/${keyword} may hold only references.`);
  }
  return messages;
}
