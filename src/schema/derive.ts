/** The one derivation of tables from a mapping. */

import { type HibernateCapability, hibernateHas } from "../model/capabilities/hibernate.js";
import type { ForeignKey, MemberDetails } from "../model/mapping/details.js";
import { type FeatureColumn, featuresOf } from "../model/mapping/features.js";
import type {
  Attribute,
  BasicValue,
  CollectionAttribute,
  Column,
  Entity,
  ForeignKeyColumn,
  Mapping,
  ToOneAttribute,
} from "../model/mapping/mapping.js";
import { allEntities, ancestryOf } from "../model/mapping/walk.js";
import { DATABASES } from "../model/settings/settings.js";
import { ColumnTypes, NO_SIZES, type Storage, sharedCheck, type TypeCheck } from "./column-types.js";
import { addCheck, addColumnConstraints, addKeysOfIds } from "./declared.js";
import type { Departures, IdGeneration } from "./departures.js";
import { addRequiredCheck, discriminatorCheck } from "./discriminators.js";
import { DEFAULT_COUNTERS, generationOf, identityDatabasesOf, sequencesOf } from "./generators.js";
import { withDefaultNames } from "./jpa-defaults.js";
import { nameKey, nameOf, tableKey } from "./names.js";
import {
  type DerivedForeignKey,
  type DerivedSchema,
  type Provenance,
  provenanceIn,
  provenanceOf,
} from "./provenance.js";
import { takeReferredTypes } from "./references.js";
import type { ColumnRole, SchemaEntity } from "./schema.js";
import {
  addSetKey,
  addStatedKeys,
  addStatedSql,
  type ColumnDraft,
  constraintOn,
  draftOf,
  dropRepeatedKeys,
  repeatParent,
  setPrimaryKey,
  type TableDraft,
  uniqueKeyOn,
} from "./table-draft.js";

type Mapped = Pick<Mapping, "roots" | "hibernate" | "classes" | "converters">;

/** Where the columns of a value go. */
interface Destination {
  readonly table: TableDraft;
  readonly role: ColumnRole;
  /** Gathers them. */
  readonly columns?: ColumnDraft[];
}

interface Reference extends MemberDetails {
  readonly columns: ForeignKeyColumn[];
  /** The entity's class. */
  readonly target: string;
  readonly foreignKey?: ForeignKey;
}

const NONE: readonly never[] = [];
const DISCRIMINATOR_CLASSES = { string: "java.lang.String", char: "char", integer: "int" };

/** Without departures it is the schema of a format that can say all of the mapping. */
export function deriveSchema(
  mapping: Mapped,
  departures: Departures = { format: null, hibernate: mapping.hibernate },
): DerivedSchema {
  return new Derivation(mapping, departures).schema();
}

class Derivation {
  private readonly types: ColumnTypes;
  /** By class name, parents first. */
  private readonly entities: ReadonlyMap<string, Entity>;
  private readonly tables: TableDraft[] = [];
  /** By class name: the table that holds an entity's own members. */
  private readonly homes: Map<string | null, TableDraft> = new Map();
  /** The tables that a table per class repeats. */
  private readonly parents: Map<TableDraft, TableDraft> = new Map();
  private readonly secondaries: Map<string, TableDraft> = new Map();
  private readonly columnsByName: Map<TableDraft, Map<string, ColumnDraft>> = new Map();
  private readonly typeChecks: Map<object, TypeCheck | undefined> = new Map();
  private readonly generations: Map<Entity, IdGeneration> = new Map();
  /** They wait for all entities, whose tables they may add to. */
  private readonly collections: [CollectionAttribute, Provenance][] = [];
  private readonly isJpa: boolean;

  constructor(
    mapping: Mapped,
    private readonly departures: Departures,
  ) {
    this.types = new ColumnTypes(mapping, departures);
    const kept = allEntities(mapping).filter((entity) => !departures.leftOut?.has(entity));
    this.entities = new Map(kept.map((entity) => [entity.className, entity]));
    this.isJpa = departures.format === "orm" || departures.format === "mapping";
  }

