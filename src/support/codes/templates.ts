import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  Templates: {
    "unknown-format": ["error", "There is no format of this name."],
    "format-manifest": ["error", "A format.json is wrong, or a format does not say which files it writes."],
    "template-folder": ["error", "The templates folder cannot be read, or a template is outside a format's folder."],
    "template-syntax": ["error", "A template cannot be parsed."],
    "template-field": ["error", "A template uses a field that the context lacks."],
    "template-helper": ["error", "A helper is unknown, or failed."],
    "template-partial": ["error", "A partial is unknown, or includes itself without end."],
    "template-incomplete": ["warning", "Your template of orm.xml leaves out a class that the mapping needs."],
    "template-unused": ["warning", "A template replaces none, and none includes it."],
  },
};
