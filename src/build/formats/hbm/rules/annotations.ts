/** hbm.xml is written from what the rules can decide, and annotations may state more. */

import type { Attribute, Column, Entity } from "../../../../model/mapping/mapping.js";
import { ownAttributes } from "../../../../model/mapping/walk.js";
import type { Decider } from "../../../../rules/engine/question.js";
import type { Change } from "../../findings.js";
import type { HbmFacts } from "../questions.js";

export const hbmDroppedAnnotations: Decider<Entity, Change, HbmFacts> = {
  name: "hbm-dropped-annotations",
  summary: "A warning names what the annotations of an entity state, and only orm.xml carries over.",
  example: "`@PrePersist`, `@SecondaryTable`",
  decide(entity, facts) {
    const stated = [...ofEntity(entity, facts), ...ownAttributes(entity).flatMap(ofMember)];
    const dropped = [...new Set(stated.flatMap(([name, isStated]) => (isStated ? name : [])))].join(", ");
    if (dropped === "") return undefined;
    const notice = { severity: "warning", code: "dropped-annotation", fix: "Use the orm format." } as const;
    return {
      answer: { outcome: `without ${dropped}`, setting: "role", notice },
      reason: `hbm.xml is written without its ${dropped}`,
    };
  },
};

type Detail = [name: string, isStated: unknown];

function ofEntity(entity: Entity, { classes, callbackClasses }: HbmFacts): Detail[] {
  const { id, table } = entity;
  let called: string | null | undefined = entity.className;
  while (called && !callbackClasses.has(called)) called = classes.get(called)?.superclass;
  return [
    ["callbacks", called],
    ["secondary tables", entity.secondaryTables],
    ["unique constraints", table?.uniqueKeys],
    ["catalog", table?.catalog],
    ["generator", id?.generatorTable ?? id?.hibernateGenerator ?? id?.start],
    ["discriminator type", entity.discriminatorType],
    ["caching", entity.cacheable],
    ["Hibernate annotations", entity.features],
  ];
}

function ofMember(attribute: Attribute): Detail[] {
  if (attribute.kind === "component") return attribute.attributes.flatMap(ofMember);
  const common: Detail = ["Hibernate annotations", attribute.features];
  if (attribute.kind === "basic") return [common, ...ofColumn(attribute.column)];
  const reference: Detail[] = [
    common,
    ["foreign key names", attribute.mappedBy === null && attribute.foreignKey],
    ["referenced columns", attribute.referencedMember],
  ];
  if (attribute.kind === "collection") return [...reference, ["@MapKey", attribute.keyMember]];
  return [...reference, ["shared primary key", attribute.sharedKey], ...attribute.columns.flatMap(ofColumn)];
}

function ofColumn({ definition, insertable, updatable }: Column): Detail[] {
  return [
    ["column definitions", definition],
    ["read-only columns", insertable === false || updatable === false],
  ];
}
