import type { Attribute } from "../model/mapping/mapping.js";
import type { EntityPlan } from "../rules/hierarchy/entity.js";
import type { Plan } from "../rules/lifecycle/questions.js";
import type { Part } from "../rules/storage/plan.js";
import type { JavaMembers } from "./classes/java-members.js";
import type { Columns, KeyColumn } from "./columns.js";
import type { Namespace } from "./naming/namespace.js";
import type { Tables } from "./tables.js";

export const RANKS = { key: -10_000, structure: -5000, value: 0, reference: 0.5, foreign: 10_000 } as const;

/** What building the mapping works with. */
export interface Builder {
  plan: Plan;
  java: JavaMembers;
  tables: Tables;
  columns: Columns;
  built: Map<Part, { attribute: Attribute; place: Place }>;
  /** By root. Undefined while it is being built. */
  keys: Map<EntityPlan, KeyColumn[] | undefined>;
  keysUnderWay: number;
  /** Components and keys hold attributes in their turn. */
  attributesOf: (parts: readonly Part[], place: Place, builder: Builder) => Attribute[];
  /** Steps that need every attribute to exist. */
  later: (() => void)[];
}

/** Where the members of an entity, a component or an element go. */
export interface Place {
  entity: EntityPlan;
  columns: Namespace;
  /** The members that lead here from the entity. */
  members: readonly string[];
  /** What the names of columns start with. */
  prefix: readonly string[];
  /** Whether every row of the table has this holder. */
  present: boolean;
  /** Collects the columns, when they are a primary key's. */
  key?: KeyColumn[];
  /** A primary key or a map's key, none of whose columns can be null. */
  identifying?: boolean;
}

export function entityPlace(entity: EntityPlan, { tables }: Builder): Place {
  const present = !entity.parent || entity.inheritance !== "single-table";
  return { entity, columns: tables.columnsOf(entity), members: [], prefix: [], present };
}
