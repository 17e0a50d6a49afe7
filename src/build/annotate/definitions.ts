/** Decides which of the elements that belong to no class leave their hbm.xml, and the entity that takes each. */

import { CLASS_TAGS } from "../../model/graph/hbm-elements.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import type { PersistenceUnit } from "../../model/jpa/persistence-unit.js";
import type { Feature } from "../../model/mapping/features.js";
import type { Entity, Mapping } from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";
import type { Definitions } from "../formats/annotations/classes.js";
import { CLASS_DEFINITIONS } from "../hbm/definitions.js";

/** What the mapping has written in wherever it is named. */
const ALIASES = ["typedef", "identifier-generator"];

export function elementsWithin(element: XmlElement): XmlElement[] {
  return [element, ...(element.children ?? []).flatMap(elementsWithin)];
}

/** The features that an element, or something inside it, says. */
function featuresIn(element: XmlElement, file: string | undefined, { features = [] }: Mapping): Feature[] {
  const lines = new Set(elementsWithin(element).map(({ line }) => line));
  return features.filter(({ source }) => source.file === (element.file ?? file) && lines.has(source.line));
}

function unsaidIn(element: XmlElement, file: string | undefined, mapping: Mapping): Feature | undefined {
  return featuresIn(element, file, mapping).find(({ kind, minor }) => kind === "hbm-only" && !minor);
}

function innerDefinitionsOf({ hbm }: Entity): XmlElement[] {
  return hbm?.children?.filter(({ tag }) => CLASS_DEFINITIONS.includes(tag)) ?? [];
}

export interface HoistedElement {
  element: XmlElement;
  name: string;
}

export interface MovedDefinitions {
  byHost: Map<string, Definitions>;
  /** The elements that leave their files. */
  moved: XmlElement[];
  /** Those that no annotation says. Their classes are gone from the file. */
  stranded: XmlElement[];
  /** Those of them that were inside a class's element, with the name that they have outside it. */
  hoisted: HoistedElement[];
}

/** An element leaves with the last class of its file, unless something that stays needs it. */
export function moveDefinitions(
  mapping: Mapping,
  converted: readonly Entity[],
  unit: PersistenceUnit,
): MovedDefinitions {
  const others = mapping.hbm ?? [];
  const leaving = new Set(converted.map(({ className }) => className));
  const staying = [
    ...allEntities(mapping).flatMap(({ className, hbm }) => (hbm && !leaving.has(className) ? hbm : [])),
    ...others.filter(({ tag }) => CLASS_TAGS.has(tag)),
  ];
  const inOrder = converted.toSorted((a, b) => (a.source?.line ?? 0) - (b.source?.line ?? 0));
  const named = new Set(staying.flatMap(elementsWithin).flatMap(({ attributes = {} }) => Object.values(attributes)));
  const result: MovedDefinitions = { byHost: new Map(), moved: [], stranded: [], hoisted: [] };

  function give(host: Entity, element: XmlElement, name: string): boolean {
    const isNamed = (each: { name: string }): boolean => each.name === name;
    const said = featuresIn(element, host.source?.file, mapping);
    const taken = {
      queries: element.tag === "query" ? unit.queries.filter(isNamed) : [],
      nativeQueries: element.tag === "sql-query" ? unit.nativeQueries.filter(isNamed) : [],
      resultMappings: element.tag === "query" ? [] : unit.resultMappings.filter(isNamed),
      features: unit.features.filter(
        (feature) => "name" in feature && isNamed(feature) && said.some(({ kind }) => kind === feature.kind),
      ),
    };
    if (Object.values(taken).every(({ length }) => length === 0)) return false;
    const held = result.byHost.get(host.className);
    result.byHost.set(host.className, {
      queries: [...(held?.queries ?? []), ...taken.queries],
      nativeQueries: [...(held?.nativeQueries ?? []), ...taken.nativeQueries],
      resultMappings: [...(held?.resultMappings ?? []), ...taken.resultMappings],
      features: [...(held?.features ?? []), ...taken.features],
    });
    return true;
  }

  for (const entity of converted) {
    const prefix = entity.hbm?.attributes?.["entity-name"] ?? entity.className;
    for (const element of innerDefinitionsOf(entity)) {
      const file = element.file ?? entity.source?.file;
      const name = `${element.tag === "fetch-profile" ? "" : `${prefix}.`}${element.attributes?.name}`;
      if (!unsaidIn(element, file, mapping) && give(entity, element, name)) continue;
      result.stranded.push({ ...element, file });
      result.hoisted.push({ element: { ...element, file }, name });
    }
  }
  for (const element of others) {
    const { tag, file, attributes: { name = "" } = {} } = element;
    const host = inOrder.find(({ source }) => source?.file === file) ?? (staying[0] ? undefined : converted[0]);
    if (!host || staying.some((each) => each.file === file)) continue;
    if ((tag === "filter-def" || ALIASES.includes(tag)) && named.has(name)) continue;
    const isSaid =
      tag === "meta" || ALIASES.includes(tag) || (!unsaidIn(element, file, mapping) && give(host, element, name));
    (isSaid ? result.moved : result.stranded).push(element);
  }
  return result;
}
