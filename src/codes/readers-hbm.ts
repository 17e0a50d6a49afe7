import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  Readers: {
    "malformed-xml": ["error", "An XML file cannot be parsed."],
    "xml-entity": ["error", "An XML entity names an address, or no file within the project."],
    "unknown-element": ["error", "An hbm.xml has an element that Hibernate does not know there."],
    "invalid-mapping": ["error", "An hbm.xml lacks something that Hibernate needs, or contradicts itself."],
    "missing-class": ["error", "An hbm.xml names a class that is not among the inputs or on the classpath."],
    "missing-mapping": ["error", "A hibernate.cfg.xml lists a mapping that is not found."],
    "unread-mapping": ["warning", "A hibernate.cfg.xml lists the mappings of a jar, which are not read."],
  },
};
