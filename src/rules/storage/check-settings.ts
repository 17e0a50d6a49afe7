/** Reports the settings that name what the model does not have, or that have nothing to act on. */

import { idsIn } from "../../model/graph/shape.js";
import type { PropertySettings, TypeSettings } from "../../model/settings/settings.js";
import { only } from "../../support/collections.js";
import type { Problem } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import { membersOf } from "../state/members.js";
import { isJava, type ModelType } from "../state/model.js";
import { typeNames, typesCalled } from "../state/settings.js";
import { isSetting, originOf, SETTING, type Stated } from "../state/stated.js";
import { isStatedNotNull } from "./element-columns.js";
import { jsonOf, jsonPlansIn, type Part, type StoredEntity, targetOf, valuesOf } from "./plan.js";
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

type Key = keyof PropertySettings;

const OF_COLLECTIONS: readonly Key[] = ["table", "keyColumn", "indexColumn", "ordered", "orderBy", "element", "key"];
const OF_ASSOCIATIONS: readonly Key[] = ["association", "inverse", "owner", "cascade"];
const OF_COLUMNS: readonly Key[] = ["length", "precision", "scale", "enumerated"];
const OF_ENTITIES: readonly (keyof TypeSettings)[] = [
  "table",
  "schema",
  "generator",
  "sequence",
  "inheritance",
  "discriminatorColumn",
  "discriminatorValue",
  "uniqueKeys",
  "indexes",
  "checks",
];

/** Those that the config gives to this very type or member. A type's settings for its uses apply where they fit. */
function given<T>(stated: Stated<T>, keys: readonly (keyof T)[]): (keyof T)[] {
  return keys.filter((key) => stated.values[key] !== undefined && originOf(stated, key).reason === SETTING.reason);
}

export function reportIdleSettings(entities: Iterable<StoredEntity>, hierarchy: Hierarchy): void {
  if (!hierarchy.options.types) return;
  for (const { allParts } of entities) for (const part of allParts) checkPart(part, undefined, hierarchy);
  for (const type of hierarchy.types.values()) checkType(type, hierarchy);
}

/** `optional` is the component around it that may be null. */
function checkPart(part: Part, optional: Part | undefined, hierarchy: Hierarchy): void {
  const { member, holder, storage } = part;
  const { journal, options } = hierarchy;
  if (storage.kind === "skipped") return;
  const warn = (keys: readonly Key[], cause: string, fix = "Take it out."): void => {
    for (const key of given(member.stated, keys))
      journal.warn(holder, member.name, "idle-setting", `Its "${key}" has no effect, because ${cause}.`, fix);
  };
  if (storage.kind !== "collection" && member.shape.kind !== "collection") {
    for (const key of given(member.stated, OF_COLLECTIONS)) {
      const message = `"${key}" applies to collections only.`;
      const problem = { code: "invalid-setting", type: holder.id, member: member.name, message, fix: "Take it out." };
      journal.report("error", { ...problem, file: options.configFile });
    }
  } else if (storage.kind !== "collection") {
    // `ordered` also says whether a converter takes the elements or the whole.
    warn(["table", "keyColumn", "indexColumn", "orderBy"], "the member is one column");
  } else if (storage.container !== "map") warn(["key"], "the member is no map");

  const values = valuesOf(part);
  if (!targetOf(part)) warn(OF_ASSOCIATIONS, "the member refers to no entity");
  if (storage.kind === "basic" || storage.kind === "component") warn(["fetch"], "the member is in its owner's row");
  if (!values.some(({ kind }) => kind === "basic")) warn(OF_COLUMNS, "the member has no column for a plain value");
  else if (member.stated.values.enumerated === "value") {
    if (!values.some((value) => value.kind === "basic" && (value.type.literals || jsonOf(value))))
      warn(["enumerated"], "the member is neither a union of literals nor an enum that hbmgen writes and can convert");
  } else if (!values.some((value) => value.kind === "basic" && value.type.kind === "enum"))
    warn(["enumerated"], "the member is not stored as an enum's name or position");
  if (member.stated.values.typed && !jsonPlansIn([jsonOf(storage) ?? []].flat()).some(({ kind }) => kind === "union"))
    warn(["typed"], "the member holds no union of object types that a member tells apart");
  if (storage.kind === "collection" && storage.container === "set" && storage.element.kind === "component") {
    for (const inner of storage.element.parts.filter(isStatedNotNull)) {
      const message = `Its "nullable" has no effect in the set ${holder.name}.${member.name}, whose not-null columns Hibernate would take for a key.`;
      journal.warn(inner.holder, inner.member.name, "idle-setting", message, "Take it out, or make the set a list.");
    }
  }
  if (optional && member.stated.values.nullable === false && isSetting(originOf(member.stated, "nullable"))) {
    const outer = `${optional.holder.name}.${optional.member.name}`;
    warn(["nullable"], `${outer} may be null as a whole`, `Set "nullable" of ${outer} to false too.`);
  }

  const around = storage.kind === "collection" ? undefined : (optional ?? (part.nullable ? part : undefined));
  for (const value of values)
    if (value.kind === "component") for (const inner of value.parts) checkPart(inner, around, hierarchy);
}

function checkType(type: ModelType, { entities, journal }: Hierarchy): void {
  const entity = entities.get(type);
  const sharesTable = entity?.parent !== undefined && entity.inheritance === "single-table";
  if (entity ? !sharesTable : type.subtypes.length > 0) return;
  const cause = entity ? "it shares the table of its hierarchy" : "it is no entity";
  const fix = entity ? 'Take it out, or set the root\'s "inheritance" to "joined".' : 'Take it out, or set its "id".';
  for (const key of given<TypeSettings>(type.stated, entity ? ["table", "schema"] : OF_ENTITIES))
    journal.warn(type, null, "idle-setting", `Its "${key}" has no effect, because ${cause}.`, fix);
}
