import type { Entity, Identifier } from "../model/mapping/mapping.js";
import { boxed } from "../rules/lexicon/java-types.js";

/** An entity with what it inherits. */
export interface TemplateEntity extends Entity {
  /** Its id, its own or inherited. */
  rootId: Identifier | null;
  /** The class that `EntityManager.find` takes for it, as Java source spells it. A primitive is boxed. */
  idType: string | null;
  /** The entities that extend it directly. */
  subclasses: TemplateEntity[];
}

export function templateEntityOf(entity: Entity, root: Entity = entity): TemplateEntity {
  const subclasses = entity.subclasses.map((subclass) => templateEntityOf(subclass, root));
  return { ...entity, subclasses, rootId: root.id, idType: root.id && idTypeOf(root.id, root) };
}

function idTypeOf({ kind, attributes: [first], idClass }: Identifier, root: Entity): string {
  // A composite id with no class of its own is an object of the entity.
  const binaryName = kind !== "composite" && first ? boxed(first.javaType) : (idClass ?? root.className);
  return binaryName.replace(/(?<=[\p{L}\d])\$(?=\p{L})/gu, ".");
}
