/** A snapshot with its parts tied to each other: entities, their members, and the columns of each. */
import type { SqlName } from "../../model/mapping/mapping.js";
import type {
  ColumnRole,
  MemberPath,
  QualifiedName,
  SchemaColumn,
  SchemaEntity,
  SchemaForeignKey,
  SchemaTable,
} from "../../schema/schema.js";
import { columnNamed } from "../../schema/table-draft.js";
import { append, groupBy } from "../../support/collections.js";
import { once } from "../../support/once.js";
import type { ModelMember, Snapshot } from "./snapshot.js";

export interface StoredEntity extends Omit<SchemaEntity, "parent" | "table"> {
  readonly parent: StoredEntity | null;
  readonly children: StoredEntity[];
  /** Itself and those below it that objects can be of. */
  readonly classes: StoredEntity[];
  /** Where its own members are. */
  readonly home: SchemaTable | undefined;
  /** Those that have a row for each of its objects, the root's first, and its secondary tables. */
  readonly tables: SchemaTable[];
  /** With the inherited ones. */
  readonly fields: Map<string, Field>;
}

/** A member of an entity, at any depth of components. */
export interface Field {
  readonly member: ModelMember;
  readonly entity: StoredEntity;
  readonly path: string;
  readonly parent: Field | null;
  readonly children: Map<string, Field>;
  /** The collection that it is, or is inside. */
  collection: Field | null;
  readonly cells: Cell[];
}

/** A column that stores a field. All but `value` are parts of a collection. */
export interface Cell {
  readonly field: Field;
  readonly table: SchemaTable;
  readonly column: SchemaColumn;
  readonly part: "value" | "owner" | "position" | "map-key" | "row-id";
}

export class StoredModel {
  readonly entities: Map<string, StoredEntity> = new Map();
  private readonly tables: ReadonlyMap<string, SchemaTable>;
  private readonly fields: Map<string, Field> = new Map();
  private readonly cells: Map<SchemaTable, Map<SchemaColumn, Cell[]>> = new Map();
  private readonly keys: Map<SchemaTable, readonly SchemaColumn[]> = new Map();

  constructor(readonly snapshot: Snapshot) {
    const { entities, tables } = snapshot.schema;
    this.tables = new Map(tables.map((table) => [qualifiedKey(table), table]));
    const byEntity = groupBy(tables.filter(holdsEntities), ({ member }) => member.type);
    for (const entity of entities) this.addEntity(entity, byEntity.get(entity.type) ?? []);
    for (const entity of this.entities.values()) {
      // An abstract class that nothing extends yet counts, so that its columns have an owner.
      if (entity.abstract && entity.children.length > 0) continue;
      for (const above of lineOf(entity)) above.classes.push(entity);
    }
    for (const table of tables) this.addCells(table);
  }

  private addEntity(stated: SchemaEntity, own: readonly SchemaTable[]): void {
    const parent = this.entities.get(stated.parent ?? "") ?? null;
    // Not by its name, which the table of another entity may have too.
    const home = own.find(({ role }) => role === "entity") ?? (stated.table ? parent?.home : undefined);
    const inherited = stated.inheritance === "table-per-class" ? [] : (parent?.tables ?? []);
    const tables = [...new Set([...inherited, ...(home ? [home] : []), ...own])];
    const fields = new Map(parent?.fields);
    const entity: StoredEntity = { ...stated, parent, children: [], classes: [], home, tables, fields };
    for (const member of this.snapshot.members.get(stated.type) ?? [])
      fields.set(member.name, this.addField(member, entity, null));
    parent?.children.push(entity);
    this.entities.set(stated.type, entity);
  }

  private addField(member: ModelMember, entity: StoredEntity, parent: Field | null): Field {
    const path = parent ? `${parent.path}.${member.name}` : member.name;
    const children = member.members ? new Map<string, Field>() : NO_CHILDREN;
    const field: Field = { member, entity, path, parent, children, collection: parent?.collection ?? null, cells: [] };
    if (member.container) field.collection = field;
    for (const part of member.members ?? []) children.set(part.name, this.addField(part, entity, field));
    this.fields.set(`${entity.type} ${path}`, field);
    return field;
  }

  private addCells(table: SchemaTable): void {
    const byColumn = new Map<SchemaColumn, Cell[]>();
    this.cells.set(table, byColumn);
    for (const column of table.columns) {
      for (const member of [column.member, ...column.sharedWith]) {
        const found = this.fieldAt(member);
        if (!found) continue;
        const part = partOf(member === column.member ? column.role : sharedRoleOf(column, found, table), found, table);
        const cell = { field: (part === "value" ? null : found.collection) ?? found, table, column, part };
        cell.field.cells.push(cell);
        append(byColumn, column, cell);
      }
    }
  }

  /** The parts of a map's key count as the map. */
  fieldAt({ type, path }: MemberPath): Field | undefined {
    if (path === null) return undefined;
    const end = path.lastIndexOf(".");
    return this.fields.get(`${type} ${path}`) ?? this.fieldAt({ type, path: end < 0 ? null : path.slice(0, end) });
  }

