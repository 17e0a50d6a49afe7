/** Settings as paths into the config. */
import { isDeepStrictEqual } from "node:util";
import type { SchemaGraph } from "../model/graph/vocabulary.js";
import type { ModelSettings } from "../model/settings/settings.js";
import { isRecord, only, ownValue } from "../support/collections.js";
import { withoutValue, withValue } from "./config-text.js";
import type { Edit, SettingValue } from "./protocol.js";

export interface Change {
  path: string[];
  /** Null removes it. */
  value: SettingValue | null;
}

export function isSettingValue(value: unknown): value is SettingValue {
  if (Array.isArray(value)) return value.every((item) => typeof item === "string");
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}

export function applyChanges(text: string, changes: Change[]): string {
  let changed = text;
  for (const { path, value } of changes)
    changed = value === null ? withoutValue(changed, path) : withValue(changed, path, value);
  return changed;
}

/** What turns one set of settings into another. */
export function changesBetween(before: unknown, after: unknown, path: string[] = []): Change[] {
  if (!isRecord(before) && !isRecord(after)) {
    return isDeepStrictEqual(before, after) ? [] : [{ path, value: isSettingValue(after) ? after : null }];
  }
  const [from, to] = [isRecord(before) ? before : {}, isRecord(after) ? after : {}];
  const keys = new Set([...Object.keys(to), ...Object.keys(from)]);
  return [...keys].flatMap((key) => changesBetween(ownValue(from, key), ownValue(to, key), [...path, key]));
}

export function changesOf(edit: Edit, graph: SchemaGraph, settings: ModelSettings): Change[] {
  const path = pathOf(edit, graph, settings);
  return Object.entries(edit.settings).map(([key, value]) => ({ path: [...path, key], value }));
}

/** What the config says about a type or a member, by key. */
export function settingsOf(
  subject: Pick<Edit, "type" | "member">,
  graph: SchemaGraph,
  settings: ModelSettings,
): Map<string, SettingValue> {
  let entry: unknown = settings;
  for (const key of pathOf(subject, graph, settings)) entry = isRecord(entry) ? ownValue(entry, key) : undefined;
  const values = new Map<string, SettingValue>();
  for (const [key, value] of Object.entries(isRecord(entry) ? entry : {}))
    if (isSettingValue(value)) values.set(key, value);
  return values;
}

/** The members that the config has settings for, whether the type has them or not. */
export function configuredMembers(type: string, graph: SchemaGraph, settings: ModelSettings): string[] {
  return Object.keys(ownValue(settings.types, keyOf(type, graph, settings))?.properties ?? {});
}

/** A change to a type's entry as an edit, which fits a config that calls the type otherwise too. */
export function editOf({ path, value }: Change, graph: SchemaGraph): Edit | undefined {
  const [section, name = "", key = "", member = null, memberKey] = path;
  if (section !== "types") return undefined;
  const types = graph.types.has(name) ? [] : [...graph.types.keys()].filter((id) => isShortFor(name, id, graph));
  return { type: only(types) ?? name, member, settings: { [memberKey ?? key]: value } };
}

function isShortFor(key: string, type: string, graph: SchemaGraph): boolean {
  const dotted = (name: string): string => `.${name.replaceAll("$", ".")}`;
  return key === graph.types.get(type)?.title || dotted(type).endsWith(dotted(key));
}

function pathOf(
  { type, member }: Pick<Edit, "type" | "member">,
  graph: SchemaGraph,
  settings: ModelSettings,
): string[] {
  const path = ["types", keyOf(type, graph, settings)];
  return member === null ? path : [...path, "properties", member];
}

/** A type that the config already knows by its simple name, or by the end of its id, keeps that entry. */
function keyOf(type: string, graph: SchemaGraph, { types = {} }: ModelSettings): string {
  if (Object.hasOwn(types, type)) return type;
  return Object.keys(types).find((key) => !graph.types.has(key) && isShortFor(key, type, graph)) ?? type;
}
