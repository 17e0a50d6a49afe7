import type {
  Attribute,
  BasicAttribute,
  ComponentAttribute,
  ComponentValue,
  ToOneAttribute,
} from "../../model/mapping/mapping.js";
import { cascadeOf } from "./cascade.js";
import { collectionOf } from "./collections.js";
import { asKey, placeColumns, plainColumn, typedColumn, withIndex } from "./columns.js";
import { accessOf, classReference, type MemberScope } from "./scope.js";
import type { HbmBody, HbmComponent, HbmCompositePart, HbmProperty, HbmReference } from "./types.js";

export function bodyOf(owner: Pick<ComponentValue, "attributes" | "skipped">, scope: MemberScope): HbmBody {
  const body: HbmBody = { members: [], skipped: [...owner.skipped] };
  for (const attribute of owner.attributes) {
    const reason = scope.document.fit.leftOut.get(attribute);
    if (reason) {
      const { name, field, declaredIn } = attribute;
      body.skipped.push({ name, field, declaredIn, reason, deliberate: false, stub: null });
    } else body.members.push(memberOf(attribute, scope));
  }
  return body;
}

/** A placeholder is a property that has no column and touches no field. */
function componentBody(value: ComponentValue, scope: MemberScope): HbmBody {
  const body = bodyOf(value, scope);
  const names = scope.document.fit.listings.get(value);
  if (!names) return body;
  const stored = new Map(body.members.map((member) => [member.name, member]));
  return {
    ...body,
    members: names.map((name) => stored.get(name) ?? { tag: "property", partial: "placeholder", name }),
  };
}

function memberOf(attribute: Attribute, scope: MemberScope): HbmBody["members"][number] {
  switch (attribute.kind) {
    case "basic":
      return propertyOf(attribute, scope.within === "key" ? "key-property" : "property", scope);
    case "component":
      return componentOf(attribute, scope);
    case "collection":
      return collectionOf(attribute, scope, (value, tag, within) => compositePart(value, tag, { ...scope, within }));
    default:
      return referenceOf(attribute, scope);
  }
}

export function propertyOf(attribute: BasicAttribute, tag: string, scope: MemberScope): HbmProperty {
  const { name, description } = attribute;
  const typed = typedColumn(attribute, scope.document);
  const own = withIndex(tag === "property" ? typed.column : asKey(typed.column), attribute.column, scope.document);
  const { column, columns } = placeColumns(tag, [own], scope.document.oldDtd);
  const access = accessOf(attribute, scope);
  return {
    tag,
    partial: "property",
    name,
    access,
    description,
    attribute,
    column,
    columns,
    type: typed.type,
    readOnly:
      attribute.discriminates === true || (attribute.references !== undefined && attribute.column.insertable === false),
  };
}

function referenceOf(attribute: ToOneAttribute, scope: MemberScope): HbmReference {
  const { document, within } = scope;
  const { oldDtd } = document;
  const isKey = within === "key";
  const isInverse = attribute.columns.length === 0;
  const tag = isKey ? "key-many-to-one" : isInverse ? "one-to-one" : "many-to-one";
  const isOneToOne = attribute.kind === "one-to-one";
  // On one of several columns, `unique` would make that column unique by itself.
  const unique = !isKey && (isOneToOne || attribute.columns.some((column) => column.unique));
  const isSingle = attribute.columns.length === 1;
  const own = attribute.columns.map((column) =>
    withIndex(plainColumn(column, document, !isKey && !column.nullable, unique && isSingle), column, document),
  );
  const { column, columns } = placeColumns(tag, own, oldDtd);
  const isTwin = attribute.sharesColumnWith !== undefined;
  const eager = attribute.fetch === "eager" && !isKey;
  return {
    tag,
    partial: "reference",
    name: attribute.name,
    access: accessOf(attribute, scope),
    description: attribute.description,
    attribute,
    column,
    columns,
    className: classReference(attribute.target, document),
    propertyRef: attribute.mappedBy,
    unique: unique && !isSingle && !isInverse,
    cascade: isKey ? null : cascadeOf(attribute.cascade, document, isOneToOne && !oldDtd),
    lazy: eager && !oldDtd ? "false" : null,
    outerJoin: eager && oldDtd,
    readOnly: isTwin && attribute.columns.some(({ insertable }) => insertable === false),
    foreignKey: isTwin && attribute.foreignKey?.constrained === false ? "none" : null,
  };
}

function componentOf(attribute: ComponentAttribute, scope: MemberScope): HbmComponent {
  const { members, skipped } = componentBody(attribute, scope);
  return {
    tag: scope.within === "element" ? "nested-composite-element" : "component",
    partial: "component",
    name: attribute.name,
    access: accessOf(attribute, scope),
    description: attribute.description,
    attribute,
    className: classReference(attribute.className, scope.document),
    members,
    skipped,
  };
}

function compositePart(value: ComponentValue, tag: string, scope: MemberScope): HbmCompositePart {
  const className = classReference(value.className, scope.document);
  return { tag, partial: "composite-part", className, ...componentBody(value, scope) };
}
