/** The last phase: names every class, table and column, which turns the plan into the storage model. */

import type { Mapping } from "../model/mapping/mapping.js";
import type { ModelSettings } from "../model/settings/settings.js";
import type { Plan } from "../rules/lifecycle/questions.js";
import { convertedColumnsOf } from "../rules/storage/plan.js";
import { sortedBy } from "../support/collections.js";
import { HbmgenError } from "../support/diagnostics.js";
import { ClassNames, DEFAULT_PACKAGE } from "./classes/class-names.js";
import { listClasses } from "./classes/java-classes.js";
import { JavaMembers } from "./classes/java-members.js";
import { jsonReferencesOf } from "./classes/json-references.js";
import { buildEntities } from "./entities.js";
import { recordNames } from "./name-decisions.js";
import { isPackageName } from "./naming/java-names.js";
import { COLUMN_NAMES, speller, TABLE_NAMES } from "./naming/schemes.js";
import { selectEntities } from "./selection.js";

export type NamedModel = Omit<Mapping, "hibernate" | "preset">;

/** `only` keeps these types' hierarchies and those that they refer to, under the names that they have in the whole. */
export function namePlan(plan: Plan, only: readonly string[] = []): NamedModel {
  const { options, journal } = plan;
  const classes = new ClassNames(plan.types.values(), packageOfGenerated(options));
  const java = new JavaMembers(plan, classes);
  const table = TABLE_NAMES.settle(null, plan);
  const column = COLUMN_NAMES.settle(null, plan);
  const spell = speller(options.naming ?? table.answer.style);
  const built = buildEntities(plan, java, { ...table.answer, ...column.answer, spell });
  if (journal.keepsDecisions) recordNames(built, { table, column }, journal);

  const selected = only.length > 0 ? selectEntities(only, plan) : [...plan.stored.values()];
  const roots = selected.flatMap(({ entity }) => (entity.parent ? [] : (built.entities.get(entity) ?? [])));
  const rejections = only.length > 0 ? [] : plan.rejections;
  const converters = java.converters.list(
    () => convertedColumnsOf(selected),
    () => jsonReferencesOf(selected, plan, java.classes, built.entities),
  );
  return {
    ...(converters && { converters }),
    roots: options.order === "found" ? roots : sortedBy(roots, (root) => root.className),
    ...built.annotated?.details,
    classes: listClasses(selected, java),
    rejected: rejections.map(({ type, reason }) => ({ className: classes.of(type), reason })),
  };
}

function packageOfGenerated({ package: name = DEFAULT_PACKAGE }: ModelSettings): string {
  if (isPackageName(name)) return name;
  const message = `"${name}" cannot be a Java package.`;
  throw new HbmgenError({ code: "invalid-package", message, fix: "Use one like com.acme.model." });
}
