/** The annotations of tables, columns and their overrides. */

import type { Annotation } from "../../../model/jpa/annotation.js";
import type { JpaOverride, JpaOverrides } from "../../../model/jpa/persistence-unit.js";
import type { JpaAnyColumn, JpaColumn, JpaJoinColumn, JpaJoinTable, JpaTable } from "../../../model/jpa/storage.js";
import type { Elements, Vocabulary } from "./vocabulary.js";

function anyColumnElements(column: JpaAnyColumn): Elements {
  const { name, nullable, unique, insertable, updatable, definition, table } = column;
  return { name, table, nullable, unique, insertable, updatable, columnDefinition: definition };
}

export function columnElements(column: JpaColumn, words: Vocabulary): Elements {
  const { length, precision, scale, remarks } = column;
  const comment = words.can("jpaComments") ? remarks?.comment : null;
  return { ...anyColumnElements(column), length, precision, scale, comment };
}

export function tableElements(table: JpaTable, words: Vocabulary): Elements {
  const { name, schema, catalog, uniqueKeys, indexes, remarks } = table;
  return {
    name,
    schema,
    catalog,
    uniqueConstraints: uniqueKeys.map((key) =>
      words.jpa("UniqueConstraint", { name: key.name, columnNames: key.columns }),
    ),
    indexes: indexes.map((index) => words.jpa("Index", { name: index.name, columnList: index.columns.join(", ") })),
    comment: words.can("jpaComments") ? remarks?.comment : null,
  };
}

export function foreignKeyOf(columns: readonly JpaJoinColumn[], words: Vocabulary): Annotation | null {
  const key = columns[0]?.foreignKey;
  if (!key) return null;
  const mode = words.jpaConstant("ConstraintMode", "NO_CONSTRAINT");
  return words.jpa("ForeignKey", key.constrained ? { name: key.name } : { value: mode });
}

type JoinType = "JoinColumn" | "MapKeyJoinColumn" | "PrimaryKeyJoinColumn";

function joinColumn(type: JoinType, column: JpaJoinColumn, words: Vocabulary, more: Elements = {}): Annotation {
  const { name, references, definition } = column;
  const rest = type === "PrimaryKeyJoinColumn" ? { columnDefinition: definition } : anyColumnElements(column);
  const nullable = type === "JoinColumn" ? column.nullable : null;
  return words.jpa(type, { name, referencedColumnName: references, ...rest, nullable, ...more });
}

/** The columns of one key as a member or class has them, with the key's constraint. */
export function joinColumns(type: JoinType, columns: readonly JpaJoinColumn[], words: Vocabulary): Annotation[] {
  const constraint = { foreignKey: foreignKeyOf(columns, words) };
  const annotations = columns.map((column) => joinColumn(type, column, words, columns[1] ? {} : constraint));
  return words.repeated(annotations, constraint);
}

export function joinColumnsOrFormulas(columns: readonly JpaJoinColumn[], words: Vocabulary): Annotation[] {
  if (!columns.some(({ formula }) => formula)) return joinColumns("JoinColumn", columns, words);
  const formulaOf = ({ formula, references }: JpaJoinColumn): Annotation =>
    words.hibernate("JoinFormula", { value: formula, referencedColumnName: references });
  if (!columns[1]) return columns.map(formulaOf);
  const either = (column: JpaJoinColumn): Elements =>
    column.formula ? { formula: formulaOf(column) } : { column: joinColumn("JoinColumn", column, words) };
  const value = columns.map((column) => words.hibernate("JoinColumnOrFormula", either(column)));
  return words.can("repeatsAnnotations") ? value : [words.hibernate("JoinColumnsOrFormulas", { value })];
}

export function keyJoinColumns(columns: readonly JpaJoinColumn[], words: Vocabulary): Annotation[] {
  return columns.map((column) => joinColumn("PrimaryKeyJoinColumn", column, words));
}

export function joinTable(type: "JoinTable" | "CollectionTable", table: JpaJoinTable, words: Vocabulary): Annotation {
  // Hibernate never lets these be null.
  const columnsOf = (columns: JpaJoinColumn[]): Annotation[] =>
    columns.map((column) => joinColumn("JoinColumn", column, words, { nullable: null }));
  const { name, schema, catalog, ...keys } = tableElements(table, words);
  return words.jpa(type, {
    name: table.unnamed ? null : name,
    schema,
    catalog,
    joinColumns: columnsOf(table.joinColumns),
    foreignKey: foreignKeyOf(table.joinColumns, words),
    inverseJoinColumns: columnsOf(table.inverseJoinColumns),
    inverseForeignKey: foreignKeyOf(table.inverseJoinColumns, words),
    ...keys,
  });
}

export function overrideAnnotations(overrides: JpaOverrides, words: Vocabulary): Annotation[] {
  const attribute = ({ name, column }: JpaOverride): Annotation =>
    words.jpa("AttributeOverride", { name, column: column && words.jpa("Column", columnElements(column, words)) });
  const association = ({ name, joinColumns: columns, table }: JpaOverride): Annotation =>
    words.jpa("AssociationOverride", {
      name,
      joinColumns: columns.map((column) => joinColumn("JoinColumn", column, words)),
      foreignKey: foreignKeyOf(columns, words),
      joinTable: table && joinTable("JoinTable", table, words),
    });
  return [
    ...words.repeated(overrides.attributeOverrides.map(attribute)),
    ...words.repeated(overrides.associationOverrides.map(association)),
  ];
}
