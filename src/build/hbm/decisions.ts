/** Records what an hbm.xml decides, each with its line. */

import type { SchemaGraph } from "../../model/graph/vocabulary.js";
import type { Source } from "../../model/mapping/features.js";
import type { Attribute, Identifier, JavaClass } from "../../model/mapping/mapping.js";
import { componentsOf, ownAttributes } from "../../model/mapping/walk.js";
import type { Journal } from "../../rules/engine/journal.js";
import { hbmXml } from "../../rules/existing/hbm-xml.js";
import { SETTING } from "../../rules/state/stated.js";
import { columnsIn } from "./columns.js";
import type { MappedClass } from "./reading.js";

function simple(className: string): string {
  return className.replace(/.*[.$]/, "");
}

function outcomeOf(attribute: Attribute): string {
  if (attribute.kind === "basic") return `${simple(attribute.type.implementation ?? attribute.type.javaType)}`;
  if (attribute.kind === "component") return `component ${simple(attribute.className)}`;
  const inverse = attribute.mappedBy === null ? "" : `, inverse of ${attribute.mappedBy}`;
  if (attribute.kind !== "collection") return `${attribute.kind} ${simple(attribute.target)}${inverse}`;
  const { element, container } = attribute;
  if ("target" in element) return `${element.kind} ${simple(element.target)}${inverse}`;
  return `${container} of ${element.kind === "component" ? simple(element.className) : element.kind === "basic" ? simple(element.type.javaType) : "?"}`;
}

function generatorOf({ generator, hibernateGenerator, sequence }: Identifier): string {
  return sequence ? `sequence ${sequence.name}` : (hibernateGenerator?.name ?? generator);
}

export function recordDecisions({ entity, settings, settled, node }: MappedClass, journal: Journal): void {
  const rule = hbmXml.name;
  const type = { id: entity.type };
  const record = (
    member: string | null,
    question: string,
    outcome: string,
    source: Source = node.source,
    isSetting = false,
  ): void =>
    journal.record(
      type,
      member,
      question,
      outcome,
      isSetting ? SETTING : { rule, reason: `${source.file}:${source.line} says so` },
    );
  const { id, version, table, inheritance, parent } = entity;
  record(null, "role", parent ? `entity, subclass of ${simple(parent)}` : "entity");
  if (table) record(null, "table", table.name, node.source, settings.table !== undefined);
  if (inheritance && !parent) record(null, "inheritance", inheritance);
  if (id) {
    const source = id.attributes[0]?.source;
    record(null, "id", id.attributes.map(({ name }) => name).join(", "), source);
    record(
      null,
      "generator",
      generatorOf(id),
      id.hibernateGenerator?.source ?? source,
      (settings.generator ?? settings.sequence) !== undefined,
    );
  }
  if (version) record(null, "version", version.name, version.source);

  const visit = (attribute: Attribute, prefix: string): void => {
    const path = prefix + attribute.name;
    const say = (question: string, outcome: string): void =>
      record(path, question, outcome, attribute.source, settled.has(path));
    const isAssociation = "target" in attribute || (attribute.kind === "collection" && "target" in attribute.element);
    say(isAssociation ? "association" : "kind", outcomeOf(attribute));
    const columns = attribute.kind === "component" ? [] : columnsIn(attribute);
    if (columns[0]) say("column", columns.map(({ name }) => name).join(", "));
    if (attribute.kind === "collection" && attribute.table) say("table", attribute.table.name);
    if ("cascade" in attribute && attribute.cascade[0]) say("cascade", attribute.cascade.join(", "));
    if ("fetch" in attribute && attribute.fetch === "eager") say("fetch", "eager");
    for (const component of componentsOf(attribute)) for (const inner of component.attributes) visit(inner, `${path}.`);
  };
  for (const attribute of ownAttributes(entity)) visit(attribute, "");
  for (const { name, reason } of entity.skipped)
    journal.record(type, name, "state", "not stored", settled.has(name) ? SETTING : { rule, reason });
}

/** The roles of the types that have no element of their own, and that the rules are not asked about. */
export function recordOtherTypes(
  graph: SchemaGraph,
  touched: readonly JavaClass[],
  isLeftToRules: (type: string) => boolean,
  journal: Journal,
): void {
  const record = (id: string, role: string, reason: string): void =>
    journal.record({ id }, null, "role", role, { rule: hbmXml.name, reason });
  for (const { type, role } of touched) {
    if (role === "base") record(type, role, "a class with an hbm.xml extends it");
    else if (role === "component") record(type, role, "an hbm.xml maps it inside another class");
  }
  const decided = new Set(touched.map(({ type }) => type));
  for (const [id, { "x-hbm": elements, "x-type": facts }] of graph.types) {
    if (elements || decided.has(id) || isLeftToRules(id) || facts.referenced || facts.kind === "enum") continue;
    record(id, "not mapped", "no hbm.xml maps it, and nothing asks for it");
  }
}
