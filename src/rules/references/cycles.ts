/** Finds the foreign keys without which a first row can be inserted. */

import { groupBy } from "../../support/collections.js";
import { stronglyConnected } from "../../support/cycles.js";
import type { Associations } from "../associations/link.js";
import type { ListedRule } from "../engine/question.js";
import type { Part } from "../storage/plan.js";
import type { Holding } from "./questions.js";

export const insertableCycle: ListedRule = {
  name: "insertable-cycle",
  summary:
    "_Guess._ In a cycle of required references by id, the least sure gets no foreign key, so that a first row can be inserted.",
  example: "`Team.captainId` and `Player.teamId`",
};

/** The parts that every row of an entity has a value in. */
function requiredIn(parts: readonly Part[]): Part[] {
  return parts
    .filter(({ nullable, storage }) => !nullable && storage.kind !== "collection")
    .flatMap((part) => [part, ...(part.storage.kind === "component" ? requiredIn(part.storage.parts) : [])]);
}

/** A stated key is never among them. Guesses go first, and then the references to what fewer others need. */
export function cycleBreakers(holdings: readonly Holding[], plan: Associations): Set<Holding> {
  const byPart = new Map(holdings.map((holding) => [holding.part, holding]));
  let edges = (holdings.length > 0 ? [...plan.stored.values()] : []).flatMap(({ entity, allParts }) =>
    requiredIn(allParts).flatMap((part) => {
      const holding = byPart.get(part);
      const link = plan.nullableKeys.has(part) ? undefined : plan.links.get(part);
      const target = holding?.target ?? (link && !link.inverse ? link.end.target : undefined);
      return target ? { from: entity, to: target, holding } : [];
    }),
  );
  const inherited = [...plan.entities.values()].flatMap((from) =>
    from.parent ? { from, to: from.parent, holding: undefined } : [],
  );
  edges = edges.concat(inherited);
  const needers = groupBy(edges, ({ to }) => to);
  const rank = ({ to, holding }: (typeof edges)[number]): number =>
    (holding?.found.guess ? 0 : edges.length) + (needers.get(to)?.length ?? 0);
  const breakers = new Set<Holding>();
  for (let size = -1; size < breakers.size; ) {
    size = breakers.size;
    const groups = stronglyConnected(edges);
    edges = edges.filter(({ from, to }) => groups.get(from) === groups.get(to));
    const open = edges.filter(({ holding }) => holding && !holding.part.member.stated.values.references);
    for (const cycle of groupBy(open, ({ from }) => groups.get(from)).values()) {
      const [weakest] = cycle.sort((a, b) => Number(b.from === b.to) - Number(a.from === a.to) || rank(a) - rank(b));
      if (weakest?.holding) breakers.add(weakest.holding);
    }
    edges = edges.filter(({ holding }) => !holding || !breakers.has(holding));
  }
  return breakers;
}
