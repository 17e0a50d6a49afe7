/** The last phase: which of the members that hold an id get a foreign key, and what else maps their column. */

import { applies } from "../engine/question.js";
import { type EntityPlan, rootOf, spansTables } from "../hierarchy/entity.js";
import { boxed } from "../lexicon/java-types.js";
import type { Lifecycles } from "../lifecycle/questions.js";
import { originOf } from "../state/stated.js";
import type { Part, StoredEntity, ValuePlan } from "../storage/plan.js";
import { refuseStated } from "../storage/refuse-stated.js";
import { canJoin, JoinNames, twinOf } from "./associations.js";
import { cycleBreakers, insertableCycle } from "./cycles.js";
import type { Holding, IdReference, IdReferences } from "./questions.js";
import { referenceChoices } from "./verdicts.js";

export function planReferences(plan: Lifecycles): IdReferences {
  const holdings = [...plan.stored.values()].flatMap((stored) =>
    stored.nested.flatMap((part) => holdingOf(part, stored, plan) ?? []),
  );
  const unenforced = applies(insertableCycle, plan) ? cycleBreakers(holdings, plan) : new Set();
  const idReferences = new Map<Part, IdReference>();
  const twinIds = new Map<Part, Part>();
  const joinNames = new JoinNames();
  for (const holding of holdings) {
    const { part, target, found } = holding;
    const { holder, member } = part;
    const enforced = !unenforced.has(holding);
    if (enforced) plan.journal.record(holder, member.name, "references", target.type.name, found);
    else {
      const reason = `a foreign key to ${target.type.name} would close a cycle of required ones, which takes no first row`;
      const choices = referenceChoices(holder, member, [target]);
      plan.journal.record(holder, member.name, "references", "none", {
        rule: insertableCycle.name,
        reason,
        guess: true,
        choices,
      });
    }
    const onDelete = onDeleteOf(part, plan);
    const twin = twinOf(holding, plan);
    if (twin) twinIds.set(twin.part, part);
    const joins = !twin && enforced && onDelete === "refuse" && canJoin(holding, plan);
    idReferences.set(part, { target, enforced, onDelete, twin, join: joins ? joinNames.of(holding) : undefined });
  }
  return { idReferences, twinIds };
}

function holdingOf(part: Part, stored: StoredEntity, plan: Lifecycles): Holding | undefined {
  const { member, holder, referred: found } = part;
  const { references, onDelete } = member.stated.values;
  const target = found?.answer;
  const cause = target ? obstacleTo(part, target, stored, plan) : undefined;
  if (found && target && cause === undefined) return { stored, part, target, found };
  if (cause !== undefined && references) refuseStated(part, "references", { cause, fix: "Take it out." }, plan);
  else if (found) {
    const grounds = cause === undefined ? found : { rule: found.rule, reason: cause };
    plan.journal.record(holder, member.name, "references", "none", grounds);
  }
  if (onDelete !== undefined && !references && part.storage.kind !== "skipped") {
    const problem = { cause: "it is no reference by id", fix: 'Set its "references", or "cascade" on an association.' };
    refuseStated(part, "onDelete", problem, plan);
  }
  return undefined;
}

function obstacleTo(part: Part, target: EntityPlan, { id }: StoredEntity, plan: Lifecycles): string | undefined {
  const { storage } = part;
  const { name } = target.type;
  const [key] = plan.stored.get(rootOf(target))?.id?.parts ?? [];
  if (id?.parts.includes(part) && id.generator !== "assigned") return "it is a generated id";
  if (spansTables(target)) return `the rows of ${name} are in several tables`;
  const form = formOf(storage.kind === "collection" ? storage.element : storage);
  return form !== undefined && form === (key && formOf(key.storage))
    ? undefined
    : `it is not stored as the id of ${name} is`;
}

function formOf(value: Part["storage"] | ValuePlan): string | undefined {
  if (value.kind === "component") return value.type.id;
  if (value.kind !== "basic" || value.type.large) return undefined;
  const { kind, javaType, implementation, ordinal } = value.type;
  return [kind, boxed(javaType), implementation, ordinal, value.converter?.form].join();
}

function onDeleteOf(part: Part, plan: Lifecycles): IdReference["onDelete"] {
  const { member, holder, nullable, storage } = part;
  const { onDelete = "refuse" } = member.stated.values;
  const isInList = storage.kind === "collection" && storage.container !== "set" && storage.container !== "bag";
  if (onDelete === "set-null" && (!nullable || storage.kind === "collection")) {
    refuseStated(part, "onDelete", { cause: "it cannot be null", fix: 'Make it optional, or use "cascade".' }, plan);
  } else if (onDelete === "cascade" && isInList && storage.container !== "map") {
    const problem = {
      cause: "a deleted row would leave a gap in the list",
      fix: 'Use a set, or set "ordered" to false.',
    };
    refuseStated(part, "onDelete", problem, plan);
  } else {
    if (member.stated.values.onDelete) {
      plan.journal.record(holder, member.name, "onDelete", onDelete, originOf(member.stated, "onDelete"));
    }
    return onDelete;
  }
  return "refuse";
}
