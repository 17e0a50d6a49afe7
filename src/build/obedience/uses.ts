/** Finds what a mapping made of a type, and of the members that its settings name. */

import type { Attribute, Entity, JavaClass, Mapping } from "../../model/mapping/mapping.js";
import { allEntities, ancestryOf, componentsOf, deepAttributes, ownAttributes } from "../../model/mapping/walk.js";
import { ancestry, type Model } from "../../rules/state/model.js";
import { append } from "../../support/collections.js";

/** An entity, or one use of a component in it. */
export interface Holder {
  readonly entity: Entity;
  readonly attributes: readonly Attribute[];
}

export interface MemberUse {
  readonly attribute: Attribute;
  readonly entity: Entity;
}

export class Uses {
  /** By type id, as are the next two, which have what extends the type too. */
  readonly classes: Map<string, JavaClass>;
  private readonly holders = new Map<string, Holder[]>();
  private readonly heirs = new Map<string, JavaClass[]>();
  /** By class name, as is the next. */
  private readonly named: Map<string, JavaClass>;
  private readonly entities: Map<string, Entity>;

  constructor(
    readonly mapping: Mapping,
    readonly model: Model,
  ) {
    this.classes = new Map(mapping.classes.map((each) => [each.type, each]));
    this.named = new Map(mapping.classes.map((each) => [each.className, each]));
    this.entities = new Map(allEntities(mapping).map((each) => [each.className, each]));
    const lineages = new Map(mapping.classes.map((each) => [each.className, this.lineageOf(each)]));
    for (const each of mapping.classes)
      for (const id of lineages.get(each.className) ?? []) append(this.heirs, id, each);
    for (const entity of this.entities.values()) {
      const own = { className: entity.className, attributes: ownAttributes(entity) };
      for (const { className, attributes } of [own, ...deepAttributes(own.attributes).flatMap(componentsOf)])
        for (const id of lineages.get(className) ?? []) append(this.holders, id, { entity, attributes });
    }
  }

  /** The classes that are the type, or have its members. */
  heirsOf(type: string): readonly JavaClass[] {
    return this.heirs.get(type) ?? [];
  }

  entitiesOf(type: string): Entity[] {
    return this.heirsOf(type).flatMap(({ className }) => this.entities.get(className) ?? []);
  }

  membersAt(type: string, path: string): MemberUse[] {
    return (this.holders.get(type) ?? []).flatMap(({ entity, attributes }) =>
      attributesAt(attributes, path).map((attribute) => ({ attribute, entity })),
    );
  }

  /** An entity's attributes, with those that it inherits. */
  attributesOf(className: string | undefined): Attribute[] {
    return ancestryOf(this.entities.get(className ?? ""), (name) => this.entities.get(name)).flatMap(ownAttributes);
  }

  isDocument(type: string): boolean {
    return this.model.types.get(type)?.document !== undefined;
  }

  isGenerated({ declaredIn }: Attribute): boolean {
    return this.named.get(declaredIn)?.generated ?? false;
  }

  /** A generated class has the members of parents that it does not extend in Java. */
  private lineageOf(javaClass: JavaClass): Set<string> {
    const type = this.model.types.get(javaClass.type);
    const ids = new Set(type ? ancestry(type).map(({ id }) => id) : []);
    for (let at: JavaClass | undefined = javaClass; at; at = this.named.get(at.superclass ?? "")) ids.add(at.type);
    return ids;
  }
}

/** A member's own name may have a dot in it. */
function attributesAt(attributes: readonly Attribute[], path: string): Attribute[] {
  return attributes.flatMap((attribute) => {
    const name = [attribute.sourceName, attribute.name].find((each) => `${path}.`.startsWith(`${each}.`));
    if (name === undefined || name === path) return name === undefined ? [] : attribute;
    return componentsOf(attribute).flatMap((inner) => attributesAt(inner.attributes, path.slice(name.length + 1)));
  });
}
