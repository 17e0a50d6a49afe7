/** A root's id, generator and version. */

import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { Generator } from "../../model/settings/settings.js";
import { only } from "../../support/collections.js";
import { didYouMean } from "../../support/nearest.js";
import type { Choice } from "../engine/decision.js";
import { typeChoice } from "../engine/journal.js";
import { type Answered, ask, type RuleFor } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import type { EntityPlan, Hierarchy } from "../hierarchy/entity.js";
import { boxed, countingType, isInteger } from "../lexicon/java-types.js";
import { implementsAny, inheritedSetting, isJava, isKept, type Member, type ModelType } from "../state/model.js";
import { isSetting, originOf, statedAnswer } from "../state/stated.js";
import { assignedReference, sharedSequence } from "./generators.js";
import { planPart } from "./parts.js";
import { type IdPlan, isStored, type Part } from "./plan.js";
import { GENERATOR, VERSION } from "./questions.js";
import type { Site } from "./site.js";

const VERSION_TYPE =
  /^(java\.lang\.(Short|Integer|Long)|java\.util\.(Date|Calendar)|java\.sql\.Timestamp|java\.time\.(Instant|LocalDateTime|OffsetDateTime|ZonedDateTime))$/;

const NO_VERSION_TYPE = /^java\.(lang\.(String|Boolean|Character|Float|Double)|util\.UUID|time\.LocalDate)$/;

/** The member that could be a lock, by its name and type. */
function namedVersion(members: readonly Member[]): Member | undefined {
  const member = members.find(({ name }) => /^[_$]*(version|Version|VERSION)[_$]*$/.test(name));
  if (!member || (member.shape.kind === "scalar" && member.shape.literals)) return undefined;
  return VERSION_TYPE.test(boxed(countingType(member.shape) ?? "")) ? member : undefined;
}

function versionChoices(type: ModelType, { name }: Member): Choice[] {
  return [
    typeChoice(type, "Hibernate counts the changes in it", { version: name }),
    typeChoice(type, "It is the application's data", { version: false }),
  ];
}

export const unprovenVersion: RuleFor<typeof VERSION> = {
  name: "unproven-version",
  question: VERSION,
  summary: "_Guess._ A member named `version` is data, unless an annotation, a tag or a setting makes it the lock.",
  example: "The `version` of published terms",
  decide({ type, members }) {
    const member = namedVersion(members);
    const reason = "only its name suggests a lock, which would overwrite what the application sets";
    return member && { answer: false, reason, guess: true, choices: versionChoices(type, member) };
  },
};

export const versionByName: RuleFor<typeof VERSION> = {
  name: "version-by-name",
  question: VERSION,
  summary: "_Guess._ A number or timestamp named `version` is the optimistic lock, with a note until `version` is set.",
  example: "`int version`",
  decide({ type, members }, { journal }) {
    const member = namedVersion(members);
    if (!member) return undefined;
    journal.note(
      type,
      member.name,
      "guessed-version",
      "It is taken for the optimistic lock, so Hibernate overwrites it at each change.",
      `Set its type's "version": false if it is data, or "version": "${member.name}" to confirm the lock.`,
    );
    const reason = "it is a number or timestamp named version";
    return { answer: member.name, reason, guess: true, choices: versionChoices(type, member) };
  },
};

/** A member as an id or version: a number counts whole, and has no value until it is saved. */
function counting(member: Member): Member {
  const javaType = countingType(member.shape);
  if (isJava(member.declaredIn) || member.shape.kind !== "scalar" || javaType === undefined) return member;
  return { ...member, required: false, shape: { ...member.shape, javaType } };
}

function planNamed(name: string, role: "id" | "version", site: Site): Part | undefined {
  const { entity, hierarchy } = site;
  const member = entity.members.find((each) => each.name === name && isKept(each));
  const part = member && planPart(counting(member), { ...site, within: "key" });
  const parts = part?.storage.kind === "component" ? part.storage.parts.filter((each) => isKept(each.member)) : [];
  if (part && isStored(part) && parts.every(isStored) && (role === "id" || part.storage.kind === "basic"))
    return { ...part, nullable: false };
  const suggestion = didYouMean(
    name,
    entity.members.filter(isKept).map((each) => each.name),
  );
  const message = member
    ? `"${name}" cannot be stored as its ${role}.`
    : `It has no member "${name}" to be its ${role}.${suggestion}`;
  hierarchy.journal.report("error", {
    code: `invalid-${role}`,
    type: entity.type.id,
    message,
    fix: `Set "${role}" to another member.`,
  });
  return undefined;
}

