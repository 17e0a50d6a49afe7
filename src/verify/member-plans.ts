/** Lists the members of a class: all that its type declares, less those that are said not to be stored. */

import { memberNames } from "../build/naming/java-names.js";
import { allowsNull } from "../model/graph/shape.js";
import type { Hinted } from "../model/graph/vocabulary.js";
import type { Attribute, Entity, Skipped } from "../model/mapping/mapping.js";
import { ownAttributes, targetOf } from "../model/mapping/walk.js";
import type { Unstored } from "../output/render.js";
import { differsInKey } from "./constraints.js";
import { type DeclaredMember, isData } from "./declared-types.js";
import { initialOf } from "./declared-values.js";
import type { MemberPlan } from "./job.js";
import type { MemberAddress } from "./losses.js";
import type { Sources } from "./sources.js";
import { ALL_TOPICS, type Topic } from "./stated-topics.js";
import { valuePlan } from "./value-plans.js";

/** One use of a class. */
export interface PlanScope {
  sources: Sources;
  /** The class's type in the graph. */
  type: string;
  /** The entity that it is or lies in, and that entity's parents. */
  entities: readonly Entity[];
  /** The members that lead to it from the entity. */
  path: readonly { attribute: Attribute; hinted: Hinted }[];
  table: string | null;
  inId: boolean;
  /** Collects what is knowingly not stored. */
  unstored: Omit<Unstored, "entity">[];
}

/** What the mapping made of the members. */
export interface Mapped {
  attributes: readonly Attribute[];
  skipped: readonly Skipped[];
  roleOf?: (attribute: Attribute) => MemberPlan["role"];
}

const STUB = "It is a raw collection, and the mapping has only a stub for it.";

export function memberPlans({ attributes, skipped, roleOf = () => "state" }: Mapped, scope: PlanScope): MemberPlan[] {
  const { types, losses, stated } = scope.sources;
  const declared = types.membersOf(scope.type);
  const isJava = types.isJava(scope.type);
  // A generated class may have members of its own making, which are no business of a program.
  const used = attributes.filter((each) => isJava || declared.has(each.sourceName) || roleOf(each) !== "state");
  const excused = skipped.filter((each) => {
    const addresses = addressesOf(each.name, each.name, scope);
    if (losses.isWarnedOf(addresses)) return true;
    return each.deliberate && (hasDatabase(scope) || stated.disclaims(scope.type, each, addresses));
  });
  const known = new Set([...used.map(({ sourceName }) => sourceName), ...excused.map(({ name }) => name)]);
  // The verifier finds the other fields of a Java class by itself.
  const others = isJava ? [] : [...declared.values()].filter((member) => !known.has(member.name) && isData(member));
  const names = others.length > 0 ? memberNames(declared.keys()) : undefined;
  return [
    ...used.map((attribute) => storedPlan(attribute, declared.get(attribute.sourceName), roleOf(attribute), scope)),
    ...excused.map((member) => unstoredPlan(member, member.reason, scope)),
    ...others.map((member) => ({
      name: scope.sources.javaNameOf(scope.type, member.name) ?? names?.get(member.name) ?? member.name,
      role: "state" as const,
      ...statePlan(undefined, member, scope),
    })),
  ];
}

function storedPlan(
  attribute: Attribute,
  member: DeclaredMember | undefined,
  mappedRole: MemberPlan["role"],
  scope: PlanScope,
): MemberPlan {
  const { name, sourceName, field, declaredIn, access } = attribute;
  const reason =
    scope.sources.droppedFrom(scope.entities, pathTo(name, scope)) ?? (isStub(attribute) ? STUB : undefined);
  if (reason !== undefined) return unstoredPlan(attribute, reason, scope);
  const role = mappedRole === "version" ? versionRole(attribute, scope) : mappedRole;
  const twin = twinOf(attribute, scope);
  const isId = (each: Attribute | undefined): boolean =>
    scope.entities.at(-1)?.id?.attributes.some((id) => id === each) ?? false;
  const inId = scope.inId || role === "id" || role === "generated-id" || isId(twin);
  const declared = member ?? { name: sourceName, schema: {}, required: false };
  const isNeeded = twin?.kind === "basic" && (!twin.column.nullable || isRequired(twin, scope));
  const state = statePlan(attribute, isNeeded ? { ...declared, required: true } : declared, { ...scope, inId });
  // A program that sets the association leaves the id beside it to the class.
  const follows = twin !== undefined && attribute.kind === "basic";
  if (follows && role === "state") return { name, field, declaredIn, role: "unstored" };
  return { name, field, declaredIn, property: access === "property", role: follows ? "generated-id" : role, ...state };
}

