/** Settings beat an hbm.xml as they beat hints: each is laid over the attribute that it stands for, or is refused. */

import type { TextByName } from "../../model/mapping/features.js";
import type { PropertySettings, TypeSettings } from "../../model/settings/settings.js";
import type { Run } from "../../rules/engine/run.js";
import { ownValue } from "../../support/collections.js";
import type { HbmNode } from "./node.js";
import type { MappedClass, Scope } from "./reading.js";

const TYPE_KEYS = ["role", "table", "schema", "discriminatorValue", "generator", "sequence", "properties"];
const COLUMN_KEYS = ["column", "length", "precision", "scale", "nullable", "unique"];
const VALUE_KEYS = ["access", "type", "converter", ...COLUMN_KEYS];
const ASSOCIATION_KEYS = ["access", "cascade", "fetch"];
const MEMBER_KEYS: ReadonlyMap<string, string[]> = new Map(
  Object.entries({
    property: ["ignore", ...VALUE_KEYS],
    id: VALUE_KEYS,
    element: VALUE_KEYS,
    "key-property": VALUE_KEYS,
    version: VALUE_KEYS,
    timestamp: VALUE_KEYS,
    "many-to-one": ["ignore", "column", "nullable", "unique", ...ASSOCIATION_KEYS],
    "one-to-one": ["ignore", ...ASSOCIATION_KEYS],
    "composite-id": ["access"],
    "key-many-to-one": ["access", "column"],
  }),
);
const CASCADE_NAMES: Readonly<Record<string, string>> = { remove: "delete", detach: "evict" };

function refuseOthers(settings: object, allowed: readonly string[], node: HbmNode, { journal, options }: Run): void {
  const { file, line } = node.source;
  for (const [key, value] of Object.entries(settings)) {
    if (value === undefined || (allowed.includes(key) && (key !== "role" || value === "entity"))) continue;
    const message = `The setting "${key}" cannot change ${node.spell()} at ${file}:${line}.`;
    journal.report("error", {
      code: "setting-refused",
      file: options.configFile,
      message,
      fix: "Change the hbm.xml instead.",
    });
  }
}

function stated(attributes: Record<string, string | number | boolean | undefined>): TextByName {
  return Object.fromEntries(
    Object.entries(attributes).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
  );
}

export function applyTypeSettings(node: HbmNode, settings: TypeSettings, run: Run): void {
  const denied =
    node.tag === "class"
      ? []
      : node.tag === "subclass"
        ? ["generator", "sequence", "table", "schema"]
        : ["generator", "sequence"];
  refuseOthers(
    settings,
    TYPE_KEYS.filter((key) => !denied.includes(key)),
    node,
    run,
  );
  node.override(
    stated({ table: settings.table, schema: settings.schema, "discriminator-value": settings.discriminatorValue }),
  );
}

/** False if a setting leaves the member out. */
export function applyMemberSettings(node: HbmNode, scope: Scope): boolean {
  const { owner, path, reading } = scope;
  applyValueSettings(node, scope);
  const key = [...path, node.peek("name")].join(".");
  const settings: PropertySettings | undefined = ownValue(owner.settings.properties, key);
  if (!settings) return true;
  owner.settled.add(key);
  layOver(node, settings, reading);
  return settings.ignore !== true;
}

/** Those of the class that a member holds, or that a collection's elements have. */
function applyValueSettings(node: HbmNode, { className, reading }: Scope): void {
  if (!reading.options.types) return;
  const name = node.peek("name") ?? "";
  const member = reading.java.member(className, name, node.peek("access") === "field" ? "field" : "property");
  const [element] = node.peekChildren("element", "composite-element");
  const settings = reading.valueSettings((element ? member?.elementType : member?.javaType) ?? "");
  if (settings) layOver(element ?? node, settings, reading);
}

function layOver(node: HbmNode, settings: PropertySettings, reading: Run): void {
  refuseOthers(
    settings,
    MEMBER_KEYS.get(node.tag) ?? ["ignore", ...(node.child("key") ? ASSOCIATION_KEYS : ["access"])],
    node,
    reading,
  );
  const { access, type, converter, cascade, fetch, column, length, precision, scale, nullable, unique } = settings;
  const styles = cascade && (cascade.map((operation) => CASCADE_NAMES[operation] ?? operation).join() || "none");
  const lazy = fetch && { lazy: fetch === "lazy", fetch: fetch === "lazy" ? "select" : "join" };
  node.override(stated({ access, type: converter ? `converted::${converter}` : type, cascade: styles, ...lazy }));
  const nested = node.child("column");
  const sizes = { length, precision, scale, unique, "not-null": nullable === undefined ? undefined : !nullable };
  (nested ?? node).override(stated({ [nested ? "name" : "column"]: column, ...sizes }));
}

export function refuseStraySettings({ settings, settled, entity, node }: MappedClass, { journal, options }: Run): void {
  for (const member of Object.keys(settings.properties ?? {}).filter((path) => !settled.has(path))) {
    const message = `It has settings, and ${node.source.file} does not map it.`;
    journal.report("error", {
      code: "setting-refused",
      file: options.configFile,
      type: entity.type,
      member,
      message,
      fix: "Map it there first.",
    });
  }
}
