/** Columns whose converter hbmgen generates, and where one cannot be used. */

import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import type { PropertySettings } from "../../../model/settings/settings.js";
import { basicColumn, newColumn } from "../columns.js";
import type { BasicPlan, ConverterPlan, JsonPlan } from "../plan.js";
import type { MemberAt } from "../questions.js";
import type { Site } from "../site.js";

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

export function columnOfJson(value: JsonPlan, settings: PropertySettings, native = false): BasicPlan {
  return convertedColumn(
    "java.lang.Object",
    { form: "json", stored: "java.lang.String", value, native },
    settings,
    "large",
  );
}

/** An annotated entity has a database already, whose columns are as JPA made them. */
export function hasTablesAlready({ entity }: Site): boolean {
  return entity.type.stated.values.jpa !== undefined;
}

/** Whether both formats can convert this value: no id or map key, and on some versions no element. */
export function canConvert({ member, site }: MemberAt): boolean {
  if (site.within === "json") return true;
  if (site.within.startsWith("key") || hasTablesAlready(site)) return false;
  return member.shape.kind !== "collection" || hibernateHas(site.hierarchy.hibernate, "hbmConvertsElements");
}
