/**
 * Holds the finished mapping against the settings that name a type, and warns of each that it does not obey. It asks
 * no rule what it read, so it is the same for every kind of input. Patterns and defaults apply only where they fit.
 */

import type { Mapping } from "../../model/mapping/mapping.js";
import type { ModelSettings, PropertySettings } from "../../model/settings/settings.js";
import { isInteger } from "../../rules/lexicon/java-types.js";
import type { Plan } from "../../rules/lifecycle/questions.js";
import { typesCalled } from "../../rules/state/settings.js";
import { groupBy, only, ownValue } from "../../support/collections.js";
import { type Diagnostic, hasErrors } from "../../support/diagnostics.js";
import { once } from "../../support/once.js";
import type { Checks } from "./checks.js";
import { MEMBER_CHECKS } from "./members.js";
import { TYPE_CHECKS } from "./types.js";
import { Uses } from "./uses.js";

/** What the class of a JSON column's value can obey. */
const IN_JSON: ReadonlySet<string> = new Set<keyof PropertySettings>([
  "ignore",
  "type",
  "element",
  "key",
  "enumerated",
  "nullable",
  "typed",
  "writeNull",
  "deprecated",
  "references",
]);
const OF_COLUMNS = /^(text|lob|serializable)$/;
/** These say of a member that it is not as a setting asked. */
const TOLD_CODES = /^(name-clash|invalid-order|unordered-inverse|not-json)$/;

/** `isPart`: the mapping has only some of the model's hierarchies. */
export function auditSettings(given: ModelSettings["types"], mapping: Mapping, plan: Plan, isPart: boolean): void {
  const { journal, options } = plan;
  if (!given || hasErrors(journal.diagnostics)) return;
  const uses = new Uses(mapping, plan);
  const parts = once(() => [...plan.stored.values()].flatMap(({ nested }) => nested));
  const told = groupBy(
    journal.diagnostics.filter(({ severity }) => severity === "warning"),
    ({ member }) => member?.split(".").at(-1),
  );
  const entries = Object.entries(given).flatMap(([name, settings]) => {
    const type = idOf(name, uses);
    return type === undefined ? [] : { name, type, settings };
  });

  function warn(type: string, member: string | undefined, key: string, cause: string): void {
    const isAbout = (other: Diagnostic): boolean =>
      (member !== undefined || other.type === type) &&
      (TOLD_CODES.test(other.code) || other.message.includes(`"${key}"`));
    if (told.get(member?.split(".").at(-1))?.some(isAbout)) return;
    const message = `Its "${key}" has no effect, because ${cause}.`;
    journal.reportSetting("warning", {
      code: "idle-setting",
      type,
      ...(member && { member }),
      message,
      fix: "Take it out.",
    });
  }

  for (const [type, [first, second]] of groupBy(entries, (entry) => entry.type)) {
    if (!first || !second) continue;
    const message = `"types" has it both as "${first.name}" and as "${second.name}", so one may overrule the other.`;
    journal.reportSetting("warning", {
      code: "duplicate-setting",
      file: options.configFile,
      type,
      message,
      fix: "Make them one entry.",
    });
  }
  for (const { type, settings } of entries) {
    const { properties = {}, ...own } = settings;
    const heirs = uses.heirsOf(type);
    if (own.role === "ignored" || (isPart && heirs.length === 0)) continue;
    if (refusesGenerator(type, own.generator, uses)) continue;
    for (const [key, cause] of causesOf(own, TYPE_CHECKS, [{ type, uses, parts }])) warn(type, undefined, key, cause);

    const isInJson = heirs.some(({ role, jsonMembers }) => role === "json" || jsonMembers);
    for (const [path, values] of Object.entries(properties)) {
      const subjects = uses.membersAt(type, path).map((use) => ({ ...use, uses }));
      for (const [key, cause] of causesOf(values, MEMBER_CHECKS, subjects))
        if (!isInJson || !IN_JSON.has(key)) warn(type, path, key, cause);
      // What is left out on purpose may keep its settings, and what cannot be stored has its own warning.
      const steps = path.split(".");
      const isLeftOut = steps.some((_, at) => ownValue(properties, steps.slice(0, at + 1).join("."))?.ignore);
      if (subjects.length > 0 || isLeftOut || told.has(steps.at(-1))) continue;
      const mayBeInJson =
        isInJson || (steps.length > 1 && uses.membersAt(type, steps[0] ?? "")[0]?.attribute.kind === "basic");
      const fitsJson = (key: string): boolean =>
        IN_JSON.has(key) && (key !== "type" || !OF_COLUMNS.test(values.type ?? ""));
      for (const key of Object.keys(values).filter((each) => !mayBeInJson || !fitsJson(each)))
        warn(type, path, key, mayBeInJson ? "the member is inside another's column" : "the member is not stored");
    }
  }
}

/** The rules know the types that they map, and the mapping those of an hbm.xml too. */
function idOf(name: string, { model, mapping }: Uses): string | undefined {
  const known = typesCalled(name, model);
  if (known.length > 0 || !model.mapped) return only(known)?.id;
  const dotted = (each: string): string => `.${each.replaceAll("$", ".")}`;
  return only(mapping.classes.filter(({ type }) => dotted(type).endsWith(dotted(name))))?.type;
}

/** The settings that no subject obeys: another use of the member may have been given something else. */
function causesOf<Settings extends object, Subject>(
  settings: Settings,
  checks: Checks<Settings, Subject>,
  subjects: readonly Subject[],
): [key: string, cause: string][] {
  const found: [string, string][] = [];
  for (const key in settings) {
    const value = settings[key];
    if (value === undefined || value === null || !Object.hasOwn(checks, key)) continue;
    const causes = subjects.map((subject) => checks[key](value, subject));
    if (causes[0] !== undefined && causes.every(Boolean)) found.push([key, causes[0]]);
  }
  return found;
}

/** An hbm.xml takes any generator, and Hibernate then fails at the first save. */
function refusesGenerator(type: string, generator: string | undefined, uses: Uses): boolean {
  const id = uses.entitiesOf(type).find((entity) => entity.type === type && entity.hbm)?.id;
  if (generator === undefined || generator === "assigned" || id?.kind !== "simple") return false;
  const javaType = id.attributes[0]?.javaType ?? "";
  const counts = isInteger(javaType) || javaType.startsWith("java.math.");
  if (generator === "uuid" ? /^java\.(util\.UUID|lang\.String)$/.test(javaType) : counts) return false;
  const message = `The generator "${generator}" cannot make a ${javaType}.`;
  uses.model.journal.report("error", { code: "invalid-setting", type, message, fix: 'Choose another "generator".' });
  return true;
}
