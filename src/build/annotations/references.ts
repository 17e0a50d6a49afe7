/** `@ManyToOne` and `@OneToOne`, and what all associations share. */
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { Attribute } from "../../model/mapping/mapping.js";
import { ownAttributes } from "../../model/mapping/walk.js";
import { type Annotation, Annotations } from "../../rules/annotations/annotation.js";
import { annotatedMember } from "../../rules/annotations/members.js";
import { type EntityPlan, rootOf } from "../../rules/hierarchy/entity.js";
import { isInteger } from "../../rules/lexicon/java-types.js";
import { isSetting, originOf } from "../../rules/state/stated.js";
import type { Part, StoragePlan } from "../../rules/storage/plan.js";
import { isWanted, type StatedEnd, type ToOneFacts } from "../facts.js";
import { userName } from "../naming/namespace.js";
import { partAt, partsOf } from "../parts.js";
import { joinsIn, joinsOn, type Reference, referenceTo } from "./columns.js";
import { type Reading, type Scope, settled } from "./reading.js";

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
  const { plan, java } = reading.gathering;
  const annotated = associationOn(part, reading)?.text("mappedBy") ?? null;
  const link = plan.links.get(part);
  if (link?.otherEnd) return link.inverse ? java.nameOf(link.otherEnd.part) : null;
  const { stated } = part.member;
  return stated.values.inverse === false && isSetting(originOf(stated, "inverse")) ? null : annotated;
}

/** The end that `mappedBy` names. */
export function owningEndAt(
  path: string,
  part: Part,
  target: EntityPlan,
  reading: Reading,
): Part | StatedEnd | undefined {
  const { plan, java } = reading.gathering;
  const grounds = { rule: annotatedMember.name, reason: "mappedBy says so" };
  plan.journal.record(part.holder, part.member.name, "inverse", `inverse of ${target.type.name}.${path}`, grounds);
  const owner = partAt(partsOf(target, plan), path, java);
  if (owner?.storage.kind === "reference" || owner?.storage.kind === "collection") return owner;
  // Beyond JPA, Hibernate lets a one-to-many be mapped by the column that holds its owner's id.
  const link = plan.links.get(part);
  if (owner && link?.kind === "one-to-many" && canHoldIdOf(owner, link.end.entity, plan)) return owner;
  const stated = statedEndAt(path, target);
  if (stated) return stated;
  plan.journal.report("error", {
    code: "invalid-inverse",
    type: part.holder.id,
    member: part.member.name,
    message: `${target.type.name} stores no association "${path}" that can be its other end.`,
    fix: 'Correct mappedBy, or "ignore" the member.',
  });
  return undefined;
}

function canHoldIdOf({ storage }: Part, entity: EntityPlan, plan: StoragePlan): boolean {
  const id = plan.stored.get(rootOf(entity))?.id?.parts[0]?.storage;
  if (storage.kind !== "basic") return false;
  return id?.kind !== "basic" || isInteger(id.type.javaType) === isInteger(storage.type.javaType);
}

/** A member that an hbm.xml maps, in the target or above it. */
function statedEndAt(path: string, target: EntityPlan): StatedEnd | undefined {
  let attributes: Attribute[] = [];
  for (let each: EntityPlan | undefined = target; each; each = each.parent) {
    if (each.type.mapped) attributes.push(...ownAttributes(each.type.mapped));
  }
  let found: Attribute | undefined;
  for (const step of path.split(".")) {
    found = attributes.find(({ name }) => name === step);
    attributes = found?.kind === "component" ? found.attributes : [];
  }
  return found?.kind === "basic" || found?.kind === "component" ? undefined : found;
}

export function toOneOf(part: Part, target: EntityPlan, scope: Scope, reading: Reading): ToOneFacts {
  const { plan } = reading.gathering;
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
        ? keyJoin(part, target, scope, reading)
        : foreignKeyOf(part, target, scope, reading);
  const isKey = scope.identifying || mapsId !== undefined;
  const isUnique = kind === "one-to-one" && !isKey && !isKeyJoin && hibernateHas(plan.hibernate, "uniqueOneToOnes");
  for (const column of reference.columns) {
    if (isKey || (isRequired && settled(member, "nullable", undefined) !== true)) column.nullable = false;
    if (isUnique && reference.columns.length === 1) column.unique = true;
  }
  const optional = mappedBy !== null || isKeyJoin ? !isRequired : reference.columns.some(({ nullable }) => nullable);
  const facts: ToOneFacts = { kind, target, join: reference, mappedBy, optional };
  if (mapsId || isKeyJoin) facts.sharedKey = mapsId ? "derived" : "joined";
  const idMember = mapsId?.text("value");
  if (idMember) facts.idMember = idMember;
  if (mappedBy !== null) owningEndAt(mappedBy, part, target, reading);
  return facts;
}

export function foreignKeyOf({ member }: Part, target: EntityPlan, scope: Scope, reading: Reading): Reference {
  const own = joinsOn(reading.ofMember(member), "JoinColumn");
  const naming = {
    byDefault: (referenced: string) => reading.names.foreignKey(member.name, referenced),
    chosen: (annotated: string | undefined) => settled(member, "column", annotated),
    member,
  };
  const declared = referenceTo(target, own, naming, reading);
  const override = scope.overrides.get(member.name);
  return override ? referenceTo(target, joinsIn(override), naming, reading) : declared;
}

function keyJoin({ member }: Part, target: EntityPlan, scope: Scope, reading: Reading): Reference {
  const key = reading.gathering.keyOf(scope.entity);
  const joins = joinsOn(reading.ofMember(member), "PrimaryKeyJoinColumn");
  const reference = referenceTo(target, joins, { byDefault: (referenced) => referenced }, reading);
  const columns = reference.columns.map((column, position) => {
    const own = key[position]?.column ?? column;
    const { name, quoted } = isWanted(own) ? userName(own.wanted) : own;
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
