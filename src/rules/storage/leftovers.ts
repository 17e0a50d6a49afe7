/** Says what became of the types that are not entities, once it is known which of them are used. */

import { typeChoice } from "../engine/journal.js";
import { applies, type ListedRule } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import type { Hierarchy, NonEntity } from "../hierarchy/entity.js";
import { recordComponent } from "../hierarchy/roles.js";
import { askAboutId, idChoices, warnOfUnusableId } from "../identity/evidence.js";
import { isJdkClass } from "../lexicon/java-types.js";
import { isInput, isKept, type Model, type ModelType } from "../state/model.js";
import { isSetting } from "../state/stated.js";
import { convertedColumnsOf, jsonPlansOf, type Rejection, type StoredEntity, valuesOf } from "./plan.js";
import { warnOfDropped } from "./refusals.js";

export const listedWithoutId: ListedRule = {
  name: "listed-without-id",
  summary: "An input that holds state and has no UID is named in a comment.",
};

export const listedRequest: ListedRule = {
  name: "listed-request",
  summary: "Every class that was asked for and is not mapped is named in a comment, unless it is a base.",
};

export function accountForTypes(entities: Iterable<StoredEntity>, hierarchy: Hierarchy): Rejection[] {
  const stored = [...entities];
  const components = new Set<ModelType>();
  for (const { nested } of stored) {
    for (const part of nested) {
      if (part.storage.kind === "basic") continue;
      for (const value of valuesOf(part)) if (value.kind === "component") components.add(value.type);
    }
  }
  const converted = new Set([
    ...jsonPlansOf(stored).flatMap((value) => (value.kind === "class" ? [value.type] : [])),
    ...convertedColumnsOf(stored).flatMap(({ converter }) => (converter?.form === "wrapper" ? [converter.type] : [])),
  ]);
  const used = new Set([...hierarchy.entities.keys(), ...components, ...converted]);
  for (const type of used) {
    for (const parent of type.parents) used.add(parent.type);
    noteUsedType(type, hierarchy);
  }
  for (const type of components)
    if (hierarchy.nonEntities.get(type)?.role === "unidentified") askAboutId(type, hierarchy);
  const rejections: Rejection[] = [];
  for (const [type, why] of hierarchy.nonEntities) {
    const role = components.has(type) ? "component" : converted.has(type) ? "converted value" : "shared base";
    if (used.has(type)) {
      hierarchy.journal.record(type, null, "role", role, why);
      continue;
    }
    const lacksId = noteUnusedType(type, why, hierarchy) && applies(listedWithoutId, hierarchy);
    const isRequested =
      applies(listedRequest, hierarchy) && why.role !== "base" && requestedIds(hierarchy).has(type.id);
    if (lacksId || isRequested) rejections.push({ type, reason: why.reason });
  }
  return rejections;
}

const requestedIds = perRun(({ types, options }: Model) => {
  const inputs = [...types.values()].filter((type) => isInput(type) && type.facts.kind !== "enum");
  return new Set(options.additions?.map(({ type }) => type) ?? inputs.map(({ id }) => id));
});

function noteUsedType(type: ModelType, hierarchy: Hierarchy): void {
  for (const member of type.stateless) hierarchy.journal.record(type, member.name, "state", "skipped", member);
  const { dropped } = type.stated.values;
  if (dropped) warnOfDropped(type, null, dropped, hierarchy);
  const { externalParent } = type.facts;
  if (externalParent === undefined) return;
  const [cause, fix] = isJdkClass(externalParent)
    ? ["is a class of the JDK", "Keep that state in members of your own."]
    : ["was not found", "Add it to the inputs or to --classpath."];
  hierarchy.journal.warn(
    type,
    null,
    "unknown-superclass",
    `Its superclass ${externalParent} ${cause}, so the state that it holds is not mapped.`,
    fix,
  );
}

/** Returns whether the type holds state that a user may have meant to store. */
function noteUnusedType(type: ModelType, why: NonEntity, hierarchy: Hierarchy): boolean {
  const { journal } = hierarchy;
  const { role } = type.stated.values;
  if (role === "entity" && (why.role === "value" || why.role === "unidentified")) {
    const problem = {
      code: "no-id",
      type: type.id,
      message: `It is to be an entity, but ${why.reason}.`,
      fix: 'Set its "id".',
    };
    const missingParent = type.facts.externalParent;
    if (missingParent)
      problem.fix = `Add its superclass ${missingParent} to the inputs or to --classpath, or set its "id".`;
    journal.report(
      type.stated.layers.some(({ origin, values }) => values.role && isSetting(origin)) ? "error" : "warning",
      problem,
    );
  }
  if (why.rule === recordComponent.name && isInput(type) && !type.facts.nested && hierarchy.uidOf(type)) {
    const message = `It has an id but is not mapped, because ${why.reason}.`;
    journal.warn(type, null, "not-persistable", message, 'Make it a class, or set its role to "ignored".');
  }
  const holdsState = type.members.some(isKept) && !type.facts.abstract && type.subtypes.length === 0;
  const lacksId = why.role === "unidentified" && holdsState && requestedIds(hierarchy).has(type.id);
  const outcome =
    type.facts.kind === "enum"
      ? "enum"
      : why.role === "base"
        ? "shared base"
        : why.role === "ignored"
          ? "ignored"
          : "not mapped";
  const reason = why.role === "unidentified" ? "it has no UID, and no entity uses it" : why.reason;
  journal.record(type, null, "role", outcome, {
    rule: why.rule,
    reason,
    guess: lacksId || why.guess,
    choices: lacksId
      ? [...idChoices(type, hierarchy), typeChoice(type, "Not stored", { role: "ignored" })]
      : why.choices,
  });
  if (lacksId && role !== "entity" && !warnOfUnusableId(type, hierarchy)) {
    const { externalParent } = type.facts;
    if (externalParent !== undefined && !isJdkClass(externalParent)) noteUsedType(type, hierarchy);
    journal.note(
      type,
      null,
      "no-id",
      "It is not mapped: it has no UID, and no entity uses it.",
      'Set its "id" to store it.',
    );
  }
  return lacksId;
}
