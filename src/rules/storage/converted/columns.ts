/** Columns whose converter hbmgen generates. */

import type { PropertySettings } from "../../../model/settings/settings.js";
import { basicColumn, newColumn } from "../columns.js";
import type { BasicPlan, ConverterPlan, JsonPlan } from "../plan.js";

/** The column is sized as one of the class that the converter stores. */
export function convertedColumn(
  javaType: string,
  converter: ConverterPlan & { stored: string },
  settings: PropertySettings,
  length?: number | "large",
): BasicPlan {
  const maxLength = length === "large" ? Number.MAX_SAFE_INTEGER : length;
  const stored = basicColumn({ kind: "scalar", javaType: converter.stored, maxLength }, settings);
  // The builder fills in the converter's class, and the Java type where that names generated classes.
  const { type } = newColumn("converted", javaType, {});
  return { ...stored, type: { ...type, large: stored.type.large }, converter };
}

export function columnOfJson(value: JsonPlan, settings: PropertySettings): BasicPlan {
  return convertedColumn("java.lang.Object", { form: "json", stored: "java.lang.String", value }, settings, "large");
}
