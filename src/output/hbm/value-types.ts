/** The `type` attribute of a value. */

import { basicTypeName, lengthFor, lobTypeName } from "../../build/formats/hbm/value-types.js";
import type { BasicValue, ValueType } from "../../model/mapping/mapping.js";
import { valueColumn } from "./columns.js";
import type { DocumentScope } from "./scope.js";
import type { HbmColumn } from "./types.js";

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
