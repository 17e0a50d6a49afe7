/** The entities that associations lead to. */

import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { ReferenceDetails } from "../../model/mapping/details.js";
import type { Attribute } from "../../model/mapping/mapping.js";
import type { Column, ForeignKeyColumn } from "../../model/mapping/sql.js";
import { columnsIn, DEFAULT_LENGTH, parseSqlName, referTo } from "./columns.js";
import { jpaAnnotation } from "./java-types.js";
import type { HbmNode } from "./node.js";
import {
  allAttributesOf,
  type HbmReading,
  lineageOf,
  type MappedClass,
  type PropertyRef,
  type Target,
  unmappable,
} from "./reading.js";

/** @param declared The class that reflection would find. */
export function targetOf(node: HbmNode, declared: string | undefined, reading: HbmReading): Target {
  const [className, entityName] = [node.attribute("class"), node.attribute("entity-name")];
  const name = entityName ?? className ?? declared;
  if (name === undefined) throw node.invalid(`<${node.tag}> has no class.`);
  return targetNamed(name, node, reading);
}

export function targetNamed(name: string, node: HbmNode, reading: HbmReading): Target {
  const { classes, leftOut, java, journal } = reading;
  const mapped = classes.get(name);
  if (mapped) return { className: mapped.entity.className, mapped };
  if (leftOut.has(name)) throw unmappable(node, `whose target ${name} is left out`);
  if (!java.areKnown) return { className: name, mapped: undefined };
  const schema = java.schemaOf(name);
  if (!schema) {
    const message = `${node.spell()} refers to ${name}, which is not among the inputs or on the classpath.`;
    throw node.missingClass(message, "Add its class and its mapping to the inputs.");
  }
  const isAnnotated = jpaAnnotation(schema, "Entity") !== undefined;
  journal.report(isAnnotated ? "note" : "warning", {
    code: "unmapped-target",
    ...node.source,
    type: name,
    message: "An hbm.xml refers to it, and none maps it.",
    fix: isAnnotated ? "Keep it in the persistence unit, with its annotations." : "Add its hbm.xml to the inputs.",
  });
  return { className: name, mapped: undefined };
}

/** Undefined where neither an hbm.xml nor an annotation tells. */
export function keyOfTarget({ className, mapped }: Target, { keyOf, java }: HbmReading): Column[] | undefined {
  if (mapped) return keyOf(mapped);
  const ids = java.annotated(className, "Id").map(({ name, schema }): Column => {
    const stated = jpaAnnotation(schema, "Column")?.name;
    const size = { length: null, precision: null, scale: null };
    return { ...parseSqlName(typeof stated === "string" ? stated : name), nullable: false, unique: false, ...size };
  });
  return ids.length === 1 ? ids : undefined;
}

/** The attribute at a dotted path, which the entity may have inherited. */
export function attributeAt(mapped: MappedClass, path: string): Attribute | undefined {
  let attributes = allAttributesOf(mapped);
  let found: Attribute | undefined;
  const steps = path.split(".");
  // The members of a <properties> are the entity's own.
  if (steps.length > 1 && lineageOf(mapped).some(({ groups }) => groups.has(steps[0] ?? ""))) steps.shift();
  for (const step of steps) {
    found =
      attributes.find(({ name }) => name === step) ??
      attributes.find(({ name }) => name.toLowerCase() === step.toLowerCase());
    attributes = found?.kind === "component" ? found.attributes : [];
  }
  return found;
}

/** Points columns at the target's key, or at the member that the element's `property-ref` names. */
export function link(
  columns: ForeignKeyColumn[],
  node: HbmNode,
  target: Target,
  reading: HbmReading,
): ReferenceDetails {
  const referencedMember = node.attribute("property-ref");
  const { mapped } = target;
  if (referencedMember === undefined) {
    const key = keyOfTarget(target, reading);
    if (key) referTo(columns, key, node);
    return {};
  }
  if (!mapped) throw unmappable(node, "into a class that has no hbm.xml", "property-ref");
  const [step = ""] = referencedMember.split(".");
  const inComponent = mapped.node.peekChildren("component").some((component) => component.peek("name") === step);
  if (inComponent && (step !== referencedMember || !hibernateHas(reading.hibernate, "ormRefersToComponents"))) {
    throw unmappable(node, "which leads into a component", "property-ref");
  }
  reading.propertyRefs.push({ node, columns, target: mapped });
  return { referencedMember };
}

export function resolvePropertyRef({ node, columns, target }: PropertyRef): void {
  const name = node.required("property-ref");
  const attribute = attributeAt(target, name);
  const group = lineageOf(target).flatMap(({ groups }) => groups.get(name) ?? []);
  const key = referencedColumns(group[0] ? group : attribute && columnsIn(attribute), node, target.entity.className);
  const [own] = columns;
  // JPA gives the column the size of the one that it refers to, and hbm.xml leaves it its own.
  const length = own?.length ?? DEFAULT_LENGTH;
  if (own && attribute?.javaType === "java.lang.String" && length !== (key[0]?.length ?? DEFAULT_LENGTH))
    own.definition ??= `varchar(${length})`;
  referTo(columns, key, node);
}

export function referencedColumns(found: Column[] | undefined, node: HbmNode, className: string): Column[] {
  if (found?.[0]) return found;
  throw node.invalid(`${node.spell("property-ref")} names no stored member of ${className}.`);
}
