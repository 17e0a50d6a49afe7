/** The persistence unit as the templates of orm.xml and mapping.xml see it. What the XML does not say is null. */

import type {
  EntityClass,
  ManagedClass,
  PersistenceUnit,
  PersistentAttribute,
  SecondaryTableMapping,
} from "../../model/jpa/persistence-unit.js";

/** An element that only mapping.xml has. */
export interface JpaElement {
  tag: string;
  attributes: { name: string; value: string }[];
  text: string | null;
  children: JpaElement[];
}

/** What mapping.xml adds to an element of JPA's, by its place there. */
export interface JpaExtension {
  attributes: JpaElement["attributes"];
  /** Before its order, or its id class, or the classes of the document. */
  leading: JpaElement[];
  afterOrder: JpaElement[];
  afterKey: JpaElement[];
  afterTable: JpaElement[];
  trailing: JpaElement[];
}

export interface JpaAttribute extends Omit<PersistentAttribute, "kind" | "hibernate"> {
  /** Its XML element, and the partial that writes it. */
  element: PersistentAttribute["kind"];
  /** In mapping.xml, on the last id: the attributes of the natural id, which follows it. The class does not list them. */
  naturalId: { mutable: boolean; attributes: JpaAttribute[] } | null;
  extension: JpaExtension | null;
}

export interface JpaClass extends Omit<ManagedClass, "attributes"> {
  /** In the order that the XSD asks for. */
  attributes: JpaAttribute[];
  /** Those that only mapping.xml has, which follow the transients. */
  anyAttributes: JpaAttribute[];
}

export interface JpaEntity extends JpaClass, Omit<EntityClass, keyof ManagedClass | "secondaryTables" | "features"> {
  /** In mapping.xml: SQL in place of the column, and whether rows of unknown classes are left unread. */
  discriminatorOptions: { formula: string | null; forced: boolean } | null;
  secondaryTables: JpaSecondaryTable[];
  abstract: boolean;
  extension: JpaExtension | null;
}

export interface JpaSecondaryTable extends Omit<SecondaryTableMapping, "row"> {
  extension: JpaExtension | null;
}

export interface JpaView extends Omit<PersistenceUnit, "mappedSuperclasses" | "entities" | "embeddables" | "features"> {
  /** The JPA version of the document, with its namespace and XSD. */
  version: string;
  namespace: string;
  schemaLocation: string;
  mappedSuperclasses: JpaClass[];
  entities: JpaEntity[];
  embeddables: JpaClass[];
  /** A generated class that is listed only for its annotation, which the converters for Hibernate alone need. */
  registeringClass: string | null;
  extension: JpaExtension | null;
}
