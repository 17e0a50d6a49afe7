/** Hibernate checks every named query as it starts, so one that names a lost member has to go with it. */

import { formatCan } from "../../../model/capabilities/formats.js";
import type { NamedQuery } from "../../../model/mapping/details.js";
import type { Entity } from "../../../model/mapping/mapping.js";
import type { Decider } from "../../../rules/engine/question.js";
import type { Change } from "../findings.js";
import type { JpaFacts } from "./facts.js";

interface LostMember {
  entity: Entity;
  name: string;
  /** A member that is kept has the same name. */
  hasNamesake: boolean;
}

const LOST_MEMBERS: WeakMap<JpaFacts, LostMember[]> = new WeakMap();

function lostMembersIn({ declarations, survivors }: JpaFacts): LostMember[] {
  const kept = new Set(declarations.all.flatMap((each) => (survivors.lostMembers.has(each) ? [] : each.name)));
  const unread = [...declarations.entities.values()].flatMap(({ entity }) =>
    entity.skipped.flatMap(({ name, field, deliberate }) => (deliberate && field !== null ? [] : { entity, name })),
  );
  const unsaid = [...survivors.lostMembers.keys()].flatMap(({ name, uses }) =>
    uses.map(({ holder }) => ({ entity: holder.entity, name })),
  );
  return [...unread, ...unsaid].flatMap((lost) =>
    lost.entity.hbm ? { ...lost, hasNamesake: kept.has(lost.name) } : [],
  );
}

export const ormLostInQuery: Decider<NamedQuery, Change, JpaFacts> = {
  name: "orm-lost-in-query",
  summary: "A named query is left out if a member that it names is, since Hibernate would not start with it.",
  decide({ name, text, native }, facts) {
    if (native || formatCan(facts, "leavesEntitiesInHbm")) return undefined;
    const all = LOST_MEMBERS.get(facts) ?? lostMembersIn(facts);
    LOST_MEMBERS.set(facts, all);
    const words = new Set(text.replace(/'[^']*'|:\w+/g, "").match(/[\p{L}\p{N}_$]+/gu));
    const lost = all.find(
      ({ entity, name: member, hasNamesake }) => words.has(member) && (!hasNamesake || words.has(entity.simpleName)),
    );
    if (!lost) return undefined;
    const checklist = { kind: "query", harm: "results" } as const;
    return {
      answer: {
        outcome: `without the query ${name}`,
        setting: "ignore",
        notice: { severity: "warning", code: "not-converted", fix: "Write it without that member.", checklist },
        source: lost.entity.source,
      },
      reason: `the query ${name} is left out of orm.xml, as is ${lost.entity.simpleName}.${lost.name}, which it names`,
    };
  },
};
