/** Puts into words what a database made for the old schema has, and the new one no longer fits. */
import type { Change, SchemaDiff, TableChange } from "../../schema/diff.js";
import { nameKey } from "../../schema/names.js";
import type { DerivedColumn, DerivedTable } from "../../schema/provenance.js";
import type { ColumnType, MemberPath, QualifiedName, SqlTypeName } from "../../schema/schema.js";
import { UNTOLD_TYPE } from "./blanks.js";

export interface Difference {
  /** Of the old mapping. */
  member: MemberPath | undefined;
  text: string;
}

const MOST_LISTED = 40;
const DEFAULT_LENGTH = 255;
/** The type that hbmgen writes for an hbm.xml's enums. */
const ENUM_BY_NAME = "hbmgen.EnumByName";
const ANY_LENGTH = 1_000_000_000;
const LONG_TYPES: Partial<Record<SqlTypeName, SqlTypeName>> = { varchar: "text", varbinary: "bytes" };

export function listed(texts: readonly string[]): string {
  const more = texts.length > MOST_LISTED ? [`and ${texts.length - MOST_LISTED} more`] : [];
  return [...texts.slice(0, MOST_LISTED), ...more].join("; ");
}

export function differences({ tables, sequences }: SchemaDiff<DerivedTable>, comparesTypes: boolean): Difference[] {
  return [
    ...tables.dropped.map((table) => ({ member: table.member, text: `table ${shown(table)} is gone` })),
    ...tables.changed.flatMap((change) => [
      ...renaming(`table ${shown(change.before)}`, change.before.member, change),
      ...columnDifferences(change, comparesTypes),
    ]),
    ...sequences.dropped.map((each) => ({ member: each.members[0], text: `sequence ${shown(each)} is gone` })),
    ...sequences.changed.flatMap((change) =>
      renaming(`sequence ${shown(change.before)}`, change.before.members[0], change),
    ),
  ];
}

/** A column whose table cannot be told is gone if no table has one of its name. */
export function unplacedDifferences(unplaced: readonly DerivedTable[], tables: readonly DerivedTable[]): Difference[] {
  if (unplaced.length === 0) return [];
  const names = new Set(tables.flatMap(({ columns }) => columns.map(nameKey)));
  return unplaced.flatMap(({ name: owner, columns }) =>
    columns
      .filter((column) => !names.has(nameKey(column)))
      .map((column) => ({ member: column.member, text: `column ${shown(column)} of ${owner} is gone` })),
  );
}

function columnDifferences({ before, columns }: TableChange<DerivedTable>, comparesTypes: boolean): Difference[] {
  const subject = (column: DerivedColumn): string => `column ${shown(before)}.${shown(column)}`;
  return [
    ...columns.dropped.map((column) => ({ member: column.member, text: `${subject(column)} is gone` })),
    ...columns.changed.flatMap((change) => {
      const { member } = change.before;
      const renamed = renaming(subject(change.before), member, change);
      const [old, now] = [typeOf(change.before), typeOf(change.after)];
      if (!comparesTypes || !old || !now || old === now) return renamed;
      return [...renamed, { member, text: `${subject(change.before)} changes from (${old}) to (${now})` }];
    }),
  ];
}

type Named = Pick<QualifiedName, "name" | "quoted"> & Partial<QualifiedName>;

function renaming<Part extends Named>(
  subject: string,
  member: MemberPath | undefined,
  change: Change<Part>,
): Difference[] {
  return change.fields.includes("name") ? [{ member, text: `${subject} is renamed to ${shown(change.after)}` }] : [];
}

export function shown({ catalog, schema, ...own }: Named): string {
  return [catalog, schema, own].flatMap((part) => (part ? (part.quoted ? `"${part.name}"` : part.name) : [])).join(".");
}

/** Undefined where a file does not tell. A foreign key has the type of its target, which speaks for both. */
function typeOf({ type, source: { value } }: DerivedColumn): string | undefined {
  if (!value || (value.type.kind === "basic" && value.type.javaType === UNTOLD_TYPE)) return undefined;
  const { ordinal, implementation } = value.type;
  if (ordinal) return "ordinal";
  if (type.definition) return type.definition;
  if (!implementation) return type.name === "unknown" ? undefined : sized(type);
  // A class decides what its column holds, and a file does not tell which SQL type it takes.
  const length = (value.type.large ? type.length : value.column.length) ?? DEFAULT_LENGTH;
  if (implementation.endsWith(ENUM_BY_NAME)) return sized({ ...type, name: "varchar", length });
  if (length === DEFAULT_LENGTH || !implementation.includes(".")) return implementation;
  return `${implementation}, ${length >= ANY_LENGTH ? "any length" : `length ${length}`}`;
}

/** A file spells a long type as a great length, and an enum as the text that it is on most databases. */
function sized({ name, length, precision, scale }: ColumnType): string {
  if (length !== null && length >= ANY_LENGTH) return LONG_TYPES[name] ?? name;
  const sizes = Object.entries({ length, precision, scale }).flatMap(([key, size]) =>
    size === null ? [] : `${key} ${size}`,
  );
  return [name === "enum" ? "varchar" : name, ...sizes].join(", ");
}
