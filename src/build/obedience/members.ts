/** Whether a stored member is as its settings say. */

import type { Attribute, BasicValue, CollectionAttribute, Column, ValueType } from "../../model/mapping/mapping.js";
import { associationOf, deepAttributes, hasCascade, targetOf } from "../../model/mapping/walk.js";
import type { PropertySettings } from "../../model/settings/settings.js";
import { REST } from "../../rules/documents/binding.js";
import { boxed } from "../../rules/lexicon/java-types.js";
import { LARGE_TYPES, shapeCalled } from "../../rules/storage/type-names.js";
import { folded } from "../naming/namespace.js";
import { type Checks, isCalled, unless } from "./checks.js";
import type { MemberUse, Uses } from "./uses.js";

export interface MemberSubject extends MemberUse {
  readonly uses: Uses;
}

type Value = Attribute | CollectionAttribute["element"] | CollectionAttribute["mapKey"];

/** From here on, a length may make a column large, which has none. */
const LONG = 2000;
const FIXED_SIZE = /^java\.(lang\.(Boolean|Byte|Short|Integer|Long|Float|Double)$|math\.)/;
const TEMPORAL_CLASSES: Readonly<Record<string, string>> = {
  date: "java.sql.Date",
  time: "java.sql.Time",
  timestamp: "java.sql.Timestamp",
};
const OTHER_END = "the other end of the association has the columns";
const NO_ENTITY = "the member refers to no entity";
const NOT_YOURS = "the application does not set this member";
const NOT_GENERATED = "hbmgen does not write its class";

const heldBy = (attribute: Attribute): Value => (attribute.kind === "collection" ? attribute.element : attribute);
const isInverse = (attribute: Attribute): boolean => "mappedBy" in attribute && attribute.mappedBy !== null;
const letters = (name: string): string => folded(name).replace(/[^\p{L}\p{N}]/gu, "");

function columnsOf(value: Value): Column[] {
  if (!value || value.kind === "one-to-many" || value.kind === "collection") return [];
  if (value.kind === "component") return value.attributes.flatMap(columnsOf);
  return "column" in value ? [value.column] : value.columns;
}

function basicsOf(attribute: Attribute): BasicValue[] {
  const values: Value[] = attribute.kind === "collection" ? [attribute.element, attribute.mapKey] : [attribute];
  return values.flatMap((value) => (value?.kind === "basic" ? value : []));
}

/** Several columns share the name as their prefix. */
function named(
  columns: readonly Column[],
  name: string,
  attribute: Attribute,
  isPrefix = columns.length > 1,
): string | undefined {
  if (columns.some((each) => (isPrefix ? letters(each.name).includes(letters(name)) : isCalled(each, name))))
    return undefined;
  if (isInverse(attribute)) return OTHER_END;
  return columns[0] ? `the column is ${columns[0].name}` : "the member has no such column";
}

function isStoredAs(type: ValueType, name: string, wanted: string | undefined): boolean {
  if (name === "serializable") return type.kind === "serializable";
  // What a converter writes is not known here, but it is never a third class.
  if (type.kind === "converted" || type.kind === "custom")
    return [undefined, "java.lang.String", "byte[]", boxed(type.javaType)].includes(wanted);
  if (LARGE_TYPES.has(name)) return type.large && (wanted !== "byte[]" || type.javaType !== "java.lang.String");
  if (type.kind === "enum" && wanted === (type.ordinal ? "java.lang.Integer" : "java.lang.String")) return true;
  return boxed(type.javaType) === wanted || type.temporal === name || TEMPORAL_CLASSES[name] === type.javaType;
}

function typed(value: Value, name: string, { entity, uses }: MemberSubject): string | undefined {
  // An hbm.xml gets the name as it is, for Hibernate to judge.
  if (entity.hbm || !value) return undefined;
  const shape = shapeCalled(name, uses.model);
  if (shape?.kind === "reference") {
    const className = uses.classes.get(shape.id)?.className;
    return unless(
      value.kind !== "basic" || value.type.kind !== "basic" || value.type.javaType === className,
      "it stays a plain value",
    );
  }
  if (value.kind !== "basic") return "the member has no column for a plain value";
  const wanted = shape?.kind === "scalar" ? shape.javaType : undefined;
  return unless(
    isStoredAs(value.type, name, wanted),
    `a ${value.type.javaType} is not stored so without a "converter"`,
  );
}

