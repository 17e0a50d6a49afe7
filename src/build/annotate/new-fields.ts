/**
 * hbm.xml can map what no member holds: an id, and a map's key that is a formula. Annotations need a member to stand
 * on, so the class is read as if it had a field for it, and gets one.
 */

import type { SchemaGraph } from "../../model/graph/vocabulary.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import { featuresOf } from "../../model/mapping/features.js";
import type { Mapping } from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";
import { boxed } from "../../rules/lexicon/java-types.js";
import { only } from "../../support/collections.js";
import { PLAIN_NAME } from "../hbm/columns.js";
import { JavaTypes } from "../hbm/java-types.js";
import { javaTypeNamed } from "../hbm/value-types.js";

export interface NewField {
  className: string;
  name: string;
  javaType: string;
  /** The map whose key it is. */
  keyOf?: { className: string; name: string };
}

/** A copy of the graph whose classes and elements have those fields. */
export function withNewFields(given: SchemaGraph): { graph: SchemaGraph; fields: NewField[] } {
  const graph = { ...given, types: new Map(given.types) };
  const java = new JavaTypes(given);
  const fields: NewField[] = [];
  const elementOf = (className = ""): XmlElement | undefined =>
    only(graph.types.get(className)?.["x-hbm"]?.filter(({ attributes }) => attributes?.name === className) ?? []);

  function add(field: NewField, edit: (children: XmlElement[]) => XmlElement[]): void {
    const { className, name, javaType } = field;
    const [schema, element] = [graph.types.get(className), elementOf(className)];
    const isTaken = java.member(className, name, "field") ?? java.member(className, name, "property");
    if (!schema || !element || isTaken || fields.some((each) => each.className === className && each.name === name))
      return;
    const elements = schema["x-hbm"]?.map((each) =>
      each === element ? { ...each, children: edit(each.children ?? []) } : each,
    );
    const properties = { ...schema.properties, [name]: { "x-java-type": javaType, "x-field": {} } };
    graph.types.set(className, { ...schema, properties, "x-hbm": elements });
    fields.push(field);
  }

  for (const className of given.types.keys()) {
    for (const child of elementOf(className)?.children ?? []) {
      const { name, type = "" } = child.attributes ?? {};
      const idType = child.tag === "id" && name === undefined && javaTypeNamed(type);
      if (idType) {
        const named = { ...child, attributes: { ...child.attributes, name: "id", access: "field" } };
        add({ className, name: "id", javaType: boxed(idType) }, (all) =>
          all.map((each) => (each === child ? named : each)),
        );
      }
      const key = child.tag === "map" && name !== undefined ? formulaKeyOf(child, elementOf) : undefined;
      if (!key || name === undefined) continue;
      const field = { className: key.target, name: `${name}Key`, javaType: key.javaType, keyOf: { className, name } };
      const attributes = { name: field.name, access: "field", formula: key.formula };
      add(field, (all) => [...all, { tag: "property", line: elementOf(key.target)?.line ?? 0, attributes }]);
    }
  }
  return { graph, fields };
}

function childOf(element: XmlElement | undefined, ...tags: string[]): XmlElement | undefined {
  return element?.children?.find(({ tag }) => tags.includes(tag));
}

function columnOf(element: XmlElement | undefined): string | undefined {
  return element?.attributes?.column ?? childOf(element, "column")?.attributes?.name;
}

/** The formula as the table of the elements has it. */
function formulaKeyOf(
  map: XmlElement,
  elementOf: (className?: string) => XmlElement | undefined,
): { target: string; javaType: string; formula: string } | undefined {
  const [key, end] = [childOf(map, "map-key"), childOf(map, "one-to-many", "many-to-many")];
  const formula = key?.attributes?.formula ?? childOf(key, "formula")?.text;
  const [javaType, target] = [javaTypeNamed(key?.attributes?.type ?? ""), end?.attributes?.class];
  if (!formula || PLAIN_NAME.test(formula.trim()) || !javaType || !target) return undefined;
  if (end?.tag === "one-to-many") return { target, javaType, formula };
  // Of a join table's columns, only the one that refers to the element has its like there.
  const id = childOf(elementOf(target), "id");
  const [joined, own] = [columnOf(end)?.toLowerCase(), columnOf(id) ?? id?.attributes?.name];
  const names = /'[^']*'|[\p{L}_][\p{L}\p{N}_$]*(?![\p{L}\p{N}_$]|\s*\()/gu;
  const isOfElement = (found: string): boolean => found.startsWith("'") || found.toLowerCase() === joined;
  if (!own || end?.attributes?.["property-ref"] || !formula.match(names)?.every(isOfElement)) return undefined;
  return { target, javaType, formula: formula.replace(names, (found) => (found.startsWith("'") ? found : own)) };
}

/** A copy in which each such map has the new field as its key. */
export function withNewKeys(given: Mapping, fields: readonly NewField[]): Mapping {
  if (!fields.some(({ keyOf }) => keyOf)) return given;
  const mapping = structuredClone(given);
  for (const { className, attributes } of allEntities(mapping)) {
    for (const attribute of attributes) {
      const field = fields.find(({ keyOf }) => keyOf?.className === className && keyOf.name === attribute.name);
      if (!field || attribute.kind !== "collection") continue;
      const [formula] = featuresOf(attribute, "formula");
      attribute.keyMember = field.name;
      attribute.features = attribute.features?.filter((feature) => feature !== formula);
    }
  }
  return mapping;
}
