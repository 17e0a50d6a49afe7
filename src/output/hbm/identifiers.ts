import type { BasicAttribute, Identifier } from "../../model/mapping/mapping.js";
import { bodyOf, propertyOf } from "./members.js";
import { accessOf, classReference, type MemberScope, sqlName } from "./scope.js";
import type { HbmCompositeId, HbmId, HbmParameter } from "./types.js";

export function idOf(id: Identifier, scope: MemberScope): HbmId | HbmCompositeId {
  const [first] = id.attributes;
  if (id.kind === "simple" && first?.kind === "basic") return simpleId(id, first, scope);
  const key: MemberScope = { ...scope, within: "key" };
  const element = { tag: "composite-id", partial: "composite-id" } as const;
  if (id.kind === "embedded" && first?.kind === "component") {
    const { name, description } = first;
    const className = classReference(first.className, scope.document);
    const access = accessOf(first, scope);
    return { ...element, name, className, mapped: false, access, description, ...bodyOf(first, key) };
  }
  const className = id.idClass && !scope.document.oldDtd ? classReference(id.idClass, scope.document) : null;
  const body = bodyOf({ attributes: id.attributes, skipped: [] }, key);
  return { ...element, name: null, className, mapped: className !== null, access: null, description: null, ...body };
}

function simpleId(id: Identifier, attribute: BasicAttribute, scope: MemberScope): HbmId {
  const generator = generatorOf(id, scope);
  // Hibernate 2 takes only null for "not saved yet", unless it is told.
  const startsAtZero = generator !== "assigned" && ["long", "int", "short"].includes(attribute.type.javaType);
  return Object.assign(propertyOf(attribute, "id", scope), {
    partial: "id",
    unsavedValue: scope.document.oldDtd && startsAtZero ? "0" : null,
    generator,
    parameters: sequenceParameters(id, generator, scope),
  });
}

function generatorOf(id: Identifier, { document }: MemberScope): string {
  const generator = document.fit.generators.get(id) ?? id.generator;
  if (generator !== "uuid") return generator;
  return document.oldDtd ? "uuid.hex" : "uuid2";
}

/** The default name and step differ between versions, so both are written. */
function sequenceParameters(
  { sequence, step = 1 }: Identifier,
  generator: string,
  { document }: MemberScope,
): HbmParameter[] {
  if (!sequence || (generator !== "sequence" && generator !== "native")) return [];
  const value = [sequence.schema, sequence].flatMap((part) => (part ? sqlName(part) : [])).join(".");
  if (document.oldDtd) return generator === "sequence" ? [{ name: "sequence", value }] : [];
  return [
    { name: "sequence_name", value },
    { name: "increment_size", value: String(step) },
  ];
}
