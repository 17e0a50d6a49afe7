/** The relational side of the mapping: each table with its columns and keys, and the members that they store. */
import type {
  Attribute,
  BasicValue,
  CollectionAttribute,
  Column,
  Entity,
  ForeignKeyColumn,
  Mapping,
  Table,
} from "../model/mapping/mapping.js";
import { allEntities } from "../model/mapping/walk.js";

/** An entity, or a member on a path from it. */
export interface Provenance {
  readonly entity: Entity;
  readonly attribute: Attribute | null;
  /** What holds the attribute. */
  readonly outer: Provenance | null;
}

export interface StoredColumn {
  readonly column: Column;
  readonly holds: BasicValue | "stub" | "position" | "discriminator" | StoredForeignKey;
  readonly provenance: Provenance;
  readonly primaryKey: boolean;
}

export interface StoredForeignKey {
  readonly kind: "foreign-key";
  readonly columns: readonly ForeignKeyColumn[];
  readonly from: StoredTable;
  readonly to: StoredTable;
  readonly provenance: Provenance;
  /** At most one row refers to each row of `to`. */
  readonly unique: boolean;
  readonly primaryKey: boolean;
}

export interface StoredTable {
  readonly table: Table;
  /** The entity or the collection whose table it is. */
  readonly provenance: Provenance;
  /** The table whose columns it repeats, in a table-per-class hierarchy. */
  readonly copies: StoredTable | null;
  readonly columns: readonly StoredColumn[];
  readonly foreignKeys: readonly StoredForeignKey[];
}

interface OpenTable extends StoredTable {
  readonly columns: StoredColumn[];
  readonly foreignKeys: StoredForeignKey[];
  /** Of a table that several classes put columns in. Siblings may share one. */
  readonly names: Set<string> | null;
}

/** Where the columns of a value go. */
interface Site {
  table: OpenTable;
  primaryKey: boolean;
}

export interface StoredTables {
  /** Those of entities, parents first, and then those of collections. */
  readonly tables: readonly StoredTable[];
  /** The foreign keys, and the tables that copy another, in the order of their members. */
  readonly links: readonly (StoredForeignKey | StoredTable)[];
}

export function storedTables(mapping: Pick<Mapping, "roots">): StoredTables {
  const tables: OpenTable[] = [];
  const links: (StoredForeignKey | StoredTable)[] = [];
  /** By class name: the table that holds an entity's own members. */
  const homes = new Map<string, OpenTable>();
  /** Collections wait for all entities, whose tables they may add to. */
  const collections: [CollectionAttribute, Provenance][] = [];

  function newTable(table: Table, provenance: Provenance, copies: StoredTable | null): OpenTable {
    const names = provenance.attribute === null && provenance.entity.inheritance ? new Set<string>() : null;
    const made = { table, provenance, copies, columns: [], foreignKeys: [], names };
    tables.push(made);
    return made;
  }

  function place(stored: StoredColumn, { names, columns }: OpenTable): void {
    if (names?.has(stored.column.name)) return;
    names?.add(stored.column.name);
    columns.push(stored);
  }

  function addEntity(entity: Entity, table: OpenTable): void {
    const provenance: Provenance = { entity, attribute: null, outer: null };
    const plain: Site = { table, primaryKey: false };
    const key: Site = { table, primaryKey: true };
    if (entity.parent && entity.keyColumns.length > 0)
      addForeignKey(entity.keyColumns, entity.parent, true, provenance, key);
    for (const attribute of entity.id?.attributes ?? []) addMember(attribute, provenance, key);
    if (entity.version) addMember(entity.version, provenance, plain);
    for (const attribute of entity.attributes) addMember(attribute, provenance, plain);
    const column = entity.discriminator;
    if (column) place({ column, holds: "discriminator", provenance, primaryKey: false }, table);
  }

  function addMember(attribute: Attribute, outer: Provenance, site: Site): void {
    addValue(attribute, { entity: outer.entity, attribute, outer }, site);
  }

  function addValue(value: Attribute | CollectionAttribute["element"], provenance: Provenance, site: Site): void {
    const { table, primaryKey } = site;
    if (value.kind === "basic") place({ column: value.column, holds: value, provenance, primaryKey }, table);
    else if (value.kind === "stub") place({ column: value.column, holds: "stub", provenance, primaryKey }, table);
    else if (value.kind === "component") for (const part of value.attributes) addMember(part, provenance, site);
    else if (value.kind === "collection") collections.push([value, provenance]);
    else if (value.kind !== "one-to-many" && value.columns.length > 0) {
      const unique = value.kind === "one-to-one" || value.columns.some((column) => column.unique);
      addForeignKey(value.columns, value.target, unique, provenance, site);
    }
  }

  function addCollection(collection: CollectionAttribute, provenance: Provenance): void {
    const { element, mapKey, orderColumn, keyColumns, mappedBy } = collection;
    if (mappedBy && element.kind !== "one-to-many") return;
    const own = element.kind === "one-to-many" ? null : collection.table;
    const table = own ? newTable(own, provenance, null) : homes.get("target" in element ? element.target : "");
    if (!table) return;
    const isIndexed = Boolean(mapKey ?? orderColumn);
    const isKeyedByElement = collection.container === "set" && element.kind !== "component";
    const primaryKey = own !== null && (isIndexed || isKeyedByElement);
    if (!mappedBy) addForeignKey(keyColumns, provenance.entity.className, false, provenance, { table, primaryKey });
    if (orderColumn) place({ column: orderColumn, holds: "position", provenance, primaryKey }, table);
    if (mapKey) addValue(mapKey, provenance, { table, primaryKey });
    addValue(element, provenance, { table, primaryKey: primaryKey && !isIndexed });
  }

  function addForeignKey(
    columns: ForeignKeyColumn[],
    target: string,
    unique: boolean,
    provenance: Provenance,
    site: Site,
  ): void {
    const { table: from, primaryKey } = site;
    const to = homes.get(target);
    if (!to) return;
    const foreignKey: StoredForeignKey = { kind: "foreign-key", columns, from, to, provenance, unique, primaryKey };
    from.foreignKeys.push(foreignKey);
    links.push(foreignKey);
    for (const column of columns) place({ column, holds: foreignKey, provenance, primaryKey }, from);
  }

  const entities = allEntities(mapping);
  for (const entity of entities) {
    const parent = homes.get(entity.parent ?? "");
    const copies = entity.inheritance === "table-per-class" ? (parent ?? null) : null;
    const home = entity.table ? newTable(entity.table, { entity, attribute: null, outer: null }, copies) : parent;
    if (home) homes.set(entity.className, home);
  }
  for (const entity of entities) {
    const home = homes.get(entity.className);
    if (!home) continue;
    if (home.copies) links.push(home);
    for (const inherited of home.copies?.columns ?? []) place(inherited, home);
    addEntity(entity, home);
  }
  for (const [collection, provenance] of collections) addCollection(collection, provenance);
  return { tables, links };
}

