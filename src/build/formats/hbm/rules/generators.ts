/** Where hbm.xml needs another generator for an id. */

import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { Attribute, CollectionAttribute, Entity } from "../../../../model/mapping/mapping.js";
import { allEntities, ancestryOf, hasCascade, targetOf } from "../../../../model/mapping/walk.js";
import type { RuleFor } from "../../../../rules/engine/question.js";
import { HBM_GENERATOR, type HbmFacts } from "../questions.js";

export const hbmAssignedUuid: RuleFor<typeof HBM_GENERATOR> = {
  name: "hbm-assigned-uuid",
  question: HBM_GENERATOR,
  summary: "For Hibernate 2, the application assigns a UUID that is no string.",
  decide({ id: { generator, attributes } }, { hibernate }) {
    const isText = attributes[0]?.kind === "basic" && attributes[0].type.javaType === "java.lang.String";
    if (generator !== "uuid" || isText || hibernateHas(hibernate, "generatesUuidObjects")) return undefined;
    return {
      answer: {
        generator: "assigned",
        outcome: "assigned",
        setting: "type",
        notice: { severity: "warning", code: "format-approximation", fix: "Use the hbm format." },
      },
      reason: `Hibernate ${hibernate} generates UUIDs only as strings, so this id must be assigned`,
    };
  },
};

export const hbmSharedSequence: RuleFor<typeof HBM_GENERATOR> = {
  name: "hbm-shared-sequence",
  question: HBM_GENERATOR,
  summary: "A table-per-class hierarchy takes its ids from a sequence.",
  decide({ entity, id: { generator } }, { hibernate }) {
    const sharesIds = entity.inheritance === "table-per-class" && hibernateHas(hibernate, "hasTablePerClass");
    if (!sharesIds || (generator !== "native" && generator !== "identity")) return undefined;
    const reason = "several tables cannot share an identity column";
    return { answer: { generator: "sequence", outcome: "from a sequence", setting: "type" }, reason };
  },
};

function mergedTargetOf(attribute: Attribute): string | undefined {
  return hasCascade(attribute, "merge") ? targetOf(attribute) : undefined;
}

function rootOf(entity: Entity, { entities }: HbmFacts): Entity {
  return ancestryOf(entity, (className) => entities.get(className)).at(-1) ?? entity;
}

function attributesOf(root: Entity): Attribute[] {
  return allEntities({ roots: [root] }).flatMap(({ attributes }) => attributes);
}

/** Whether the statement that loads an owner for a merge may leave the list out, to be read later. */
function isReadLate(list: CollectionAttribute, owner: Entity, facts: HbmFacts): boolean {
  const first = attributesOf(owner).find((each) => each.kind === "collection" && mergedTargetOf(each));
  if (first !== list && !hibernateHas(facts.hibernate, "joinsEveryCascade")) return true;
  const targetsOf = (root: Entity): Entity[] =>
    attributesOf(root)
      .flatMap((each) => facts.entities.get(mergedTargetOf(each) ?? "") ?? [])
      .map((target) => rootOf(target, facts));
  const reached = new Set(targetsOf(owner));
  for (const root of reached) for (const target of targetsOf(root)) reached.add(target);
  return reached.has(owner);
}

/**
 * A row whose id the database makes is inserted as soon as a merge reaches it, and gets its position in an inverse list
 * only at the flush. If Hibernate reads that list in between, it fails on the null position.
 */
export const hbmPartSequence: RuleFor<typeof HBM_GENERATOR> = {
  name: "hbm-part-sequence",
  question: HBM_GENERATOR,
  summary:
    "The parts in an inverse list take their ids from a sequence if a merge may read that list after inserting one.",
  example: "`Folder { children: Folder[]; entries: FolderEntry[] }`",
  decide({ entity, id }, facts) {
    if (id.generator !== "native" || entity.source) return undefined;
    for (const back of entity.attributes) {
      const owner = back.kind === "many-to-one" ? facts.entities.get(back.target) : undefined;
      const list = owner?.attributes.find(
        (each) =>
          each.kind === "collection" && each.mappedBy === back.name && mergedTargetOf(each) === entity.className,
      );
      if (!owner || list?.kind !== "collection" || !list.orderColumn || !isReadLate(list, rootOf(owner, facts), facts))
        continue;
      const reason = `a merge would insert a row with an identity before it has its position in ${owner.simpleName}.${list.name}`;
      return { answer: { generator: "sequence", outcome: "from a sequence", setting: "generator" }, reason };
    }
    return undefined;
  },
};
