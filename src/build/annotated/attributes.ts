/** Turns the parts of an annotated entity into attributes. */

import type { Attribute, BasicAttribute } from "../../model/mapping/mapping.js";
import { isPrimitive } from "../../rules/lexicon/java-types.js";
import type { BasicPlan, Part } from "../../rules/storage/plan.js";
import { entityPlace } from "../builder.js";
import { ownsTable } from "../tables.js";
import { collectionOf } from "./collections.js";
import { columnFrom } from "./columns.js";
import { addMemberFeatures } from "./features.js";
import { type Reading, type Spot, settled } from "./reading.js";
import { passCascades, toOneOf } from "./references.js";
import { basicOf, componentOf, inside } from "./values.js";

export function attributesOf(parts: readonly Part[], spot: Spot, reading: Reading): Attribute[] {
  const { builder } = reading;
  return parts.flatMap((part) => {
    const attribute = attributeOf(part, spot, reading);
    if (!attribute) return [];
    const annotations = reading.ofMember(part.member);
    for (const convert of annotations.all("Convert")) convert.pass("converter", "attributeName", "disableConversion");
    passCascades(part, reading);
    attribute.source = reading.sourceOf(part.member.declaredIn);
    addMemberFeatures(attribute, annotations, attribute.source);
    builder.built.set(part, { attribute, place: { ...entityPlace(spot.entity, builder), members: spot.members } });
    return attribute;
  });
}

function attributeOf(part: Part, spot: Spot, reading: Reading): Attribute | undefined {
  const { storage, member } = part;
  switch (storage.kind) {
    case "skipped":
      return undefined;
    case "basic":
      return basicAttribute(part, storage, spot, reading);
    case "reference":
      return toOneOf(part, storage.target, spot, reading);
    case "collection":
      return collectionOf(part, storage, spot, reading);
    case "component": {
      const component = componentOf(storage, inside(spot, member.name, reading.ofMember(member)), reading);
      return { ...reading.builder.java.describe(part), ...component, optional: part.nullable };
    }
  }
}

function basicAttribute(part: Part, plan: BasicPlan, spot: Spot, reading: Reading): BasicAttribute {
  const { member } = part;
  const annotations = reading.ofMember(member);
  const [declared, overriding] = [annotations.get("Column"), spot.overrides.get(member.name)?.get("column")];
  // An override takes the place of the whole annotation, whose elements are then not missed.
  if (overriding) columnFrom(declared, reading.sqlName(declared?.text("name"), member.name));
  const annotation = overriding ?? declared;
  const name = reading.sqlName(settled(member, "column", annotation?.text("name")), member.name);
  const column = columnFrom(annotation, name, member);
  const basic = annotations.get("Basic");
  // Hibernate lets a primitive be null where its component may be, or where a row may be of another class.
  const isAlwaysThere = spot.members.length === 0 && ownsTable(spot.entity);
  const isRequired =
    basic?.flag("optional") === false || (isPrimitive(plan.type.javaType) && !annotation && isAlwaysThere);
  if (spot.identifying || (isRequired && settled(member, "nullable", undefined) !== true)) column.nullable = false;
  const value = basicOf(plan, column, annotations.get("Lob") !== undefined, reading);
  return { ...reading.builder.java.describe(part), ...value, ...(basic?.text("fetch") === "LAZY" && { lazy: true }) };
}
