/** How the accessors of a generated class keep an id and the association on its column in step. */
import type { Attribute, Entity, Member } from "../../model/mapping/mapping.js";
import { ancestryOf } from "../../model/mapping/walk.js";
import { isPrimitive } from "../../rules/lexicon/java-types.js";
import { getterOf } from "./accessors.js";
import type { Imports } from "./imports.js";
import type { JavaField } from "./types.js";

export type Pairing = Pick<JavaField, "queryOnly" | "association" | "clearsId">;

/** `members` are those that the class declares. */
export function pairingOf(
  member: Attribute | Member,
  members: readonly (Attribute | Member)[],
  entities: ReadonlyMap<string, Entity>,
  imports: Imports,
): Pairing {
  const none: Pairing = { queryOnly: false, association: null, clearsId: null };
  if ("queryOnly" in member) return { ...none, queryOnly: true };
  if ("columns" in member && member.sharesColumnWith !== undefined) {
    const id = members.find(({ name }) => name === member.sharesColumnWith);
    const takesNull = id && "column" in id && id.column.nullable && !isPrimitive(id.javaType);
    return takesNull ? { ...none, clearsId: id.name } : none;
  }
  const { references } = member;
  const association = references && members.find(({ name }) => name === references.association);
  if (!association) return none;
  const root = ancestryOf(entities.get(references.target), (parent) => entities.get(parent)).at(-1);
  const [id] = root?.id?.attributes ?? [];
  if (!id || root?.source) return none;
  const objectsClass = imports.spell("java.util.Objects");
  const leads = !("queryOnly" in association);
  return { ...none, association: { name: association.name, idGetter: getterOf(id), leads, objectsClass } };
}
