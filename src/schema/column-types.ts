import type { Column, ValueType } from "../model/mapping/mapping.js";
import type { ColumnType } from "./schema.js";

export function columnTypeOf(_type: ValueType | null, { length, precision, scale, definition }: Column): ColumnType {
  return { name: "unknown", length, precision, scale, definition: definition ?? null, sql: null };
}
