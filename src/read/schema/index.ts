import { compareText } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import type { ReaderContext, ReaderResult } from "../reader.js";
import { Documents, isToolFile, type SchemaDocument } from "./documents.js";
import { ForeignTypes } from "./foreign/foreign-types.js";
import { StoredTypes } from "./stored-types.js";

/** Reads JSON and YAML files: our stored schemas, JSON Schema of any draft, OpenAPI and Swagger. */
export function readSchemas(files: string[], context: ReaderContext): ReaderResult {
  const diagnostics: Diagnostic[] = [];
  const documents = new Documents(diagnostics, context);
  const stored = new StoredTypes(documents, diagnostics);
  const inputs = new Set<SchemaDocument>();
  for (const [index, file] of files.toSorted(compareText).entries()) {
    const document = isToolFile(file) ? skipped(file) : documents.load(file);
    if (document?.kind === "stored") stored.add(document, "input");
    if (document) inputs.add(document);
    context.onProgress?.(index + 1, files.length);
  }

  const foreign = new ForeignTypes([...inputs], documents, stored, diagnostics);
  const storedTypes = stored.complete();
  const foreignTypes = foreign.named(storedTypes.map(({ schema }) => schema["x-type"].id));
  for (const document of inputs) {
    if (document.kind === "other" && !foreign.hasUsed(document)) diagnostics.push(notASchema(document.file));
  }
  const given = new Set(files);
  const dependencies = [...documents.paths].filter((path) => !given.has(path));
  return { types: [...storedTypes, ...foreignTypes], diagnostics, dependencies };
}

function skipped(file: string): SchemaDocument {
  return { file, kind: "other", content: undefined };
}

function notASchema(file: string): Diagnostic {
  return {
    severity: "note",
    code: "not-a-schema",
    file,
    message: "Skipped: it is not a JSON Schema, OpenAPI or Swagger document.",
    fix: isToolFile(file) ? undefined : 'If it is a schema, give it a "$schema" key.',
  };
}
