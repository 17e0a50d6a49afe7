/** Asks for the names of tables and sequences, and holds each table's columns until all are settled together. */

import { nameBytesFor } from "../model/capabilities/databases.js";
import type { Table } from "../model/mapping/mapping.js";
import { type EntityPlan, type Hierarchy, rootOf } from "../rules/hierarchy/entity.js";
import { type ModelType, qualifierOf } from "../rules/state/model.js";
import { groupBy } from "../support/collections.js";
import { MORE_QUOTES, NAME_BYTES, REFUSED_COLUMNS } from "./naming/database-names.js";
import { folded, type NameRequest, Namespace, type NamespaceRules, userName } from "./naming/namespace.js";
import type { NamingScheme } from "./naming/schemes.js";

const RANKS = { entity: 0, collection: 1, sequence: 2 } as const;

export function ownsTable(entity: EntityPlan): boolean {
  return !entity.parent || entity.inheritance !== "single-table";
}

export class Tables {
  private readonly columnRules: NamespaceRules;
  private readonly names: Namespace;
  private readonly columnSpaces: Namespace[] = [];
  private readonly entityColumns: Map<EntityPlan, Namespace> = new Map();
  private readonly sequences: Map<string, Table> = new Map();
  private readonly reserved: Set<string> = new Set();
  private readonly namesakes: Map<string, EntityPlan[]>;

  constructor(
    private readonly hierarchy: Hierarchy,
    readonly scheme: NamingScheme,
  ) {
    const onLostName = (loser: NameRequest, holder: NameRequest): void => {
      const message = `The name ${loser.wanted} is taken by ${[holder.type, holder.member].filter(Boolean).join(".")}, so ${loser.target.name} is used.`;
      const problem = {
        code: "name-clash",
        type: loser.type,
        member: loser.member ?? undefined,
        message,
        fix: "Give one of them another name.",
      };
      hierarchy.journal.report("warning", problem);
    };
    const { options, journal } = hierarchy;
    const maxBytes = options.maxNameLength ?? NAME_BYTES.ask(null, hierarchy)?.answer ?? nameBytesFor(undefined);
    const refused = REFUSED_COLUMNS.ask(null, hierarchy);
    const isRefused = (name: string, { type, member }: NameRequest): boolean => {
      if (!refused?.answer(name)) return false;
      journal.record({ id: type }, member, "column", `not ${name}`, refused);
      return true;
    };
    const rules = { maxBytes, numbered: scheme.numbered, onLostName };
    this.names = new Namespace({ ...rules, isReserved: MORE_QUOTES.ask("table", hierarchy)?.answer });
    this.columnRules = { ...rules, isRefused, isReserved: MORE_QUOTES.ask("column", hierarchy)?.answer };
    const unnamed = [...hierarchy.entities.values()].filter(
      (entity) => ownsTable(entity) && entity.type.stated.values.table === undefined,
    );
    this.namesakes = groupBy(unnamed, ({ type }) => folded(scheme.spell([type.name])));
  }

  /** An entity's table name before any shortening, from which the names of its collections' tables start. */
  stemOf({ type }: EntityPlan): string {
    const { table } = type.stated.values;
    if (table !== undefined) return userName(table).name;
    const plain = this.scheme.spell([type.name]);
    const qualifier = qualifierOf(type).split(/[.$]/).at(-1);
    const isAlone = this.scheme.numbered || !qualifier || (this.namesakes.get(folded(plain))?.length ?? 0) < 2;
    return isAlone ? plain : this.scheme.spell([qualifier, type.name]);
  }

  entityTable(entity: EntityPlan): Table {
    const { type } = entity;
    const { table } = type.stated.values;
    const fallback = (): string => this.scheme.spell(type.id.split(/[.$]/));
    return this.ask(entity, {
      wanted: table ?? this.stemOf(entity),
      fixed: table !== undefined,
      fallback,
      rank: RANKS.entity,
      type: type.id,
      member: null,
    });
  }

  /** Keeps the name of a table that exists from those that are asked for. */
  reserve(name: string, type: string): void {
    if (this.reserved.has(folded(name))) return;
    this.reserved.add(folded(name));
    const target = { name: "", quoted: false };
    this.names.request({ target, wanted: name, fixed: true, fallback: () => name, rank: -1, type, member: null });
  }

  collectionTable(owner: EntityPlan, path: readonly string[], stated: string | undefined): Table {
    const derived = this.scheme.collectionTable(this.stemOf(owner), path);
    const fallback = (): string => this.scheme.spell(stated === undefined ? [...derived, "link"] : derived);
    const wanted = stated ?? this.scheme.spell(derived);
    return this.ask(owner, {
      wanted,
      fixed: stated !== undefined,
      fallback,
      rank: RANKS.collection,
      type: owner.type.id,
      member: path.join("."),
    });
  }

  /** JPA declares a generator where the id is declared, so the entities that inherit one id share a sequence. */
  sequence(entity: EntityPlan, stated: string | undefined, sharedBy: ModelType | undefined): Table {
    const key = stated === undefined ? `type ${(sharedBy ?? entity.type).id}` : `name ${stated}`;
    const known = this.sequences.get(key);
    if (known) return known;
    const stem = sharedBy?.name ?? this.stemOf(entity);
    const fallback = (): string => this.scheme.spell([stem, "id", "seq"]);
    const request = {
      wanted: stated ?? this.scheme.spell([stem, "seq"]),
      fixed: stated !== undefined,
      fallback,
      rank: RANKS.sequence,
    };
    const sequence = this.ask(sharedBy ? undefined : entity, {
      ...request,
      type: (sharedBy ?? entity.type).id,
      member: null,
    });
    this.sequences.set(key, sequence);
    return sequence;
  }

  /** The tables of a table-per-class hierarchy are read through one UNION, so they count as one here. */
  columnsOf(entity: EntityPlan): Namespace {
    const holder = entity.inheritance === "joined" ? entity : rootOf(entity);
    const columns = this.entityColumns.get(holder) ?? this.newColumns();
    this.entityColumns.set(holder, columns);
    return columns;
  }

  newColumns(): Namespace {
    const columns = new Namespace(this.columnRules);
    this.columnSpaces.push(columns);
    return columns;
  }

  settle(): void {
    this.names.settle();
    for (const columns of this.columnSpaces) columns.settle();
  }

  private ask(entity: EntityPlan | undefined, request: Omit<NameRequest, "target">): Table {
    const stated = entity && (entity.type.stated.values.schema ?? rootOf(entity).type.stated.values.schema);
    const schema = stated ?? this.hierarchy.options.schema;
    const target: Table = { name: "", quoted: false, schema: schema ? userName(schema) : null };
    if (request.fixed) target.stated = true;
    this.names.request({ ...request, target });
    return target;
  }
}
