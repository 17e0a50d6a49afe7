import type {
  Attribute,
  BasicAttribute,
  ComponentAttribute,
  ComponentValue,
  ToOneAttribute,
} from "../../model/mapping/mapping.js";
import { cascadeOf } from "./cascade.js";
import { collectionOf } from "./collections.js";
import { asKey, placeColumns, plainColumn, withIndex } from "./columns.js";
import { accessOf, classReference, type Place } from "./scope.js";
import type { HbmBody, HbmComponent, HbmCompositePart, HbmProperty, HbmReference } from "./types.js";
import { typedColumn } from "./value-types.js";

export function bodyOf(owner: Pick<ComponentValue, "attributes" | "skipped">, place: Place): HbmBody {
  const body: HbmBody = { members: [], skipped: [...owner.skipped] };
  for (const attribute of owner.attributes) {
    const reason = place.document.fit.leftOut.get(attribute);
    if (reason) {
      const { name, field, declaredIn } = attribute;
      body.skipped.push({ name, field, declaredIn, reason, deliberate: false, stub: null });
    } else body.members.push(memberOf(attribute, place));
  }
  return body;
}

/** A placeholder is a property that has no column and touches no field. */
function componentBody(value: ComponentValue, place: Place): HbmBody {
  const body = bodyOf(value, place);
  const names = place.document.fit.listings.get(value);
  if (!names) return body;
  const stored = new Map(body.members.map((member) => [member.name, member]));
  return {
    ...body,
    members: names.map((name) => stored.get(name) ?? { tag: "property", partial: "placeholder", name }),
  };
}

function memberOf(attribute: Attribute, place: Place): HbmBody["members"][number] {
  switch (attribute.kind) {
    case "basic":
      return propertyOf(attribute, place.within === "key" ? "key-property" : "property", place);
    case "component":
      return componentOf(attribute, place);
    case "collection":
      return collectionOf(attribute, place, (value, tag, within) => compositePart(value, tag, { ...place, within }));
    default:
      return referenceOf(attribute, place);
  }
}

export function propertyOf(attribute: BasicAttribute, tag: string, place: Place): HbmProperty {
  const { name, description } = attribute;
  const typed = typedColumn(attribute, place.document);
  const own = withIndex(tag === "property" ? typed.column : asKey(typed.column), attribute.column, place.document);
  const { column, columns } = placeColumns(tag, [own], place.document.oldDtd);
  const access = accessOf(attribute, place);
  return { tag, partial: "property", name, access, description, attribute, column, columns, type: typed.type };
}

function referenceOf(attribute: ToOneAttribute, place: Place): HbmReference {
  const { document, within } = place;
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
  const eager = attribute.fetch === "eager" && !isKey;
  return {
    tag,
    partial: "reference",
    name: attribute.name,
    access: accessOf(attribute, place),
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
  };
}

function componentOf(attribute: ComponentAttribute, place: Place): HbmComponent {
  const { members, skipped } = componentBody(attribute, place);
  return {
    tag: place.within === "element" ? "nested-composite-element" : "component",
    partial: "component",
    name: attribute.name,
    access: accessOf(attribute, place),
    description: attribute.description,
    attribute,
    className: classReference(attribute.className, place.document),
    members,
    skipped,
  };
}

function compositePart(value: ComponentValue, tag: string, place: Place): HbmCompositePart {
  const className = classReference(value.className, place.document);
  return { tag, partial: "composite-part", className, ...componentBody(value, place) };
}
