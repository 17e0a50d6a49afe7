/** Tables and columns as hbm.xml names them. A name is never changed, and is quoted only where the file quotes it. */

import type { ForeignKey } from "../../model/mapping/details.js";
import type { Feature } from "../../model/mapping/features.js";
import type { Attribute } from "../../model/mapping/mapping.js";
import type { Column, ColumnGroup, ForeignKeyColumn, SqlName, Table } from "../../model/mapping/sql.js";
import type { HbmNode } from "./node.js";
import { addFeatures, type Scope } from "./reading.js";

/** A column, or a formula with a column that stands in for it. */
export interface Selectable {
  column: Column;
  formula: Feature | null;
}

export const DEFAULT_LENGTH = 255;
const REMARKS = ["check", "default", "read", "write"] as const;
export const PLAIN_NAME = /^([\p{L}_][\p{L}\p{N}_$]*|`[^`]+`|"[^"]+")$/u;

export function parseSqlName(text: string): SqlName {
  const quoted = /^(`.+`|".+"|\[.+\])$/s.test(text);
  return { name: quoted ? text.slice(1, -1) : text, quoted };
}

export function nameOf({ name, quoted }: SqlName): SqlName {
  return { name, quoted };
}

export function sameName(a: SqlName, b: SqlName | undefined): boolean {
  return a.name.toLowerCase() === b?.name.toLowerCase();
}

export function sameNames(a: readonly SqlName[], b: readonly SqlName[]): boolean {
  return a.length === b.length && a.every((name) => b.some((other) => sameName(name, other)));
}

export function tableOf(node: HbmNode, defaultName: string): Table {
  const [schema, catalog] = [node.attribute("schema"), node.attribute("catalog")];
  const table: Table = {
    ...parseSqlName(node.attribute("table") ?? defaultName),
    schema: schema ? parseSqlName(schema) : null,
  };
  if (catalog) table.catalog = parseSqlName(catalog);
  const check = node.attribute("check");
  if (check) addFeatures(table, node.feature({ kind: "check", text: check }, "check"));
  addComment(table, node);
  return table;
}

function addComment(owner: Table | Column, node: HbmNode): void {
  const comment = node.child("comment");
  if (comment?.text) addFeatures(owner, { ...comment.feature({ kind: "comment", text: comment.text }), minor: true });
}

/** What an element says in its `column` or `formula`, or in children of those names; else the default columns. */
export function selectablesOf(node: HbmNode, defaults: readonly SqlName[], scope: Scope): Selectable[] {
  const formulaOf = (from: HbmNode, sql: string, attribute?: string): Selectable => ({
    column: {
      ...parseSqlName(PLAIN_NAME.test(sql) ? sql : "formula"),
      ...sizeOf(from),
      insertable: false,
      updatable: false,
    },
    formula: from.feature({ kind: "formula", sql }, attribute),
  });
  const nested = node.children("column", "formula");
  const [stated, formula] = [node.attribute("column"), node.attribute("formula")];
  // Hibernate takes the size and uniqueness of a nested column from that column alone.
  if (nested[0] || formula) node.ignore("length", "precision", "scale", "not-null", "unique", "index", "unique-key");
  if (formula) return [formulaOf(node, formula, "formula")];
  if (stated !== undefined && nested[0])
    throw node.invalid(`<${node.tag}> has both a column and a <${nested[0].tag}>.`);
  if (!nested[0]) {
    const names = stated === undefined ? defaults : [parseSqlName(stated)];
    return names.map((name) => ({ column: columnOf(name, node, [node], scope), formula: null }));
  }
  return nested.map((child) => {
    if (child.tag === "formula") return formulaOf(child, child.text);
    const column = columnOf(parseSqlName(child.required("name")), child, [node, child], scope);
    // Only a <property> passes its not-null on.
    if (node.tag === "property" && child.peek("not-null") === undefined && node.flag("not-null"))
      column.nullable = false;
    const definition = child.attribute("sql-type");
    if (definition) column.definition = definition;
    for (const kind of REMARKS) {
      const text = child.attribute(kind);
      if (text) addFeatures(column, child.feature({ kind, text }, kind));
    }
    addComment(column, child);
    return { column, formula: null };
  });
}

function sizeOf(node: HbmNode): Omit<Column, keyof SqlName> {
  return {
    nullable: !node.flag("not-null"),
    unique: node.flag("unique") ?? false,
    length: node.number("length") ?? null,
    precision: node.number("precision") ?? null,
    scale: node.number("scale") ?? null,
  };
}

function columnOf(name: SqlName, node: HbmNode, grouping: HbmNode[], scope: Scope): Column {
  const column: Column = { ...nameOf(name), ...sizeOf(node) };
  if (scope.isKey || (scope.required && node.flag("not-null") !== false)) column.nullable = false;
  if (!scope.insertable) column.insertable = false;
  if (!scope.updatable) column.updatable = false;
  if (scope.secondary) column.table = scope.secondary;
  for (const from of grouping) {
    for (const [attribute, field] of [
      ["index", "indexes"],
      ["unique-key", "uniqueKeys"],
    ] as const) {
      for (const group of from.attribute(attribute)?.split(/[\s,]+/) ?? [])
        addToGroup(scope.table, field, group, column);
    }
  }
  return column;
}

function addToGroup(table: Table, field: "indexes" | "uniqueKeys", name: string, column: SqlName): void {
  const groups: ColumnGroup[] = table[field] ?? [];
  table[field] = groups;
  const group = groups.find((candidate) => candidate.name === name);
  if (!group) groups.push({ name, columns: [nameOf(column)] });
  else if (!group.columns.some((other) => sameName(other, column))) group.columns.push(nameOf(column));
}

export function addUniqueKey(table: Table, columns: readonly SqlName[]): void {
  if (columns.length > 0)
    table.uniqueKeys = [...(table.uniqueKeys ?? []), { name: null, columns: columns.map(nameOf) }];
}

/** The scope for an element's own columns, after its `insert` and `update`. */
export function narrowed(scope: Scope, node: HbmNode): Scope {
  const [insert, update] = [node.flag("insert"), node.flag("update")];
  if (insert !== false && update !== false) return scope;
  return { ...scope, insertable: scope.insertable && insert !== false, updatable: scope.updatable && update !== false };
}

/** Points columns at a key, whose sizes they take. */
export function referTo(columns: ForeignKeyColumn[], key: readonly Column[], node: HbmNode): void {
  if (columns.length !== key.length) {
    throw node.invalid(
      `${node.spell()} has ${columns.length} columns, and the key that it refers to has ${key.length}.`,
    );
  }
  key.forEach((target, position) => {
    const { length, precision, scale } = target;
    Object.assign(columns[position] ?? {}, { references: nameOf(target), length, precision, scale });
  });
}

/** Each refers to a column of its own name, until `referTo` knows better. */
export function asForeignKey(selectables: readonly Selectable[]): ForeignKeyColumn[] {
  return selectables.map(({ column }) => Object.assign(column, { references: nameOf(column) }));
}

export function foreignKeyOf(node: HbmNode): { foreignKey?: ForeignKey } {
  const name = node.attribute("foreign-key");
  if (name === undefined) return {};
  return { foreignKey: name === "none" ? { name: null, constrained: false } : { name, constrained: true } };
}

/** The columns that an attribute has in its holder's table. */
export function columnsIn(attribute: Attribute): Column[] {
  if (attribute.kind === "basic")
    return attribute.features?.some(({ kind }) => kind === "formula") ? [] : [attribute.column];
  if (attribute.kind === "component") return attribute.attributes.flatMap(columnsIn);
  return attribute.kind === "collection" ? [] : attribute.columns;
}

export function makeReadOnly(columns: readonly Column[]): void {
  for (const column of columns) Object.assign(column, { insertable: false, updatable: false });
}
