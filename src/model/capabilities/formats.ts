/** What each format of JPA's can say, and what each Hibernate version makes of it. A new format is one more row. */
import type { HibernateVersion } from "../settings/settings.js";
import { HBM_OPTIONS_IN_ANNOTATIONS, type HbmOption } from "./annotations.js";
import type { FEATURES, FeaturePlace } from "./features.js";

/** The formats that a mapping has to be fitted to. The others, such as `java` and `mermaid`, show all of it. */
export const TARGET_FORMATS = ["hbm", "hbm2", "orm", "mapping"] as const;
export type TargetFormat = (typeof TARGET_FORMATS)[number];

export function isTargetFormat(format: string): format is TargetFormat {
  return TARGET_FORMATS.some((known) => known === format);
}

type Versions = readonly HibernateVersion[];

const ALL: Versions = [5, 6, 7, 8];
const NONE: Versions = [];

/** Each row lists the versions of which it is true when they read orm.xml. */
const IN_ORM_XML = {
  // What the format has words for.
  /** Names a custom Hibernate type, or the JDBC type that stands for one of Hibernate's own. */
  namesTypes: NONE,
  /** Gives a generator of Hibernate's, or a user's class, with its parameters. */
  definesGenerators: NONE,
  /** Gives any type and generator by the name that hbm.xml has for it. */
  takesHbmNames: NONE,
  /** Looks for a generator of Hibernate's, which an inherited id names, in each entity. */
  findsEntityGenerators: NONE,
  batchesCollections: NONE,
  batchesEntities: NONE,
  /** Stores an id's enum by name, in the id's own declaration. */
  convertsIds: NONE,
  /** Gives the elements of a collection both a converter and a column. */
  namesConvertedElements: NONE,
  /** An entity that it cannot take stays in its hbm.xml, and so is not lost. */
  leavesEntitiesInHbm: NONE,

  // What Hibernate makes of it.
  /** Reads the name of a join column's foreign key, or that it has no constraint. */
  columnForeignKeys: NONE,
  /** Its UUID strategy sees only the erased type of an inherited `ID`. */
  erasesGenericIds: [7, 8],
  /** Reads a generator's `schema`. The others parse a qualified name. */
  generatorSchema: [7, 8],
  convertsMapKeys: [7, 8],
  /** Stores a `Locale`, `Currency`, `TimeZone` or `Class` that only the XML names. The others make it binary, and fail. */
  storesUnreflectedTypes: [5],
  /** Finds a property that has no field of its name, in a class with field access. */
  findsFieldlessProperties: [7, 8],
  /** Takes a `<one-to-one>` with a join column. */
  oneToOneColumns: [5, 6],
  /** Refuses a sorted collection without an `<order-by>`. The others refuse one with it. */
  ordersSorted: [5],
  /** Takes a mapped superclass as the element of a component's collection. */
  superclassAsInnerElement: [5, 6],
  /** Reads several table overrides in one element. The others give them all the last one's table. */
  manyTableOverrides: [5, 6],
  /** Finds the table override of a collection with property access. */
  overridesPropertyTables: [5, 6],
  /** Reads the attribute overrides in an element collection that is no map. */
  overridesInElements: [5, 6],
  /** Takes an override in a collection of basic values without taking those for embeddables. */
  overridesBesideValues: [6, 7, 8],
  /** Adds `key.` or `value.` to the name of a map's attribute override itself. */
  addsMapSide: [7, 8],
  /** Every preset leads an override to a map's keys through `mapkey`. The others need that too, but it renames columns. */
  alwaysHadKeyStep: [5],
  /** Takes `native` and `uuid` as the name of a generator. All take `increment`. */
  namesGenerators: [7, 8],
  /** Reads the `<foreign-key>` of a join table or collection table. */
  tableForeignKeys: [7, 8],
  /** Takes an empty `maps-id` for the whole id. The others ignore it, and need their generator `foreign`. */
  emptyMapsId: [5, 6],
  /** Generates no id for an entity that takes its id from a reference, whatever the id's declaration says. */
  mapsIdBeatsGenerator: NONE,
  /** Writes the rows of a `<secondary-table>`. The others do only with `owned="true"`, which is not JPA's. */
  writesSecondaryRows: [5, 6],
  /** Converts a member whose class, or whose elements' class, is an embeddable too. */
  convertsEmbeddables: [7, 8],
} satisfies Record<string, Versions>;

export type FormatCapability = keyof typeof IN_ORM_XML;

export interface JpaFormat {
  /** The value of `--format`, and the folder of its templates. */
  readonly name: TargetFormat | "annotations";
  /** What messages call it. */
  readonly label: string;
  /** Those that apply all of it, oldest first. */
  readonly versions: Versions;
  readonly capabilities: Readonly<Record<FormatCapability, Versions>>;
  /** Where it applies each of Hibernate's features. */
  readonly features: Readonly<Partial<Record<keyof typeof FEATURES, readonly FeaturePlace[]>>>;
  /** For the features that only some of its versions apply. */
  readonly featureVersions?: Readonly<Partial<Record<keyof typeof FEATURES, Versions>>>;
  /** What it applies of the features of the kind `hbm-only`. */
  readonly hbmOptions?: readonly HbmOption[];
}

const TO_ONE: FeaturePlace[] = ["many-to-one", "one-to-one"];
const COLLECTIONS: FeaturePlace[] = ["one-to-many", "many-to-many", "element-collection"];

