import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  annotate: {
    "no-sources": ["error", "`annotate` has no Java source among its inputs."],
    "not-annotated": ["warning", "A class cannot be annotated whole, and stays as it is."],
    "kept-in-hbm": ["warning", "An hbm.xml maps no class any more, and stays for an element that no annotation says."],
    "inherited-fetch": [
      "warning",
      "A member is loaded as the annotations of its base class say, and not as its hbm.xml did.",
    ],
    "annotated-too": ["note", "A class that `--type` names needs another to be annotated with it."],
    "annotated-already": ["note", "A class has its annotations, and is left alone."],
  },
};
