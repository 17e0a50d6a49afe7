import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  "Writing and checking": {
    "open-point": [
      "error",
      "A change puts data at stake. `--rename`, `--fill` or `--drop` [settles it](migrations.md#open-points).",
    ],
    "bad-answer": ["error", "`--rename`, `--fill` or `--drop` fits no change, or its value does not fit the column."],
    "migration-caution": [
      "warning",
      "The script assumes a time zone, drops the order of a list, or leaves stored JSON without a new member.",
    ],
    "script-owed": ["error", "`--check`: the model has changed since the last script."],
    "forked-migrations": ["error", "[Two branches](migrations.md#two-branches) have both migrated."],
    "missing-script": ["error", "A script that the snapshot counts on is gone."],
    "bad-snapshot": ["error", "The snapshot is missing, damaged, for another database, or in the way of `--baseline`."],
    "cannot-migrate": ["error", "A change depends on the class of each row, which only a formula tells."],
  },
};
