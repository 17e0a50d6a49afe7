/** Whether a type is mapped as its settings say. */

import type { Entity } from "../../model/mapping/mapping.js";
import type { TypeSettings, USE_SETTINGS } from "../../model/settings/settings.js";
import { ancestry, heldShape, typeOf } from "../../rules/state/model.js";
import { isSetting } from "../../rules/state/stated.js";
import type { Part } from "../../rules/storage/plan.js";
import { type Checks, isCalled, unless } from "./checks.js";
import type { Uses } from "./uses.js";

export interface TypeSubject {
  readonly type: string;
  readonly uses: Uses;
  /** Those of all entities that no hbm.xml maps. */
  readonly parts: () => readonly Part[];
}

const NO_ENTITY = "it is no entity";
const NO_DISCRIMINATOR = "it shares no table with other classes";

/** A setting of a base class is for the entities that extend it. */
function inAny({ type, uses }: TypeSubject, obeys: (entity: Entity) => unknown, cause: string): string | undefined {
  const entities = uses.entitiesOf(type);
  return entities.length === 0 ? NO_ENTITY : unless(entities.some(obeys), cause);
}

function constrained(groups: readonly unknown[], subject: TypeSubject): string | undefined {
  return inAny(
    subject,
    (entity) => groups.length === 0 || entity.constraints,
    "its table takes no constraints from settings",
  );
}

/** A setting for the members that hold the type. */
function reaching(key: (typeof USE_SETTINGS)[number]): (value: unknown, subject: TypeSubject) => string | undefined {
  return (_, { type, uses, parts }) => {
    const isReached = ({ member }: Part): boolean => {
      const held = typeOf(heldShape(member.shape), uses.model);
      const hasIt = member.stated.layers.some(({ origin, values }) => values[key] !== undefined && isSetting(origin));
      return hasIt && (!held || ancestry(held).some(({ id }) => id === type));
    };
    // The reader of hbm.xml lays these over its elements, and refuses those that do not fit.
    return unless(uses.model.mapped || parts().some(isReached), "no member that holds the type can take it");
  };
}

export const TYPE_CHECKS: Checks<Omit<TypeSettings, "properties">, TypeSubject> = {
  role(role, { type, uses }) {
    const isEntity = uses.classes.get(type)?.role === "entity";
    return unless(isEntity === (role === "entity"), isEntity ? "it stays an entity" : "it cannot be an entity");
  },
  id(names, subject) {
    const { type, uses } = subject;
    const wanted = [names].flat().sort().join();
    // A part of a document is keyed by its owner, and its id tells it from its neighbours.
    if (uses.model.types.get(type)?.document?.uid.toSorted().join() === wanted) return undefined;
    const has = ({ id }: Entity): boolean =>
      id?.attributes
        .map(({ sourceName }) => sourceName)
        .sort()
        .join() === wanted;
    return inAny(subject, has, "it has another id");
  },
  idScope: (_, { type, uses }) =>
    unless(
      uses.heirsOf(type).some((each) => uses.isDocument(each.type)),
      "only the classes of the preset documents have one",
    ),
  generator: (generator, subject) =>
    inAny(
      subject,
      ({ id }) => id?.generator === generator || (generator === "native" && id?.generator === "sequence"),
      "its id cannot be made so",
    ),
  sequence: (name, subject) =>
    inAny(subject, ({ id }) => isCalled(id?.sequence, name), "its ids come from no sequence"),
  version: (name, subject) =>
    inAny(subject, ({ version }) => (version?.sourceName ?? false) === name, "it has another version"),
  inheritance: (strategy, subject) =>
    inAny(subject, ({ inheritance }) => inheritance === strategy, "no entity extends it"),
  inherit(joins, { type, uses }) {
    const own = uses.classes.get(type);
    return unless(!joins || own?.superclass || !own, "it has no parent that it can extend");
  },
  table: (name, subject) => inAny(subject, ({ table }) => isCalled(table, name), "it has no table of its own"),
  schema: (name, subject) => inAny(subject, ({ table }) => isCalled(table?.schema, name), "it has no table of its own"),
  discriminatorColumn: (name, subject) =>
    inAny(subject, ({ discriminator }) => isCalled(discriminator, name), NO_DISCRIMINATOR),
  discriminatorValue: (value, subject) =>
    inAny(
      subject,
      ({ discriminatorValue }) => discriminatorValue === value,
      "no discriminator of its own choosing marks its rows",
    ),
  discriminatorMember: (name, subject) =>
    inAny(
      subject,
      ({ attributes }) => (attributes.find((each) => "discriminates" in each)?.sourceName ?? false) === name,
      "that member does not tell its classes apart",
    ),
  deprecated: (isDeprecated, { type, uses }) =>
    unless(!isDeprecated || uses.classes.get(type)?.generated, "hbmgen writes no class for it"),
  uniqueKeys: constrained,
  indexes: constrained,
  checks: constrained,
  converter: reaching("converter"),
  type: reaching("type"),
  enumerated: reaching("enumerated"),
  length: reaching("length"),
  precision: reaching("precision"),
  scale: reaching("scale"),
  cascade: reaching("cascade"),
  fetch: reaching("fetch"),
};
