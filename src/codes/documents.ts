import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  "Formats and databases": {
    "needs-jackson": ["note", "The generated classes need Jackson to compile."],
  },
};
