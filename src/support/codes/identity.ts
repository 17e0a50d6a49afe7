import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  Types: {
    "unusable-id": [
      "warning",
      "A type is not mapped, because its member named as an id has a type that no id can have.",
    ],
  },
};
