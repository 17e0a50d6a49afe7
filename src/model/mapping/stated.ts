import type { MappingDetails } from "./details.js";
import type { Converters } from "./generated.js";
import type { Entity, JavaClass } from "./mapping.js";

/** What files state whole, as an hbm.xml does. No convention adds to these entities, renames them or fits them. */
export interface StatedMapping {
  /** Each parent before its subclasses. The builder fills in `subclasses` and `inheritance` of its own copies. */
  entities: readonly Entity[];
  /** The classes that those entities touch. */
  classes: readonly JavaClass[];
  /** The converters that they name and hbmgen writes. */
  converters?: Converters;
  details: MappingDetails;
}
