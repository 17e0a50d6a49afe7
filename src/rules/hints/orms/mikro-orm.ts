import { CASCADES } from "../../../model/settings/settings.js";
import { ancestry, type Member, type ModelType } from "../../state/model.js";
import type { PropertyHints, TypeHints } from "../../state/stated.js";
import { list, nested, oneOf, text } from "../annotations.js";
import { columnOf, type Decorators, type Orm } from "./options.js";

function ofType(found: Decorators, type: ModelType): TypeHints {
  if (found.has("Embeddable")) return { role: "component" };
  const entity = found.get("Entity");
  if (!entity) return { role: type.subtypes.length > 0 ? "base" : undefined };
  const discriminatorColumn = entity.text("discriminatorColumn");
  const parents = ancestry(type).slice(1);
  const above = parents.flatMap(({ schema }) => nested(schema["x-annotations"]?.["@mikro-orm#Entity"]));
  const sharesTable = above.some((options) => options.discriminatorColumn !== undefined);
  return {
    role: entity.flag("abstract") && discriminatorColumn === undefined && !sharesTable ? "base" : "entity",
    table: entity.text("tableName", "collection"),
    schema: entity.text("schema"),
    inherit: !sharesTable && above.some((options) => !options.abstract) ? false : undefined,
    discriminatorColumn,
    discriminatorValue: entity.text("discriminatorValue"),
  };
}

function ofMember(found: Decorators, member: Member): PropertyHints {
  const association = found.association();
  const options = association?.options ?? found.get("PrimaryKey", "Property", "Enum", "Embedded");
  if (found.has("Formula", "SerializedPrimaryKey") || options?.flag("persist") === false) return { ignore: true };
  if (!options) return {};
  const id = found.has("PrimaryKey") ?? options.flag("primary");
  const column = association ? {} : columnOf(options, ["columnType", "type"], member, id);
  return {
    ...column,
    ...ofAssociation(found),
    id,
    generator: options.flag("autoincrement") === false ? "assigned" : undefined,
    column: options.text(
      "fieldName",
      "name",
      "inverseJoinColumn",
      ...(member.shape.kind === "collection" ? [] : ["joinColumn"]),
    ),
    nullable: options.flag("nullable"),
    unique: found.has("Unique") ?? options.flag("unique"),
    index: found.has("Index") ?? options.flag("index"),
    version: options.flag("version"),
  };
}

function ofAssociation(found: Decorators): PropertyHints | undefined {
  const association = found.association();
  if (!association) return undefined;
  const { kind, options } = association;
  // The other end, given without a key, is the one that owns the association.
  const given = list(options.raw("value")).map(text);
  const unkeyed = options.member("member") ?? given[options.raw("target") === undefined ? 1 : 0];
  const mappedBy = options.member("mappedBy") ?? unkeyed;
  const cascade = options.words("cascade")?.flatMap((word) => oneOf(word, CASCADES) ?? []) ?? [];
  if (options.flag("orphanRemoval")) cascade.push("all", "delete-orphan");
  const isOrdered = options.flag("fixedOrder");
  return {
    association: kind,
    inverse: options.member("inversedBy") ?? mappedBy,
    owner: options.flag("owner") ?? (kind === "many-to-one" || mappedBy === undefined),
    table: options.text("pivotTable"),
    keyColumn: kind === "many-to-many" ? options.text("joinColumn") : undefined,
    cascade: cascade.length > 0 ? [...new Set(cascade)] : undefined,
    fetch: options.flag("eager") ? "eager" : undefined,
    ordered: isOrdered,
  };
}

export const MIKRO_ORM: Orm = { package: "@mikro-orm", title: "MikroORM", storesOnlyDecorated: true, ofType, ofMember };