function sized(key: "precision" | "scale", size: number, { attribute }: MemberSubject): string | undefined {
  return unless(
    basicsOf(attribute).some(({ column, type }) => column[key] === size && type.javaType !== "java.lang.String"),
    "its column holds no decimal",
  );
}

/** The members of its target that are one association with it. */
function otherEndsOf({ attribute, entity, uses }: MemberSubject): Attribute[] {
  const mappedBy = "mappedBy" in attribute ? attribute.mappedBy : null;
  const leadsBack = (other: Attribute): boolean =>
    "mappedBy" in other &&
    other.mappedBy === attribute.name &&
    deepAttributes(uses.attributesOf(targetOf(other))).includes(attribute);
  return uses
    .attributesOf(targetOf(attribute))
    .filter((other) => other.name === mappedBy || (entity.attributes.includes(attribute) && leadsBack(other)));
}

export const MEMBER_CHECKS: Checks<PropertySettings, MemberSubject> = {
  ignore: (ignore) => unless(!ignore, "its entity cannot do without the member"),
  access: (access, { attribute }) => unless(attribute.access === access, `it needs ${attribute.access} access`),
  column(name, { attribute }) {
    const value = heldBy(attribute);
    return named(columnsOf(value), name, attribute, value?.kind === "component" || undefined);
  },
  keyColumn: (name, { attribute }) => named("keyColumns" in attribute ? attribute.keyColumns : [], name, attribute),
  indexColumn(name, { attribute }) {
    if (attribute.kind !== "collection") return "the member is one column";
    return named(attribute.orderColumn ? [attribute.orderColumn] : columnsOf(attribute.mapKey), name, attribute);
  },
  table: (name, { attribute }) =>
    unless(
      "table" in attribute && isCalled(attribute.table, name),
      isInverse(attribute) ? OTHER_END : "it has no table of its own",
    ),

  type: (name, subject) => typed(heldBy(subject.attribute), name, subject),
  element: (name, subject) => typed("element" in subject.attribute ? subject.attribute.element : null, name, subject),
  key: (name, subject) => typed("mapKey" in subject.attribute ? subject.attribute.mapKey : null, name, subject),
  converter: (_, { attribute }) =>
    unless(
      basicsOf(attribute).some(({ type }) => type.implementation !== null),
      "the member has no column to convert",
    ),
  enumerated: (by, { attribute }) =>
    unless(
      basicsOf(attribute).some(
        ({ type }) => by === "value" || (type.kind === "enum" && type.ordinal === (by === "ordinal")),
      ),
      "the member is not stored as such an enum",
    ),
  length: (length, { attribute }) =>
    unless(
      basicsOf(attribute).some(({ type, column }) =>
        column.length === length
          ? type.kind !== "basic" || !FIXED_SIZE.test(boxed(type.javaType))
          : type.large && length > LONG,
      ),
      "its column's type takes no length",
    ),
  precision: (size, subject) => sized("precision", size, subject),
  scale: (size, subject) => sized("scale", size, subject),

  nullable(nullable, { attribute, entity, uses }) {
    if (entity.id?.attributes.some((each) => each === attribute)) return unless(!nullable, "an id is never null");
    const columns = columnsOf(heldBy(attribute));
    // A generated class shows it in other ways, but for that of a document.
    const isOnlyColumns =
      attribute.kind === "component" && (!uses.isGenerated(attribute) || uses.isDocument(entity.type));
    if (isOnlyColumns && !nullable && columns.every((each) => each.nullable)) return "each of its members may be null";
    if ("optional" in attribute ? attribute.optional === nullable : columns.some((each) => each.nullable === nullable))
      return undefined;
    if (isInverse(attribute)) return OTHER_END;
    return nullable ? "Hibernate needs a value there" : "its table also has rows without the member";
  },
  unique(unique, { attribute, entity }) {
    if (entity.id?.kind === "simple" && entity.id.attributes[0] === attribute) return unless(unique, "an id is unique");
    if (attribute.kind === "one-to-one") return unless(unique, "a one-to-one is unique");
    const columns = columnsOf(heldBy(attribute));
    const isUnique =
      columns.some((each) => each.unique) || (unique && columns.length > 1 && entity.constraints !== undefined);
    return unless(isUnique === unique, unique ? "it has no single column to make unique" : "its association is unique");
  },
  index: (index, { attribute }) => unless(!index || attribute.index, "its annotations state the indexes of its table"),
  check: (check, { attribute }) =>
    unless(!check || basicsOf(attribute).some(({ column }) => column.constraints?.check), "its column takes no check"),
  sqlDefault: (sql, { attribute }) =>
    unless(
      !sql || basicsOf(attribute).some(({ column }) => column.constraints?.default),
      "its column takes no default",
    ),
  references: (target, { attribute }) =>
    unless(target ? attribute.references : !attribute.references?.enforced, "the member cannot hold an entity's id"),
  onDelete: (action, { attribute }) =>
    unless(
      (attribute.references?.onDelete ?? "refuse") === action.replace("-", " ") || "sharesColumnWith" in attribute,
      "the member is no reference by id with a foreign key",
    ),

  association(kind, { attribute }) {
    const made = associationOf(attribute);
    // Only a single column shows that a join table is a one-to-many's.
    const isUnclear =
      attribute.kind === "collection" && (isInverse(attribute) || columnsOf(attribute.element).length > 1);
    return unless(made === kind || (isUnclear && made === "many-to-many"), made ? `it stays ${made}` : NO_ENTITY);
  },
  inverse(name, subject) {
    const [other, ...more] = otherEndsOf(subject);
    const isObeyed = !other || [other, ...more].some(({ sourceName }) => sourceName === name);
    return unless(isObeyed, `its other end stays ${other?.sourceName}`);
  },
  owner(owns, { attribute }) {
    const isReadOnly = columnsOf(heldBy(attribute)).some(({ insertable }) => insertable === false);
    if (owns) return unless(!isInverse(attribute), OTHER_END);
    return unless(isInverse(attribute) || isReadOnly, "no other end can write the association");
  },
  cascade(operations, { attribute }) {
    if (operations.length > 0 && !targetOf(attribute)) return NO_ENTITY;
    if (operations.includes("delete-orphan") && associationOf(attribute) === "many-to-one")
      return "others may refer to the target of a many-to-one, so it is no orphan";
    return unless(
      operations.every((each) => hasCascade(attribute, each)),
      "its association does not cascade so",
    );
  },
  fetch: (fetch, { attribute }) =>
    unless(!("fetch" in attribute) || (attribute.fetch ?? fetch) === fetch, "it cannot be loaded so"),
  ordered(ordered, { attribute }) {
    // It also tells a converter to take the elements, or the whole.
    if (attribute.kind !== "collection" || basicsOf(attribute).some(({ type }) => type.implementation))
      return undefined;
    return unless(
      ordered === (attribute.orderColumn !== null),
      ordered ? "it has no column for positions" : "it needs its positions",
    );
  },
  orderBy: (_, { attribute }) =>
    unless("orderBy" in attribute && attribute.orderBy.length > 0, "it is not sorted on loading"),

  typed: (isTyped, { attribute, uses }) => unless(!isTyped || uses.isGenerated(attribute), NOT_GENERATED),
  deprecated(isDeprecated, { attribute, uses }) {
    if (!isDeprecated) return undefined;
    if (!uses.isGenerated(attribute)) return NOT_GENERATED;
    return unless(attribute.rules?.deprecation !== undefined && attribute.name !== REST, NOT_YOURS);
  },
  writeNull(writes, { attribute, entity, uses }) {
    if (!writes) return undefined;
    if (!uses.isGenerated(attribute)) return NOT_GENERATED;
    if (uses.isDocument(entity.type)) return "a document is written as it came";
    return uses.mapping.json ? unless(attribute.rules?.writesNull, NOT_YOURS) : '"jackson" is not set';
  },
};
