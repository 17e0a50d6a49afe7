/** The mapping in hbm.xml's terms. Names are spelt and quoted, and what Hibernate assumes anyway is null or false. */

import type { Attribute, Entity, Rejected, Skipped } from "../../model/mapping/mapping.js";
import type { HbmExisting } from "./existing.js";

export interface HbmParameter {
  name: string;
  value: string;
}

export interface HbmColumn {
  name: string;
  length: number | null;
  precision: number | null;
  scale: number | null;
  notNull: boolean;
  unique: boolean;
  /** The names of its indexes, with commas between. */
  index: string | null;
  /** Those of its unique keys. */
  uniqueKey: string | null;
}

export interface HbmTagged {
  /** The XML element's name. */
  tag: string;
  /** The partial that writes it. */
  partial: string;
}

/** An element with columns. */
export interface HbmColumns extends HbmTagged {
  /** Its one column, where that fits in the element's own attributes. */
  column: HbmColumn | null;
  /** Otherwise its `<column>` children. */
  columns: HbmColumn[];
}

export interface HbmMember extends HbmTagged {
  name: string;
  /** Null where it is the document's default. */
  access: "field" | null;
  description: string | null;
  /** What it was made from. */
  attribute: Attribute;
}

/** `property`, `key-property` and `version`. */
export interface HbmProperty extends HbmMember, HbmColumns {
  partial: "property" | "id";
  /** Its column is the discriminator. */
  readOnly: boolean;
  type: string | null;
}

export interface HbmId extends HbmProperty {
  unsavedValue: string | null;
  generator: string;
  parameters: HbmParameter[];
}

export interface HbmCompositeId extends HbmBody, HbmTagged {
  partial: "composite-id";
  /** Null where the key is made of the entity's own members. */
  name: string | null;
  className: string | null;
  /** The class is an id class that mirrors those members. */
  mapped: boolean;
  access: "field" | null;
  description: string | null;
}

/** `many-to-one`, `key-many-to-one` and `one-to-one`. */
export interface HbmReference extends HbmMember, HbmColumns {
  partial: "reference";
  className: string;
  propertyRef: string | null;
  /** Its several columns are unique together. */
  unique: boolean;
  cascade: string | null;
  lazy: "false" | null;
  outerJoin: boolean;
  /** Another member writes its column. */
  readOnly: boolean;
  /** `none` where Hibernate is to create no foreign key. */
  foreignKey: "none" | null;
}

/** A skipped member that another use of the class stores, and that Hibernate wants to see named in every use. */
export interface HbmPlaceholder extends HbmTagged {
  partial: "placeholder";
  name: string;
}

/** What a class or component holds. */
export interface HbmBody {
  members: (HbmProperty | HbmReference | HbmComponent | HbmCollection | HbmPlaceholder)[];
  /** The mapping's skipped members, and those that hbm.xml cannot express. */
  skipped: Skipped[];
}

/** `component` and `nested-composite-element`. */
export interface HbmComponent extends HbmMember, HbmBody {
  partial: "component";
  className: string;
}

/** A collection's `key`, index or element, or a `discriminator`. */
export interface HbmPart extends HbmColumns {
  partial: "part";
  type: string | null;
  className: string | null;
  orderBy: string | null;
  /** On a key whose column has no constraint. */
  foreignKey: "none" | null;
  /** The collection is raw, and the type only a stand-in. */
  stub: boolean;
}

/** A component as a collection's element or key. */
export interface HbmCompositePart extends HbmTagged, HbmBody {
  partial: "composite-part";
  className: string;
}

export interface HbmCollection extends HbmMember {
  partial: "collection";
  table: string | null;
  schema: string | null;
  inverse: boolean;
  cascade: string | null;
  lazy: "true" | "false" | null;
  batchSize: number | null;
  sort: "natural" | null;
  orderBy: string | null;
  key: HbmPart;
  /** A list's positions or a map's keys. */
  index: HbmPart | HbmCompositePart | null;
  element: HbmPart | HbmCompositePart;
}

export interface HbmClass extends HbmBody {
  tag: "class" | "subclass" | "joined-subclass" | "union-subclass";
  name: string;
  /** Set where two entities have one simple name. */
  entityName: string | null;
  /** Set on a subclass that lies too deep to be nested in its parent. */
  extends: string | null;
  table: string | null;
  schema: string | null;
  discriminatorValue: string | null;
  abstract: boolean;
  batchSize: number | null;
  lazy: "false" | null;
  description: string | null;
  id: HbmId | HbmCompositeId | null;
  discriminator: HbmPart | null;
  version: HbmProperty | null;
  /** A joined subclass's key. */
  key: HbmPart | null;
  subclasses: HbmClass[];
  /** What it was made from. */
  entity: Entity;
}

export interface HbmTypedef {
  name: string;
  className: string;
  parameters: HbmParameter[];
}

export interface HbmDocument {
  /** The root entity's class in a folder; `mapping` for the single document. */
  name: string;
  /** The package of the class names that have none. */
  packageName: string | null;
  defaultAccess: "field" | null;
  /** False where Hibernate 2 would refuse two classes of one simple name. */
  autoImport: boolean;
  /** One for each enum that it stores. */
  typedefs: HbmTypedef[];
  classes: HbmClass[];
  /** The elements of hbm.xml inputs. */
  existing: HbmExisting | null;
  rejected: Rejected[];
}

export interface HbmView {
  documents: HbmDocument[];
  /** The class that stores enums on Hibernate 7, where one is needed. */
  enumTypes: { className: string; packageName: string; simpleName: string }[];
}
