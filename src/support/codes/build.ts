import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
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
    "format-limit": ["warning", "[The format](formats.md) cannot store a member, and leaves it out."],
    "format-approximation": ["warning", "Hibernate 2 gets the nearest thing that it has."],
    "stored-serialized": ["warning", "Hibernate 2 stores this type serialized."],
    "orm-differs": ["warning", "orm.xml stores a member otherwise than the mapping says."],
    "not-converted": [
      "warning",
      "The format cannot say something that an hbm.xml says. It is a note if no result changes.",
    ],
    "entity-lost": ["error", "The format cannot take an entity of an hbm.xml."],
    "format-version": ["error", "The Hibernate version does not read the format."],
    "jpa-start-needed": [
      "note",
      "Hibernate 5 and 6 follow the cascades of orm.xml on a flush only if started through JPA.",
    ],
    "orm-hibernate-only": ["note", "The orm.xml goes beyond JPA."],
    "database-limit": ["warning", "[A database](databases.md) cannot create a table. A quote in a name is an error."],
    "key-shortened": [
      "warning",
      "A column of a key is shorter than its values may be, so that a database takes the key.",
    ],
    "discriminator-reserved": ["warning", "A class has a discriminator value that Hibernate reserves."],
    "empty-is-null": ["warning", "A required string may be empty, which Oracle takes for null."],
    "default-misplaced": ["warning", "Hibernate would write a column's default where Oracle takes none."],
    "one-null-only": ["warning", "With Hibernate 5 on SQL Server, an optional unique column takes one null."],
    "unicode-needed": ["note", "SQL Server needs a UTF-8 collation, or a property of Hibernate, to store all letters."],
    "row-fitted": ["note", "Columns have another length, so that MySQL takes the row. All values still fit."],
    "sql-only": ["note", "No mapping can say some constraints, so only `-f sql` and `migrate` create them."],
    "index-omitted": ["note", "hbm.xml cannot name an index."],
    "class-name-refused": ["warning", "Hibernate 5 loads no hbm.xml with a class whose name is not ASCII."],
    "fetch-depth-needed": [
      "note",
      "Hibernate could not run the joins of orm.xml's eager references; a property stops them.",
    ],
    "batch-size-needed": ["note", "orm.xml cannot ask for batch fetching; a property of Hibernate does."],
    "enum-type-needed": ["note", "The mapping needs the `EnumByName` class, which `-d` writes."],
    "no-classes": ["note", "The `java` format has nothing to write."],
  },
};
