import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  Types: {
    "foreign-generator": [
      "warning",
      "`@GeneratedValue` names a generator of another class, which Hibernate may not use.",
    ],
    "unknown-listener": ["warning", "A class in `@EntityListeners` is not found, so its methods are not named."],
  },
};
