/** Jackson's annotations for the generated classes of any preset but `documents`, and for enums. */

import type { JsonClass } from "../../model/mapping/json-model.js";
import type { JavaClass, Member, Skipped } from "../../model/mapping/mapping.js";
import { getterOf } from "../java/accessors.js";
import { type Annotations, isIsoTime } from "./annotations.js";
import type { FieldBinding } from "./types.js";

export const UNBOUND: FieldBinding = { readAnnotations: [], writeAnnotations: [] };

/** A proxy has this getter. */
const PROXY_MEMBER = "hibernateLazyInitializer";

export function classAnnotations(
  type: JavaClass,
  { discriminator }: JsonClass,
  members: { declares: (sourceName: string) => boolean; skipped: readonly Skipped[] },
  annotations: Annotations,
): string[] {
  const ignored = [...members.skipped.map(({ name }) => name), ...(type.role === "entity" ? [PROXY_MEMBER] : [])];
  return [
    annotations.include("NON_NULL"),
    ...annotations.ignoring(ignored),
    ...(discriminator
      ? annotations.subtypes(discriminator, members.declares(discriminator.property), type.abstract)
      : []),
  ];
}

export function plainBinding(member: Member, annotations: Annotations): FieldBinding {
  // Jackson lowers all the capitals that start a getter's name.
  const implied = getterOf(member).replace(/^(?:get|is)(\p{Lu}*)/u, (_, capitals: string) => capitals.toLowerCase());
  const binding: FieldBinding =
    implied === member.sourceName ? { readAnnotations: [], writeAnnotations: [] } : annotations.named(member);
  if (isIsoTime(member)) annotations.handOver(binding, "JsonTimes", member);
  return binding;
}

export function enumBinding(annotations: Annotations): FieldBinding {
  return {
    readAnnotations: [
      `@${annotations.jackson("JsonCreator")}(mode = ${annotations.jackson("JsonCreator$Mode")}.DELEGATING)`,
    ],
    writeAnnotations: [`@${annotations.jackson("JsonValue")}`],
  };
}