/** The attributes from the entity's own down to the member. */
export function stepsOf(provenance: Provenance): Attribute[] {
  const steps: Attribute[] = [];
  for (let at: Provenance | null = provenance; at?.attribute; at = at.outer) steps.push(at.attribute);
  return steps.reverse();
}

/** `home.city`, by the names in the input; null for the entity itself. */
export function sourcePathOf(provenance: Provenance): string | null {
  return (
    stepsOf(provenance)
      .map(({ sourceName }) => sourceName)
      .join(".") || null
  );
}

/** What the `index` setting says of the member, or else of the nearest component around it. */
export function statedIndexOf({ attribute, outer }: Provenance): boolean | undefined {
  return attribute?.index ?? (outer?.attribute?.kind === "component" ? statedIndexOf(outer) : undefined);
}

export function foreignKeyOf({ holds }: StoredColumn): StoredForeignKey | null {
  return typeof holds === "object" && holds.kind === "foreign-key" ? holds : null;
}

export function basicValueOf({ holds }: StoredColumn): BasicValue | null {
  return typeof holds === "object" && holds.kind === "basic" ? holds : null;
}

/** The column that a foreign key's column gets its type from, at the end of all references; any other is its own. */
export function originOf(stored: StoredColumn): StoredColumn {
  const chain = [stored];
  let origin = stored;
  for (let next = referredBy(origin); next && !chain.includes(next); next = referredBy(origin)) {
    chain.push(next);
    origin = next;
  }
  return origin;
}

function referredBy(stored: StoredColumn): StoredColumn | undefined {
  const foreignKey = foreignKeyOf(stored);
  if (!foreignKey) return undefined;
  const name = foreignKey.columns.find((each) => each === stored.column)?.references.name;
  return foreignKey.to.columns.find((each) => each.column.name === name);
}

export interface StoredIndex {
  readonly name: string;
  readonly table: StoredTable;
  readonly columns: readonly StoredColumn[];
}

export function indexesIn(mapping: Pick<Mapping, "roots">): StoredIndex[] {
  const mayHaveIndexes = (entity: Entity): boolean =>
    entity.table?.indexes !== undefined ||
    entity.attributes.some((attribute) => attribute.kind === "collection" || attribute.kind === "component");
  if (!allEntities(mapping).some(mayHaveIndexes)) return [];
  return storedTables(mapping).tables.flatMap((table) =>
    (table.table.indexes ?? []).map(({ name, columns }) => ({
      name: name ?? `ix_${[table.table, ...columns].map((each) => each.name).join("_")}`.replace(/\W/g, ""),
      table,
      columns: columns.flatMap((wanted) => table.columns.find(({ column }) => column.name === wanted.name) ?? []),
    })),
  );
}
