import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  Readers: {
    "bad-tsconfig": ["error", "A tsconfig.json has a syntax error. A wrong option in it is a warning."],
    "unresolved-import": ["warning", "An import is not found. It is an error if it hides a type's parent."],
    "library-type": ["warning", "A package's type has methods, and `libraryTypes` does not say what it is."],
    "unused-library-type": ["warning", "`libraryTypes` names a type that the model does not use."],
    "undeclared-type": ["warning", "A member's type is declared nowhere."],
  },
};
