/**
 * How the entities and members of a plan lie in tables. Annotations state these facts, and conventions supply them for
 * every other class. They lack all that follows from other facts: settled names, and what an inverse end repeats.
 */
import type {
  BasicDetails,
  EntityDetails,
  ForeignKey,
  IdentifierDetails,
  MappingDetails,
  MemberDetails,
  SecondaryTable,
} from "../model/mapping/details.js";
import type {
  CollectionAttribute,
  Column,
  Entity,
  Identifier,
  SqlName,
  Table,
  ToOneAttribute,
  ValueType,
} from "../model/mapping/mapping.js";
import type { Origin } from "../rules/engine/journal.js";
import type { EntityPlan } from "../rules/hierarchy/entity.js";
import type { Plan } from "../rules/lifecycle/questions.js";
import type { ComponentPlan, Part } from "../rules/storage/plan.js";
import type { JavaMembers } from "./classes/java-members.js";
import type { WantedName } from "./naming/namespace.js";
import type { NamingScheme } from "./naming/schemes.js";

export type Size = Pick<Column, "length" | "precision" | "scale">;

export interface WantedTable extends WantedName, Pick<Table, "schema"> {
  /** What it is called when another table takes its name. */
  fallback: readonly string[];
}

export interface WantedColumn extends WantedName, Size, Pick<Column, "nullable" | "unique"> {
  entity: EntityPlan;
  /** What the scheme would call it. */
  path: readonly string[];
  /** Its type, where a sibling class with the same one may share the column. */
  sharedAs: string | undefined;
}

/** A stated name is kept as it is. */
export type ColumnFacts = Column | WantedColumn;
export type TableFacts = Table | WantedTable;
export type JoinColumnFacts = ColumnFacts & { references: SqlName | WantedColumn };

export interface JoinFacts {
  columns: JoinColumnFacts[];
  foreignKey?: ForeignKey;
  /** The target's column that they refer to, where that is not its key. */
  referencedColumn?: string;
}

export interface BasicFacts {
  kind: "basic";
  type: ValueType;
  column: ColumnFacts;
  details?: BasicDetails;
}

/** An element or a map's key. The parts of a component have facts of their own. */
export type ValueFacts =
  | BasicFacts
  | ComponentPlan
  | { kind: "many-to-many"; target: EntityPlan; join: JoinFacts }
  | { kind: "stub"; column: ColumnFacts };

export interface ToOneFacts extends Pick<ToOneAttribute, "kind" | "mappedBy" | "optional" | "sharedKey" | "idMember"> {
  target: EntityPlan;
  join: JoinFacts;
}

export type StatedEnd = ToOneAttribute | CollectionAttribute;

export interface CollectionFacts {
  kind: "collection";
  table: TableFacts | null;
  /** The columns that refer to the owner. */
  key: JoinFacts;
  orderColumn: ColumnFacts | null;
  mapKey: ValueFacts | null;
  element: ValueFacts | { kind: "one-to-many"; target: EntityPlan };
  /** On an inverse end, which has no table or key of its own. `owner` is the end that has them, which a file may state. */
  inverse?: { mappedBy: string; owner: Part | StatedEnd | undefined };
  /** The member of the elements whose value is a map's key. */
  keyMember?: string;
}

export interface MemberFacts {
  entity: EntityPlan;
  /** The members that lead to it from the entity, and itself. */
  members: readonly string[];
  storage: BasicFacts | ComponentPlan | ToOneFacts | CollectionFacts;
  details?: MemberDetails;
}

export interface Generation extends IdentifierDetails, Pick<Identifier, "generator"> {
  sequence: TableFacts | null;
}

export interface IdentifierFacts extends Generation {
  /** It is composite even with one attribute. */
  composite: boolean;
}

export interface EntityFacts
  extends Pick<Entity, "name" | "discriminatorValue">,
    Omit<EntityDetails, "secondaryTables"> {
  table: TableFacts | null;
  keyColumns: JoinColumnFacts[];
  discriminator: ColumnFacts | null;
  id: IdentifierFacts | null;
  secondaryTables?: (Omit<SecondaryTable, "keyColumns"> & { keyColumns: JoinColumnFacts[] })[];
}

export interface Facts {
  entities: ReadonlyMap<EntityPlan, EntityFacts>;
  members: ReadonlyMap<Part, MemberFacts>;
  details: MappingDetails;
  /** The rule behind the names that annotations leave to JPA. */
  defaultNames: Origin | undefined;
  wantedTables: readonly WantedTable[];
  /** Those of each table. */
  wantedColumns: readonly (readonly WantedColumn[])[];
}

/** A primary key's column. */
export interface KeyColumn {
  column: ColumnFacts;
  /** What tells it from the others of a composite key. */
  path: readonly string[];
  /** What a joined subclass's copy of it is called: by the scheme, or by a setting. */
  copy: { path: readonly string[]; chosen: string | undefined };
}

/** What each source of facts works with. */
export interface Gathering {
  plan: Plan;
  java: JavaMembers;
  scheme: NamingScheme;
  /** The sources add to it. */
  members: Map<Part, MemberFacts>;
  /** The columns that refer to an entity's rows, whichever source has them. */
  keyOf: (entity: EntityPlan) => KeyColumn[];
}

export function isWanted<Wanted extends WantedName>(facts: Wanted | SqlName): facts is Wanted {
  return "wanted" in facts;
}
