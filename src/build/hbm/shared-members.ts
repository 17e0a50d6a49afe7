/**
 * hbm.xml lets each class choose which of its inherited members it maps, and JPA maps a superclass once for all. Where
 * most of a superclass's heirs map a member, the few that do not give way, so that the many keep their tables.
 */

import type { Attribute, BasicAttribute, Column, Entity, ToOneAttribute } from "../../model/mapping/mapping.js";
import { componentsOf, deepAttributes, ownAttributes } from "../../model/mapping/walk.js";
import { append } from "../../support/collections.js";
import { columnsIn, sameName } from "./columns.js";
import type { JavaTypes } from "./java-types.js";
import { addFeatures, type MappedClass } from "./reading.js";

/** An entity, or one use of a component. */
interface Heir {
  mapped: MappedClass;
  /** The member that holds the component. */
  owner: Attribute | undefined;
  /** Its class and those above it, up to its parent entity. */
  classes: string[];
  attributes: Attribute[];
}

interface Shared {
  attribute: Attribute;
  /** The first entity that maps it. */
  entity: Entity;
  lacking: Heir[];
}

export function evenOutSharedMembers(all: readonly MappedClass[], java: JavaTypes): void {
  const heirs = all.flatMap((mapped) => heirsIn(mapped, java));
  const dropped = new Set<Attribute>();
  for (const shared of mostlyMapped(heirs)) {
    for (const heir of shared.lacking) {
      if (!heir.owner) inherit(heir.mapped, shared);
      else if (!dropped.has(heir.owner)) drop(heir.mapped, heir.owner, shared.attribute);
      if (heir.owner) dropped.add(heir.owner);
    }
  }
}

function heirsIn(mapped: MappedClass, java: JavaTypes): Heir[] {
  const { entity } = mapped;
  const line = java.lineOf(entity.className);
  const classes = entity.parent === null ? line : line.slice(0, line.indexOf(entity.parent));
  const components = deepAttributes(entity.attributes).flatMap((owner) =>
    componentsOf(owner).map(({ className, attributes }) => ({
      mapped,
      owner,
      classes: java.lineOf(className),
      attributes,
    })),
  );
  return [{ mapped, owner: undefined, classes, attributes: ownAttributes(entity) }, ...components];
}

function mostlyMapped(heirs: readonly Heir[]): Shared[] {
  const byClass = new Map<string, Heir[]>();
  const members = new Map<string, Omit<Shared, "lacking">>();
  for (const heir of heirs) {
    for (const name of heir.classes) append(byClass, name, heir);
    for (const attribute of heir.attributes) {
      const key = `${attribute.declaredIn}#${attribute.name}`;
      const isInherited = heir.classes.indexOf(attribute.declaredIn) > 0;
      if (isInherited && !members.has(key)) members.set(key, { attribute, entity: heir.mapped.entity });
    }
  }
  return [...members.values()].flatMap(({ attribute, entity }) => {
    const below = byClass.get(attribute.declaredIn) ?? [];
    const lacking = below.filter(({ attributes }) => attributes.every(({ name }) => name !== attribute.name));
    // Without its id, an entity is lost whole.
    const prevails = isId(attribute, entity) || lacking.length * 2 < below.length;
    return lacking.length > 0 && prevails ? { attribute, entity, lacking } : [];
  });
}

function isId(attribute: Attribute, { id }: Entity): boolean {
  return id?.attributes.some((part) => part === attribute) ?? false;
}

function drop({ entity, node }: MappedClass, owner: Attribute, inherited: Attribute): void {
  const holders = [entity, ...deepAttributes(entity.attributes).flatMap(componentsOf)];
  const holder = holders.find(({ attributes }) => attributes.includes(owner));
  if (!holder) return;
  const { name, field, declaredIn, source = node.source } = owner;
  const spelling = `that the component ${name} lacks ${inherited.name}, which others have from ${inherited.declaredIn}`;
  holder.attributes = holder.attributes.filter((each) => each !== owner);
  holder.skipped.push({
    name,
    field,
    declaredIn,
    reason: `only hbm.xml can say ${spelling}`,
    deliberate: false,
    stub: null,
  });
  addFeatures(entity, { ...node.hbmOnly(`${name} is not stored`), source, spelling });
}

/** The member reads the column of its usual name, and never writes it, unless it is the version. */
function inherit({ entity, node }: MappedClass, { attribute, entity: model }: Shared): void {
  const isVersion = attribute === model.version;
  if (isId(attribute, model) || (isVersion && (entity.version || entity.parent !== null))) return;
  if (attribute.kind !== "basic" && attribute.kind !== "many-to-one") return;
  const existing = deepAttributes(ownAttributes(entity)).flatMap(columnsIn);
  const missing = columnsIn(attribute).filter((column) => !existing.some((other) => sameName(column, other)));
  const copy = { ...attribute, source: node.source, features: undefined };
  if (isVersion && copy.kind === "basic") entity.version = { ...copy, column: { ...copy.column } };
  else entity.attributes.push(readOnly(copy));
  const names = missing.map(({ name }) => name).join(", ");
  const effect = isVersion
    ? `its table needs the version column ${names}`
    : names === ""
      ? "it is read from the column that another member writes"
      : `its table needs a column ${names}, which stays null`;
  const spelling = `that it lacks ${attribute.name}, which others have from ${attribute.declaredIn}`;
  addFeatures(entity, { ...node.hbmOnly(effect), spelling });
}

function readOnly(attribute: BasicAttribute | ToOneAttribute): Attribute {
  const unwritten = <T extends Column>(column: T): T => ({
    ...column,
    nullable: true,
    unique: false,
    insertable: false,
    updatable: false,
    table: undefined,
    features: undefined,
  });
  return attribute.kind === "basic"
    ? { ...attribute, column: unwritten(attribute.column) }
    : { ...attribute, optional: true, foreignKey: undefined, columns: attribute.columns.map(unwritten) };
}