  schema(): DerivedSchema {
    const { format, hibernate } = this.departures;
    for (const entity of this.entities.values()) this.addHome(entity);
    for (const entity of this.entities.values()) this.addEntity(entity);
    for (const [collection, provenance] of this.collections) this.addCollection(collection, provenance);
    this.addCounters();
    for (const table of this.tables) addKeysOfIds(table, (className) => this.homes.get(className));
    takeReferredTypes(this.tables);
    for (const table of this.tables) this.finish(table);
    return {
      format,
      hibernate,
      entities: [...this.entities.values()].map((entity) => this.entityOf(entity)),
      tables: this.tables.filter((table) => !this.isAbstract(table)),
      abstractTables: this.tables.filter((table) => this.isAbstract(table)),
      sequences: sequencesOf(this.generations, hibernate),
    };
  }

  private has(capability: HibernateCapability): boolean {
    return hibernateHas(this.departures.hibernate, capability);
  }

  private ancestryOf(entity: Entity): Entity[] {
    return ancestryOf(entity, (className) => this.entities.get(className));
  }

  private inheritanceOf(entity: Entity): Entity["inheritance"] {
    const { inheritances } = this.departures;
    if (!inheritances?.size) return entity.inheritance;
    const parent = this.entities.get(entity.parent ?? "");
    return parent ? this.inheritanceOf(parent) : (inheritances.get(entity) ?? entity.inheritance);
  }

  private isAbstract({ role, source: { provenance } }: TableDraft): boolean {
    return role === "entity" && provenance.entity.abstract && this.isSpread(provenance.entity);
  }

  /** Some of its objects are in the tables of its subclasses alone. */
  private isSpread(entity: Entity): boolean {
    return (
      this.inheritanceOf(entity) === "table-per-class" &&
      entity.subclasses.some(({ className }) => this.entities.has(className))
    );
  }

  private entityOf(entity: Entity): SchemaEntity {
    const { type, name, abstract, discriminatorValue } = entity;
    const home = this.homes.get(entity.className);
    const table = home && !this.isAbstract(home) ? nameOf(home.source.table) : null;
    const parent = this.entities.get(entity.parent ?? "")?.type ?? null;
    return { type, name, parent, abstract, inheritance: this.inheritanceOf(entity), table, discriminatorValue };
  }

  private add(table: TableDraft): TableDraft {
    this.tables.push(table);
    return table;
  }

  private addHome(entity: Entity): void {
    const parent = this.homes.get(entity.parent);
    const copies = this.inheritanceOf(entity) === "table-per-class" ? parent : null;
    const home = entity.table ? this.add(draftOf(entity.table, "entity", provenanceOf(entity), copies)) : parent;
    if (!home) return;
    this.homes.set(entity.className, home);
    if (copies && copies !== home) this.parents.set(home, copies);
  }

  private addEntity(entity: Entity): void {
    const table = this.homes.get(entity.className);
    if (!table) return;
    const at = provenanceOf(entity);
    const key: ColumnDraft[] = [];
    if (entity.parent) {
      const columns = entity.keyColumns.length > 0 ? entity.keyColumns : this.joiningColumnsOf(entity, table);
      this.addForeignKey({ ...entity, columns, target: entity.parent }, true, at, {
        table,
        role: "owner",
        columns: key,
      });
    }
    for (const attribute of entity.id?.attributes ?? NONE)
      this.addMember(attribute, at, { table, role: "id", columns: key });
    setPrimaryKey(table, key);
    if (entity.id) {
      const generation = this.departures.generations?.get(entity) ?? generationOf(entity.id);
      this.generations.set(entity, generation);
      if (key[0] && key.length === 1) key[0].identityOn = identityDatabasesOf(generation);
    }
    for (const { table: named, keyColumns, ...details } of entity.secondaryTables ?? NONE) {
      const secondary = this.add(draftOf(named, "secondary", at));
      this.secondaries.set(`${entity.className} ${nameKey(named)}`, secondary);
      const reference = { ...details, columns: keyColumns, target: entity.className };
      setPrimaryKey(
        secondary,
        this.gathered(secondary, "owner", (into) => this.addForeignKey(reference, true, at, into)),
      );
    }
    if (entity.version) this.addVersion(entity.version, at, table);
    const into: Destination = { table, role: "value" };
    for (const attribute of entity.attributes) this.addMember(attribute, at, into);
    for (const text of entity.constraints?.checks ?? NONE) addCheck(table, [], at.member, { kind: "sql", text });
    if (entity.discriminator) this.addDiscriminator(entity.discriminator, at, table);
    if (!entity.table && !entity.abstract && this.isJpa && this.has("checksDiscriminators"))
      addRequiredCheck(table, at, this.entities.get(entity.parent ?? ""));
  }

