/** The fifth phase: the kind of every association, and its other end if it has one. */

import type { Association } from "../../settings/settings.js";
import type { Answered } from "../engine/question.js";
import { originOf } from "../state/stated.js";
import { type Part, type StoragePlan, targetOf } from "../storage/plan.js";
import { type Associations, type End, isCollection, type Link } from "./link.js";
import { findPairs } from "./pairs.js";
import { LONE_END, NULLABLE_KEY } from "./questions.js";

export function linkAssociations(plan: StoragePlan): Associations {
  const { pairs, undecided } = findPairs(plan);
  const links = new Map<Part, Link>();
  for (const { entity, nested } of plan.stored.values()) {
    for (const part of nested) {
      const target = targetOf(part);
      if (target)
        links.set(part, pairs.get(part) ?? loneLink({ entity, part, target }, undecided.get(part) ?? [], plan));
    }
  }
  const linked = { ...plan, links };
  const nullableKeys = new Set<Part>();
  for (const [part, link] of links) {
    const found =
      !part.nullable && part.storage.kind === "reference" && !link.inverse && NULLABLE_KEY.ask(link, linked);
    if (!found) continue;
    nullableKeys.add(part);
    plan.journal.record(part.holder, part.member.name, "nullable", "nullable", found);
  }
  return { ...linked, nullableKeys };
}

function loneLink(end: End, candidates: readonly End[], plan: StoragePlan): Link {
  const { holder, member } = end.part;
  const found = statedKind(end, plan) ?? LONE_END.settle({ end, candidates }, plan);
  const question = found.choices?.some((choice) => "inverse" in choice.settings) ? "inverse" : "association";
  plan.journal.record(holder, member.name, question, `${found.answer} ${end.target.type.name}`, found);
  return { kind: found.answer, end, otherEnd: undefined, inverse: false };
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
