import { shapeOf } from "../../../model/graph/shape.js";
import type { Association } from "../../../model/settings/settings.js";
import { ownValue } from "../../../support/collections.js";
import type { Member, ModelType } from "../../state/model.js";
import type { PropertyHints, TypeHints } from "../../state/stated.js";
import { list } from "../annotations.js";
import { columnOf, type Decorators, Options, type Orm } from "./options.js";

const ASSOCIATIONS: readonly [decorator: string, kind: Association][] = [
  ["BelongsTo", "many-to-one"],
  ["HasOne", "one-to-one"],
  ["HasMany", "one-to-many"],
  ["BelongsToMany", "many-to-many"],
];

function ofType(found: Decorators, type: ModelType): TypeHints {
  const table = found.get("Table");
  if (!table) return { role: type.subtypes.length > 0 ? "base" : undefined };
  return { role: "entity", table: table.text("tableName"), schema: table.text("schema") };
}

function ofMember(found: Decorators, member: Member): PropertyHints {
  const association = ASSOCIATIONS.find(([decorator]) => found.has(decorator))?.[1];
  if (association) return { association, ...(association.endsWith("many") ? { ordered: false } : { nullable: true }) };
  const options = found.get("Column") ?? new Options({});
  const id = found.has("PrimaryKey") ?? options.flag("primaryKey");
  const target = found.get("ForeignKey")?.raw("target");
  if (target !== undefined && !id && isReferredTo(target, member)) return { ignore: true };
  const column = columnOf(options, ["value", "type"], member, id || target !== undefined);
  const allowNull = found.get("AllowNull");
  const isGenerated = found.has("AutoIncrement") ?? options.flag("autoIncrement");
  found.has("CreatedAt", "UpdatedAt", "DeletedAt");
  return {
    ...column,
    // Sequelize's DATE has a time too, and its DATEONLY has none.
    ...(/^DATE\b/.test(options.words("value", "type")?.[0] ?? "") && { type: "timestamp" }),
    ...(id && { id, generator: isGenerated ? "identity" : "assigned" }),
    column: options.text("field"),
    nullable: (allowNull ? list(allowNull.raw("value"))[0] !== false : options.flag("allowNull")) ?? !id,
    unique: found.has("Unique") ?? column.unique,
    index: found.has("Index"),
  };
}

/** The column of a foreign key belongs to the reference beside it. */
function isReferredTo(target: unknown, { declaredIn }: Member): boolean {
  return Object.values(declaredIn.schema.properties ?? {}).some(
    (property) => property["x-annotations"]?.["sequelize-typescript#BelongsTo"]?.target === target,
  );
}

export const SEQUELIZE: Orm = {
  package: "sequelize-typescript",
  title: "Sequelize",
  storesOnlyDecorated: true,
  ofType,
  ofMember,
};

/** Without decorators, only the type `ForeignKey<T>` says anything. */
export const PLAIN_SEQUELIZE: Orm = {
  package: "sequelize",
  title: "Sequelize",
  storesOnlyDecorated: false,
  ofMember(found, { name, declaredIn }) {
    const reference = found.has("ForeignKey") && /^(.+?)(Id|_id)$/.exec(name)?.[1];
    const beside = reference ? ownValue(declaredIn.schema.properties, reference) : undefined;
    return beside && shapeOf(beside, { keywords: false }).kind === "reference" ? { ignore: true } : {};
  },
};
