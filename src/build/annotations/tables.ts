/** The names of annotated entities, and of their tables. */

import type { SqlName } from "../../model/mapping/mapping.js";
import type { EntityPlan } from "../../rules/hierarchy/entity.js";
import { rootOf } from "../../rules/hierarchy/entity.js";
import { ownsTable } from "../parts.js";
import type { Reading } from "./reading.js";

export function entityNameOf({ type }: EntityPlan, reading: Reading): string {
  return reading.ofType(type).get("Entity")?.text("name") ?? type.id.slice(type.id.lastIndexOf(".") + 1);
}

/** Of the table that holds the entity's own members. */
export function tableNameOf(entity: EntityPlan, reading: Reading): SqlName {
  const holder = ownsTable(entity) ? entity : rootOf(entity);
  const annotated = reading.ofType(holder.type).get("Table")?.text("name");
  return reading.sqlName(holder.type.stated.values.table ?? annotated, entityNameOf(holder, reading));
}
