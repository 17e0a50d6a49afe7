/** Where the objects of the new model come from. */
import type { Link } from "../snapshot/links.js";
import type { Field, StoredEntity } from "../snapshot/stored-model.js";

/** The old member that a new one has its values from. Neither is a component. */
export interface Origin {
  readonly field: Field;
  /** The old reference to the entity that has the field, where that entity is now a component. */
  readonly via?: Field;
  /** The field is the other end of the association. */
  readonly isReversed?: true;
}

/** The objects of one new class that come from one old class, or from one old component. */
export interface Population {
  readonly entity: StoredEntity;
  /** For a component: one of the classes that held it. */
  readonly from: StoredEntity;
  readonly origins: Map<Field, Origin>;
  /** By new reference: the entities that were its components. */
  readonly extractions: Map<Field, Extraction>;
  /** Set where its own objects were components. */
  extraction: Extraction | null;
}

/** A component that becomes an entity. */
export interface Extraction {
  /** What refers to the entities from what held the components. */
  readonly reference: Field;
  readonly link: Link;
  /** The old fields that are in the link's table. */
  readonly leaves: readonly Field[];
  readonly holders: Population[];
  readonly population: Population;
}

/** An old member that some classes have lost, while others keep it. The script checks that those have no values in it. */
export interface Vacated {
  readonly field: Field;
  readonly classes: readonly StoredEntity[];
}
