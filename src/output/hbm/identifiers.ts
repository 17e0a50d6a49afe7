import type { BasicAttribute, Identifier } from "../../model/mapping/mapping.js";
import { bodyOf, propertyOf } from "./members.js";
import { accessOf, classReference, type Place, sqlName } from "./scope.js";
import type { HbmCompositeId, HbmId, HbmParameter } from "./types.js";

export function idOf(id: Identifier, place: Place): HbmId | HbmCompositeId {
  const [first] = id.attributes;
  if (id.kind === "simple" && first?.kind === "basic") return simpleId(id, first, place);
  const key: Place = { ...place, within: "key" };
  const element = { tag: "composite-id", partial: "composite-id" };
  if (id.kind === "embedded" && first?.kind === "component") {
    const { name, description } = first;
    const className = classReference(first.className, place.document);
    const access = accessOf(first, place);
    return { ...element, name, className, mapped: false, access, description, ...bodyOf(first, key) };
  }
  const className = id.idClass && !place.document.oldDtd ? classReference(id.idClass, place.document) : null;
  const body = bodyOf({ attributes: id.attributes, skipped: [] }, key);
  return { ...element, name: null, className, mapped: className !== null, access: null, description: null, ...body };
}

function simpleId(id: Identifier, attribute: BasicAttribute, place: Place): HbmId {
  const generator = generatorOf(id, place);
  // Hibernate 2 takes only null for "not saved yet", unless it is told.
  const startsAtZero = generator !== "assigned" && ["long", "int", "short"].includes(attribute.type.javaType);
  return Object.assign(propertyOf(attribute, "id", place), {
    partial: "id",
    unsavedValue: place.document.oldDtd && startsAtZero ? "0" : null,
    generator,
    parameters: sequenceParameters(id, generator, place),
  });
}

function generatorOf(id: Identifier, { document }: Place): string {
  const generator = document.fit.generators.get(id) ?? id.generator;
  if (generator !== "uuid") return generator;
  return document.oldDtd ? "uuid.hex" : "uuid2";
}

/** The default name and step differ between versions, so both are written. */
function sequenceParameters(
  { sequence, step = 1 }: Identifier,
  generator: string,
  { document }: Place,
): HbmParameter[] {
  if (!sequence || (generator !== "sequence" && generator !== "native")) return [];
  const value = [sequence.schema, sequence].flatMap((part) => (part ? sqlName(part) : [])).join(".");
  if (document.oldDtd) return generator === "sequence" ? [{ name: "sequence", value }] : [];
  return [
    { name: "sequence_name", value },
    { name: "increment_size", value: String(step) },
  ];
}
