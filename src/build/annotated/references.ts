/** `@ManyToOne` and `@OneToOne`, and what all associations share. */
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { ReferenceDetails } from "../../model/mapping/details.js";
import type { Attribute, ToOneAttribute } from "../../model/mapping/mapping.js";
import { type Annotation, Annotations } from "../../rules/annotations/annotation.js";
import { annotatedMember } from "../../rules/annotations/members.js";
import type { EntityPlan } from "../../rules/hierarchy/entity.js";
import { isSetting, originOf } from "../../rules/state/stated.js";
import type { Part } from "../../rules/storage/plan.js";
import { folded } from "../naming/namespace.js";
import { joinsIn, joinsOn, type Reference, referenceTo } from "./columns.js";
import { attributeAt, type Reading, type Spot, settled } from "./reading.js";

const ASSOCIATIONS = ["ManyToOne", "OneToOne", "OneToMany", "ManyToMany"];
const CASCADES_BEYOND_JPA = /^(LOCK|REPLICATE|SAVE_UPDATE)$/;

export function associationOn({ member }: Part, reading: Reading): Annotation | undefined {
  const annotations = reading.ofMember(member);
  const name = ASSOCIATIONS.find((each) => annotations.has(each));
  const association = name === undefined ? undefined : annotations.get(name);
  association?.pass("targetEntity", "cascade", "fetch", "orphanRemoval");
  return association;
}

/** The path from the target to the end that owns the association; null where this end does. */
export function mappedByOf(part: Part, reading: Reading): string | null {
  const { plan, java } = reading.builder;
  const annotated = associationOn(part, reading)?.text("mappedBy") ?? null;
  const link = plan.links.get(part);
  if (link?.otherEnd) return link.inverse ? java.nameOf(link.otherEnd.part) : null;
  const { stated } = part.member;
  return stated.values.inverse === false && isSetting(originOf(stated, "inverse")) ? null : annotated;
}

/** Runs a step with the owning end, once that exists. */
export function withOwningEnd(
  part: Part,
  target: EntityPlan,
  path: string,
  reading: Reading,
  step: (owner: Attribute) => void,
): void {
  const { journal } = reading.builder.plan;
  const grounds = { rule: annotatedMember.name, reason: "mappedBy says so" };
  journal.record(part.holder, part.member.name, "inverse", `inverse of ${target.type.name}.${path}`, grounds);
  reading.later.push(() => {
    const owner = attributeAt(target, path, reading);
    if (owner && owner.kind !== "basic" && owner.kind !== "component") return step(owner);
    journal.report("error", {
      code: "invalid-inverse",
      type: part.holder.id,
      member: part.member.name,
      message: `${target.type.name} stores no association "${path}" that can be its other end.`,
      fix: 'Correct mappedBy, or "ignore" the member.',
    });
  });
}

/** A reference names the column that it refers to, and the mapping names that column's member. */
export function findReferencedMember(reference: ReferenceDetails, target: EntityPlan, reading: Reading): void {
  const column = reference.referencedMember;
  if (column === undefined) return;
  reading.later.push(() => {
    for (let each: EntityPlan | undefined = target; each; each = each.parent) {
      const attributes = reading.entities.get(each)?.attributes ?? [];
      const found = attributes.find((other) => other.kind === "basic" && folded(other.column.name) === folded(column));
      if (found) reference.referencedMember = found.name;
    }
  });
}

export function toOneOf(part: Part, target: EntityPlan, spot: Spot, reading: Reading): ToOneAttribute {
  const { plan, java } = reading.builder;
  const { member } = part;
  const annotations = reading.ofMember(member);
  const kind = plan.links.get(part)?.kind === "one-to-one" ? "one-to-one" : "many-to-one";
  const mappedBy = mappedByOf(part, reading);
  const isRequired = associationOn(part, reading)?.flag("optional") === false;
  const mapsId = annotations.get("MapsId");
  const isKeyJoin = kind === "one-to-one" && annotations.has("PrimaryKeyJoinColumn", "PrimaryKeyJoinColumns");
  const reference: Reference =
    mappedBy !== null
      ? { columns: [] }
      : isKeyJoin
        ? keyJoin(part, target, spot, reading)
        : foreignKeyOf(part, target, spot, reading);
  const isKey = spot.identifying || mapsId !== undefined;
  const isUnique = kind === "one-to-one" && !isKey && !isKeyJoin && hibernateHas(plan.hibernate, "uniqueOneToOnes");
  for (const column of reference.columns) {
    if (isKey || (isRequired && settled(member, "nullable", undefined) !== true)) column.nullable = false;
    if (isUnique && reference.columns.length === 1) column.unique = true;
  }
  const { cascade = [], fetch = null } = plan.lifecycles.get(part) ?? {};
  const attribute: ToOneAttribute = {
    ...java.describe(part),
    ...reference,
    kind,
    target: java.classes.of(target.type),
    mappedBy,
    optional: mappedBy !== null || isKeyJoin ? !isRequired : reference.columns.some(({ nullable }) => nullable),
    cascade: [...cascade],
    fetch,
  };
  if (mapsId || isKeyJoin) attribute.sharedKey = mapsId ? "derived" : "joined";
  const idMember = mapsId?.text("value");
  if (idMember) attribute.idMember = idMember;
  if (mappedBy !== null) withOwningEnd(part, target, mappedBy, reading, () => {});
  findReferencedMember(attribute, target, reading);
  return attribute;
}

export function foreignKeyOf({ member }: Part, target: EntityPlan, spot: Spot, reading: Reading): Reference {
  const own = joinsOn(reading.ofMember(member), "JoinColumn");
  const naming = {
    byDefault: (referenced: string) => reading.names.foreignKey(member.name, referenced),
    chosen: (annotated: string | undefined) => settled(member, "column", annotated),
    member,
  };
  const declared = referenceTo(target, own, naming, reading);
  const override = spot.overrides.get(member.name);
  return override ? referenceTo(target, joinsIn(override), naming, reading) : declared;
}

function keyJoin({ member }: Part, target: EntityPlan, spot: Spot, reading: Reading): Reference {
  const key = reading.steps.keyOf(spot.entity, reading);
  const joins = joinsOn(reading.ofMember(member), "PrimaryKeyJoinColumn");
  const reference = referenceTo(target, joins, { byDefault: (referenced) => referenced }, reading);
  const columns = reference.columns.map((column, position) => {
    const { name, quoted } = key[position]?.column ?? column;
    return { ...column, name, quoted, nullable: false };
  });
  return { ...reference, columns };
}

/** Hibernate's `@Cascade` is carried over unless it names an operation that JPA lacks. */
export function passCascades({ member }: Part, reading: Reading): void {
  const annotations = reading.ofMember(member);
  const operations = new Annotations(member.schema).get("hibernate.Cascade")?.texts("value");
  if (!operations?.some((each) => CASCADES_BEYOND_JPA.test(each))) annotations.get("hibernate.Cascade")?.pass("value");
}
