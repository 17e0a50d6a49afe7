/** The one derivation of tables from a mapping. */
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
import { columnTypeOf } from "./column-types.js";
import type { Departures } from "./departures.js";
import {
  type DerivedColumn,
  type DerivedForeignKey,
  type DerivedSchema,
  type DerivedTable,
  type Provenance,
  provenanceIn,
  provenanceOf,
} from "./provenance.js";
import type { ColumnRole, Constraint, QualifiedName, SchemaIndex, SchemaTable } from "./schema.js";

type Open<Part> = { -readonly [Field in keyof Part]: Part[Field] };

interface OpenColumn extends Open<DerivedColumn> {
  source: Open<DerivedColumn["source"]>;
}

interface OpenTable extends DerivedTable {
  readonly columns: OpenColumn[];
  readonly foreignKeys: DerivedForeignKey[];
  readonly uniqueKeys: Constraint[];
  readonly indexes: SchemaIndex[];
  primaryKey: (Constraint & { columns: string[] }) | null;
}

interface Destination {
  table: OpenTable;
  role: ColumnRole;
  inPrimaryKey: boolean;
}

/** Without departures it is the schema of a format that can say all of the mapping. */
export function deriveSchema(
  mapping: Pick<Mapping, "roots" | "hibernate" | "classes" | "converters">,
  departures: Departures = { format: null, hibernate: mapping.hibernate },
): DerivedSchema {
  const tables: OpenTable[] = [];
  const homes = new Map<string, OpenTable>();
  const collections: [CollectionAttribute, Provenance][] = [];

  function newTable(table: Table, role: SchemaTable["role"], provenance: Provenance, copies: OpenTable | null) {
    const made: OpenTable = {
      ...nameOf(table),
      member: provenance.member,
      role,
      comment: null,
      columns: [],
      primaryKey: null,
      uniqueKeys: [],
      foreignKeys: [],
      checks: [],
      indexes: [],
      source: { provenance, table, copies },
    };
    tables.push(made);
    return made;
  }

  function addColumn(
    column: Column,
    provenance: Provenance,
    { table, role, inPrimaryKey }: Destination,
    value: BasicValue | null = null,
    foreignKey: DerivedForeignKey | null = null,
  ): void {
    const { name, quoted } = column;
    const { member } = provenance;
    if (inPrimaryKey) {
      table.primaryKey ??= { name: null, columns: [], member: table.member, createdBy: "mapping" };
      table.primaryKey.columns.push(name);
    }
    if (table.columns.some((other) => other.name === name)) return;
    if (column.unique) table.uniqueKeys.push({ name: null, columns: [name], member, createdBy: "mapping" });
    table.columns.push({
      name,
      quoted,
      member,
      role,
      keyPart: null,
      sharedWith: [],
      type: columnTypeOf(value?.type ?? null, column),
      nullable: column.nullable && !inPrimaryKey,
      identityOn: [],
      default: null,
      comment: null,
      javaType: value?.type.javaType ?? null,
      enum: null,
      holdsJson: false,
      source: { provenance, column, value, foreignKey, origin: null },
    });
  }

  function addEntity(entity: Entity, table: OpenTable): void {
    const provenance = provenanceOf(entity);
    const into = (role: ColumnRole, inPrimaryKey = false): Destination => ({ table, role, inPrimaryKey });
    if (entity.parent && entity.keyColumns.length > 0)
      addForeignKey(entity.keyColumns, entity.parent, true, provenance, into("owner", true));
    for (const attribute of entity.id?.attributes ?? []) addMember(attribute, provenance, into("id", true));
    if (entity.version) addMember(entity.version, provenance, into("version"));
    for (const attribute of entity.attributes) addMember(attribute, provenance, into("value"));
    if (entity.discriminator) addColumn(entity.discriminator, provenance, into("discriminator"));
  }

  function addMember(attribute: Attribute, outer: Provenance, into: Destination): void {
    if (!departures.leftOut?.has(attribute)) addValue(attribute, provenanceIn(outer, attribute), into);
  }

  function addValue(value: Attribute | CollectionAttribute["element"], at: Provenance, into: Destination): void {
    if (value.kind === "basic") addColumn(value.column, at, into, value);
    else if (value.kind === "stub") addColumn(value.column, at, into);
    else if (value.kind === "component") for (const part of value.attributes) addMember(part, at, into);
    else if (value.kind === "collection") collections.push([value, at]);
    else if (value.kind !== "one-to-many" && value.columns.length > 0) {
      const unique = value.kind === "one-to-one" || value.columns.some((column) => column.unique);
      const role = into.role === "value" ? "reference" : into.role;
      addForeignKey(value.columns, value.target, unique, at, { ...into, role });
    }
  }

  function addCollection(collection: CollectionAttribute, at: Provenance): void {
    const { element, mapKey, orderColumn, keyColumns, mappedBy } = collection;
    if (mappedBy && element.kind !== "one-to-many") return;
    const own = element.kind === "one-to-many" ? null : collection.table;
    const target = "target" in element ? element.target : "";
    const table = own ? newTable(own, target ? "join" : "collection", at, null) : homes.get(target);
    if (!table) return;
    const isIndexed = Boolean(mapKey ?? orderColumn);
    const inPrimaryKey =
      own !== null && (isIndexed || (collection.container === "set" && element.kind !== "component"));
    if (!mappedBy) addForeignKey(keyColumns, at.entity.className, false, at, { table, role: "owner", inPrimaryKey });
    if (orderColumn) addColumn(orderColumn, at, { table, role: "position", inPrimaryKey });
    if (mapKey) addValue(mapKey, at, { table, role: "map-key", inPrimaryKey });
    addValue(element, at, { table, role: "element", inPrimaryKey: inPrimaryKey && !isIndexed });
  }

  function addForeignKey(
    columns: ForeignKeyColumn[],
    target: string,
    unique: boolean,
    provenance: Provenance,
    into: Destination,
  ): void {
    const to = homes.get(target);
    if (!to) return;
    const foreignKey: DerivedForeignKey = {
      name: null,
      columns: columns.map(({ name }) => name),
      member: provenance.member,
      createdBy: "mapping",
      role: into.role,
      target: nameOf(to.source.table),
      targetColumns: columns.map(({ references }) => references.name),
      onDelete: null,
      source: { provenance, columns, to, unique },
    };
    into.table.foreignKeys.push(foreignKey);
    for (const column of columns) addColumn(column, provenance, into, null, foreignKey);
  }

  function originOf(column: DerivedColumn, depth = 0): DerivedColumn {
    const { foreignKey } = column.source;
    const name = foreignKey?.targetColumns[foreignKey.columns.indexOf(column.name)];
    const next = foreignKey?.source.to.columns.find((each) => each.name === name);
    return next && depth < tables.length ? originOf(next, depth + 1) : column;
  }

  const entities = allEntities(mapping).filter((entity) => !departures.leftOut?.has(entity));
  for (const entity of entities) {
    const parent = homes.get(entity.parent ?? "");
    const copies = entity.inheritance === "table-per-class" ? (parent ?? null) : null;
    const home = entity.table ? newTable(entity.table, "entity", provenanceOf(entity), copies) : parent;
    if (home) homes.set(entity.className, home);
  }
  for (const entity of entities) {
    const home = homes.get(entity.className);
    const parent = homes.get(entity.parent ?? "");
    if (!home) continue;
    if (parent && home.source.copies) {
      home.columns.push(...parent.columns);
      home.foreignKeys.push(...parent.foreignKeys);
      home.primaryKey = parent.primaryKey;
    }
    addEntity(entity, home);
  }
  for (const [collection, provenance] of collections) addCollection(collection, provenance);
  for (const table of tables) {
    for (const column of table.columns) {
      if (!column.source.foreignKey) continue;
      column.source.origin = originOf(column);
      column.type = column.source.origin.type;
    }
    for (const group of table.source.table.indexes ?? []) {
      const columns = group.columns.map(({ name }) => name);
      const name = group.name ?? `ix_${[table.name, ...columns].join("_")}`.replace(/\W/g, "");
      if (departures.omittedIndexes?.has(name)) continue;
      const { member } = table.columns.find((column) => column.name === columns[0]) ?? table;
      const descending = group.columns.flatMap((column) => (column.descending ? column.name : []));
      table.indexes.push({ name, columns, member, createdBy: "mapping", descending });
    }
  }
  const { format, hibernate } = departures;
  return { format, hibernate, entities: [], tables, abstractTables: [], sequences: [] };
}

function nameOf({ name, quoted, schema, catalog }: Table): QualifiedName {
  return { name, quoted, schema, catalog: catalog ?? null };
}
