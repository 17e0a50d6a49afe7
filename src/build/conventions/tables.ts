/** The tables and sequences that the conventions want, and the columns of each table. */

import { type EntityPlan, type Hierarchy, rootOf } from "../../rules/hierarchy/entity.js";
import { type ModelType, qualifierOf } from "../../rules/state/model.js";
import { groupBy } from "../../support/collections.js";
import type { WantedColumn, WantedTable } from "../facts.js";
import { folded, userName } from "../naming/namespace.js";
import type { NamingScheme } from "../naming/schemes.js";
import { ownsTable } from "../parts.js";

const RANKS = { existing: -1, entity: 0, collection: 1, sequence: 2 } as const;

export class WantedTables {
  readonly wanted: WantedTable[] = [];
  readonly columns: WantedColumn[][] = [];
  private readonly entityColumns: Map<EntityPlan, WantedColumn[]> = new Map();
  private readonly sequences: Map<string, WantedTable> = new Map();
  private readonly reserved: Set<string> = new Set();
  private readonly namesakes: Map<string, EntityPlan[]>;

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly scheme: NamingScheme,
    entities: readonly EntityPlan[],
  ) {
    const unnamed = entities.filter((entity) => ownsTable(entity) && entity.type.stated.values.table === undefined);
    this.namesakes = groupBy(unnamed, ({ type }) => folded(scheme.spell([type.name])));
  }

  entityTable(entity: EntityPlan): WantedTable {
    const { id, stated } = entity.type;
    const wish = { fallback: id.split(/[.$]/), rank: RANKS.entity, type: id, members: [] };
    return this.want(stated.values.table, this.stemOf(entity), entity, wish);
  }

  /** Keeps the name of a table that exists from those that are wanted. */
  reserve(name: string, entity: EntityPlan): void {
    if (this.reserved.has(folded(name))) return;
    this.reserved.add(folded(name));
    this.want(name, name, entity, { fallback: [name], rank: RANKS.existing, type: entity.type.id, members: [] });
  }

  collectionTable(owner: EntityPlan, members: readonly string[], chosen: string | undefined): WantedTable {
    const derived = this.scheme.collectionTable(this.stemOf(owner), members);
    const fallback = chosen === undefined ? [...derived, "link"] : derived;
    const wish = { fallback, rank: RANKS.collection, type: owner.type.id, members };
    return this.want(chosen, this.scheme.spell(derived), owner, wish);
  }

  /** JPA declares a generator where the id is declared, so the entities that inherit one id share a sequence. */
  sequence(entity: EntityPlan, chosen: string | undefined, sharedBy: ModelType | undefined): WantedTable {
    const { id } = sharedBy ?? entity.type;
    const key = chosen === undefined ? `type ${id}` : `name ${chosen}`;
    const known = this.sequences.get(key);
    if (known) return known;
    const stem = sharedBy?.name ?? this.stemOf(entity);
    const wish = { fallback: [stem, "id", "seq"], rank: RANKS.sequence, type: id, members: [] };
    const sequence = this.want(chosen, this.scheme.spell([stem, "seq"]), sharedBy ? undefined : entity, wish);
    this.sequences.set(key, sequence);
    return sequence;
  }

  /** The tables of a table-per-class hierarchy are read through one UNION, so they count as one here. */
  columnsOf(entity: EntityPlan): WantedColumn[] {
    const holder = entity.inheritance === "joined" ? entity : rootOf(entity);
    const columns = this.entityColumns.get(holder) ?? this.newColumns();
    this.entityColumns.set(holder, columns);
    return columns;
  }

  newColumns(): WantedColumn[] {
    const columns: WantedColumn[] = [];
    this.columns.push(columns);
    return columns;
  }

  /** An entity's table name before any shortening, from which the names of its collections' tables start. */
  private stemOf({ type }: EntityPlan): string {
    const { table } = type.stated.values;
    if (table !== undefined) return userName(table).name;
    const plain = this.scheme.spell([type.name]);
    if (this.scheme.numbered || (this.namesakes.get(folded(plain))?.length ?? 0) < 2) return plain;
    const qualifier = qualifierOf(type).split(/[.$]/).at(-1);
    return qualifier ? this.scheme.spell([qualifier, type.name]) : plain;
  }

  private want(
    chosen: string | undefined,
    derived: string,
    entity: EntityPlan | undefined,
    wish: Pick<WantedTable, "fallback" | "rank" | "type" | "members">,
  ): WantedTable {
    const own = entity && (entity.type.stated.values.schema ?? rootOf(entity).type.stated.values.schema);
    const schema = own ?? this.hierarchy.options.schema;
    const name = { wanted: chosen ?? derived, fixed: chosen !== undefined, schema: schema ? userName(schema) : null };
    const table = Object.assign(name, wish);
    this.wanted.push(table);
    return table;
  }
}
