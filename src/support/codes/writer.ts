import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  "Writing and checking": {
    unwritable: ["error", "A file cannot be written."],
    "not-generated": ["error", "A file that hbmgen did not write is in the way. `--force` replaces it."],
    "unsafe-path": ["error", "A name would lead out of the output folder."],
    "file-clash": ["error", "Two outputs have one path, or paths that differ only in case."],
    "several-files": ["error", "`-o` names one file, and the format gives more."],
    "stale-file": ["error", "`--check`: a file differs from what would be written."],
    "missing-file": ["error", "`--check`: a file does not exist."],
    "left-over-file": ["error", "`--check`: a generated file is no longer needed."],
    "tables-changed": [
      "warning",
      "A table, column or sequence of a [replaced mapping](cli.md#changed-tables) is gone, renamed or retyped.",
    ],
    "watch-failed": ["warning", "`--watch` cannot follow some files."],
  },
};
