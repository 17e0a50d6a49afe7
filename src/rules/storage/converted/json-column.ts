/** The JSON column, and the rules that ask for one whatever a member's shape. */

import { wordsOf } from "../../../support/words.js";
import type { Decider } from "../../engine/question.js";
import { perRun, type Run } from "../../engine/run.js";
import type { Hierarchy } from "../../hierarchy/entity.js";
import { equalsChain } from "../../state/members.js";
import { isJava } from "../../state/model.js";
import { type BasicPlan, type ClassInJson, isStored, type JsonPlan, jsonPlansIn, referencesIn } from "../plan.js";
import type { MemberAt } from "../questions.js";
import { type Refusal, type Refused, refuse } from "../refusals.js";
import { columnOfJson, hasTablesAlready } from "./columns.js";
import { jsonContentsOf, type Obstacle } from "./json-contents.js";
import { isNativeJson } from "./native-json.js";

/** What these refusals are about, JSON does not help. */
const FINAL_REFUSALS: ReadonlySet<string> = new Set(["hidden-field", "ignored-type", "library-type", "not-json"]);

const CACHE_WORD = /^(cache[ds]?|memo|memoi[sz]ed)$/;

const checked = perRun((_: Hierarchy) => new Set<JsonPlan>());

/** The whole member as one JSON column, unless it is an entity or holds what is no data. */
export function jsonColumn(at: MemberAt, isAsked = false): BasicPlan | Obstacle {
  const { member, site } = at;
  if (site.within.startsWith("key")) return { kind: "obstacle", reason: "a key cannot be JSON" };
  const value = jsonContentsOf(at, isAsked);
  if (value.kind === "obstacle") return value;
  if (value.kind === "reference")
    return { kind: "obstacle", reason: `it would be a copy of the entity ${value.target.type.name}` };
  if (!isAsked && wordsOf(member.name).some((word) => CACHE_WORD.test(word)) && referencesIn(value).length > 0) {
    return { kind: "obstacle", reason: "a stored cache would outlive the entities in it" };
  }
  const holdsData = (each: ClassInJson): boolean => each.parts.some(isStored) || each.subclasses.some(holdsData);
  if (value.kind === "class" && !isAsked && !holdsData(value)) {
    return { kind: "obstacle", reason: `${value.type.name} holds no data` };
  }
  for (const held of jsonPlansIn([value], checked(site.hierarchy))) {
    if (held.kind === "class") checkEquals(held, site.hierarchy);
  }
  return columnOfJson(value, member.stated.values, isNativeJson(value, at));
}

/** Hibernate finds a change inside a converted value by comparing it with a copy. */
function checkEquals({ type, parts }: ClassInJson, { journal }: Hierarchy): void {
  if (!isJava(type) || type.facts.kind === "interface" || type.facts.abstract) return;
  const chain = equalsChain(type);
  const read = new Set(chain.flatMap(({ equals = [], writes = [] }) => [...equals, ...writes]));
  if (chain.length === 0) {
    if (type.facts.kind === "record") return;
    const message =
      "It is stored as JSON and has no equals, so Hibernate writes it again in every transaction that loads it.";
    journal.note(type, null, "json-rewritten", message, "Give it an equals over all its fields.");
    return;
  }
  // One that names no field compares by reflection, or through a helper.
  const missed = parts.filter(
    (part) => isStored(part) && !read.has(part.member.name) && !read.has(part.member.field ?? ""),
  );
  if (read.size === 0 || missed.length === 0) return;
  const names = missed.map(({ member }) => member.name).join(", ");
  const message = `It is stored as JSON, and its equals ignores ${names}, so a change to that alone is not saved.`;
  journal.warn(type, null, "json-change-missed", message, "Compare all its fields in equals, or give it an id.");
}

export const statedJson: Decider<MemberAt, BasicPlan | Refusal, Run> = {
  name: "stated-json",
  summary: "A member whose `type` is `json` is one JSON column. With `jsonb` it has the database's own type.",
  example: '`"type": "json"`',
  decide(at) {
    if (!/^jsonb?$/.test(at.member.stated.values.type ?? "")) return undefined;
    const answer = jsonColumn(at, true);
    return answer.kind === "obstacle"
      ? refuse("not-json", `it cannot be JSON, because ${answer.reason}`, 'Choose another "type".')
      : { answer, reason: "a setting or hint asks for JSON" };
  },
};

export const jsonFallback: Decider<MemberAt & { refusal: Refused }, BasicPlan, Run> = {
  name: "json-column",
  summary: "Data that fits no other mapping is one JSON column.",
  example: "`string[][]`, `unknown`, `ArrayList<String>`",
  decide({ member, site, refusal }) {
    if (FINAL_REFUSALS.has(refusal.code) || (refusal.stub && isJava(member.declaredIn))) return undefined;
    if (hasTablesAlready(site)) return undefined;
    const answer = jsonColumn({ member, site });
    return answer.kind === "obstacle" ? undefined : { answer, reason: `it is data, and ${refusal.reason}` };
  },
};
