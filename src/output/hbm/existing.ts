/** The elements that came from hbm.xml inputs, which this format writes as they are. */
import type { XmlElement } from "../../model/graph/xml-element.js";
import type { Entity, Mapping } from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";

export interface HbmElement {
  tag: string;
  attributes: { name: string; value: string }[];
  text: string | null;
  children: HbmElement[];
}

export interface HbmExisting {
  /** Definitions and classes, which stand before the generated classes. */
  leading: HbmElement[];
  /** Queries and the like. */
  trailing: HbmElement[];
}

/** The root's children in the order of the DTD. The classes stand where the empty name does. */
const ORDER =
  "meta identifier-generator typedef filter-def import  resultset query sql-query fetch-profile database-object".split(
    " ",
  );
const CLASS_RANK = ORDER.indexOf("");

function elementOf({ tag, attributes = {}, text, children = [] }: XmlElement): HbmElement {
  return {
    tag,
    attributes: Object.entries(attributes).map(([name, value]) => ({ name, value })),
    text: text ?? null,
    children: children.map(elementOf),
  };
}

function rankOf({ tag }: XmlElement): number {
  return ORDER.includes(tag) ? ORDER.indexOf(tag) : CLASS_RANK;
}

/** What belongs to no entity goes into the document of the first root. */
export function existingIn(roots: Entity[], mapping: Mapping): HbmExisting | null {
  if (!mapping.hbm) return null;
  const shared = roots[0] === mapping.roots[0] ? mapping.hbm : [];
  const all = [...allEntities({ roots }).flatMap(({ hbm }) => hbm ?? []), ...shared].sort(
    (a, b) => rankOf(a) - rankOf(b),
  );
  return {
    leading: all.filter((element) => rankOf(element) <= CLASS_RANK).map(elementOf),
    trailing: all.filter((element) => rankOf(element) > CLASS_RANK).map(elementOf),
  };
}
