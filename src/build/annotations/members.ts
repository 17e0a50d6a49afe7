/** What the annotations of each member state. */

import type { MemberDetails } from "../../model/mapping/details.js";
import { isPrimitive } from "../../rules/lexicon/java-types.js";
import type { BasicPlan, Part } from "../../rules/storage/plan.js";
import type { BasicFacts, MemberFacts } from "../facts.js";
import { ownsTable } from "../parts.js";
import { collectionOf } from "./collections.js";
import { columnFrom } from "./columns.js";
import { addColumnFeatures, addMemberFeatures } from "./features.js";
import { type Reading, type Scope, settled } from "./reading.js";
import { passCascades, toOneOf } from "./references.js";
import { basicOf, componentOf, inside } from "./values.js";

export function addMembers(parts: readonly Part[], scope: Scope, reading: Reading): void {
  for (const part of parts) {
    const storage = storageOf(part, scope, reading);
    if (!storage) continue;
    const annotations = reading.ofMember(part.member);
    for (const convert of annotations.all("Convert")) convert.pass("converter", "attributeName", "disableConversion");
    passCascades(part, reading);
    const source = reading.sourceOf(part.member.declaredIn);
    const details: MemberDetails = { source };
    addMemberFeatures(details, storage.kind, annotations, source);
    const members = [...scope.members, part.member.name];
    reading.gathering.members.set(part, { entity: scope.entity, members, storage, details });
  }
}

function storageOf(part: Part, scope: Scope, reading: Reading): MemberFacts["storage"] | undefined {
  const { storage, member } = part;
  switch (storage.kind) {
    case "skipped":
      return undefined;
    case "basic":
      return basicMember(part, storage, scope, reading);
    case "reference":
      return toOneOf(part, storage.target, scope, reading);
    case "collection":
      return collectionOf(part, storage, scope, reading);
    case "component":
      return componentOf(storage, inside(scope, member.name, reading.ofMember(member)), reading);
  }
}

function basicMember(part: Part, plan: BasicPlan, scope: Scope, reading: Reading): BasicFacts {
  const { member } = part;
  const annotations = reading.ofMember(member);
  const [declared, overriding] = [annotations.get("Column"), scope.overrides.get(member.name)?.get("column")];
  // An override takes the place of the whole annotation, whose elements are then not missed.
  if (overriding) columnFrom(declared, reading.sqlName(declared?.text("name"), member.name));
  const annotation = overriding ?? declared;
  const name = reading.sqlName(settled(member, "column", annotation?.text("name")), member.name);
  const column = columnFrom(annotation, name, member);
  const basic = annotations.get("Basic");
  // Hibernate lets a primitive be null where its component may be, or where a row may be of another class.
  const isAlwaysThere = scope.members.length === 0 && ownsTable(scope.entity);
  const isRequired =
    basic?.flag("optional") === false || (isPrimitive(plan.type.javaType) && !annotation && isAlwaysThere);
  if (scope.identifying || (isRequired && settled(member, "nullable", undefined) !== true)) column.nullable = false;
  addColumnFeatures(column, annotations, reading.sourceOf(member.declaredIn));
  const value = basicOf(plan, column, annotations.get("Lob") !== undefined, reading);
  return basic?.text("fetch") === "LAZY" ? { ...value, details: { ...value.details, lazy: true } } : value;
}
