/** JPA declares a member once for all the classes that inherit or embed it. What does not allow that is left out. */

import type { Attribute, CollectionAttribute } from "../../../../model/mapping/mapping.js";
import { targetOf } from "../../../../model/mapping/walk.js";
import type { RuleFor, RuleList } from "../../../../rules/engine/question.js";
import { describeHolder, describeUse, pathOf, type Use } from "../../declarations.js";
import { entityFeatures, essentialLoss } from "../features.js";
import { ORM_AGREEMENT, ORM_ENTITY, ORM_INHERITANCE } from "../questions.js";
import { entityKeyColumnsOf, valueTypesOf } from "../storage.js";
import { OWN_CLASS } from "../wording.js";

const ormStrayMember: RuleFor<typeof ORM_INHERITANCE> = {
  name: "orm-stray-member",
  question: ORM_INHERITANCE,
  summary: "orm.xml leaves out a member that comes from a class which cannot be a mapped superclass of its holder.",
  decide({ className, isStray }) {
    if (!isStray) return undefined;
    const reason = `it is declared in ${className}, which JPA cannot take as a mapped superclass here`;
    return { answer: { fix: "Declare it in the class itself" }, reason };
  },
};

const ormPartialId: RuleFor<typeof ORM_INHERITANCE> = {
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

const ormLostId: RuleFor<typeof ORM_ENTITY> = {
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

const ormHibernateEntity: RuleFor<typeof ORM_ENTITY> = {
  name: "orm-hibernate-entity",
  question: ORM_ENTITY,
  summary: "orm.xml leaves out a hierarchy whose discriminator is a formula.",
  decide: ({ entity }, facts) => entity.features && essentialLoss(entityFeatures(entity), facts),
};

const ormPartlyStored: RuleFor<typeof ORM_AGREEMENT> = {
  name: "orm-partly-stored",
  question: ORM_AGREEMENT,
  summary: "orm.xml leaves out a member that only some uses of its class store.",
  decide(uses, { survivors }) {
    const holders = survivors.liveHolders(uses[0].declaration.className);
    if (uses.length >= holders.length) return undefined;
    const users = new Set(uses.map((use) => use.holder));
    const [without] = holders.filter((holder) => !users.has(holder)).map(describeHolder);
    return {
      answer: { fix: OWN_CLASS },
      reason: `JPA maps a class one way for all its uses, and ${without} does not store it`,
    };
  },
};

const ormMixedKinds: RuleFor<typeof ORM_AGREEMENT> = {
  name: "orm-mixed-kinds",
  question: ORM_AGREEMENT,
  summary: "orm.xml leaves out a member whose uses are of different kinds.",
  decide([first, ...rest]) {
    if (rest.length === 0) return undefined;
    const shape = shapeOf(first.attribute);
    const other = rest.find((use) => shapeOf(use.attribute) !== shape);
    if (!other) return undefined;
    const reason = `JPA declares it once, and ${describeUse(first)} and ${describeUse(other)} are of different kinds`;
    return { answer: { fix: OWN_CLASS }, reason };
  },
};

const ormSharedIndex: RuleFor<typeof ORM_AGREEMENT> = {
  name: "orm-shared-index",
  question: ORM_AGREEMENT,
  summary: "orm.xml leaves out a one-to-many list or map whose uses would share one column for positions or keys.",
  decide(uses) {
    const [{ attribute: first }] = uses;
    if (first.kind !== "collection" || uses.length === 1 || !indexesInElementTable(first)) return undefined;
    const targets = new Set(uses.map(({ attribute }) => attribute.kind === "collection" && targetOf(attribute)));
    if (targets.size === uses.length && entityKeyColumnsOf(first).length === 0) return undefined;
    const reason = "its uses would share one column for their positions or keys, which JPA cannot override";
    return { answer: { fix: 'Set "association" to "many-to-many"', setting: "association" }, reason };
  },
};

function indexesInElementTable({ element, orderColumn, mapKey }: CollectionAttribute): boolean {
  return element.kind === "one-to-many" && (orderColumn !== null || mapKey !== null);
}

/** What no override can change, and no use can do without. */
function shapeOf(attribute: Attribute): string {
  const types = valueTypesOf(attribute).map(({ kind, implementation }) => `${kind} ${implementation}`);
  if (attribute.kind === "basic" || attribute.kind === "component") return `${attribute.kind} ${types}`;
  const target = targetOf(attribute);
  const end = `${attribute.generic ? "" : target} ${attribute.mappedBy}`;
  if (attribute.kind !== "collection") return `${attribute.kind} ${end}`;
  const { container, mapKey, element, orderColumn } = attribute;
  const sizes = [mapKey, element].map((value) =>
    value?.kind === "basic" ? [value.column.length, value.column.precision, value.column.scale] : value?.kind,
  );
  return `${container} ${sizes} ${orderColumn !== null} ${types} ${end}`;
}

export const DECLARATION_LIMITS: RuleList = [
  ormStrayMember,
  ormPartialId,
  ormLostId,
  ormHibernateEntity,
  ormPartlyStored,
  ormMixedKinds,
  ormSharedIndex,
];
