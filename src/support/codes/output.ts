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
    "template-unused": ["warning", "A file or folder among the templates is used by no format."],
    "template-xml": ["error", "A template of yours gives XML that is not well-formed."],
  },
  "Formats and databases": {
    "database-needed": ["error", "SQL is asked for, and no database is named."],
    "sql-type-unknown": ["error", "A custom type or a converter decides the type of a column, and none is stated."],
  },
  "Writing and checking": {
    unwritable: ["error", "A file cannot be written."],
    "not-generated": ["error", "A file that hbmgen did not write is in the way. `--force` replaces it."],
    "unsafe-path": ["error", "A name would lead out of the output folder."],
    "file-clash": ["error", "Two outputs have one path, or paths that differ only in case."],
    "device-name": ["warning", "A file or folder is named `CON`, `AUX` or as another of Windows's devices."],
    "several-files": ["error", "`-o` names one file, and the format gives more."],
    "stale-file": ["error", "`--check`: a file differs from what would be written."],
    "missing-file": ["error", "`--check`: a file does not exist."],
    "left-over-file": ["error", "`--check`: a generated file is no longer needed."],
    "tables-changed": [
      "warning",
      "A database made for the [replaced mapping](cli.md#changed-tables) needs SQL to fit the new one.",
    ],
    "watch-failed": ["warning", "`--watch` cannot follow some files."],
  },
};
