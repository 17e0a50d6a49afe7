/** What each Hibernate version can do, in any format and in hbm.xml. Nothing but this and formats.ts compares versions. */
import type { HibernateVersion, ModelSettings } from "../settings/settings.js";

/** Hibernate 2 is what the hbm2 format writes for. It is no value of the `hibernate` setting. */
export type HibernateRelease = HibernateVersion | 2;

export const DEFAULT_HIBERNATE: HibernateVersion = 7;

/** Each row lists the versions of which it is true. */
const TABLE = {
  // In any format.
  /** Loads a component's array from a table of its own. Later versions put it into the entity, and fail. */
  loadsComponentArrays: [2, 5],
  /** Has basic types for `Year`, `ZoneId`, `InetAddress` and their kin. */
  hasNewerBasicTypes: [6, 7, 8],
  /** Unless it was started through JPA, a flush follows `save-update` to new objects, and not `persist`. */
  flushesBySaveUpdate: [5, 6],
  needsSerializableKeys: [2, 5],
  /** Loads an entity for a merge by joining along every path that cascades, and has `@HQLSelect` to prevent it. */
  joinsEveryCascade: [6, 7, 8],
  /** Has `Hibernate.list()` and `Hibernate.map()`. */
  makesDetachedCollections: [6, 7, 8],
  createsRecords: [6, 7, 8],
  convertsRecordMembers: [7, 8],
  /** Makes a new record to put its own collection in. Hibernate 6 tries to set the field. */
  wrapsRecordCollections: [7, 8],
  hasConverters: [5, 6, 7, 8],
  /** Has `JavaType`, which an annotation registers. Before, such a descriptor went into a static registry. */
  registersJavaTypes: [6, 7, 8],
  /** A `UserType` is given `WrapperOptions`, in place of the session and the owner. */
  userTypesTakeOptions: [7, 8],
  /** A converter may give a `UUID` or a `java.time` value for the column. */
  convertsToNewerTypes: [6, 7, 8],
  /** Keeps the offset of an `OffsetDateTime`, where the database has a type for it. */
  storesOffsets: [6, 7, 8],
  hasTablePerClass: [5, 6, 7, 8],
  generatesUuidObjects: [5, 6, 7, 8],
  /** Makes a UUID binary(255), which databases pad, so that it never equals the value. */
  padsUuids: [5],
  /** The length alone picks the database's long type, so PostgreSQL gets text rather than a large object. */
  picksLongTypeByLength: [6, 7, 8],
  /** On SQL Server, makes the unique key of an optional column an index that leaves out nulls. */
  filtersUniqueNulls: [6, 7, 8],
  /** Gives a decimal 38 digits by default, in place of 19, and heeds the precision of a float, which may have no scale. */
  hasNewerNumberSizes: [6, 7, 8],
  /** Copies an index to each table-per-class subclass, with that table's name before its own. */
  copiesIndexes: [5],
  /** Gives a timestamp all the digits that the database has, and a time none. */
  hasFinestTimestamps: [7, 8],
  /** Gives the table of a set a unique key where an element's column may be null. Before, it had no key. */
  keysNullableSets: [7, 8],
  /** In hbm.xml, settles the type of a reference in a set before it has the sizes of the key that it refers to. */
  forgetsSizesInSets: [7, 8],
  /** The next four are true only of annotations and their XML. */
  checksDiscriminators: [7, 8],
  checksPositions: [7, 8],
  /** The primary key of a set of entities that have one owner each is their column alone. */
  keysOwnedSetsByElement: [7, 8],
  serializesCalendarSubclass: [7, 8],

  // With annotations.
  /** Without a generator, all entities count with `hibernate_sequence`, in steps of 1. */
  sharesOneSequence: [5],
  /** Takes a generator on the id or its class, where `@GeneratedValue` names none. */
  findsUnnamedGenerators: [7, 8],
  /** Finds a generator that another class defines, as JPA says, if it reads that class first. */
  findsForeignGenerators: [5, 6],
  /** Gives the foreign key of a `@OneToOne` a unique constraint. */
  uniqueOneToOnes: [6, 7, 8],

  // In hbm.xml.
  /** Reads the 3.0 DTD, with its own element names and defaults, in place of the 2.0 one. */
  hbmDtd3: [5, 6, 7, 8],
  /** Has types for enums, `java.time`, `UUID` and others that came after Hibernate 2. */
  hbmJava5Types: [5, 6, 7, 8],
  /** Loads a `Byte[]` or `Character[]` from one column. */
  hbmWrapperArrays: [5],
  hbmPersistentEnums: [2],
  /** Takes a property in `order-by`, and needs one for a column that a joined subclass inherits. */
  hbmOrdersByProperties: [6, 7, 8],
  /** Gives a foreign key only the length of the key that it refers to, and not its precision and scale. */
  hbmForgetsKeyDigits: [5],
  /** Always validates, against an XSD that allows only ASCII in the name of a class. */
  hbmNeedsAsciiClasses: [5],
  /** Ships `org.hibernate.type.EnumType`. */
  hbmEnumType: [5, 6],
  hbmConvertsElements: [6, 7, 8],
  /** Finds the type of a member of a class by reflection, where no type name fits it. */
  hbmReflectsTypes: [6, 7, 8],
  /** Refuses a component class whose uses list different members. */
  hbmNeedsSameMembers: [6, 7, 8],
  /** Passes a serialized value's length on to the database. */
  hbmSizesSerialized: [5],
  /** A sequence without a name is the table's own, and gives 50 ids a call. Before, all shared one that gave one. */
  hbmSequencePerTable: [6, 7, 8],

  // In any format of JPA's. What depends on the format is in formats.ts.
  /** Reads Jakarta Persistence 3.1 in place of JPA 2.2. */
  ormJakarta: [6, 7, 8],
  ormUuidStrategy: [6, 7, 8],
  /** Ships converters for `yes_no`, `true_false` and `numeric_boolean`. */
  ormBooleanConverters: [6, 7, 8],
  /** Gives the columns of every `<one-to-one>` a unique constraint, and an optional one a foreign key. */
  ormUniqueOneToOne: [6, 7, 8],
  /** Finds the columns that a reference leads to inside a component of the target. */
  ormRefersToComponents: [6, 7, 8],
} satisfies Record<string, HibernateRelease[]>;

export type HibernateCapability = keyof typeof TABLE;

/** The version here whose defaults for hbm.xml are those of the one that made a database. */
export function likeMaker(fromHibernate: NonNullable<ModelSettings["fromHibernate"]>): HibernateVersion {
  return fromHibernate === 3 || fromHibernate === 4 ? 5 : fromHibernate;
}

/** Whether the generator `sequence` was still the old one, which the parameter of that name belongs to. */
export function hasOldGenerators(fromHibernate: ModelSettings["fromHibernate"]): boolean {
  return fromHibernate === 3 || fromHibernate === 4;
}

export function hibernateHas(version: HibernateRelease, capability: HibernateCapability): boolean {
  const versions: readonly HibernateRelease[] = TABLE[capability];
  return versions.includes(version);
}
