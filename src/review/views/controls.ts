/** Which settings the page offers for a type or a member. Whether a value is allowed is for `map` to say. */

import type { Attribute } from "../../model/mapping/mapping.js";
import { targetOf } from "../../model/mapping/walk.js";
import {
  ASSOCIATIONS,
  CASCADES,
  ENUMERATED,
  FETCHES,
  GENERATORS,
  INHERITANCES,
  ON_DELETES,
  type PropertySettings,
  type Role,
  type TypeSettings,
} from "../../model/settings/settings.js";
import { ownValue } from "../../support/collections.js";
import type { Analysis } from "../analysis.js";
import { settingsOf } from "../changes.js";
import type { Control, Option } from "../protocol.js";
import { attributeAt, memberNames } from "./members.js";

type TypeKey = Exclude<keyof TypeSettings, "properties" | "uniqueKeys" | "indexes" | "checks">;
type PropertyKey = keyof PropertySettings;
type Look = Pick<Control, "label" | "input"> & Partial<Pick<Control, "options" | "takesType">>;

function named<T extends string>(...values: T[]): Option[] {
  return values.map((value) => ({ label: value, value }));
}

function oneOf<T extends string>(label: string, ...values: T[]): Look {
  return { label, input: "one", options: named(...values) };
}

function yesOrNo(label: string, yes = "yes", no = "no"): Look {
  return {
    label,
    input: "one",
    options: [
      { label: yes, value: true },
      { label: no, value: false },
    ],
  };
}

const NONE: Option = { label: "none", value: false };
const JAVA_TYPES = named(
  "java.lang.String",
  "java.lang.Long",
  "java.lang.Integer",
  "java.math.BigDecimal",
  "java.time.Instant",
  "java.time.LocalDate",
  "java.util.UUID",
);

const PROPERTY_CONTROLS: Record<PropertyKey, Look> = {
  association: oneOf("Association", ...ASSOCIATIONS),
  inverse: { label: "Other end", input: "one", options: [NONE] },
  owner: yesOrNo("Owning end", "this one", "the other one"),
  element: { label: "Element type", input: "text", options: JAVA_TYPES, takesType: true },
  key: { label: "Key type", input: "text", options: JAVA_TYPES, takesType: true },
  type: {
    label: "Type",
    input: "text",
    options: [...named("text", "json", "jsonb", "date", "serializable"), ...JAVA_TYPES],
    takesType: true,
  },
  enumerated: oneOf("Enum stored by", ...ENUMERATED),
  table: { label: "Table", input: "text" },
  column: { label: "Column", input: "text" },
  keyColumn: { label: "Key column", input: "text" },
  indexColumn: { label: "Index column", input: "text" },
  length: { label: "Length", input: "number" },
  precision: { label: "Precision", input: "number" },
  scale: { label: "Scale", input: "number" },
  nullable: yesOrNo("Nullable"),
  typed: yesOrNo("Union", "a class for each alternative", "a tree of JSON"),
  writeNull: yesOrNo("Null in JSON", "written", "left out"),
  deprecated: yesOrNo("Deprecated"),
  unique: yesOrNo("Unique"),
  index: yesOrNo("Index"),
  references: { label: "Holds the id of", input: "one", options: [NONE] },
  onDelete: oneOf("On delete", ...ON_DELETES),
  check: { label: "SQL check", input: "text" },
  sqlDefault: { label: "SQL default", input: "text" },
  ordered: yesOrNo("Keep the order"),
  orderBy: { label: "Order by", input: "text" },
  fetch: oneOf("Fetch", ...FETCHES),
  cascade: { ...oneOf("Cascade", ...CASCADES), input: "several" },
  converter: { label: "Converter", input: "text" },
  access: oneOf("Access", "field", "property"),
  ignore: yesOrNo("Ignore"),
};

const TYPE_CONTROLS: Record<TypeKey, Look> = {
  role: oneOf<Role>("Role", "entity", "component", "base", "ignored"),
  id: { label: "Id", input: "names" },
  idScope: oneOf("Id is unique", "global", "owner"),
  generator: oneOf("Generator", ...GENERATORS),
  sequence: { label: "Sequence", input: "text" },
  version: { label: "Version", input: "one", options: [NONE] },
  inheritance: oneOf("Inheritance", ...INHERITANCES),
  inherit: yesOrNo("Parent", "join its hierarchy", "copy its members"),
  table: { label: "Table", input: "text" },
  schema: { label: "Schema", input: "text" },
  discriminatorColumn: { label: "Discriminator column", input: "text" },
  discriminatorValue: { label: "Discriminator value", input: "text" },
  discriminatorMember: { label: "Discriminator member", input: "one", options: [NONE] },
  deprecated: PROPERTY_CONTROLS.deprecated,
  converter: PROPERTY_CONTROLS.converter,
  type: PROPERTY_CONTROLS.type,
  enumerated: PROPERTY_CONTROLS.enumerated,
  length: PROPERTY_CONTROLS.length,
  precision: PROPERTY_CONTROLS.precision,
  scale: PROPERTY_CONTROLS.scale,
  cascade: PROPERTY_CONTROLS.cascade,
  fetch: PROPERTY_CONTROLS.fetch,
};

