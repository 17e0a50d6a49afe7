/** Gathers, from every use of a class in the mapping, what its source must declare. */
import type { Attribute, Entity, JavaClass, Mapping, Member, Skipped } from "../../model/mapping/mapping.js";
import { allEntities, componentsOf, ownAttributes } from "../../model/mapping/walk.js";
import { groupBy } from "../../support/collections.js";

/** For each class name, items by their name, in the order in which they were met. */
class ByClass<T extends { name: string }> {
  private readonly items = new Map<string, Map<string, T>>();

  add(className: string, item: T): void {
    const named = this.items.get(className);
    if (!named) this.items.set(className, new Map([[item.name, item]]));
    else if (!named.has(item.name)) named.set(item.name, item);
  }

  of(className: string): T[] {
    return [...(this.items.get(className)?.values() ?? [])];
  }
}

export interface Inventory {
  declared: ByClass<Attribute>;
  /** Those, and the members that are only ever inside a JSON column. */
  members: ByClass<Attribute | Member>;
  skipped: ByClass<Skipped>;
  /** What makes two instances equal: all of a component, and the key of an entity that is its own composite id. */
  identity: ByClass<Member>;
  serializable: Set<string>;
  /** The components that Hibernate creates even where they are absent. */
  ghosts: Set<string>;
  /** By class name. */
  entities: Map<string, Entity>;
}

export function inventoryOf(mapping: Mapping): Inventory {
  const inventory: Inventory = {
    declared: new ByClass(),
    members: new ByClass(),
    skipped: new ByClass(),
    identity: new ByClass(),
    serializable: new Set(),
    ghosts: new Set(),
    entities: new Map(allEntities(mapping).map((entity) => [entity.className, entity])),
  };
  const values = new Set(mapping.classes.filter((type) => type.role === "component").map((type) => type.className));
  for (const entity of allEntities(mapping)) {
    addMembers(ownAttributes(entity), entity.skipped, inventory);
    for (const attribute of ownKey(entity)) {
      inventory.identity.add(entity.className, attribute);
      values.add(entity.className);
    }
  }
  // A class that is also a component has its fields from that use.
  for (const { className, jsonMembers } of mapping.classes) {
    if (jsonMembers) values.add(className);
    for (const member of jsonMembers ?? []) {
      inventory.members.add(member.declaredIn, member);
      inventory.identity.add(className, member);
    }
  }
  inventory.serializable = withRelatives(values, mapping.classes);
  return inventory;
}

function ownKey({ id }: Entity): Attribute[] {
  return id?.kind === "composite" ? id.attributes : [];
}

function addMembers(attributes: Attribute[], skipped: Skipped[], inventory: Inventory): void {
  for (const member of skipped) inventory.skipped.add(member.declaredIn, member);
  for (const attribute of attributes) {
    inventory.declared.add(attribute.declaredIn, attribute);
    inventory.members.add(attribute.declaredIn, attribute);
    for (const component of componentsOf(attribute)) {
      if (attribute.rules?.presence === "hides-absent") inventory.ghosts.add(component.className);
      for (const part of component.attributes) inventory.identity.add(component.className, part);
      addMembers(component.attributes, component.skipped, inventory);
    }
  }
}

/** Serialization loses the fields of a superclass that is not `Serializable`, and subclasses inherit the interface. */
function withRelatives(classNames: Set<string>, classes: JavaClass[]): Set<string> {
  const generated = classes.filter((type) => type.generated);
  const byName = new Map(generated.map((type) => [type.className, type]));
  const subclasses = groupBy(generated, (type) => type.superclass);
  const found = new Set(classNames);
  for (const className of found) {
    const superclass = byName.get(className)?.superclass;
    if (superclass && byName.has(superclass)) found.add(superclass);
    for (const subclass of subclasses.get(className) ?? []) found.add(subclass.className);
  }
  return found;
}
