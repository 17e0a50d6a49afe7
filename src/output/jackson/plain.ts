/** Jackson's annotations for the generated classes of any preset but `documents`, and for enums. */

import { jsonNodeOf } from "../../model/capabilities/value-classes.js";
import type { JsonClass } from "../../model/mapping/json-model.js";
import type { JavaClass, Member, Skipped } from "../../model/mapping/mapping.js";
import type { JacksonVersion } from "../../model/settings/settings.js";
import { getterOf } from "../java/accessors.js";
import type { JavaField } from "../java/types.js";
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

/** Jackson 3 needs no help with these two. It would move any other time to UTC. */
export function needsTimeHelper(member: Member, version: JacksonVersion): boolean {
  return isIsoTime(member) && (version === 2 || !/\.(Instant|LocalDate)>?$/.test(member.javaType));
}

/** A tree of Jackson 2 is bound through two private methods, so that a mapper of either version can take it. */
export function needsTreeHelper({ javaType }: Member): boolean {
  return javaType === jsonNodeOf(2);
}

export function plainBinding(member: Member, annotations: Annotations): FieldBinding & Pick<JavaField, "tree"> {
  const always = member.rules?.writesNull ? [annotations.include("ALWAYS")] : [];
  if (needsTreeHelper(member)) {
    const { readAnnotations, writeAnnotations } = annotations.named(member);
    const tree = {
      readAnnotations,
      writeAnnotations: [...writeAnnotations, ...always],
      helperClass: annotations.helper("JsonTrees"),
      objectClass: annotations.imports.spell("java.lang.Object"),
    };
    return { ...UNBOUND, tree };
  }
  // Jackson lowers all the capitals that start a getter's name.
  const implied = getterOf(member).replace(/^(?:get|is)(\p{Lu}*)/u, (_, capitals: string) => capitals.toLowerCase());
  const binding: FieldBinding =
    implied === member.sourceName ? { readAnnotations: [], writeAnnotations: [] } : annotations.named(member);
  if (needsTimeHelper(member, annotations.version)) annotations.handOver(binding, "JsonTimes", member);
  binding.writeAnnotations.push(...always);
  return { ...binding, tree: null };
}

export function enumBinding(annotations: Annotations): FieldBinding {
  return {
    readAnnotations: [
      `@${annotations.jackson("JsonCreator")}(mode = ${annotations.jackson("JsonCreator$Mode")}.DELEGATING)`,
    ],
    writeAnnotations: [`@${annotations.jackson("JsonValue")}`],
  };
}
