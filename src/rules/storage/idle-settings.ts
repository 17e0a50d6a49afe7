/** Reports the settings that have a right name and value, and nothing to act on. */

import type { PropertySettings, TypeSettings } from "../../model/settings/settings.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import type { ModelType } from "../state/model.js";
import { isSetting, originOf, SETTING, type Stated } from "../state/stated.js";
import { type Part, type StoredEntity, targetOf, valuesOf } from "./plan.js";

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
  else if (!values.some((value) => value.kind === "basic" && value.type.kind === "enum"))
    warn(["enumerated"], "the member is not stored as an enum");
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
