/** Which hierarchies can only be annotated together with another. */

import { CLASS_TAGS } from "../../model/graph/hbm-elements.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import type { Attribute, CollectionAttribute, Entity, Mapping } from "../../model/mapping/mapping.js";
import { allEntities, ancestryOf, deepAttributes, ownAttributes } from "../../model/mapping/walk.js";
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
      if (!own || !other || other === own || code.has(entity.className, "Entity")) return [];
      // An annotated collection takes its elements' restriction from their annotation alone.
      const isElement = end?.kind === "many-to-many" || end?.kind === "one-to-many";
      if (isElement && other.hbm?.attributes?.where && !code.has(other.className, "Entity"))
        return [{ root: own, needs: other, because: 'whose "where" restricts its collection' }];
      const isPlain = !other.source && !code.has(other.className, "Entity");
      return isPlain ? [{ root: own, needs: other, because: "to which it refers" }] : [];
    });
  });
  const named = lookupIn(mapping);
  const ofElements = allEntities(mapping).flatMap(({ className, hbm }) =>
    (hbm && !code.has(className, "Entity") ? tiesOf(hbm, named, code) : []).flatMap(({ entity, how }): Dependency[] => {
      const [root, needs] = [roots.get(entity.className), roots.get(className)];
      return root && needs && root !== needs ? [{ root, needs, because: `which ${how}` }] : [];
    }),
  );
  return [...ofKeys, ...ofReferences, ...ofElements];
}

/** By class, or by entity name. */
type Lookup = (name: string | undefined) => Entity | undefined;

function lookupIn(mapping: Mapping): Lookup {
  const byName = new Map<string | undefined, Entity>();
  for (const entity of allEntities(mapping))
    byName.set(entity.className, entity).set(entity.hbm?.attributes?.["entity-name"] ?? entity.className, entity);
  return (name) => byName.get(name);
}

/** The entities that an element names in a way that only works while they are in hbm.xml too, each with that way. */
function tiesOf(element: XmlElement, named: Lookup, code: Code): { entity: Entity; how: string }[] {
  const className = element.attributes?.name ?? "";
  return elementsWithin(element).flatMap(({ tag, attributes = {} }) => {
    const parent = CLASS_TAGS.has(tag) && named(attributes.extends);
    if (parent) return { entity: parent, how: "extends it" };
    if (!/-to-(one|many)$/.test(tag)) return [];
    const declared = code.java.member(
      className,
      attributes.name ?? "",
      attributes.access === "field" ? "field" : "property",
    );
    const entity = named(attributes["entity-name"] ?? attributes.class ?? declared?.javaType);
    if (!entity?.source) return [];
    if (entity.className !== (attributes["entity-name"] ?? entity.className))
      return { entity, how: "refers to its entity name" };
    // An hbm.xml pairs columns by position, and finds a <properties> by a name that annotations do not keep.
    const isGroup = entity.hbm?.children?.some(
      (child) => child.tag === "properties" && child.attributes?.name === attributes["property-ref"],
    );
    if (isGroup || (attributes["property-ref"] && tag !== "one-to-one"))
      return { entity, how: "has a property-ref to it" };
    const key = ancestryOf(entity, named).at(-1)?.id?.columns ?? [];
    return key.length > 1 && tag !== "one-to-many" ? { entity, how: "refers to its composite key" } : [];
  });
}

/** Those that come from the classes which only an hbm.xml can map. */
export function obstaclesFromHbm(mapping: Mapping, code: Code): Obstacle[] {
  const named = lookupIn(mapping);
  const leftOut = (mapping.hbm ?? []).filter(({ tag }) => CLASS_TAGS.has(tag));
  return leftOut.flatMap((element) => {
    const name = element.attributes?.["entity-name"] ?? element.attributes?.name;
    const fix = `See the warning about ${name}.`;
    return tiesOf(element, named, code).map(({ entity, how }) => ({
      entity,
      reason: `${name}, which only an hbm.xml can map, ${how}`,
      fix,
    }));
  });
}
