/** Java source that binds generated classes to JSON. Annotations and expressions are Java, and are printed as they are. */
import type { Skipped } from "../../model/mapping/mapping.js";
import type { JavaDeprecation } from "../java/deprecation.js";

export interface FieldBinding {
  /** For the method that Jackson reads the member with. */
  readAnnotations: string[];
  /** For the method that Jackson writes the member with. */
  writeAnnotations: string[];
}

export interface DocumentField extends FieldBinding {
  name: string;
  /** Its name in the JSON. */
  sourceName: string;
  description: string | null;
  type: string;
  /** The class of the empty collection that it starts with. */
  initialClass: string | null;
  getter: string;
  setter: string;
  fieldAnnotations: string[];
  /** JPA's. */
  getterAnnotations: string[];
  /** For its accessors. */
  deprecation: JavaDeprecation | null;
  /** A statement that its getter starts with. */
  preparation: string | null;
  /** What its getter returns, and what its setter assigns. */
  returned: string;
  assigned: string;
  /** The two further methods of a date or a fraction, which keep its spelling. */
  spelling: { nodeClass: string; reader: string; writer: string } | null;
}

export interface DocumentSource {
  partial: "document-class";
  className: string;
  simpleName: string;
  packageName: string;
  description: string | null;
  deprecation: JavaDeprecation | null;
  imports: string[];
  annotations: string[];
  superclass: string | null;
  ownerInterface: string;
  restClass: string;
  /** False for a choice, which has no column for it. */
  storesRest: boolean;
  /** JPA's, for the getter of that column. */
  restAnnotations: string[];
  overrideClass: string;
  stringClass: string;
  /** The factory that Jackson calls. A choice has none. */
  creator: { annotation: string; arrivalClass: string } | null;
  fields: DocumentField[];
  skipped: Skipped[];
}

export type HelperPartial =
  `json-${"arrival" | "choice" | "links" | "members" | "rest" | "times" | "trees" | "values"}`;

export interface HelperSource {
  /** It ends in `-3` where Jackson 3 needs another. */
  partial: HelperPartial | `${HelperPartial}-3`;
  className: string;
  packageName: string;
  /** Hibernate has a factory for collections that were never loaded. */
  detachedCollections: boolean;
}

export interface JacksonView {
  /** The classes of the `documents` preset, by class name. */
  documents: DocumentSource[];
  /** The classes that annotations name. */
  helpers: HelperSource[];
}
