import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  "Members that are not stored": {
    "not-json": ["warning", "Its `type` is `json`, and it is an entity, or holds what is no data."],
  },
  "Members that are stored": {
    "null-elements": ["warning", "Its elements are declared nullable, and it must have a table, which holds no null."],
    "time-fraction": ["note", "A time is in SQL's own type, which drops the fraction of its second."],
    "time-zone": ["note", "A `ZonedDateTime` is in SQL's own type, which drops its zone."],
    "time-offset": ["note", "An `OffsetDateTime` comes back at another offset on some databases, and on Hibernate 5."],
    "empty-element": ["note", "An element of a Java class whose members are all null does not come back."],
    "huge-enum": ["note", "An enum is too large for Java, so its values are stored as they are."],
  },
  "Formats and databases": {
    "converters-needed": ["note", "The mapping names converters, which only an output folder gets."],
    "library-needed": ["note", "Generated Java needs a library."],
    "invalid-default": ["warning", "A default is not of its member's type."],
    "unchecked-pattern": ["note", "Java would misread a `pattern`, so it gets no annotation."],
    "id-in-json": ["note", "A JSON column holds the ids of entities, for which the database has no foreign key."],
    "association-as-json": [
      "warning",
      "A collection of entities is a JSON column of ids only because of its declared class.",
    ],
    "json-rewritten": [
      "note",
      "A class in a JSON column has no `equals`, so the column is written whenever it is loaded.",
    ],
    "json-change-missed": [
      "warning",
      "The `equals` of a class in a JSON column ignores a field, so a change to it is missed.",
    ],
  },
};
