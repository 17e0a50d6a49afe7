import type { Association, Cascade } from "../settings/settings.js";
import type { Attribute, ComponentValue, Entity } from "./mapping.js";

/** Every entity of the given hierarchies, each parent before its subclasses. */
export function allEntities<Node extends { subclasses: Node[] }>(mapping: { roots: readonly Node[] }): Node[] {
  const entities: Node[] = [];
  const pending = mapping.roots.toReversed();
  for (let entity = pending.pop(); entity; entity = pending.pop()) {
    entities.push(entity);
    for (const subclass of entity.subclasses.toReversed()) pending.push(subclass);
  }
  return entities;
}

/** The entity and its parents, nearest first. */
export function ancestryOf(entity: Entity | undefined, entityOf: (className: string) => Entity | undefined): Entity[] {
  const ancestry: Entity[] = [];
  for (let at = entity; at; at = at.parent === null ? undefined : entityOf(at.parent)) ancestry.push(at);
  return ancestry;
}

/** The class of the entity that a reference or the elements of a collection refer to. */
export function targetOf(attribute: Attribute): string | undefined {
  const value = attribute.kind === "collection" ? attribute.element : attribute;
  return "target" in value ? value.target : undefined;
}

/** The join table of a one-to-many is that of a many-to-many with unique elements. */
export function associationOf(attribute: Attribute): Association | undefined {
  const value = attribute.kind === "collection" ? attribute.element : attribute;
  if (!("target" in value)) return undefined;
  return value.kind === "many-to-many" && value.columns.some(({ unique }) => unique) ? "one-to-many" : value.kind;
}

/** Whether an association cascades this, by name or through `all`. */
export function hasCascade(attribute: Attribute, wanted: Cascade): boolean {
  if (!("cascade" in attribute)) return false;
  return attribute.cascade.includes(wanted) || (wanted !== "delete-orphan" && attribute.cascade.includes("all"));
}

/** An entity's attributes with its id and version. */
export function ownAttributes(entity: Entity): Attribute[] {
  const ids: Attribute[] = entity.id?.attributes ?? [];
  return entity.version ? ids.concat(entity.version, entity.attributes) : ids.concat(entity.attributes);
}

/** The components that an attribute holds directly: itself, or its keys and elements. */
export function componentsOf(attribute: Attribute): ComponentValue[] {
  if (attribute.kind === "component") return [attribute];
  if (attribute.kind !== "collection") return [];
  return [attribute.mapKey, attribute.element].filter((value) => value?.kind === "component");
}

/** The attributes, and those inside their components at any depth. */
export function deepAttributes(attributes: readonly Attribute[]): Attribute[] {
  const all: Attribute[] = [];
  const add = (attribute: Attribute): void => {
    all.push(attribute);
    for (const component of componentsOf(attribute)) component.attributes.forEach(add);
  };
  attributes.forEach(add);
  return all;
}