  table(name: QualifiedName): SchemaTable | undefined {
    return this.tables.get(qualifiedKey(name));
  }

  cellsOf(table: SchemaTable, column: SchemaColumn): readonly Cell[] {
    return this.cells.get(table)?.get(column) ?? [];
  }

  targetOf({ member }: Field): StoredEntity | undefined {
    return member.target === undefined ? undefined : this.entities.get(member.target);
  }

  /** The end that stores the association, of which this is the inverse. */
  owningEndOf(field: Field): Field | undefined {
    const [first = "", ...rest] = field.member.mappedBy?.split(".") ?? [];
    return rest.reduce((at, step) => at?.children.get(step), this.targetOf(field)?.fields.get(first));
  }

  /** The primary key of an entity's table, in the order of its root's. */
  keyOf(table: SchemaTable): readonly SchemaColumn[] {
    let key = this.keys.get(table);
    if (!key) {
      key = columnsNamed(table, table.primaryKey?.columns ?? []);
      this.keys.set(table, key);
      if (key[0]?.role === "owner") key = this.inKeyOrder(table, key) ?? key;
      this.keys.set(table, key);
    }
    return key;
  }

  /** The columns of a reference in the order of the key that they refer to; undefined if that is no primary key. */
  inKeyOrder(table: SchemaTable, columns: readonly SchemaColumn[]): readonly SchemaColumn[] | undefined {
    const isOn = (key: SchemaForeignKey): boolean =>
      key.columns.length === columns.length && columns.every(({ name }) => key.columns.includes(name));
    const key = table.foreignKeys.find(isOn);
    const target = key && this.table(key.target);
    if (!key || !target) return columns;
    const referred = columnsNamed(target, key.targetColumns);
    const names = this.keyOf(target).flatMap((column) => key.columns[referred.indexOf(column)] ?? []);
    return names.length === columns.length ? columnsNamed(table, names) : undefined;
  }

  private readonly namesakes: () => ReadonlyMap<string, string[]> = once(() =>
    groupBy(new Set([...this.entities.keys(), ...this.snapshot.types.keys()]), simpleName),
  );

  /** The shortest name that a flag can call a type by. */
  nameOf(type: string): string {
    return (this.namesakes().get(simpleName(type))?.length ?? 0) > 1 ? type : simpleName(type);
  }

  pathOf({ type, path }: MemberPath): string {
    return path === null ? this.nameOf(type) : `${this.nameOf(type)}.${path}`;
  }

  labelOf({ entity, path }: Field): string {
    return this.pathOf({ type: entity.type, path });
  }
}

const NO_CHILDREN: Map<string, Field> = new Map();

/** A column has the role that it has for the first of its members. */
function sharedRoleOf({ name, role }: SchemaColumn, { entity, path, member }: Field, table: SchemaTable): ColumnRole {
  const keys = table.foreignKeys.filter(({ columns }) => columns.includes(name));
  const own = keys.find((key) => key.member.type === entity.type && key.member.path === path);
  if (own || !holdsEntities(table)) return own?.role ?? role;
  return keys.length > 0 || member.container === "set" ? "owner" : member.container === "map" ? "map-key" : "position";
}

function partOf(role: ColumnRole, field: Field, table: SchemaTable): Cell["part"] {
  if (!field.collection) return "value";
  if (role === "position" || role === "map-key" || role === "row-id") return role;
  return role === "owner" || holdsEntities(table) ? "owner" : "value";
}

/** A union's tag is a member too. */
export function isDiscriminator({ role, sharedWith }: SchemaColumn): boolean {
  return role === "discriminator" || (role === "value" && sharedWith.some(({ path }) => path === null));
}

export function holdsEntities({ role }: SchemaTable): boolean {
  return role === "entity" || role === "secondary";
}

export function simpleName(type: string): string {
  return type.slice(Math.max(type.lastIndexOf("."), type.lastIndexOf("$")) + 1);
}

/** The entity and its parents, nearest first. */
export function lineOf(entity: StoredEntity): StoredEntity[] {
  return entity.parent ? [entity, ...lineOf(entity.parent)] : [entity];
}

export function isBelow(entity: StoredEntity | null, above: StoredEntity | undefined): boolean {
  return entity !== null && (entity === above || isBelow(entity.parent, above));
}

/** The fields that are no components, at any depth. */
export function leavesOf(field: Field): Field[] {
  return field.member.members ? [...field.children.values()].flatMap(leavesOf) : [field];
}

/** The nearest component around it that may be absent. */
export function optionalHolderOf({ parent }: Field): Field | null {
  return parent === null || parent.member.container ? null : parent.member.optional ? parent : optionalHolderOf(parent);
}

export function columnsNamed(table: SchemaTable, names: readonly string[]): SchemaColumn[] {
  return names.flatMap((name) => columnNamed(table, { name, quoted: false }) ?? []);
}

export function namespaceKey({ catalog, schema }: QualifiedName): string {
  return `${folded(catalog)}.${folded(schema)}`;
}

export function qualifiedKey(name: QualifiedName): string {
  return `${namespaceKey(name)}.${folded(name)}`;
}

function folded(name: SqlName | null): string {
  return name?.name.toLowerCase() ?? "";
}
