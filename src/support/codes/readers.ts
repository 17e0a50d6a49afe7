import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  Readers: {
    "syntax-error": ["error", "A TypeScript file or a Java declaration cannot be parsed."],
    "bad-keyword": ["warning", "A schema keyword has a value of the wrong kind."],
  },
};