const ASSOCIATION_KEYS: PropertyKey[] = ["association", "inverse", "owner", "fetch", "cascade"];

/** The controls that fit, and any other that the config or a decision names. */
export function controlsOf(analysis: Analysis, type: string, member: string | null): Control[] {
  const attribute = member === null ? undefined : attributeAt(analysis, type, member);
  const looks: Record<string, Look> = member === null ? TYPE_CONTROLS : PROPERTY_CONTROLS;
  const values = settingsOf({ type, member }, analysis.graph, analysis.options);
  const decisions = (analysis.decisions.get(type) ?? []).filter((decision) => decision.member === member);
  const isGenerated = analysis.graph.types.get(type)?.["x-type"].language !== "java";
  const fitting = member === null ? typeKeys(analysis, type) : propertyKeys(attribute, isGenerated);
  const shown = new Set([...fitting, ...values.keys(), ...decisions.map((decision) => decision.setting)]);
  const members: Record<string, () => string[]> = {
    id: () => memberNames(analysis, type),
    version: () => memberNames(analysis, type),
    discriminatorMember: () => memberNames(analysis, type),
    references: () => [...analysis.entities.keys()],
    inverse: () => otherEnds(analysis, attribute),
  };
  return Object.entries(looks)
    .filter(([key]) => shown.has(key))
    .map(([key, { label, input, options = [], takesType = false }]) => {
      const all = [...named(...(ownValue(members, key)?.() ?? [])), ...options];
      return {
        key,
        label,
        input,
        options: key === "association" ? fittingAssociations(all, attribute) : all,
        takesType,
        value: values.get(key) ?? null,
        automatic: key === "cascade" && attribute && "cascade" in attribute ? attribute.cascade : [],
      };
    });
}

function fittingAssociations(options: Option[], attribute: Attribute | undefined): Option[] {
  if (!attribute) return options;
  return options.filter(({ label }) => label.endsWith("-to-many") === (attribute.kind === "collection"));
}

function otherEnds(analysis: Analysis, attribute: Attribute | undefined): string[] {
  const target = analysis.entities.get(analysis.typeOf((attribute && targetOf(attribute)) ?? "") ?? "");
  const candidates = (target ? analysis.lineageOf(target) : []).flatMap((entity) => analysis.attributesOf(entity.type));
  return candidates.filter((other) => other !== attribute && targetOf(other)).map((other) => other.sourceName);
}

function typeKeys(analysis: Analysis, type: string): TypeKey[] {
  const schema = analysis.graph.types.get(type);
  if (schema?.["x-type"].kind === "enum") return [];
  const keys: TypeKey[] = ["role"];
  const entity = analysis.entities.get(type);
  if (schema?.["x-type"].language !== "java") keys.push("deprecated");
  if (!entity?.parent) keys.push("id");
  if (schema?.allOf && schema["x-type"].language !== "java") keys.push("inherit");
  if (entity?.id) keys.push("generator", "version");
  if (entity?.id?.sequence) keys.push("sequence");
  if (entity?.id && entity.subclasses.length > 0) keys.push("inheritance");
  if (entity?.table) keys.push("table", "schema");
  if (entity?.discriminator) keys.push("discriminatorColumn", "discriminatorMember");
  if (entity?.inheritance === "single-table") keys.push("discriminatorValue");
  return keys;
}

function propertyKeys(attribute: Attribute | undefined, isGenerated: boolean): PropertyKey[] {
  if (!attribute) return ["ignore", "type"];
  const keys: PropertyKey[] = ["ignore", "access"];
  if (attribute.kind === "basic" || attribute.references) keys.push("references");
  if (attribute.references?.enforced) keys.push("onDelete");
  if (attribute.kind === "basic") keys.push("check", "sqlDefault");
  if (isGenerated) keys.push("writeNull", "deprecated");
  if (isGenerated && attribute.kind === "basic" && attribute.type.kind === "converted") keys.push("typed");
  if (attribute.kind === "basic") return [...keys, ...valueKeys(attribute.type), "nullable", "unique"];
  if (attribute.kind === "component") return [...keys, "column", "type", "converter", "nullable"];
  if (attribute.kind !== "collection") return [...keys, ...ASSOCIATION_KEYS, "type", "column", "nullable", "unique"];

  const { container, element } = attribute;
  keys.push("element", "keyColumn", "fetch");
  if (attribute.table) keys.push("table", "column");
  if (container === "map") keys.push("key");
  if (container === "map" || attribute.orderColumn) keys.push("indexColumn");
  if (container === "list" || container === "bag") keys.push("ordered");
  if (container === "list" || container === "bag" || container === "set") keys.push("orderBy");
  if (element.kind === "basic") keys.push(...valueKeys(element.type));
  if (targetOf(attribute)) keys.push(...ASSOCIATION_KEYS);
  return keys;
}

function valueKeys({ kind, javaType }: { kind: string; javaType: string }): PropertyKey[] {
  const keys: PropertyKey[] = ["column", "type", "converter"];
  if (kind === "enum") keys.push("enumerated");
  if (javaType.startsWith("java.math.")) keys.push("precision", "scale");
  if (kind !== "basic" || javaType === "java.lang.String" || javaType.endsWith("[]")) keys.push("length");
  return keys;
}
