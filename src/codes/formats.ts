import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  "Formats and databases": {
    "format-limit": ["warning", "[The format](formats.md) cannot store a member, and leaves it out."],
    "format-approximation": ["warning", "Hibernate 2 gets the nearest thing that it has."],
    "stored-serialized": ["warning", "Hibernate 2 stores this type serialized."],
    "orm-differs": ["warning", "orm.xml stores a member otherwise than the mapping says."],
    "not-converted": [
      "warning",
      "The format cannot say something that an hbm.xml says. It is a note if no result changes.",
    ],
    "format-version": ["error", "The Hibernate version does not read the format."],
    "orm-hibernate-only": ["note", "The orm.xml goes beyond JPA."],
    "enum-type-needed": ["note", "The mapping needs the `EnumByName` class, which `-d` writes."],
    "no-classes": ["note", "The `java` format has nothing to write."],
  },
};