  /** For a subclass that is joined only because the format has no table per class. */
  private joiningColumnsOf(entity: Entity, table: TableDraft): ForeignKeyColumn[] {
    const parent = this.homes.get(entity.parent);
    if (!parent || parent === table || this.parents.has(table)) return [];
    const key = parent.columns.filter(({ name }) => parent.primaryKey?.columns.includes(name));
    return key.map(({ source: { column } }) => ({ ...column, references: column }));
  }

  private addVersion(version: Attribute, at: Provenance, table: TableDraft): void {
    const [column] = this.gathered(table, "version", (into) => this.addMember(version, at, into));
    if (column && this.departures.format === "hbm") column.nullable = false;
  }

  private addDiscriminator(column: Column, at: Provenance, table: TableDraft): void {
    const { entity } = at;
    if (featuresOf(entity, "discriminator-formula")[0] && this.departures.format !== "orm") return;
    const storage = this.types.ofClass(DISCRIMINATOR_CLASSES[entity.discriminatorType ?? "string"], column);
    const kept = allEntities({ roots: [entity] }).filter(({ className }) => this.entities.has(className));
    const check = this.isJpa && this.has("checksDiscriminators") ? discriminatorCheck(kept, storage.type) : null;
    this.addColumn(column, { ...storage, check }, at, { table, role: "discriminator" }).nullable = false;
  }

  private gathered(table: TableDraft, role: ColumnRole, add: (into: Destination) => void): ColumnDraft[] {
    const columns: ColumnDraft[] = [];
    add({ table, role, columns });
    return columns;
  }

  private addMember(attribute: Attribute, outer: Provenance, into: Destination): void {
    if (!this.departures.leftOut?.has(attribute)) this.addValue(attribute, provenanceIn(outer, attribute), into);
  }

  private addValue(value: Attribute | CollectionAttribute["element"], at: Provenance, into: Destination): void {
    switch (value.kind) {
      case "basic":
        this.addBasic(value, at, into);
        break;
      case "stub":
        this.addColumn(value.column, this.types.ofClass("serializable", value.column), at, into);
        break;
      case "component":
        for (const part of value.attributes) this.addMember(part, at, into);
        break;
      case "collection":
        this.collections.push([value, at]);
        break;
      case "many-to-many":
        this.addForeignKey(
          value,
          value.columns.some(({ unique }) => unique),
          at,
          into,
        );
        break;
      case "many-to-one":
      case "one-to-one":
        this.addToOne(value, at, into.role === "value" ? { ...into, role: "reference" } : into);
    }
  }

  private addBasic(value: BasicValue, at: Provenance, into: Destination): void {
    const member = at.attribute?.features && into.role !== "map-key" ? at.attribute : null;
    if (member && featuresOf(member, "formula")[0]) return;
    this.addColumn(value.column, this.types.ofValue(value), at, into, value);
    const any = member && featuresOf(member, "any")[0];
    if (any) this.addFeatureColumn(any.keyColumn, any.keyClass, at, into).keyPart = "id";
  }

  private addFeatureColumn(stated: FeatureColumn, javaType: string, at: Provenance, into: Destination): ColumnDraft {
    const column: Column = { ...NO_SIZES, unique: false, ...stated };
    return this.addColumn(column, this.types.ofClass(javaType, column), at, into);
  }

