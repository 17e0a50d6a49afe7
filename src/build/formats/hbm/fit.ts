import type { HibernateRelease } from "../../../model/capabilities/hibernate.js";
import type {
  Attribute,
  BasicValue,
  CollectionAttribute,
  Column,
  ComponentValue,
  Entity,
  Identifier,
  Mapping,
} from "../../../model/mapping/mapping.js";
import { allEntities } from "../../../model/mapping/walk.js";
import type { Generator, Inheritance } from "../../../model/settings/settings.js";
import { ask, type RuleList } from "../../../rules/engine/question.js";
import { once } from "../../../support/once.js";
import { Declarations } from "../declarations.js";
import {
  type Change,
  changeAt,
  documentChange,
  type Finding,
  lossAt,
  pathAt,
  type Ruled,
  ruled,
  type Spot,
  sentenceOf,
} from "../findings.js";
import { placeIndexes, placeUniqueKeys } from "./indexes.js";
import { HBM_GENERATOR, HBM_MEMBER, type HbmFacts, type Within } from "./questions.js";
import { hbmDroppedAnnotations } from "./rules/annotations.js";
import { hbmAsciiClass, hbmJoinedInstead, hbmPlaceholder, hbmSerialized } from "./rules/changes.js";

/** Where hbm.xml departs from the mapping. */
export interface HbmFit {
  readonly hibernate: HibernateRelease;
  /** With the reason, as a sentence. */
  readonly leftOut: ReadonlyMap<Attribute, string>;
  readonly serialized: ReadonlySet<BasicValue>;
  /** By root. */
  readonly inheritances: ReadonlyMap<Entity, Inheritance>;
  readonly generators: ReadonlyMap<Identifier, Generator>;
  /** The members that a use of a component names, stored or not. */
  readonly listings: ReadonlyMap<ComponentValue, readonly string[]>;
  /** The names of the indexes that a column is part of. */
  readonly indexes: ReadonlyMap<Column, readonly string[]>;
  /** Those that it cannot say, and our SQL creates. */
  readonly scriptedIndexes: ReadonlySet<string>;
  /** The names of the unique keys that a column is part of. */
  readonly uniqueKeys: ReadonlyMap<Column, readonly string[]>;
  readonly findings: readonly Finding[];
}

export function fitHbm(mapping: Mapping, hibernate: HibernateRelease, rules: RuleList): HbmFit {
  const facts: HbmFacts = {
    rules,
    hibernate,
    classes: new Map(mapping.classes.map((type) => [type.className, type])),
    entities: new Map(allEntities(mapping).map((entity) => [entity.className, entity])),
    callbackClasses: new Set(mapping.callbacks?.map(({ className }) => className)),
    declarations: once(() => new Declarations(mapping)),
  };
  const leftOut = new Map<Attribute, string>();
  const serialized = new Set<BasicValue>();
  const inheritances = new Map<Entity, Inheritance>();
  const generators = new Map<Identifier, Generator>();
  const listings = new Map<ComponentValue, string[]>();
  const findings: Finding[] = [];

  function tell(spot: Spot, change: Ruled<Change>): void {
    findings.push(changeAt(spot, change, pathAt(spot)));
  }

  function fitEntity(entity: Entity): void {
    const spot: Spot = { entity, steps: [] };
    const change = entity.parent === null && ruled(ask(hbmJoinedInstead, entity, facts));
    if (change) {
      inheritances.set(entity, change.inheritance);
      tell(spot, change);
    }
    const dropped = entity.source && ruled(ask(hbmDroppedAnnotations, entity, facts));
    if (dropped) tell(spot, dropped);
    if (entity.id) fitId(entity.id, spot);
    if (entity.version) fitValue(entity.version, !entity.version.generic, spot, entity.version);
    for (const attribute of entity.attributes) fitMember(attribute, "class", spot);
  }

  function fitId(id: Identifier, owner: Spot): void {
    const [first] = id.attributes;
    if (id.kind === "simple" && first?.kind === "basic") {
      const change = ruled(HBM_GENERATOR.ask({ entity: owner.entity, id }, facts));
      if (change) {
        generators.set(id, change.generator);
        tell(inside(owner, first), change);
      }
      fitValue(first, !first.generic, owner, first);
    } else if (id.kind === "embedded" && first?.kind === "component") fitComponent(first, "key", inside(owner, first));
    else for (const attribute of id.attributes) fitMember(attribute, "key", owner);
  }

  function fitMember(attribute: Attribute, within: Within, owner: Spot): void {
    const loss = ruled(HBM_MEMBER.ask({ attribute, within }, facts));
    if (loss) {
      const message = sentenceOf(loss.reason);
      leftOut.set(attribute, message);
      findings.push(lossAt(inside(owner, attribute), loss, "hbm.xml", { message, fix: `${loss.fix}.` }));
    } else if (attribute.kind === "basic")
      fitValue(attribute, !attribute.generic && within === "class", owner, attribute);
    else if (attribute.kind === "component") fitComponent(attribute, within, inside(owner, attribute));
    else if (attribute.kind === "collection") fitCollection(attribute, owner);
  }

  function fitCollection(collection: CollectionAttribute, owner: Spot): void {
    const { mapKey, element } = collection;
    if (mapKey?.kind === "basic") fitValue(mapKey, false, owner, collection);
    if (mapKey?.kind === "component") fitComponent(mapKey, "key", inside(owner, collection));
    if (element.kind === "basic") fitValue(element, false, owner, collection);
    if (element.kind === "component") fitComponent(element, "element", inside(owner, collection));
  }

  function fitComponent(component: ComponentValue, within: Within, spot: Spot): void {
    for (const attribute of component.attributes) fitMember(attribute, within, spot);
    const stored = component.attributes.filter((attribute) => !leftOut.has(attribute));
    const change = within !== "key" && ruled(ask(hbmPlaceholder, { component, stored }, facts));
    if (!change) return;
    listings.set(component, change.members);
    tell(spot, change);
  }

  function fitValue(value: BasicValue, reflects: boolean, owner: Spot, member: Attribute): void {
    const change = ruled(ask(hbmSerialized, { value, reflects }, facts));
    if (!change) return;
    serialized.add(value);
    tell(inside(owner, member), change);
  }

  for (const entity of facts.entities.values()) if (!entity.hbm) fitEntity(entity);
  for (const type of mapping.classes) {
    const refused = ruled(ask(hbmAsciiClass, type, facts));
    if (refused) findings.push(documentChange(refused));
  }
  const { indexes, scriptedIndexes } = placeIndexes(mapping, facts, tell);
  const uniqueKeys = placeUniqueKeys(mapping);
  return {
    hibernate,
    indexes,
    scriptedIndexes,
    uniqueKeys,
    leftOut,
    serialized,
    inheritances,
    generators,
    listings,
    findings,
  };
}

function inside({ entity, steps }: Spot, member: Attribute): Spot {
  return { entity, steps: [...steps, member] };
}
