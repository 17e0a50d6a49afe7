/** Which hierarchies can only be annotated together with another. */

import { CLASS_TAGS } from "../../model/graph/hbm-elements.js";
import type { Attribute, CollectionAttribute, Entity, Mapping } from "../../model/mapping/mapping.js";
import { allEntities, deepAttributes, ownAttributes } from "../../model/mapping/walk.js";
import type { Code } from "./code.js";
import { elementsWithin } from "./definitions.js";
import type { Obstacle } from "./obstacles.js";

type End = Attribute | CollectionAttribute["mapKey" | "element"];

export interface Dependency {
  /** Both are roots. */
  root: Entity;
  needs: Entity;
  /** It follows the name of `needs`. */
  because: string;
}

export function rootsByClass({ roots }: Mapping): Map<string, Entity> {
  return new Map(roots.flatMap((root) => allEntities({ roots: [root] }).map(({ className }) => [className, root])));
}

export function dependenciesOf(mapping: Mapping, code: Code): Dependency[] {
  const roots = rootsByClass(mapping);
  const ofKeys = code.newFields.flatMap(({ className, keyOf }): Dependency[] => {
    const [holder, owner] = [roots.get(className), roots.get(keyOf?.className ?? "")];
    if (!holder || !owner || holder === owner) return [];
    return [
      { root: owner, needs: holder, because: "which gets a field for the keys of its map" },
      { root: holder, needs: owner, because: "whose map has a formula of it as its key" },
    ];
  });
  const ofReferences = allEntities(mapping).flatMap((entity) => {
    const own = roots.get(entity.className);
    const ends = deepAttributes(ownAttributes(entity)).flatMap((attribute): End[] =>
      attribute.kind === "collection" ? [attribute.mapKey, attribute.element] : [attribute],
    );
    return ends.flatMap((end): Dependency[] => {
      const other = end && "target" in end ? roots.get(end.target) : undefined;
      if (!end || !own || !other || other === own || code.has(entity.className, "Entity")) return [];
      if (!other.source && !code.has(other.className, "Entity"))
        return [{ root: own, needs: other, because: "to which it refers" }];
      if (!entity.source || !other.source || !("columns" in end) || end.columns.length === 0) return [];
      // An hbm.xml pairs columns by position, and finds a <properties> by a name that annotations do not keep.
      if (end.columns.length > 1) return [{ root: other, needs: own, because: "which refers to its composite key" }];
      return end.referencedMember ? [{ root: other, needs: own, because: "which has a property-ref to it" }] : [];
    });
  });
  return [...ofKeys, ...ofReferences];
}

/** What only an hbm.xml can map may extend a class, or have a property-ref to it, only while that is in hbm.xml too. */
export function obstaclesFromHbm(mapping: Mapping): Obstacle[] {
  const entities = allEntities(mapping);
  const entityNamed = (name: string | undefined): Entity | undefined =>
    entities.find((entity) => entity.className === name || entity.name === name?.replace(/.*\./, ""));
  const leftOut = (mapping.hbm ?? []).filter(({ tag }) => CLASS_TAGS.has(tag));
  return leftOut.flatMap((element) =>
    elementsWithin(element).flatMap(({ attributes = {} }) => {
      const target = entityNamed(attributes.class);
      const isTied = attributes["property-ref"] !== undefined || (target?.id?.columns.length ?? 0) > 1;
      const entity = entityNamed(attributes.extends) ?? (isTied ? target : undefined);
      const name = element.attributes?.["entity-name"] ?? element.attributes?.name;
      const reason = `${name}, which only an hbm.xml can map, ${attributes.extends ? "extends it" : "refers to its columns"}`;
      return entity ? { entity, reason, fix: `See the warning about ${name}.` } : [];
    }),
  );
}
