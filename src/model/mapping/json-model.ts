/** What generated classes need in order to bind to JSON with Jackson. It is part of a mapping that asks for that. */

import type { JacksonVersion } from "../settings/settings.js";

/** How a choice knows that an object is of one option's type. */
export interface OptionSigns {
  /** The option's member. */
  name: string;
  /** Each is `member=value`. A member that is named here can have no other value. */
  tags: string[];
  required: string[];
}

/** A class of the `documents` preset. */
export interface DocumentClass {
  /** `shared`: one row for each id. `part`: a row that belongs to one owner. `value`: columns of its owner. */
  place: "shared" | "part" | "value";
  /** The members that its id is made of. */
  uid: string[];
  /** The member that keys a part's row, in place of an id. */
  rowKey: string | null;
  /** Null unless it is a choice, which has a member for each form that a value can take. */
  options: OptionSigns[] | null;
  /** It is loaded by a query of its own, since Hibernate's would join too much. */
  ownLoader: boolean;
}

/** On every class of a hierarchy with a discriminator. */
export interface Discriminator {
  property: string;
  /** The class and its subclasses, each with the values that stand for it. */
  classes: { className: string; tags: string[] }[];
}

export interface JsonClass {
  className: string;
  document: DocumentClass | null;
  discriminator: Discriminator | null;
}

export interface JsonModel {
  /** The package of the helper classes. */
  helperPackage: string;
  /** Absent, it is 2. */
  jacksonVersion?: JacksonVersion;
  /** One for each generated class. */
  classes: JsonClass[];
}
