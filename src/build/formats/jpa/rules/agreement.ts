/** JPA declares a member once, so its uses have to agree in all that no override can say. */

import type { Attribute, CollectionAttribute } from "../../../../model/mapping/mapping.js";
import { targetOf } from "../../../../model/mapping/walk.js";
import type { RuleFor } from "../../../../rules/engine/question.js";
import { describeHolder, describeUse } from "../../declarations.js";
import { ORM_AGREEMENT } from "../../questions.js";
import { entityKeyColumnsOf, valueTypesOf } from "../storage.js";
import { OWN_CLASS } from "./fixes.js";

export const ormPartlyStored: RuleFor<typeof ORM_AGREEMENT> = {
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

export const ormMixedKinds: RuleFor<typeof ORM_AGREEMENT> = {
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

export const ormSharedIndex: RuleFor<typeof ORM_AGREEMENT> = {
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