function statePlan(
  attribute: Attribute | undefined,
  { name, schema, required }: DeclaredMember,
  scope: PlanScope,
): Pick<MemberPlan, "value" | "initial"> {
  const { sources, path, table, inId } = scope;
  const addresses = addressesOf(name, attribute?.name ?? name, scope);
  const losses = sources.losses.of(addresses);
  const isJava = sources.types.isJava(scope.type);
  const inside = attribute ? [...path, { attribute, hinted: schema }] : path;
  const value = valuePlan(attribute, {
    sources,
    schema: losses.includes("narrowing") ? {} : schema,
    required: required && !isJava,
    inId,
    table,
    leadsId: attribute?.kind !== "basic" && attribute && twinOf(attribute, scope) !== undefined,
    differs: differsInKey([...path.map((step) => step.attribute.sourceName), name].join("."), scope.entities),
    stated: topicsOf(attribute, schema, addresses, scope),
    losses,
    membersOf: (component, table) =>
      memberPlans(component, { ...scope, type: sources.typeOf(component.className), path: inside, table }),
  });
  return { value, initial: isJava || inId || !sources.obeysHints ? undefined : initialOf(schema, required) };
}

function hasDatabase({ entities }: PlanScope): boolean {
  return entities.some(({ source }) => source);
}

function topicsOf(
  attribute: Attribute | undefined,
  schema: Hinted,
  addresses: readonly MemberAddress[],
  scope: PlanScope,
): ReadonlySet<Topic> {
  if (hasDatabase(scope)) return ALL_TOPICS;
  const { stated, losses, typeOf } = scope.sources;
  const topics = stated.topicsOf(addresses, [...scope.path.map(({ hinted }) => hinted), schema]);
  const target = attribute && targetOf(attribute);
  if (target && stated.allowsPartsOf(typeOf(target))) return new Set([...topics, "parts"]);
  return target && losses.isToldOf("doubtful-part", addresses) ? new Set([...topics, stated.topicOfDoubt()]) : topics;
}

/** A lock that nobody asked for or was told of is state, whose values a program expects back. */
function versionRole({ name, sourceName }: Attribute, scope: PlanScope): MemberPlan["role"] {
  const { losses, stated } = scope.sources;
  if (losses.isToldOf("guessed-version", addressesOf(sourceName, name, scope))) {
    scope.unstored.push({ path: name, reason: "It is taken for the optimistic lock, so Hibernate sets its value." });
    return "version";
  }
  return hasDatabase(scope) || stated.namesVersion(scope.type, sourceName) ? "version" : "state";
}

function unstoredPlan({ name, field, declaredIn }: Skipped | Attribute, reason: string, scope: PlanScope): MemberPlan {
  scope.unstored.push({ path: pathTo(name, scope), reason });
  return { name, field, declaredIn, role: "unstored" };
}

function pathTo(name: string, { path }: PlanScope): string {
  return [...path.map(({ attribute }) => attribute.name), name].join(".");
}

/** Diagnostics and settings name a member in its own type, or by its path from a type that it lies in. */
function addressesOf(sourceName: string, javaName: string, scope: PlanScope): MemberAddress[] {
  const { sources, type, entities, path } = scope;
  const ofEntity = entities.flatMap((entity) => sources.types.lineageOf(entity.type));
  const sourceNames = [...path.map(({ attribute }) => attribute.sourceName), sourceName];
  const outer = path.map(({ attribute }, index) => ({
    types: index === 0 ? ofEntity : sources.types.lineageOf(sources.typeOf(attribute.declaredIn)),
    member: sourceNames.slice(index).join("."),
  }));
  return [
    { types: path.length === 0 && entities.length > 0 ? ofEntity : sources.types.lineageOf(type), member: sourceName },
    { types: ofEntity, member: pathTo(javaName, scope) },
    ...outer,
  ];
}

function isStub(attribute: Attribute): boolean {
  return attribute.kind === "collection" && (attribute.element.kind === "stub" || attribute.mapKey?.kind === "stub");
}

/** In a generated class: the declared association of an id, or the id of such an association. */
function twinOf(attribute: Attribute, { sources, type, entities }: PlanScope): Attribute | undefined {
  const name = "columns" in attribute ? attribute.sharesColumnWith : attribute.references?.association;
  const twin =
    name && !sources.types.isJava(type)
      ? entities.flatMap(ownAttributes).find((each) => each.name === name)
      : undefined;
  return twin && "queryOnly" in twin ? undefined : twin;
}

function isRequired({ sourceName }: Attribute, { sources, type }: PlanScope): boolean {
  const declared = sources.types.membersOf(type).get(sourceName);
  return declared?.required === true && !allowsNull(declared.schema);
}
