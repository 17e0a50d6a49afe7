/** Parts of a mapping with nothing said of them, for a reader that cares only for their columns. */
import type {
  BasicValue,
  CollectionAttribute,
  Column,
  Entity,
  Member,
  Table,
  ValueType,
} from "../../model/mapping/mapping.js";

/** Of a value whose type the old file does not tell. */
export const UNTOLD_TYPE = "java.lang.Object";

export function blankEntity(className: string, table: Table | null): Entity {
  const names = { type: className, name: className, className, simpleName: className, packageName: "" };
  const hierarchy = { parent: null, inheritance: null, discriminator: null, discriminatorValue: null, subclasses: [] };
  const members = { id: null, version: null, attributes: [], skipped: [] };
  return { ...names, ...hierarchy, ...members, description: null, abstract: false, lazy: true, table, keyColumns: [] };
}

export function blankMember(name: string): Member {
  const java = { field: null, declaredIn: "", javaType: UNTOLD_TYPE, generic: false };
  return { name, sourceName: name, description: null, access: "field", ...java };
}

export function blankCollection(name: string, element: CollectionAttribute["element"]): CollectionAttribute {
  const columns = { table: null, keyColumns: [], orderColumn: null, mapKey: null, element };
  const behaviour = { sorted: false, orderBy: [], mappedBy: null, cascade: [], fetch: null };
  return { ...blankMember(name), kind: "collection", container: "bag", ...columns, ...behaviour };
}

export function valueOfType(type: Partial<ValueType>, column: Column): BasicValue {
  const storage = { implementation: null, large: false, temporal: null, ordinal: false, literals: null };
  return { kind: "basic", type: { kind: "basic", javaType: UNTOLD_TYPE, ...storage, ...type }, column };
}
