/** The columns that the conventions want for a value, and for a reference to a key. */

import type { Entity } from "../../model/mapping/mapping.js";
import { type EntityPlan, rootOf } from "../../rules/hierarchy/entity.js";
import { boxed } from "../../rules/lexicon/java-types.js";
import type { ModelType } from "../../rules/state/model.js";
import type { BasicPlan, Part } from "../../rules/storage/plan.js";
import type { BasicFacts, ColumnFacts, Gathering, JoinColumnFacts, KeyColumn, Size, WantedColumn } from "../facts.js";
import type { WantedTables } from "./tables.js";

export const RANKS = { key: -10_000, structure: -5000, value: 0, reference: 0.5, foreign: 10_000 } as const;
export const NO_SIZE: Size = { length: null, precision: null, scale: null };

/** What the conventions work with. */
export interface Conventions extends Gathering {
  tables: WantedTables;
  /** The entities that a file states whole, by type id. */
  stated: ReadonlyMap<string, Entity>;
  /** The entities of each simple name. */
  namesakes: ReadonlyMap<string, ModelType[]>;
  /** Components hold members in their turn. */
  addMembers: (parts: readonly Part[], holder: Holder, conventions: Conventions) => void;
}

/** An entity, a component or an element, as the holder of members. */
export interface Holder {
  entity: EntityPlan;
  /** The columns of its table. */
  columns: WantedColumn[];
  /** The members that lead here from the entity. */
  members: readonly string[];
  /** What the names of columns start with. */
  prefix: readonly string[];
  /** Whether every row of the table has this holder. */
  present: boolean;
  /** It is in an element of a collection, where a rule or setting decides whether a required member refuses null. */
  inElement?: boolean;
  /** Collects the columns, when they are a primary key's. */
  key?: KeyColumn[];
  /** A primary key or a map's key, none of whose columns can be null. */
  identifying?: boolean;
}

/** Where the columns of one value go, and who asks for them. */
export interface Slot extends Pick<WantedColumn, "entity" | "members" | "path" | "rank" | "nullable" | "unique"> {
  columns: WantedColumn[];
  /** What a setting or hint calls it. */
  chosen: string | undefined;
  sharedAs?: string;
}

export function columnIn(slot: Slot, { length, precision, scale }: Size, { scheme }: Conventions): WantedColumn {
  const { entity, members, path, chosen, nullable, unique, sharedAs } = slot;
  const column = {
    wanted: chosen ?? scheme.spell(path),
    fixed: chosen !== undefined,
    // A subclass gives way to its parent, and a component's member to the entity's own.
    rank: slot.rank + (entity.parent ? 1000 : 0) + members.length,
    type: entity.type.id,
    members,
    entity,
    path,
    sharedAs,
    nullable,
    unique,
    length,
    precision,
    scale,
  };
  slot.columns.push(column);
  return column;
}

export function basicIn(slot: Slot, plan: BasicPlan, conventions: Conventions, enforced?: string): BasicFacts {
  const type = conventions.java.valueType(plan);
  if (slot.entity.parent && !slot.unique) {
    const { kind, javaType, implementation, large, temporal, ordinal } = type;
    const size = [plan.length, plan.precision, plan.scale];
    slot.sharedAs = [kind, boxed(javaType), implementation, large, temporal, ordinal, ...size, enforced].join();
  }
  return { kind: "basic", type, column: columnIn(slot, plan, conventions) };
}

export function joinColumnIn(slot: Slot, references: ColumnFacts, conventions: Conventions): JoinColumnFacts {
  return Object.assign(columnIn(slot, references, conventions), { references });
}

/** One column for each of the target's key; those of a composite key add its paths to the name. */
export function foreignKeyIn(slot: Slot, target: EntityPlan, conventions: Conventions): JoinColumnFacts[] {
  const key = conventions.keyOf(rootOf(target));
  return key.map(({ column, path }) => {
    if (key.length === 1) return joinColumnIn(slot, column, conventions);
    const stem = slot.path.length > 1 && slot.path.at(-1) === "id" ? slot.path.slice(0, -1) : slot.path;
    const chosen = slot.chosen && `${slot.chosen}_${conventions.scheme.spell(path)}`;
    const own = { ...slot, path: [...stem, ...path], members: [...slot.members, ...path], chosen, unique: false };
    return joinColumnIn(own, column, conventions);
  });
}
