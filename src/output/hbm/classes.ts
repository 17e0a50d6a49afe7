import type { Column, Entity } from "../../model/mapping/mapping.js";
import { partOf } from "./collections.js";
import { asKey, plainColumn, valueColumn } from "./columns.js";
import { idOf } from "./identifiers.js";
import { bodyOf, propertyOf } from "./members.js";
import { classReference, type DocumentScope, type MemberScope, sqlName } from "./scope.js";
import type { HbmClass } from "./types.js";

/** Deeper subclasses start again at the top with `extends`, which keeps the text readable and its size linear. */
const MAX_NESTING = 8;

/** The top-level elements of one hierarchy. */
export function hierarchyOf(root: Entity, document: DocumentScope): HbmClass[] {
  const tag = subclassTag(root, document);
  const tops = [root];
  const nest = (entity: Entity, depth: number): HbmClass => {
    const element = classOf(entity, entity === root ? "class" : tag, root.id?.columns ?? [], document);
    if (depth === 0 && entity.parent) element.extends = classReference(entity.parent, document);
    for (const subclass of entity.subclasses) {
      if (depth < MAX_NESTING) element.subclasses.push(nest(subclass, depth + 1));
      else tops.push(subclass);
    }
    return element;
  };
  const classes: HbmClass[] = [];
  for (const top of tops) {
    if (top.hbm) tops.push(...top.subclasses);
    else classes.push(nest(top, 0));
  }
  return classes;
}

function subclassTag(root: Entity, { fit }: DocumentScope): HbmClass["tag"] {
  const inheritance = fit.inheritances.get(root) ?? root.inheritance;
  if (inheritance === "joined") return "joined-subclass";
  return inheritance === "table-per-class" ? "union-subclass" : "subclass";
}

function classOf(entity: Entity, tag: HbmClass["tag"], idColumns: Column[], document: DocumentScope): HbmClass {
  const { oldDtd } = document;
  const { table, discriminator } = entity;
  const scope: MemberScope = { document, within: "class" };
  const id = entity.id && idOf(entity.id, scope);
  const version = entity.version && propertyOf(entity.version, "version", scope);
  const { members, skipped } = bodyOf(entity, scope);
  const keyColumns = entity.keyColumns.length > 0 ? entity.keyColumns : idColumns;
  return {
    tag,
    name: classReference(entity.className, document),
    entityName: !oldDtd && sharesSimpleName(entity) ? entity.className : null,
    extends: null,
    table: table && sqlName(table),
    schema: table?.schema ? sqlName(table.schema) : null,
    discriminatorValue: tag === "class" || tag === "subclass" ? entity.discriminatorValue : null,
    abstract: entity.abstract && !oldDtd,
    lazy: entity.lazy || oldDtd ? null : "false",
    batchSize: oldDtd && tag !== "class" ? null : (entity.batchSize ?? null),
    description: entity.description,
    id,
    discriminator:
      discriminator && partOf("discriminator", [asKey(valueColumn(discriminator, oldDtd))], oldDtd, "string"),
    version,
    key:
      tag === "joined-subclass"
        ? partOf(
            "key",
            keyColumns.map((column) => plainColumn(column, document)),
            oldDtd,
          )
        : null,
    members,
    skipped,
    subclasses: [],
    entity,
  };
}

export function sharesSimpleName({ name, className, packageName }: Entity): boolean {
  return name === className && packageName !== "";
}
