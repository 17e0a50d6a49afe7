import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  verify: {
    "no-jdk": ["error", "There is no JDK 17 or later."],
    "no-jars": ["error", "Hibernate or the JDBC driver cannot be had."],
    "hibernate-mismatch": ["error", "The classpath has another major version than `--hibernate`."],
    "not-a-mapping": ["error", "A `--mapping` file is neither hbm.xml nor orm.xml."],
    "verify-own-sql": ["error", "A `--mapping` has SQL that could reach beyond the scratch schema."],
    "verify-stopped": ["error", "The JVM ended early."],
    "verify-compile": ["error", "The model's classes do not compile."],
    "verify-connect": ["error", "The database cannot be reached."],
    "verify-boot": ["error", "Hibernate does not start with the mapping."],
    "verify-schema": ["error", "The database refuses the tables."],
    "verify-cleanup": ["error", "The scratch schema cannot be dropped."],
  },
};
