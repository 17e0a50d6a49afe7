/** The fifth phase: the kind of every association, and its other end if it has one. */

import type { Association } from "../../model/settings/settings.js";
import { type Answered, ask } from "../engine/question.js";
import { hbmXml } from "../existing/hbm-xml.js";
import { spansTables } from "../hierarchy/entity.js";
import { isSetting, originOf } from "../state/stated.js";
import type { Part, StoragePlan } from "../storage/plan.js";
import { type Associations, type End, endsOf, isCollection, type Link } from "./link.js";
import { keptJoinTable } from "./lone-ends.js";
import { findPairs, type Pairs } from "./pairs.js";
import { LONE_END } from "./questions.js";
import { requiredCycle } from "./required-cycles.js";

export function linkAssociations(plan: StoragePlan): Associations {
  const found = findPairs(plan);
  const links = new Map<Part, Link>();
  for (const end of endsOf(plan, "nested"))
    links.set(end.part, found.pairs.get(end.part) ?? loneLink(end, found, plan));
  const linked = { ...plan, links };
  const nullableKeys = new Set<Part>();
  for (const [part, link] of links) {
    const nullable =
      !part.nullable && part.storage.kind === "reference" && !link.inverse && ask(requiredCycle, link, linked);
    if (!nullable) continue;
    nullableKeys.add(part);
    plan.journal.record(part.holder, part.member.name, "nullable", "nullable", nullable);
  }
  return { ...linked, nullableKeys };
}

function loneLink(end: End, { pairs, undecided, doubts }: Pairs, plan: StoragePlan): Link {
  const { part, target } = end;
  const subject = {
    end,
    candidates: undecided.get(part) ?? [],
    doubts: doubts.get(part)?.filter(({ other }) => !pairs.has(other.part)) ?? [],
  };
  const found = besideMapped(statedKind(end, plan) ?? LONE_END.settle(subject, plan), end, plan);
  const kind = found.answer;
  const question = found.choices?.some((choice) => "inverse" in choice.settings) ? "inverse" : "association";
  plan.journal.record(part.holder, part.member.name, question, `${kind} ${target.type.name}`, found);
  const joinTable = kind === "one-to-many" ? ask(keptJoinTable, { end, rule: found.rule }, plan) : undefined;
  if (joinTable) plan.journal.record(part.holder, part.member.name, "table", "join table", joinTable);
  return { kind, end, otherEnd: undefined, inverse: false, joinTable: joinTable?.answer };
}

/** The key of a one-to-many would be a new column in a table that an hbm.xml states. Only a setting can ask for that. */
function besideMapped(found: Answered<Association>, end: End, plan: StoragePlan): Answered<Association> {
  const { target, part } = end;
  if (!target.type.mapped || found.answer !== "one-to-many" || isSetting(found)) return found;
  const { joinTable, table } = part.member.stated.values;
  const hasTable =
    joinTable || table !== undefined || spansTables(target) || ask(keptJoinTable, { end, rule: found.rule }, plan);
  const reason = `an hbm.xml maps ${target.type.name}, whose table gets no new column`;
  return hasTable ? found : { answer: "many-to-many", rule: hbmXml.name, reason };
}

function statedKind(end: End, { journal }: StoragePlan): Answered<Association> | undefined {
  const { holder, member } = end.part;
  const { association } = member.stated.values;
  if (association === undefined) return undefined;
  const kinds = isCollection(end) ? ["many-to-many", "one-to-many"] : ["many-to-one", "one-to-one"];
  if (kinds.includes(association)) return { ...originOf(member.stated, "association"), answer: association };
  journal.report("error", {
    code: "invalid-setting",
    type: holder.id,
    member: member.name,
    message: `It is ${isCollection(end) ? "a collection" : "a single reference"}, so it cannot be ${association}.`,
    fix: `Use ${kinds.join(" or ")}.`,
  });
  return undefined;
}
