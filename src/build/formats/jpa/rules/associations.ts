import type { RuleFor } from "../../../../rules/engine/question.js";
import { ORM_USE } from "../../questions.js";

export const ormLostEnd: RuleFor<typeof ORM_USE> = {
  name: "orm-lost-end",
  question: ORM_USE,
  summary: "orm.xml leaves out an association when it leaves out its target or its owning end.",
  decide({ attribute }, { declarations, survivors, converters }) {
    if (attribute.kind === "component") return undefined;
    const ends = attribute.kind === "collection" ? [attribute.mapKey, attribute.element] : [attribute];
    const targets = ends.flatMap((end) => {
      if (end?.kind === "basic") return converters.get(end.type.implementation)?.targets ?? [];
      return end && "target" in end ? [end.target] : [];
    });
    for (const target of targets) {
      const entity = declarations.entities.get(target)?.entity;
      const loss = entity && survivors.lostEntities.get(entity);
      if (loss) return { answer: { fix: loss.fix }, reason: `it refers to ${entity.simpleName}, which is left out` };
    }
    if (attribute.kind === "basic" || attribute.mappedBy === null) return undefined;
    const otherEnd = declarations.follow(targets.at(-1) ?? "", attribute.mappedBy);
    const [loss] = otherEnd.flatMap((use) => survivors.lossOf(use) ?? []);
    return loss && { answer: { fix: loss.fix }, reason: `its other end, ${attribute.mappedBy}, is left out` };
  },
};
