import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  verify: {
    "bad-document": ["error", "A document is not JSON, or does not fit its type."],
    "document-not-stored": ["error", "The database or Hibernate refuses a document."],
    "document-differs": ["error", "A value of a document does not come back as it was sent."],
    "document-overwritten": ["note", "A later document changed an object that an earlier one holds too."],
    "no-jdk": ["error", "There is no JDK 17 or later."],
    "no-jars": ["error", "Hibernate or the JDBC driver cannot be had."],
    "hibernate-mismatch": ["error", "The classpath has another major version than `--hibernate`."],
    "not-a-mapping": [
      "error",
      "An XML file among the inputs is no hbm.xml, or a `--mapping` is neither that nor orm.xml.",
    ],
    "verify-own-sql": ["error", "A `--mapping` has SQL that could reach beyond the scratch schema."],
    "verify-stopped": ["error", "The JVM ended early."],
    "verify-compile": ["error", "The model's classes do not compile."],
    "verify-connect": ["error", "The database cannot be reached."],
    "verify-boot": ["error", "Hibernate does not start with the mapping."],
    "verify-schema": ["error", "The database refuses the tables."],
    "no-scripts": ["error", "The folder of `--migrations` has no Flyway script."],
    "verify-migrate": ["error", "A script fails, or could reach beyond the scratch schema."],
    "migrations-differ": ["error", "The scripts make another database than Hibernate expects."],
    "verify-nothing": ["error", "No object could be stored and compared."],
    "verify-cleanup": ["error", "The scratch schema cannot be dropped."],
  },
};