/** Some other elements of mapping.xml validate and do nothing. */
const FEATURES_IN_MAPPING_XML: JpaFormat["features"] = {
  any: ["basic", "element-collection"],
  formula: ["basic"],
  "join-formula": ["many-to-one"],
  "discriminator-formula": ["entity"],
  check: ["column", "table", "join-table"],
  comment: ["column", "table", "join-table"],
  default: ["column"],
  read: ["column"],
  write: ["column"],
  restriction: ["entity", ...COLLECTIONS],
  filter: ["entity", ...COLLECTIONS],
  "filter-definition": ["document"],
  "custom-sql": ["entity", ...COLLECTIONS],
  cache: ["entity"],
  "batch-size": COLLECTIONS,
  "index-base": COLLECTIONS,
  "fetch-mode": [...TO_ONE, ...COLLECTIONS],
  "fetch-profile": ["document"],
  classification: COLLECTIONS,
  "collection-id": ["many-to-many", "element-collection"],
  comparator: COLLECTIONS,
  "collection-type": COLLECTIONS,
  accessor: ["basic", "component", ...TO_ONE, ...COLLECTIONS],
  "natural-id": ["basic", "component", "many-to-one"],
  generated: ["basic"],
  cascade: [...TO_ONE, "one-to-many", "many-to-many"],
  "database-object": ["document"],
  "not-found": ["many-to-one", "many-to-many"],
  "on-delete": ["many-to-one", "one-to-many"],
  unversioned: ["basic", ...TO_ONE, ...COLLECTIONS],
  versioned: ["one-to-many", "many-to-many"],
  immutable: ["entity"],
  "writes-discriminator": ["basic"],
  abstract: ["entity"],
  "forced-discriminator": ["entity"],
  "required-row": ["secondary-table"],
  "inverse-row": ["secondary-table"],
};

const MEMBERS: FeaturePlace[] = ["basic", "component", ...TO_ONE, ...COLLECTIONS];

const FEATURES_IN_ANNOTATIONS: JpaFormat["features"] = {
  ...FEATURES_IN_MAPPING_XML,
  check: ["column", "table"],
  comment: ["column", "table"],
  classification: [],
  "database-object": [],
  abstract: [],
  accessor: [...MEMBERS, "key"],
  generated: ["basic", "key"],
  "not-found": [...TO_ONE, "one-to-many", "many-to-many"],
  "on-delete": [...TO_ONE, "one-to-many"],
  unversioned: MEMBERS,
  "natural-id": ["basic", "component", "many-to-one", "beside-inherited-id"],
  "writes-discriminator": ["basic", "many-to-one", "key"],
};

/** A warning offers the first of them that keeps what it is about. */
export const JPA_FORMATS: Readonly<Record<"orm" | "mapping" | "annotations", JpaFormat>> = {
  orm: { name: "orm", label: "orm.xml", versions: ALL, capabilities: IN_ORM_XML, features: {} },
  mapping: {
    name: "mapping",
    label: "mapping.xml",
    // Hibernate 6.6 accepts the file, and reads only JPA's elements.
    versions: [7, 8],
    capabilities: {
      ...IN_ORM_XML,
      namesTypes: ALL,
      definesGenerators: ALL,
      batchesCollections: ALL,
    },
    features: FEATURES_IN_MAPPING_XML,
  },
  annotations: {
    name: "annotations",
    label: "the annotated mapping",
    versions: ALL,
    capabilities: {
      ...IN_ORM_XML,
      namesTypes: ALL,
      definesGenerators: ALL,
      takesHbmNames: [5],
      findsEntityGenerators: [5, 6, 7],
      batchesCollections: ALL,
      batchesEntities: ALL,
      convertsIds: ALL,
      namesConvertedElements: ALL,
      leavesEntitiesInHbm: ALL,
      columnForeignKeys: ALL,
      generatorSchema: ALL,
      convertsMapKeys: ALL,
      findsFieldlessProperties: ALL,
      oneToOneColumns: ALL,
      ordersSorted: NONE,
      manyTableOverrides: ALL,
      overridesPropertyTables: ALL,
      overridesInElements: ALL,
      addsMapSide: NONE,
      namesGenerators: ALL,
      tableForeignKeys: ALL,
      emptyMapsId: ALL,
      mapsIdBeatsGenerator: ALL,
      writesSecondaryRows: NONE,
    },
    features: FEATURES_IN_ANNOTATIONS,
    featureVersions: { cascade: [5, 6, 7] },
    hbmOptions: HBM_OPTIONS_IN_ANNOTATIONS,
  },
};

/** A format, and the Hibernate that reads it. */
export interface JpaTarget {
  readonly format: JpaFormat;
  readonly hibernate: HibernateVersion;
}

export function formatCan({ format, hibernate }: JpaTarget, capability: FormatCapability): boolean {
  return format.capabilities[capability].includes(hibernate);
}

export function formatApplies(target: JpaTarget, feature: keyof typeof FEATURES, place: FeaturePlace): boolean {
  const { features, featureVersions } = target.format;
  return (
    (features[feature]?.includes(place) ?? false) && (featureVersions?.[feature] ?? ALL).includes(target.hibernate)
  );
}

/** The short names of Hibernate's own generators that a format can give. */
export function generatorNamesIn(target: JpaTarget): readonly string[] {
  const named = formatCan(target, "namesGenerators") ? ["increment", "native", "uuid", "uuid.hex"] : ["increment"];
  if (!formatCan(target, "definesGenerators")) return named;
  return [...named, "uuid2", "foreign", "select", "guid", "enhanced-sequence", "enhanced-table"];
}
