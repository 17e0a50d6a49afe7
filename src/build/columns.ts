/** Makes columns, and asks for their names. */

import type { Column, ForeignKeyColumn, SqlName } from "../model/mapping/mapping.js";
import type { EntityPlan } from "../rules/hierarchy/entity.js";
import type { NameRequest, Namespace } from "./naming/namespace.js";
import type { NamingScheme } from "./naming/schemes.js";

/** Where a column goes, and who asks for it. */
export interface Slot {
  columns: Namespace;
  entity: EntityPlan;
  /** The members that lead to it from the entity. */
  members: readonly string[];
  /** What the scheme would call it. */
  path: readonly string[];
  /** What a setting or hint calls it. */
  stated: string | undefined;
  /** The lowest keeps a contested name. */
  rank: number;
  nullable: boolean;
  unique: boolean;
  /** Its definition, where a sibling class with the same one may share the column. */
  definition?: string;
}

/** A primary key's column, with the path that tells it from the others of a composite key. */
export interface KeyColumn {
  column: Column;
  path: readonly string[];
  /** What a joined subclass's copy of it is called. */
  wanted: Pick<Slot, "path" | "stated">;
}

type Size = Pick<Column, "length" | "precision" | "scale">;

export const NO_SIZE: Size = { length: null, precision: null, scale: null };

export class Columns {
  private readonly copies: { copy: SqlName; original: SqlName }[] = [];

  constructor(private readonly scheme: NamingScheme) {}

  column(slot: Slot, { length, precision, scale }: Size): Column {
    const column: Column = {
      name: "",
      quoted: false,
      nullable: slot.nullable,
      unique: slot.unique,
      length,
      precision,
      scale,
    };
    this.ask(column, slot);
    return column;
  }

  /** One column for each of the target's key; those of a composite key add its paths to the name. */
  foreignKey(slot: Slot, key: readonly KeyColumn[]): ForeignKeyColumn[] {
    return key.map(({ column, path }) => {
      if (key.length === 1) return this.referring(slot, column);
      const stem = slot.path.length > 1 && slot.path.at(-1) === "id" ? slot.path.slice(0, -1) : slot.path;
      const stated = slot.stated && `${slot.stated}_${this.scheme.spell(path)}`;
      return this.referring(
        { ...slot, path: [...stem, ...path], members: [...slot.members, ...path], stated, unique: false },
        column,
      );
    });
  }

  referring(slot: Slot, key: Column): ForeignKeyColumn {
    return Object.assign(this.column(slot, key), { references: this.nameOf(key) });
  }

  /** A column's name alone, filled in by `finish`. */
  nameOf(original: SqlName): SqlName {
    const copy = { name: "", quoted: false };
    this.copies.push({ copy, original });
    return copy;
  }

  /** Runs once the namespaces are settled. */
  finish(): void {
    for (const { copy, original } of this.copies) Object.assign(copy, { name: original.name, quoted: original.quoted });
  }

  private ask(target: Column, slot: Slot): void {
    slot.columns.request(new ColumnRequest(target, slot, this.scheme));
  }
}

/** A class, since a closure for each of a large model's columns would take more memory than the columns. */
class ColumnRequest implements NameRequest {
  readonly wanted: string;
  readonly fixed: boolean;
  readonly rank: number;

  constructor(
    readonly target: Column,
    private readonly slot: Slot,
    private readonly scheme: NamingScheme,
  ) {
    this.wanted = slot.stated ?? scheme.spell(slot.path);
    this.fixed = slot.stated !== undefined;
    // A subclass gives way to its parent, and a component's member to the entity's own.
    this.rank = slot.rank + (slot.entity.parent ? 1000 : 0) + slot.members.length;
  }

  get type(): string {
    return this.slot.entity.type.id;
  }

  get member(): string | null {
    return this.slot.members.join(".") || null;
  }

  fallback(): string {
    const { stated, entity, path } = this.slot;
    return this.scheme.spell(stated === undefined ? [entity.type.name, ...path] : path);
  }

  sharesWith(holder: NameRequest): boolean {
    if (this.scheme.numbered || !(holder instanceof ColumnRequest)) return false;
    return canShare(this.slot, holder.slot, holder.member === this.member);
  }
}

// A name that a parent stores is never mapped again below it, so two classes with one member path are not related.
function canShare(slot: Slot, other: Slot, isSameMember: boolean): boolean {
  const areInSubclasses = slot.entity.parent && other.entity.parent;
  if (!areInSubclasses || slot.definition === undefined || other.definition !== slot.definition) return false;
  const bothStated = slot.stated !== undefined && other.stated !== undefined;
  return isSameMember || (bothStated && slot.entity !== other.entity && slot.entity.parent === other.entity.parent);
}
