import type { HibernateRelease } from "../model/capabilities/hibernate.js";
import type { GeneratorTable } from "../model/mapping/details.js";
import type { Attribute, BasicValue, Column, Entity, Table, ToOneAttribute } from "../model/mapping/mapping.js";
import type { Inheritance } from "../model/settings/settings.js";
import type { SchemaFormat } from "./schema.js";

/** How a document has an entity's ids generated. */
export interface IdGeneration {
  /** `native` is an identity column or a sequence, as the database has it. `none` needs nothing of the database. */
  readonly strategy: "none" | "identity" | "native" | "sequence" | "table";
  /** Null leaves the name and the step to Hibernate. */
  readonly sequence: Table | null;
  readonly table: GeneratorTable | null;
  readonly start: number | null;
  readonly step: number | null;
}

/** Where the document of a format says less than the mapping, or something else. Its keys are the mapping's objects. */
export interface Departures {
  readonly format: SchemaFormat;
  readonly hibernate: HibernateRelease;
  readonly leftOut?: { has(omitted: Entity | Attribute): boolean };
  /** The collections whose table and key columns it cannot name, which get JPA's defaults. */
  readonly unnamed?: ReadonlySet<Attribute>;
  /** The columns of a map's entity keys that have another's name, or with null JPA's default. */
  readonly renamed?: ReadonlyMap<Column, Column | null>;
  /** In JPA: the references whose columns get a unique key as a whole. */
  readonly uniqueReferences?: { has(reference: ToOneAttribute): boolean };
  readonly serialized?: ReadonlySet<BasicValue>;
  /** By root. */
  readonly inheritances?: ReadonlyMap<Entity, Inheritance>;
  /** By root. */
  readonly generations?: ReadonlyMap<Entity, IdGeneration>;
  /** By name: those that it cannot say, and our SQL creates. */
  readonly scriptedIndexes?: ReadonlySet<string>;
  readonly omittedIndexes?: { has(name: string, owner: Entity): boolean };
}