  private addToOne(reference: ToOneAttribute, at: Provenance, into: Destination): void {
    // The id beside it has the column and the key.
    if (reference.sharesColumnWith !== undefined) return;
    const unique = reference.kind === "one-to-one" || reference.columns.some((column) => column.unique);
    const { table, columns } = this.addForeignKey(reference, unique, at, into);
    const isKeyed = this.isJpa ? this.departures.uniqueReferences?.has(reference) : unique && !reference.sharedKey;
    if (isKeyed && columns.length > 0 && into.role !== "id" && into.role !== "map-key")
      table.uniqueKeys.push(uniqueKeyOn(columns, at.member));
  }

  private addCollection(stated: CollectionAttribute, at: Provenance): void {
    const collection = this.departures.unnamed?.has(stated)
      ? withDefaultNames(stated, at.entity, (className) => this.entities.get(className))
      : stated;
    const { element, mapKey, orderColumn, keyColumns, mappedBy } = collection;
    if (mappedBy && element.kind !== "one-to-many") return;
    const own = element.kind === "one-to-many" ? null : collection.table;
    const target = "target" in element ? element.target : null;
    const table = own ? this.add(draftOf(own, target ? "join" : "collection", at)) : this.homes.get(target);
    if (!table) return;
    const { foreignKey, features } = collection;
    const toOwner = { columns: mappedBy ? [] : keyColumns, target: at.entity.className, foreignKey, features };
    const owner = this.gathered(table, "owner", (into) => this.addForeignKey(toOwner, false, at, into));
    const index = orderColumn ? [this.addPosition(orderColumn, at, table)] : [];
    if (mapKey && !collection.keyMember) this.addValue(mapKey, at, { table, role: "map-key", columns: index });
    const elements = this.gathered(table, "element", (into) => this.addValue(element, at, into));
    if (!own) return;
    const [rowId] = this.departures.format === "orm" ? NONE : featuresOf(collection, "collection-id");
    if (this.departures.format !== null) for (const column of owner) column.nullable = false;
    if (rowId)
      setPrimaryKey(table, [this.addFeatureColumn(rowId.column, rowId.idClass, at, { table, role: "row-id" })]);
    else if (index.length > 0) setPrimaryKey(table, [...owner, ...index]);
    else if (collection.container === "set") addSetKey(table, { owner, elements }, element.kind, this.departures);
  }

  private addPosition(column: Column, at: Provenance, table: TableDraft): ColumnDraft {
    const isChecked = this.isJpa && this.has("checksPositions");
    const check: TypeCheck = { condition: { kind: "between", min: 0, max: null }, databases: DATABASES };
    const storage = { ...this.types.ofClass("int", column), check: isChecked ? check : null };
    return this.addColumn(column, storage, at, { table, role: "position" });
  }

  private addForeignKey(
    reference: Reference,
    unique: boolean,
    provenance: Provenance,
    into: Destination,
  ): { table: TableDraft; columns: ColumnDraft[] } {
    const to = this.homes.get(reference.target);
    const [first] = reference.columns;
    const table = first ? this.tableOf(first, provenance, into) : into.table;
    if (!to || !first) return { table, columns: [] };
    const formulas = reference.features && featuresOf(reference, "join-formula")[0]?.formulas;
    const stated = reference.columns
      .filter((_, position) => !formulas?.[position])
      .map((column) => this.named(column, provenance));
    const saysFeatures = reference.features && this.departures.format !== "orm";
    const isIgnored = formulas || (saysFeatures && featuresOf(reference, "not-found")[0]);
    const isConstrained =
      (reference.foreignKey?.constrained ?? true) && !isIgnored && !this.isSpread(to.source.provenance.entity);
    const foreignKey: DerivedForeignKey = {
      name: reference.foreignKey?.name ?? null,
      columns: stated.map(({ name }) => name),
      member: provenance.member,
      createdBy: isConstrained ? "mapping" : "nobody",
      role: into.role,
      target: nameOf(to.source.table),
      targetColumns: stated.map(({ references }) => references.name),
      onDelete: saysFeatures && featuresOf(reference, "on-delete")[0] ? "cascade" : null,
      source: { provenance, columns: reference.columns, to, unique },
    };
    table.foreignKeys.push(foreignKey);
    const columns = stated.map((column) => {
      // It gets the type of the column that it refers to, once all are there.
      const storage = this.types.ofClass("unknown", column);
      return this.addColumn(column, storage, provenance, into, null, foreignKey);
    });
    return { table, columns };
  }

