/** Makes a mapping that differs from another in some columns and tables. It shares all else with that one. */
import type {
  Attribute,
  BasicValue,
  CollectionAttribute,
  Column,
  ComponentValue,
  Entity,
  Table,
} from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";

export interface Revisions {
  /** Null is any length. */
  readonly lengths?: ReadonlyMap<Column, number | null>;
  /** The SQL types of basic values. */
  readonly definitions?: ReadonlyMap<Column, string>;
  readonly tables?: ReadonlyMap<Table, Table>;
  readonly batchSizes?: ReadonlyMap<Entity | CollectionAttribute, number>;
}

export function revised(roots: Entity[], { lengths, definitions, tables, batchSizes }: Revisions): Entity[] {
  if (!lengths?.size && !definitions?.size && !tables?.size && !batchSizes?.size) return roots;
  // Both ends of an association have the same columns, and an id lists those of its attributes.
  const columns = new Map<Column, Column>();

  function column<C extends Column>(old: C): C {
    const length = lengths?.get(old);
    const definition = definitions?.get(old);
    if (length === undefined && !definition) return old;
    const made = Object.assign(columns.get(old) ?? {}, old, definition ? { definition } : { length });
    columns.set(old, made);
    return made;
  }

  function basic<V extends BasicValue>(old: V, isElement: boolean): V {
    const length = lengths?.get(old.column);
    if (length === undefined && !definitions?.has(old.column)) return old;
    if (length !== null) return { ...old, column: column(old.column) };
    // Hibernate makes a primary key of a set's elements unless they may be null.
    const nullable = old.column.nullable || isElement;
    return { ...old, type: { ...old.type, large: true }, column: { ...old.column, length, nullable } };
  }

  function component<V extends ComponentValue>(old: V): V {
    const attributes = each(old.attributes, attribute);
    return attributes === old.attributes ? old : { ...old, attributes };
  }

  function end<V extends CollectionAttribute["element"]>(old: V): V | BasicValue | ComponentValue {
    const value: CollectionAttribute["element"] = old;
    if (value.kind === "basic") return basic(value, true);
    if (value.kind === "component") return component(value);
    return value.kind === "many-to-many" && lengths ? { ...old, columns: value.columns.map(column) } : old;
  }

  function single(old: Exclude<Attribute, CollectionAttribute>): Exclude<Attribute, CollectionAttribute> {
    if (old.kind === "basic") return basic(old, false);
    return old.kind === "component" ? component(old) : changed(old, { columns: each(old.columns, column) });
  }

  function attribute(old: Attribute): Attribute {
    if (old.kind !== "collection") return single(old);
    return changed(old, {
      table: old.table && (tables?.get(old.table) ?? old.table),
      keyColumns: each(old.keyColumns, column),
      mapKey: old.mapKey && end(old.mapKey),
      element: end(old.element),
      batchSize: batchSizes?.get(old) ?? old.batchSize,
    });
  }

  const entities = new Map<Entity, Entity>();
  for (const old of allEntities({ roots }).reverse()) {
    const { id, table } = old;
    const made = changed(old, {
      table: table && (tables?.get(table) ?? table),
      keyColumns: each(old.keyColumns, column),
      id: id && changed(id, { attributes: each(id.attributes, single), columns: each(id.columns, column) }),
      attributes: each(old.attributes, attribute),
      subclasses: each(old.subclasses, (subclass) => entities.get(subclass) ?? subclass),
      batchSize: batchSizes?.get(old) ?? old.batchSize,
    });
    if (made !== old) entities.set(old, made);
  }
  return roots.map((root) => entities.get(root) ?? root);
}

/** The list itself if no item changes. */
function each<T>(items: T[], revise: (item: T) => T): T[] {
  let made = items;
  items.forEach((item, position) => {
    const next = revise(item);
    if (next === item) return;
    if (made === items) made = items.slice();
    made[position] = next;
  });
  return made;
}

/** The object itself if no field changes. */
function changed<T extends object>(old: T, fields: Partial<T>): T {
  let made = old;
  for (const key in fields) if (fields[key] !== old[key]) made = { ...made, [key]: fields[key] };
  return made;
}
