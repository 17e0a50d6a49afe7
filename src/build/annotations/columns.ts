/** `@Column`, `@JoinColumn`, `@Table` and their kin. */

import type { ForeignKey } from "../../model/mapping/details.js";
import type { Column, SqlName, Table } from "../../model/mapping/mapping.js";
import type { ColumnGroup } from "../../model/mapping/sql.js";
import type { Annotation, Annotations } from "../../rules/annotations/annotation.js";
import type { EntityPlan } from "../../rules/hierarchy/entity.js";
import type { Member } from "../../rules/state/model.js";
import { type ColumnFacts, isWanted, type JoinColumnFacts, type JoinFacts } from "../facts.js";
import { folded } from "../naming/namespace.js";
import { type Reading, settled, writtenName } from "./reading.js";

/** `member` is the one whose settings count. */
export function columnFrom(annotation: Annotation | undefined, name: SqlName, member?: Member): Column {
  const precision = settled(member, "precision", annotation?.count("precision") || undefined) ?? null;
  const column: Column = {
    ...name,
    nullable: settled(member, "nullable", annotation?.flag("nullable")) ?? true,
    unique: settled(member, "unique", annotation?.flag("unique")) ?? false,
    length: settled(member, "length", annotation?.count("length")) ?? null,
    precision,
    scale: settled(member, "scale", annotation?.count("scale") || undefined) ?? (precision === null ? null : 0),
  };
  const [definition, table] = [annotation?.text("columnDefinition"), annotation?.text("table")];
  if (definition) column.definition = definition;
  if (table) column.table = writtenName(table);
  if (annotation?.flag("insertable") === false) column.insertable = false;
  if (annotation?.flag("updatable") === false) column.updatable = false;
  return column;
}

/** The annotations that say how one foreign key is made. */
export interface Joins {
  columns: Annotation[];
  foreignKey: Annotation | undefined;
}

/** Those of a repeatable annotation on a member or class. */
export function joinsOn(annotations: Annotations, name: string): Joins {
  return { columns: annotations.all(name), foreignKey: annotations.get(`${name}s`)?.get("foreignKey") };
}

/** Those inside another annotation. */
export function joinsIn(holder: Annotation | undefined, element = "joinColumns", constraint = "foreignKey"): Joins {
  return { columns: holder?.all(element) ?? [], foreignKey: holder?.get(constraint) };
}

/** A foreign key whose columns all have their names. */
export interface Reference extends JoinFacts {
  columns: (Column & Pick<JoinColumnFacts, "references">)[];
}

/** A column that is referred to, with the name that it has or, in a class without annotations, asks for. */
interface Referenced {
  column: ColumnFacts;
  name: string;
}

export interface Naming {
  byDefault: (referenced: string) => string;
  /** What a setting calls the column of a simple key. */
  chosen?: (annotated: string | undefined) => string | undefined;
  member?: Member;
}

export function referenceTo(target: EntityPlan, joins: Joins, naming: Naming, reading: Reading): Reference {
  const { keyOf, scheme } = reading.gathering;
  const key = keyOf(target).map(
    ({ column, copy }): Referenced => ({
      column,
      name: isWanted(column) ? (copy.chosen ?? scheme.spell(copy.path)) : column.name,
    }),
  );
  const referenced = joins.columns.map((each) => each.text("referencedColumnName"));
  const isOf = (written: string | undefined, { name }: Referenced): boolean =>
    written !== undefined && folded(writtenName(written).name) === folded(name);
  const isOtherKey = referenced.some((written) => written && !key.some((part) => isOf(written, part)));
  const others = isOtherKey ? referenced.map((written) => writtenName(written ?? "")) : undefined;
  const parts = others?.map((name) => ({ name: name.name, column: columnFrom(undefined, name) })) ?? key;
  const columns = parts.map((part, position) => {
    const named = referenced.findIndex((written) => isOf(written, part));
    const annotation = joins.columns[named < 0 ? position : named];
    const annotated = annotation?.text("name");
    const stated = parts.length === 1 && naming.chosen ? naming.chosen(annotated) : annotated;
    const column = columnFrom(annotation, reading.sqlName(stated, naming.byDefault(part.name)), naming.member);
    const { length, precision, scale } = part.column;
    return { ...column, length, precision, scale, references: part.column };
  });
  const foreignKey = foreignKeyOf(joins);
  return { columns, ...(foreignKey && { foreignKey }), ...(others && { referencedColumn: others[0]?.name }) };
}

function foreignKeyOf({ columns, foreignKey }: Joins): ForeignKey | undefined {
  const stated = [foreignKey, ...columns.map((column) => column.get("foreignKey"))].flatMap((annotation) =>
    annotation
      ? { name: annotation.text("name") ?? null, constrained: annotation.text("value") !== "NO_CONSTRAINT" }
      : [],
  );
  return stated.find(({ name, constrained }) => name !== null || !constrained);
}

export function tableFrom(
  annotation: Annotation | undefined,
  name: SqlName,
  reading: Reading,
  chosenSchema?: string,
): Table {
  const annotated = annotation?.text("schema");
  const schema = chosenSchema ?? annotated ?? reading.gathering.plan.options.schema;
  const table: Table = { ...name, schema: schema ? writtenName(schema) : null };
  const catalog = annotation?.text("catalog");
  if (catalog) table.catalog = writtenName(catalog);
  const uniqueKeys = (annotation?.all("uniqueConstraints") ?? []).map((each) =>
    groupOf(each, each.texts("columnNames")),
  );
  const indexes: ColumnGroup[] = [];
  for (const index of annotation?.all("indexes") ?? []) {
    (index.flag("unique") ? uniqueKeys : indexes).push(groupOf(index, index.text("columnList")?.split(",") ?? []));
  }
  if (uniqueKeys.length > 0) table.uniqueKeys = uniqueKeys;
  if (indexes.length > 0) table.indexes = indexes;
  return table;
}

function groupOf(annotation: Annotation, terms: string[]): ColumnGroup {
  const columns = terms.map((term) => {
    const [, name = "", direction = ""] = /^(.*?)(?:\s+(asc|desc))?$/is.exec(term.trim()) ?? [];
    return { ...writtenName(name), ...(direction.toLowerCase() === "desc" && { descending: true as const }) };
  });
  return { name: annotation.text("name") ?? null, columns };
}
