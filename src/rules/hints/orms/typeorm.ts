import type { Cascade } from "../../../model/settings/settings.js";
import { ancestry, type Member, type ModelType } from "../../state/model.js";
import type { PropertyHints, TypeHints } from "../../state/stated.js";
import { list, nested, text } from "../annotations.js";
import { columnOf, type Decorators, type Options, type Orm } from "./options.js";

const CASCADES: Readonly<Record<string, Cascade>> = { insert: "persist", update: "merge", remove: "remove" };
const COLUMNS: readonly string[] = ["Column", "CreateDateColumn", "UpdateDateColumn", "DeleteDateColumn"];

const isMarked = ({ schema }: ModelType, decorator: string): boolean =>
  schema["x-annotations"]?.[`typeorm#${decorator}`] !== undefined;

function ofType(found: Decorators, type: ModelType): TypeHints {
  const entity = found.get("Entity");
  const child = found.get("ChildEntity");
  const inheritance = found.get("TableInheritance");
  if (!entity && !child) return { role: type.subtypes.length > 0 && !isEmbedded(type) ? "base" : "component" };
  const column = inheritance?.raw("column");
  return {
    role: "entity",
    table: entity?.text("value", "name"),
    schema: entity?.text("schema"),
    // Only @ChildEntity shares its parent's table.
    inherit: entity && ancestry(type).some((each) => each !== type && isMarked(each, "Entity")) ? false : undefined,
    discriminatorColumn: text(nested(column)[0]?.name ?? column),
    discriminatorValue: child?.text("value"),
  };
}

function isEmbedded(type: ModelType): boolean {
  const below = new Set([type]);
  for (const each of below) for (const subtype of each.subtypes) below.add(subtype);
  return ![...below].some((each) => isMarked(each, "Entity"));
}

function ofMember(found: Decorators, member: Member): PropertyHints {
  const column = found.get("Column");
  if (found.has("RelationId", "VirtualColumn") || (column && isKeyOfReference(column, member))) return { ignore: true };
  const index = found.get("Index");
  const indexed = index && (index.flag("unique") ? { unique: true } : { index: true });
  return { ...(ofAssociation(found) ?? ofColumn(found, member)), ...indexed };
}

/** `authorId` beside `author` is that reference's own column. */
function isKeyOfReference(options: Options, { name, declaredIn }: Member): boolean {
  if (options.flag("primary")) return false;
  const column = options.text("name") ?? name;
  return Object.entries(declaredIn.schema.properties ?? {}).some(([other, { "x-annotations": annotations = {} }]) => {
    const joinColumn = annotations["typeorm#JoinColumn"];
    return (joinColumn ?? annotations["typeorm#ManyToOne"]) && column === (joinColumn?.name ?? `${other}Id`);
  });
}

function ofColumn(found: Decorators, member: Member): PropertyHints {
  const generated = found.get("PrimaryGeneratedColumn", "Generated");
  const strategy = generated && (generated.text("value") ?? "increment");
  const options = found.get("PrimaryColumn", "ObjectIdColumn", "VersionColumn", ...COLUMNS) ?? generated;
  if (!options) return {};
  const id = found.has("PrimaryGeneratedColumn", "PrimaryColumn", "ObjectIdColumn") ?? options.flag("primary");
  const column = columnOf(options, options === generated ? ["type"] : ["value", "type"], member, id);
  options.flag("array");
  return {
    ...column,
    ...(id && { id, generator: strategy === undefined ? "assigned" : strategy === "uuid" ? "uuid" : "identity" }),
    ...(strategy === "uuid" && { type: "uuid" }),
    column: options.text("name"),
    version: found.has("VersionColumn"),
    nullable: options.flag("nullable") ?? found.has("DeleteDateColumn"),
  };
}

function ofAssociation(found: Decorators): PropertyHints | undefined {
  const association = found.association();
  if (!association) return undefined;
  const { kind, options } = association;
  const joinColumn = found.get("JoinColumn");
  const joinTable = found.get("JoinTable");
  const side = (key: string): string | undefined => text(nested(joinTable?.raw(key))[0]?.name);
  joinColumn?.raw("referencedColumnName");
  const named = options.flag("cascade") ? Object.keys(CASCADES) : options.words("cascade");
  const cascade = named?.flatMap((word) => CASCADES[word] ?? []) ?? [];
  if (options.text("orphanedRowAction") === "delete") cascade.push("delete-orphan");
  // The target may be given by name, and the other end is then the second text.
  const inverse = options.member("member") ?? text(list(options.raw("value"))[1]);
  return {
    association: kind,
    inverse,
    owner: kind === "many-to-one" || (kind !== "one-to-many" && Boolean(joinColumn ?? joinTable)),
    column: joinColumn?.text("name") ?? side("inverseJoinColumn"),
    table: joinTable?.text("name"),
    keyColumn: side("joinColumn"),
    cascade: cascade.length > 0 ? cascade : undefined,
    fetch: options.flag("eager") ? "eager" : undefined,
    ...(kind.endsWith("one") ? { nullable: options.flag("nullable") ?? true } : { ordered: false }),
  };
}

export const TYPEORM: Orm = {
  package: "typeorm",
  title: "TypeORM",
  storesOnlyDecorated: true,
  ofType,
  ofMember,
  isKeyOfReference,
};
