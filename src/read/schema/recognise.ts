import { basename } from "node:path";
import { isRecord } from "../../support/collections.js";
import { JSON_TYPES } from "../json-values.js";

/** `api`: OpenAPI or Swagger. `library`: names and their schemas, as the parts of a split API have them. */
export type DocumentKind = "stored" | "api" | "schema" | "library" | "other";

const TOOL_FILE = /^(package(-lock)?|[jt]sconfig(\..+)?|hbmgen\.config|composer|pnpm-(lock|workspace))\.(json|yaml)$/i;
const SCHEMA_DIALECT = /json-schema\.org|spec\.openapis\.org\/.*dialect/;
const TELLING_KEYWORDS = ["type", "$ref", "properties", "items", "enum", "const", "allOf", "oneOf", "anyOf"];

/** Known by its name not to be a schema, so that it need not even parse. */
export function isToolFile(file: string): boolean {
  return TOOL_FILE.test(basename(file));
}

export function kindOf(document: unknown): DocumentKind {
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
