/** How hbm.xml spells a value: its columns and its `type`. */

import { basicTypeName, lengthFor, lobTypeName } from "../../build/formats/hbm/value-types.js";
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { BasicValue, Column, ValueType } from "../../model/mapping/mapping.js";
import { type DocumentScope, sqlName } from "./scope.js";
import type { HbmColumn, HbmColumns } from "./types.js";

/** Hibernate 6 and later choose the database's longest type for this length, and a short one without it. */
const UNLIMITED = 2147483647;

type Sizing = Pick<HbmColumn, "length" | "precision" | "scale">;

export function valueColumn(column: Column, oldDtd: boolean, large = false): HbmColumn {
  const sizing: Sizing = oldDtd ? { length: column.length ?? column.scale, precision: null, scale: null } : column;
  return {
    name: sqlName(column),
    length: large ? UNLIMITED : sizing.length,
    precision: sizing.precision,
    scale: sizing.scale,
    notNull: !column.nullable,
    unique: column.unique,
    index: null,
    uniqueKey: null,
  };
}

/** A foreign key takes its size from the key that it refers to, as far as Hibernate copies that. */
export function plainColumn(column: Column, { fit }: DocumentScope, notNull = false, unique = false): HbmColumn {
  const { precision = null, scale = null } = hibernateHas(fit.hibernate, "hbmForgetsKeyDigits") ? column : {};
  return { name: sqlName(column), length: null, precision, scale, notNull, unique, index: null, uniqueKey: null };
}

export function withIndex(spelt: HbmColumn, column: Column, { fit }: DocumentScope): HbmColumn {
  const [index, uniqueKey] = [fit.indexes.get(column), fit.uniqueKeys.get(column)];
  return index || uniqueKey
    ? { ...spelt, index: index?.join(",") ?? null, uniqueKey: uniqueKey?.join(",") ?? null }
    : spelt;
}

/** A column of a primary key is never null, and not unique by itself. */
export function asKey(column: HbmColumn): HbmColumn {
  return { ...column, notNull: false, unique: false };
}

const TAKES_ALL = new Set(["property", "element", "many-to-one"]);
const TAKES_INDEX = new Set(["property", "many-to-one"]);
const TAKES_LENGTH = new Set(["id", "key-property", "map-key", "index", "discriminator"]);

function fitsInline(tag: string, column: HbmColumn, oldDtd: boolean): boolean {
  if (column.index !== null && (oldDtd || !TAKES_INDEX.has(tag))) return false;
  if (column.uniqueKey !== null) return false;
  const hasDigits = column.precision !== null || column.scale !== null;
  if (TAKES_ALL.has(tag) && !(hasDigits && tag === "many-to-one")) return true;
  if (hasDigits) return false;
  if (column.length !== null && !TAKES_LENGTH.has(tag)) return false;
  if (column.notNull && (tag !== "key" || oldDtd)) return false;
  return !column.unique || (tag === "many-to-many" && !oldDtd);
}

export function placeColumns(
  tag: string,
  columns: HbmColumn[],
  oldDtd: boolean,
): Pick<HbmColumns, "column" | "columns"> {
  const [column] = columns;
  const inline = column && columns.length === 1 && fitsInline(tag, column, oldDtd);
  return inline ? { column, columns: [] } : { column: null, columns };
}

/** A `<typedef>` serves properties, elements, map keys and ids alike, and keeps each of them to one line. */
function enumName({ javaType, ordinal }: ValueType, document: DocumentScope): string {
  const name = ordinal ? `${javaType}.ordinal` : javaType;
  if (!document.typedefs.has(name)) {
    const parameters = [
      { name: "enumClass", value: javaType },
      { name: "useNamed", value: String(!ordinal) },
    ];
    document.typedefs.set(name, { name, className: document.enumType(), parameters });
  }
  return name;
}

/** Null leaves it to reflection. */
function typeName(value: BasicValue, document: DocumentScope): string | null {
  const { type } = value;
  if (type.kind === "serializable" || document.fit.serialized.has(value)) return "serializable";
  if (type.kind === "custom") return type.implementation ?? type.javaType;
  if (type.kind === "converted")
    return document.userTypes.has(type.implementation) ? type.implementation : `converted::${type.implementation}`;
  if (type.kind === "enum") return enumName(type, document);
  if (type.kind === "persistent-enum") return type.javaType;
  const { hibernate } = document.fit;
  return (value.lob ? lobTypeName(type, hibernate) : undefined) ?? basicTypeName(type, hibernate) ?? null;
}

export function typedColumn(value: BasicValue, document: DocumentScope): { type: string | null; column: HbmColumn } {
  const type = typeName(value, document);
  const column = valueColumn(value.column, document.oldDtd, value.type.large);
  const length = lengthFor(value, type, document.fit.hibernate);
  return { type, column: length === undefined ? column : { ...column, length } };
}
