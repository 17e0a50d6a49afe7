import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { ErrorObject, ValidateFunction } from "ajv";
import { idOfRef, refTo, schemaFileName } from "../../model/graph/references.js";
import { fromStored, type StoredSchema } from "../../model/graph/stored.js";
import { forEachValue } from "../../model/graph/values-in.js";
import { FORMAT_VERSION, type TypeSchema } from "../../model/graph/vocabulary.js";
import { isRecord } from "../../support/collections.js";
import { attempt, type Diagnostic, HbmgenError } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";
import { packageFile, requireLazily } from "../../support/package-files.js";
import type { ReadType } from "../reader.js";
import type { Documents, SchemaDocument } from "./documents.js";

/** The types of the files that `hbmgen schema` wrote. */
export class StoredTypes {
  private readonly byRef = new Map<string, ReadType>();
  private readonly byDocument = new Map<SchemaDocument, TypeSchema | undefined>();

  constructor(
    private readonly documents: Documents,
    private readonly diagnostics: Diagnostic[],
  ) {}

  /** Inputs are added first, so a type that is new when a `$ref` reaches it is not one of them. */
  add(document: SchemaDocument, origin: "input" | "reference"): TypeSchema | undefined {
    if (this.byDocument.has(document)) return this.byDocument.get(document);
    const schema = attempt(this.diagnostics, () => validateStored(document));
    this.byDocument.set(document, schema);
    if (!schema) return undefined;
    const other = this.byRef.get(schema.$id);
    if (!other) {
      this.byRef.set(schema.$id, { schema: origin === "input" ? schema : asReferenced(schema), file: document.file });
    } else if (!isDeepStrictEqual(asReferenced(other.schema), asReferenced(schema))) {
      this.diagnostics.push({
        severity: "error",
        code: "duplicate-type",
        file: document.file,
        type: schema["x-type"].id,
        message: `${other.file} has a different type of the same name.`,
        fix: "Leave one out, or write both models with one run of `hbmgen schema`.",
      });
    }
    return schema;
  }

  /** The added types, and all that they refer to. */
  complete(): ReadType[] {
    // A map's iterator also visits the entries that are added on the way.
    for (const type of this.byRef.values()) {
      forEachValue(type.schema, ({ $ref }, member) => {
        if ($ref !== undefined && !this.byRef.has($ref)) this.follow($ref, type, member);
      });
    }
    return [...this.byRef.values()];
  }

  private follow(ref: string, { schema, file }: ReadType, member: string | undefined): void {
    const report = (code: string, cause: string, fix: string): void => {
      const message = `The $ref "${ref}" ${cause}.`;
      this.diagnostics.push({ severity: "error", code, file, type: schema["x-type"].id, member, message, fix });
    };
    const name = fileNameOf(ref);
    const path = name && join(dirname(file), name);
    if (!path) report("schema-invalid", "is not the name of a stored schema in the same folder", REWRITE);
    else if (!this.documents.exists(path))
      report("unresolved-ref", "names a file that is not beside this one", RESTORE);
    else if (this.holdsAnother(path, ref)) report("unresolved-ref", "names a file that holds something else", RESTORE);
  }

  /** Adds the file's type. A file that cannot be read has an error of its own. */
  private holdsAnother(path: string, ref: string): boolean {
    const document = this.documents.load(path);
    if (document?.kind !== "stored") return document !== undefined;
    const schema = this.add(document, "reference");
    return schema !== undefined && schema.$id !== ref;
  }
}

const RESTORE = "Restore the file, or write the schemas again with `hbmgen schema`.";

function asReferenced(schema: TypeSchema): TypeSchema {
  return { ...schema, "x-type": { ...schema["x-type"], referenced: true } };
}

function fileNameOf(ref: string): string | undefined {
  try {
    const id = idOfRef(ref);
    return refTo(id) === ref ? schemaFileName(id) : undefined;
  } catch {
    return undefined;
  }
}

const REWRITE = "Correct it, or write the schemas again with `hbmgen schema`.";

let validator: ValidateFunction<StoredSchema> | undefined;

/** The type in a file that has `x-hbmgen`. Throws with all that is wrong with it. */
function validateStored({ file, content }: SchemaDocument): TypeSchema {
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
