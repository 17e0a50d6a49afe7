/** A collection whose table orm.xml cannot name gets JPA's default names, if those are safe. */

import { nameBytesFor } from "../../../model/capabilities/databases.js";
import type { CollectionAttribute, Entity, SqlName } from "../../../model/mapping/mapping.js";
import { componentsOf, deepAttributes, ownAttributes } from "../../../model/mapping/walk.js";
import { withDefaultNames } from "../../../schema/jpa-defaults.js";
import { groupBy } from "../../../support/collections.js";
import type { Declarations, Use } from "../declarations.js";

const PLAIN_NAME = /^[\p{L}\p{N}_]+$/u;

export interface DefaultTable {
  use: Use;
  name: string;
  /** Why it cannot be named. */
  cause: string;
  /** No other table has its name, and every database takes its names. */
  safe: boolean;
}

export function defaultTables(unnamed: ReadonlyMap<Use, string>, declarations: Declarations): DefaultTable[] {
  if (unnamed.size === 0) return [];
  const taken = namedTables(declarations, new Set([...unnamed.keys()].map(({ attribute }) => attribute)));
  const tables = [...unnamed].flatMap(([use, cause]) =>
    use.attribute.kind === "collection" ? [{ ...defaultTable(use, use.attribute, declarations), cause }] : [],
  );
  const namesakes = groupBy(tables, ({ name }) => comparable(name));
  return tables.map((table) => {
    const key = comparable(table.name);
    return { ...table, safe: table.safe && !taken.has(key) && namesakes.get(key)?.length === 1 };
  });
}

/** A naming strategy such as Spring's may turn `BlogPost_tags` into `blog_post_tags`. */
function comparable(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}

function namedTables(declarations: Declarations, unnamed: Set<object>): Set<string> {
  const tables = [...declarations.entities.values()].flatMap(({ entity }) => [
    entity.table,
    entity.id?.sequence,
    ...deepAttributes(ownAttributes(entity)).map((attribute) =>
      attribute.kind === "collection" && attribute.mappedBy === null && !unnamed.has(attribute)
        ? attribute.table
        : null,
    ),
  ]);
  return new Set(tables.flatMap((table) => (table ? [comparable(table.name)] : [])));
}

function defaultTable(
  use: Use,
  collection: CollectionAttribute,
  declarations: Declarations,
): Omit<DefaultTable, "cause"> {
  const entityOf = (className: string): Entity | undefined => declarations.entities.get(className)?.entity;
  const { table, keyColumns, element } = withDefaultNames(collection, use.holder.entity, entityOf);
  const { name } = table;
  const keys = [...keyColumns, ...("columns" in element ? element.columns : [])].map((column) => column.name);
  const columns = [...keys, ...namedColumns(collection).map((column) => column.name)];
  const distinct = new Set(columns.map(comparable)).size === columns.length;
  const legal = [name, ...keys].every(
    (each) => PLAIN_NAME.test(each) && Buffer.byteLength(each) <= nameBytesFor(undefined),
  );
  return { use, name, safe: distinct && legal };
}

function namedColumns(collection: CollectionAttribute): SqlName[] {
  const { mapKey, element, orderColumn } = collection;
  const inComponents = componentsOf(collection).flatMap(({ attributes }) => deepAttributes(attributes));
  const columns = [mapKey, "target" in element ? null : element, ...inComponents].flatMap((value): SqlName[] => {
    if (value && "column" in value) return [value.column];
    return value && "columns" in value ? value.columns : [];
  });
  return orderColumn ? [...columns, orderColumn] : columns;
}
