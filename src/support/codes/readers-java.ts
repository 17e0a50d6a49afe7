import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  Readers: {
    "bad-class-file": ["error", "A class file is damaged."],
    "bad-jar": ["error", "A jar is damaged."],
    "duplicate-class": ["warning", "Two different files hold a class of one name."],
    "classpath-missing": ["warning", "An entry of the classpath does not exist."],
    "inheritance-cycle": ["error", "A type extends itself."],
    "no-address-space": ["error", "A limit on virtual memory leaves no room for the parser of Java sources."],
    "unresolved-constant": ["warning", "An annotation uses a constant that is not found."],
  },
};