  private named(column: ForeignKeyColumn, { attribute }: Provenance): ForeignKeyColumn {
    const other = this.departures.renamed?.get(column);
    if (other === undefined) return column;
    return { ...column, name: other?.name ?? `${attribute?.name}_KEY`, quoted: other?.quoted ?? false };
  }

  private tableOf(column: Column, at: Provenance, into: Destination): TableDraft {
    if (!column.table) return into.table;
    for (const entity of this.ancestryOf(at.entity)) {
      const secondary = this.secondaries.get(`${entity.className} ${nameKey(column.table)}`);
      if (secondary) return secondary;
    }
    return into.table;
  }

  private addColumn(
    column: Column,
    storage: Storage,
    provenance: Provenance,
    into: Destination,
    value: BasicValue | null = null,
    foreignKey: DerivedForeignKey | null = null,
  ): ColumnDraft {
    const table = this.tableOf(column, provenance, into);
    const { member } = provenance;
    const byName = this.columnsByName.get(table) ?? new Map<string, ColumnDraft>();
    if (byName.size === 0) this.columnsByName.set(table, byName);
    const key = nameKey(column);
    let draft = byName.get(key);
    if (draft) {
      draft.sharedWith = [...draft.sharedWith, member];
      this.typeChecks.set(draft, sharedCheck(this.typeChecks.get(draft), storage.check));
    } else {
      draft = {
        name: column.name,
        quoted: column.quoted,
        member,
        role: into.role,
        keyPart: null,
        sharedWith: NONE,
        type: storage.type,
        nullable: column.nullable,
        identityOn: NONE,
        default: null,
        comment: null,
        javaType: value?.type.javaType ?? null,
        enum: storage.enum,
        holdsJson: storage.holdsJson,
        source: { provenance, column, value, foreignKey, origin: null },
      };
      table.columns.push(draft);
      byName.set(key, draft);
      if (storage.check) this.typeChecks.set(draft, storage.check);
    }
    if (column.unique) table.uniqueKeys.push(uniqueKeyOn([draft], member));
    into.columns?.push(draft);
    return draft;
  }

  private addCounters(): void {
    const made = new Set<string>();
    for (const [root, generation] of this.generations) {
      const { table: named, keyColumn, valueColumn } = generation.table ?? DEFAULT_COUNTERS;
      if (generation.strategy !== "table" || made.has(tableKey(named))) continue;
      made.add(tableKey(named));
      const at = provenanceOf(root);
      const table = this.add(draftOf(named, "generator", at));
      const add = (name: string, javaType: string, role: ColumnRole): ColumnDraft =>
        this.addFeatureColumn({ name, quoted: false, nullable: true, length: null }, javaType, at, { table, role });
      setPrimaryKey(table, [add(keyColumn, "java.lang.String", "id")]);
      add(valueColumn, "long", "counter");
    }
  }

  private finish(table: TableDraft): void {
    const { attribute } = table.source.provenance;
    const isSet = attribute?.kind === "collection" && attribute.container === "set";
    const forgetsSizes = isSet && this.departures.format === "hbm" && this.has("forgetsSizesInSets");
    for (const column of table.columns) {
      const referred = column.role === "element" && forgetsSizes ? column.source.origin?.source.value : null;
      if (referred) column.type = this.types.ofValue({ ...referred, column: { ...referred.column, ...NO_SIZES } }).type;
      addColumnConstraints(table, column);
      const check = this.typeChecks.get(column);
      if (check) table.checks.push({ ...constraintOn([column], column.member), ...check });
    }
    if (this.departures.format !== "orm") addStatedSql(table);
    const parent = this.parents.get(table);
    if (parent) repeatParent(table, parent);
    addStatedKeys(table, this.departures);
    dropRepeatedKeys(table);
  }
}
