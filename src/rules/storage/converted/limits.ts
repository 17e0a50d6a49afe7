/** Where a generated converter cannot be used. */

import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import type { MemberAt } from "../questions.js";
import type { Site } from "../site.js";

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
