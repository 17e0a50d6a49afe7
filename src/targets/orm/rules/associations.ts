import type { TargetRuleFor } from "../../questions.js";

export const ormLostEnd: TargetRuleFor<"ormUse"> = {
  name: "orm-lost-end",
  question: "ormUse",
  summary: "orm.xml leaves out an association when it leaves out its target or its owning end.",
  decide({ attribute }, { declarations, survivors }) {
    if (attribute.kind === "basic" || attribute.kind === "component") return undefined;
    const ends = attribute.kind === "collection" ? [attribute.mapKey, attribute.element] : [attribute];
    const targets = ends.flatMap((end) => (end && "target" in end ? [end.target] : []));
    for (const target of targets) {
      const entity = declarations.entities.get(target)?.entity;
      const loss = entity && survivors.lostEntities.get(entity);
      if (loss) return { reason: `it refers to ${entity.simpleName}, which is left out`, fix: loss.fix };
    }
    const otherEnd = attribute.mappedBy === null ? [] : declarations.follow(targets.at(-1) ?? "", attribute.mappedBy);
    const [loss] = otherEnd.flatMap((use) => survivors.lossOf(use) ?? []);
    return loss && { reason: `its other end, ${attribute.mappedBy}, is left out`, fix: loss.fix };
  },
};
