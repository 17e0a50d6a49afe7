import { stronglyConnected } from "../../support/cycles.js";
import type { Decider } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { type EntityPlan, rootOf } from "../hierarchy/entity.js";
import { requiredKeyword } from "../hints/constraints.js";
import { originOf } from "../state/stated.js";
import type { Part } from "../storage/plan.js";
import type { Associations, Link } from "./link.js";

type Linked = Omit<Associations, "nullableKeys">;

interface Requirement {
  from: EntityPlan;
  to: EntityPlan;
  part: Part;
}

function requirements(from: EntityPlan, parts: readonly Part[], linked: Linked): Requirement[] {
  return parts.flatMap((part) => {
    const { storage, nullable } = part;
    if (nullable || linked.links.get(part)?.inverse) return [];
    if (storage.kind === "component") return requirements(from, storage.parts, linked);
    return storage.kind === "reference" ? [{ from, to: rootOf(storage.target), part }] : [];
  });
}

/** The required references that lead, through others, back to their own hierarchy. */
const inCycles = perRun((linked: Linked) => {
  const all = [...linked.stored.values()].flatMap(({ entity, parts }) => requirements(rootOf(entity), parts, linked));
  const groups = stronglyConnected(all);
  return new Set(all.filter(({ from, to }) => groups.get(from) === groups.get(to)).map(({ part }) => part));
});

export const requiredCycle: Decider<Link, true, Linked> = {
  name: "required-cycle",
  summary: "In a cycle of required references, one is nullable, so that a first row can be inserted.",
  example: "`Team.captain` and `Player.team`",
  decide: ({ end: { part } }, linked) =>
    originOf(part.member.stated, "nullable").rule === requiredKeyword.name && inCycles(linked).has(part)
      ? { answer: true, reason: "required references form a cycle, and one row has to be inserted first" }
      : undefined,
};
