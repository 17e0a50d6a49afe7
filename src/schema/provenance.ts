/** A `Schema` as it is derived: each part also has the `source` in the mapping that it comes from. */
import type { Attribute, BasicValue, Column, Entity, Table } from "../model/mapping/mapping.js";
import type { MemberPath, Schema, SchemaColumn, SchemaForeignKey, SchemaTable } from "./schema.js";

/** An entity, or a member on a path from it. */
export interface Provenance {
  readonly entity: Entity;
  readonly attribute: Attribute | null;
  /** What holds the attribute. */
  readonly outer: Provenance | null;
  readonly member: MemberPath;
}

export interface DerivedColumn extends SchemaColumn {
  readonly source: {
    readonly provenance: Provenance;
    readonly column: Column;
    readonly value: BasicValue | null;
    readonly foreignKey: DerivedForeignKey | null;
    /** The column that it gets its type from, at the end of all references; null unless it is in a foreign key. */
    readonly origin: DerivedColumn | null;
  };
}

export interface DerivedForeignKey extends SchemaForeignKey {
  readonly source: {
    readonly provenance: Provenance;
    readonly columns: readonly Column[];
    readonly to: DerivedTable;
    /** At most one row refers to each row of `to`. */
    readonly unique: boolean;
  };
}

export interface DerivedTable extends SchemaTable {
  readonly columns: readonly DerivedColumn[];
  readonly foreignKeys: readonly DerivedForeignKey[];
  readonly source: {
    readonly provenance: Provenance;
    readonly table: Table;
    /** The table whose columns it repeats, with a table per class. */
    readonly copies: DerivedTable | null;
  };
}

export interface DerivedSchema extends Schema {
  readonly tables: readonly DerivedTable[];
  /** With a table per class: what the abstract classes pass on. No database has these tables. */
  readonly abstractTables: readonly DerivedTable[];
}

/** For storing, and for templates. */
export function plainSchema({ format, hibernate, entities, tables, sequences }: DerivedSchema): Schema {
  const plainTables = tables.map((table) => ({
    ...withoutSource(table),
    columns: table.columns.map(withoutSource),
    foreignKeys: table.foreignKeys.map(withoutSource),
  }));
  return { format, hibernate, entities, tables: plainTables, sequences };
}

function withoutSource<Part extends { source: unknown }>({ source: _, ...plain }: Part): Omit<Part, "source"> {
  return plain;
}

export function provenanceOf(entity: Entity): Provenance {
  return { entity, attribute: null, outer: null, member: { type: entity.type, path: null } };
}

export function provenanceIn(outer: Provenance, attribute: Attribute): Provenance {
  const { type, path } = outer.member;
  const member = { type, path: path === null ? attribute.sourceName : `${path}.${attribute.sourceName}` };
  return { entity: outer.entity, attribute, outer, member };
}

/** The attributes from the entity's own down to the member. */
export function stepsOf(provenance: Provenance): Attribute[] {
  const steps: Attribute[] = [];
  for (let at: Provenance | null = provenance; at?.attribute; at = at.outer) steps.push(at.attribute);
  return steps.reverse();
}
