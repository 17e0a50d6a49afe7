/** What the annotations of each Hibernate version can say. */
import type { HibernateVersion } from "../settings/settings.js";
import type { FeaturePlace } from "./features.js";

type Versions = readonly HibernateVersion[];

const ALL: Versions = [5, 6, 7, 8];

/** Each row lists the versions of which it is true. */
const TABLE = {
  /** Annotations name a type by a string, and not by its class. */
  typesByName: [5],
  /** `@GenericGenerator` has a name and a strategy. */
  generatorsByName: [5, 6, 7],
  /** Every release of it, and its JPA, takes an annotation twice without a container. */
  repeatsAnnotations: [6, 7, 8],
  /** Has `@SQLRestriction`, `@SQLOrder` and `@SecondaryRow`, for `@Where`, `@OrderBy` and its own `@Table`. */
  newerNames: [6, 7, 8],
  /** A collection's own type tells its kind, and so the key of its table. */
  classifiesByType: [6, 7, 8],
  /** Takes `@Check` on a member. */
  checksColumns: [6, 7, 8],
  /** Its JPA has `comment` in `@Table` and `@Column`. */
  jpaComments: [7, 8],
  /** Custom SQL names the class that checks its result. */
  verifiesByClass: [8],
  /** `@AttributeAccessor` takes a class. */
  accessorsByClass: [6, 7, 8],
} satisfies Record<string, Versions>;

export type AnnotationCapability = keyof typeof TABLE;

export function annotationsCan(version: HibernateVersion, capability: AnnotationCapability): boolean {
  const versions: Versions = TABLE[capability];
  return versions.includes(version);
}

const TO_ONE: FeaturePlace[] = ["many-to-one", "one-to-one"];
const COLLECTIONS: FeaturePlace[] = ["one-to-many", "many-to-many", "element-collection"];

/** An attribute of hbm.xml, or an element in angle brackets, with the one value that is meant if not all are. */
export interface HbmOption {
  name: string;
  value?: RegExp;
  places: readonly FeaturePlace[];
  versions: Versions;
}

/** What annotations can say of that which no other XML format has. */
export const HBM_OPTIONS_IN_ANNOTATIONS: readonly HbmOption[] = [
  ..."dynamic-insert dynamic-update optimistic-lock batch-size rowid subselect <subselect> <synchronize> <natural-id-cache> include"
    .split(" ")
    .map((name): HbmOption => ({ name, places: ["entity"], versions: ALL })),
  ..."select-before-update polymorphism persister proxy lazy"
    .split(" ")
    .map((name): HbmOption => ({ name, places: ["entity"], versions: [5, 6] })),
  { name: "on-delete", places: ["entity"], versions: ALL },
  { name: "mutable", places: COLLECTIONS, versions: ALL },
  { name: "<cache>", places: COLLECTIONS, versions: ALL },
  { name: "fetch", value: /subselect/, places: COLLECTIONS, versions: ALL },
  { name: "sort", places: COLLECTIONS, versions: ALL },
  { name: "order-by", places: ["many-to-many"], versions: ALL },
  { name: "lazy", value: /extra/, places: COLLECTIONS, versions: [5, 6] },
  { name: "lazy", value: /no-proxy/, places: TO_ONE, versions: [5, 6] },
  { name: "cascade", places: ["basic", ...TO_ONE, ...COLLECTIONS], versions: [5, 6] },
  { name: "type", value: /^(dbtimestamp|imm_\w+)$/, places: ["basic", "key", "element-collection"], versions: [5] },
  { name: "generated", places: ["key"], versions: ALL },
  { name: "source", places: ["key"], versions: [5, 6, 7] },
  { name: "<parent>", places: ["component", "element-collection"], versions: ALL },
];