export function planId(site: Site): IdPlan {
  const { entity, hierarchy } = site;
  const { type } = entity;
  const parts = entity.uid.flatMap((name) => planNamed(name, "id", site) ?? []);
  if (hibernateHas(hierarchy.hibernate, "needsSerializableKeys")) checkSerializable(entity, parts, hierarchy);
  const generator = generatorOf(entity, parts, hierarchy);
  hierarchy.journal.record(type, null, "generator", generator.answer, generator);
  const sequence = inheritedSetting(type, "sequence")?.answer ?? parts[0]?.member.stated.values.sequence;
  return { parts, generator: generator.answer, sequence, idClass: inheritedSetting(type, "idClass")?.answer };
}

function checkSerializable(entity: EntityPlan, parts: readonly Part[], { journal }: Hierarchy): void {
  const [first] = parts;
  const isOwnKey = parts.length > 1 && !inheritedSetting(entity.type, "idClass");
  const key = isOwnKey ? entity.type : first?.storage.kind === "component" ? first.storage.type : undefined;
  if (!key || !isJava(key) || implementsAny(key, /^java\.io\.(Serial|External)izable$/)) return;
  const message = `Hibernate 5 refuses a composite id whose class is not Serializable, as ${key.name} is not.`;
  journal.warn(
    entity.type,
    null,
    "id-not-serializable",
    message,
    "Implement Serializable, or use Hibernate 6 or later.",
  );
}

function generatorOf(entity: EntityPlan, parts: readonly Part[], hierarchy: Hierarchy): Answered<Generator> {
  const { type } = entity;
  const part = only(parts);
  const javaType = part?.storage.kind === "basic" ? part.storage.type.javaType : undefined;
  const stated = part && javaType ? statedGenerator(type, part.member, javaType, hierarchy) : undefined;
  const found = stated ?? ask(assignedReference, part, hierarchy) ?? GENERATOR.settle({ type, javaType }, hierarchy);
  return ask(sharedSequence, { entity, generator: found.answer }, hierarchy) ?? found;
}

function statedGenerator(
  type: ModelType,
  id: Member,
  javaType: string,
  { journal }: Run,
): Answered<Generator> | undefined {
  const stated = inheritedSetting(type, "generator") ?? statedAnswer(id.stated, "generator");
  if (!stated || stated.answer === "assigned") return stated;
  if (stated.answer === "uuid" ? /^java\.(util\.UUID|lang\.String)$/.test(javaType) : isInteger(javaType))
    return stated;
  if (isSetting(stated)) {
    const message = `The generator "${stated.answer}" cannot make a ${javaType}.`;
    journal.report("error", { code: "invalid-setting", type: type.id, message, fix: 'Choose another "generator".' });
  }
  return undefined;
}

export function planVersion(site: Site): Part | undefined {
  const { entity, hierarchy } = site;
  const members = entity.members.filter((member) => isKept(member) && !entity.uid.includes(member.name));
  const marked = members.find((member) => member.stated.values.version);
  const found =
    inheritedSetting(entity.type, "version") ??
    (marked && { answer: marked.name, ...originOf(marked.stated, "version") }) ??
    VERSION.ask({ type: entity.type, members }, hierarchy);
  if (!found) return undefined;
  hierarchy.journal.record(entity.type, null, "version", found.answer || "none", found);
  const part = found.answer ? planNamed(found.answer, "version", site) : undefined;
  if (part?.storage.kind !== "basic" || !isSetting(found)) return part;
  const { kind, javaType } = part.storage.type;
  const isId = entity.uid.includes(part.member.name);
  if (!isId && kind !== "enum" && (kind !== "basic" || !NO_VERSION_TYPE.test(boxed(javaType)))) return part;
  hierarchy.journal.report("error", {
    code: "invalid-version",
    type: entity.type.id,
    message: `"${part.member.name}" cannot be its version, since it is ${isId ? "its id" : "no whole number or timestamp"}.`,
    fix: 'Set "version" to another member.',
  });
  return undefined;
}
