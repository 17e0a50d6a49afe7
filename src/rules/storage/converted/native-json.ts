/** JSON columns of the database's own type. */

import { DATABASE_JSON } from "../../../model/capabilities/databases.js";
import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import { applies, type ListedRule } from "../../engine/question.js";
import type { Hierarchy } from "../../hierarchy/entity.js";
import { type JsonPlan, jsonPlansIn, referencesIn } from "../plan.js";
import type { MemberAt } from "../questions.js";

export const nativeJson: ListedRule = {
  name: "native-json",
  summary:
    "A JSON column has the database's own type. It stays text on Hibernate 5, with a `length`, where it refers to entities or holds a `LinkedHashMap`, and where it holds decimals that MySQL would round.",
  example: "`jsonb` on PostgreSQL",
};

const ORDERED_MAP = /\.(LinkedHashMap|SequencedMap)$/;

/** Why it has to stay text. It reads on from "because". */
function obstacleTo(value: JsonPlan, { member }: MemberAt, { hibernate, options }: Hierarchy): string | undefined {
  if (!hibernateHas(hibernate, "registersJavaTypes")) return `Hibernate ${hibernate} has no type for JSON`;
  if (member.stated.values.length !== undefined) return "it has a length";
  if (referencesIn(value).length > 0) return "it refers to entities";
  const json = options.database && DATABASE_JSON[options.database];
  if (json === "text") return `hbmgen uses no JSON type of ${options.database}`;
  const held = jsonPlansIn([value]);
  if (held.some((each) => each.kind === "container" && ORDERED_MAP.test(each.javaType)))
    return "the database would not keep the order of its map";
  const holdsDecimals = held.some((each) => each.kind === "basic" && each.type.javaType.startsWith("java.math.Big"));
  return holdsDecimals && json !== "exact"
    ? 'MySQL would round its decimals, and "database" names no other'
    : undefined;
}

export function isNativeJson(value: JsonPlan, at: MemberAt): boolean {
  const { member, site } = at;
  const { hierarchy, holder } = site;
  const isAsked = member.stated.values.type === "jsonb";
  if (!isAsked && !applies(nativeJson, hierarchy)) return false;
  const obstacle = obstacleTo(value, at, hierarchy);
  if (obstacle && isAsked) {
    const message = `Its column is text, because ${obstacle}.`;
    hierarchy.journal.warn(holder, member.name, "idle-setting", message, 'Set its "type" to "json".');
  }
  if (!isAsked) {
    const grounds = { rule: nativeJson.name, reason: obstacle ?? "the database can check and query it" };
    hierarchy.journal.record(holder, member.name, "type", obstacle ? "JSON as text" : "the database's JSON", grounds);
  }
  return obstacle === undefined;
}
