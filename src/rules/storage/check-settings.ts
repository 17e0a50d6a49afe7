/** Reports every name in the settings that the model does not have. */

import { idsIn } from "../../model/graph/shape.js";
import type { PropertySettings } from "../../model/settings/settings.js";
import { only } from "../../support/collections.js";
import type { Problem } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import { membersOf } from "../state/members.js";
import { isJava, type ModelType } from "../state/model.js";
import { typeNames, typesCalled } from "../state/settings.js";
import { customTypeOf, shapeCalled, TYPE_NAMES } from "./type-names.js";

function reportSetting(hierarchy: Hierarchy, problem: Problem): void {
  hierarchy.journal.report("error", { ...problem, file: hierarchy.options.configFile });
}

export function checkSettings(hierarchy: Hierarchy): void {
  for (const [name, settings] of Object.entries(hierarchy.options.types ?? {})) {
    const type = only(typesCalled(name, hierarchy));
    if (!type) continue;
    const report = (message: string, fix: string): void =>
      reportSetting(hierarchy, { code: "invalid-setting", type: type.id, message, fix });
    if (settings.inherit === false && isJava(type))
      report("A Java class cannot leave its superclass.", 'Set the role of the superclass to "base".');
    const parent = hierarchy.entities.get(type)?.parent;
    for (const key of parent
      ? (["id", "generator", "sequence", "version", "inheritance", "discriminatorColumn"] as const)
      : []) {
      if (settings[key] !== undefined) report(`It takes its "${key}" from the root of its hierarchy.`, "Set it there.");
    }
    for (const [path, property] of Object.entries(settings.properties ?? {})) {
      checkPath(type, path, hierarchy);
      checkTypeNames(type, path, property, hierarchy);
    }
  }
}

function checkPath(type: ModelType, path: string, hierarchy: Hierarchy): void {
  const entity = hierarchy.entities.get(type);
  let holders = [type];
  let members = entity?.members ?? membersOf(type, hierarchy);
  for (let rest = path; ; ) {
    const statelessNames = holders.flatMap((holder) => holder.stateless.map(({ name }) => name));
    if (members.some(({ name }) => name === rest) || statelessNames.includes(rest)) return;
    const step = members.find(({ name }) => rest.startsWith(`${name}.`));
    if (!step) {
      const inherited = rest === path && membersOf(type, hierarchy).find(({ name }) => name === path.split(".")[0]);
      const message = inherited
        ? `The parent entity stores this member, so set it on ${inherited.declaredIn.name}.`
        : `The settings name a member that ${holders[0]?.name ?? "a simple value"} does not have.${didYouMean(
            rest,
            members.map(({ name }) => name),
          )}`;
      reportSetting(hierarchy, { code: "unknown-name", type: type.id, member: path, message });
      return;
    }
    const named = shapeCalled(step.stated.values.element ?? step.stated.values.type, hierarchy);
    holders = idsIn(named ?? step.shape)
      .flatMap((id) => hierarchy.types.get(id) ?? [])
      .filter((each) => !hierarchy.entities.has(each));
    members = holders.flatMap((holder) => membersOf(holder, hierarchy));
    rest = rest.slice(step.name.length + 1);
  }
}

function checkTypeNames(type: ModelType, member: string, settings: PropertySettings, hierarchy: Hierarchy): void {
  for (const key of ["type", "element", "key"] as const) {
    const name = settings[key];
    if (name === undefined || shapeCalled(name, hierarchy)) continue;
    if (key === "type" && (TYPE_NAMES.includes(name) || customTypeOf(name, hierarchy))) continue;
    const message = `Its "${key}" is "${name}", which names no single type.${didYouMean(name, [...typeNames(hierarchy), ...TYPE_NAMES])}`;
    reportSetting(hierarchy, { code: "unknown-name", type: type.id, member, message });
  }
}
