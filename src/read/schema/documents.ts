import { realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import { isRecord } from "../../support/collections.js";
import { attempt, type Diagnostic, HbmgenError } from "../../support/diagnostics.js";
import { statOf } from "../../support/paths.js";
import { FileCache } from "../file-cache.js";
import { JSON_TYPES } from "../json-values.js";
import type { ReaderContext } from "../reader.js";
import { parseFile } from "./parse.js";

export interface SchemaDocument {
  file: string;
  kind: DocumentKind;
  /** Shared with later runs under `--watch`, so never changed. */
  content: unknown;
}

const parsed = new FileCache<SchemaDocument>();

/** Reads each file once, however its path is spelt, and reports once those that cannot be read. */
export class Documents {
  /** Every path asked for, found or not. */
  readonly paths = new Set<string>();
  private readonly byRealPath = new Map<string, SchemaDocument | undefined>();
  private readonly byPath = new Map<string, SchemaDocument | undefined>();
  private readonly read: (file: string) => SchemaDocument;

  constructor(
    private readonly diagnostics: Diagnostic[],
    context: ReaderContext,
  ) {
    this.read = parsed.around(context, readDocument);
  }

  exists(path: string): boolean {
    this.paths.add(path);
    return this.byPath.has(path) || statOf(path)?.isFile() === true;
  }

  load(path: string): SchemaDocument | undefined {
    if (this.byPath.has(path)) return this.byPath.get(path);
    const real = statOf(path) ? realpathSync.native(path) : path;
    if (!this.byRealPath.has(real)) {
      const document = attempt(this.diagnostics, () => this.read(resolve(path)));
      this.byRealPath.set(real, document);
    }
    this.paths.add(path);
    this.byPath.set(path, this.byRealPath.get(real));
    return this.byPath.get(path);
  }
}

function readDocument(file: string): SchemaDocument {
  const [content, ...others] = parseFile(file).filter((document) => document !== null);
  if (others.length === 0 || [content, ...others].every((document) => kindOf(document) === "other")) {
    return { file, kind: kindOf(content), content };
  }
  throw new HbmgenError({
    code: "schema-invalid",
    file,
    message: `It holds ${others.length + 1} YAML documents, and a schema file has one.`,
    fix: "Give each schema its own file, or put them under $defs.",
  });
}

/** `api`: OpenAPI or Swagger. `library`: names and their schemas, as the parts of a split API have them. */
export type DocumentKind = "stored" | "api" | "schema" | "library" | "other";

const TOOL_FILE = /^(package(-lock)?|[jt]sconfig(\..+)?|hbmgen\.config|composer|pnpm-(lock|workspace))\.(json|yaml)$/i;
const SCHEMA_DIALECT = /json-schema\.org|spec\.openapis\.org\/.*dialect/;
const TELLING_KEYWORDS = ["type", "$ref", "properties", "items", "enum", "const", "allOf", "oneOf", "anyOf"];

/** Known by its name not to be a schema, so that it need not even parse. */
export function isToolFile(file: string): boolean {
  return TOOL_FILE.test(basename(file));
}

function kindOf(document: unknown): DocumentKind {
  if (!isRecord(document)) return "other";
  if (Object.hasOwn(document, "x-hbmgen")) return "stored";
  if (isApi(document)) return "api";
  const { $schema } = document;
  if (typeof $schema === "string" && SCHEMA_DIALECT.test($schema)) return "schema";
  if (looksLikeSchema(document) || holdsSchemas(document.$defs) || holdsSchemas(document.definitions)) return "schema";
  const values = Object.values(document);
  return values.every(isRecord) && values.some(looksLikeSchema) ? "library" : "other";
}

function isApi({ openapi, swagger, components }: Record<string, unknown>): boolean {
  const version = openapi ?? swagger;
  if (typeof version === "number" || (typeof version === "string" && /^\d/.test(version))) return true;
  return isRecord(components) && holdsSchemas(components.schemas);
}

/** Without `$schema`, a keyword's name is not enough: data has `type` and `properties` too. */
function looksLikeSchema(value: unknown): boolean {
  if (!isRecord(value)) return false;
  if (value.type !== undefined) return [value.type].flat().every((type) => JSON_TYPES.some((name) => name === type));
  if (typeof value.$ref === "string" || Array.isArray(value.enum)) return true;
  const parts = value.allOf ?? value.oneOf ?? value.anyOf;
  return holdsSchemas(value.properties) || (Array.isArray(parts) && parts.some(hasKeyword));
}

function holdsSchemas(value: unknown): boolean {
  return isRecord(value) && Object.values(value).some(hasKeyword);
}

function hasKeyword(value: unknown): boolean {
  return isRecord(value) && TELLING_KEYWORDS.some((keyword) => Object.hasOwn(value, keyword));
}
