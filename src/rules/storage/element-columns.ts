/** Which columns in the table of a collection refuse null. */

import { applies, type ListedRule } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import { propertyTags } from "../hints/tags.js";
import { isSetting, originOf } from "../state/stated.js";
import type { Part } from "./plan.js";

export const requiredElement: ListedRule = {
  name: "required-element",
  summary:
    "The elements of a list or map, and their required members, are not null. Those of a set may be, since Hibernate would make its key of the not-null columns.",
  example: "`InvoiceLine.quantity`",
};

/** Whether a setting or tag says that it is not null, beside its type. */
export function isStatedNotNull({ member: { stated } }: Part): boolean {
  const origin = originOf(stated, "nullable");
  return stated.values.nullable === false && (isSetting(origin) || origin.rule === propertyTags.name);
}

export function refusesNullInElement(part: Part, run: Run): boolean {
  return applies(requiredElement, run) || isStatedNotNull(part);
}
