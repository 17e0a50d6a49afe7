import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  Readers: {
    "schema-syntax": ["error", "A JSON or YAML file cannot be parsed."],
    "schema-invalid": ["error", "A stored schema breaks the vocabulary."],
    "schema-version": ["error", "A stored schema is from a newer hbmgen."],
    "not-a-schema": ["note", "A JSON or YAML file holds no schema, and is skipped."],
    "extra-properties": ["warning", "An object allows members beyond its `properties`, which are not stored."],
    "unresolved-ref": ["error", "A `$ref` leads nowhere."],
    "remote-ref": ["error", "A `$ref` is a web address, which is never fetched."],
    "ref-cycle": ["error", "References go round without reaching a schema."],
    "too-many-aliases": ["error", "YAML aliases expand past the limit."],
  },
};
