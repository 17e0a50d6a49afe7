/** What inheritance and ids keep out of orm.xml. */

import type { RuleFor } from "../../../../rules/engine/question.js";
import { pathOf, type Use } from "../../declarations.js";
import { ORM_ENTITY, ORM_INHERITANCE } from "../../questions.js";

export const ormStrayMember: RuleFor<typeof ORM_INHERITANCE> = {
  name: "orm-stray-member",
  question: ORM_INHERITANCE,
  summary: "orm.xml leaves out a member that comes from a class which cannot be a mapped superclass of its holder.",
  decide({ className, isStray }) {
    if (!isStray) return undefined;
    const reason = `it is declared in ${className}, which JPA cannot take as a mapped superclass here`;
    return { answer: { fix: "Declare it in the class itself" }, reason };
  },
};

export const ormPartialId: RuleFor<typeof ORM_INHERITANCE> = {
  name: "orm-partial-id",
  question: ORM_INHERITANCE,
  summary: "Where an inherited member is the id of only some entities, orm.xml leaves out the smaller party.",
  decide({ className, name, uses }) {
    if (uses.length < 2) return undefined;
    const ids = uses.filter((use) => use.role === "id");
    const others = uses.filter((use) => use.role !== "id" && !use.holder.owner);
    if (ids.length === 0 || others.length === 0) return undefined;
    return {
      answer: {
        entities: (ids.length < others.length ? ids : others).map(({ holder }) => holder.entity),
        fix: 'Give them the same id with the "id" setting',
        setting: "id",
      },
      reason: `${className}.${name} is the id of only some entities that inherit it, and JPA declares it once for all`,
    };
  },
};

export const ormLostId: RuleFor<typeof ORM_ENTITY> = {
  name: "orm-lost-id",
  question: ORM_ENTITY,
  summary: "orm.xml leaves out an entity whose id it leaves out.",
  decide({ uses }, { survivors }) {
    const lost = withParts(uses.filter((use) => use.role === "id")).find((use) => survivors.lossOf(use));
    const loss = lost && survivors.lossOf(lost);
    return (
      lost &&
      loss && { answer: { fix: loss.fix, setting: "id" }, reason: `its id ${pathOf(lost)} is left out: ${loss.reason}` }
    );
  },
};

function withParts(uses: readonly Use[]): Use[] {
  return uses.flatMap((use) => [use, ...use.parts.flatMap((part) => withParts(part.uses))]);
}
