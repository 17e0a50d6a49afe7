import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  Readers: {
    "malformed-xml": ["error", "An XML file cannot be parsed."],
    "xml-entity": ["error", "An XML entity names an address, or no file within the project."],
    "unknown-element": ["error", "An hbm.xml has an element that Hibernate does not know there."],
    "invalid-mapping": ["error", "An hbm.xml lacks something that Hibernate needs, or contradicts itself."],
    "missing-class": ["error", "An hbm.xml names a class that is not among the inputs or on the classpath."],
    "missing-mapping": ["error", "A hibernate.cfg.xml lists a mapping that is not found."],
    "unread-mapping": ["warning", "Mappings are not read: those of a jar, or any under `modern-1` and `classic`."],
    "unmapped-target": [
      "warning",
      "An hbm.xml refers to a class that none maps. It is a note for an annotated entity.",
    ],
    "shared-base": ["warning", "A class with an hbm.xml and an annotated entity have one mapped superclass."],
    "version-default": ["note", "A generator relies on a default that differs between Hibernate versions."],
    "setting-refused": ["error", "A setting cannot change what an hbm.xml says."],
  },
};
