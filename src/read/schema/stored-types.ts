import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { idOfRef, refTo, schemaFileName } from "../../model/graph/references.js";
import { forEachValue } from "../../model/graph/values-in.js";
import type { TypeSchema } from "../../model/graph/vocabulary.js";
import { attempt, type Diagnostic } from "../../support/diagnostics.js";
import type { ReadType } from "../reader.js";
import type { Documents, SchemaDocument } from "./documents.js";
import { REWRITE, validateStored } from "./validate-stored.js";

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
