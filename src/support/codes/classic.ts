import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  class2hbm: {
    "class-not-found": ["error", "A named class is not on the classpath."],
    "superclass-not-found": ["error", "Its superclass is not."],
    "not-a-class": ["warning", "A name is of something that is never mapped, such as a primitive or an annotation."],
    "rejected-class": ["warning", "A named class is not mapped."],
    "unused-abstract": ["warning", "No added class extends a class given to `--abstract`."],
    "ignored-switch": ["note", "`--select` has no effect."],
  },
};
