import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  verify: {
    "bad-document": ["error", "A document is not JSON, or does not fit its type."],
    "document-not-stored": ["error", "The database or Hibernate refuses a document."],
    "document-differs": ["error", "A value of a document does not come back as it was sent."],
    "document-overwritten": ["note", "A later document changed an object that an earlier one holds too."],
  },
};
