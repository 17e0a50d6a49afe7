/**
 * Hibernate never loads null for a component that holds a collection: it creates one, and gives it its null columns.
 * A primitive cannot take them, so the row would never load again.
 */

import type { Decider } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import { boxed, isPrimitive } from "../lexicon/java-types.js";
import { isJava } from "../state/model.js";
import { type ComponentPlan, type Part, retyped, type Storage } from "./plan.js";
import type { MemberAt } from "./questions.js";

export function holdsCollection({ storage }: Pick<Part, "storage">): boolean {
  return storage.kind === "collection" || (storage.kind === "component" && storage.parts.some(holdsCollection));
}

/** The primitive members that loading a null in place of this value would set. */
function primitivesSetBy(storage: Storage): Part[] {
  if (storage.kind !== "component" || !holdsCollection({ storage })) return [];
  return storage.parts.flatMap((part) =>
    part.storage.kind === "basic" && isPrimitive(part.storage.type.javaType) ? [part] : primitivesSetBy(part.storage),
  );
}

/** The fields of a generated component take null instead. */
export function takingNull(parts: readonly Part[]): readonly Part[] {
  return parts.some(holdsCollection)
    ? parts.map((part) => ({ ...part, storage: retyped(part.storage, boxed) }))
    : parts;
}

export const presentComponent: Decider<MemberAt & { storage: ComponentPlan }, false, Run> = {
  name: "present-component",
  summary:
    "A Java component with both a collection and a primitive is required, since Hibernate cannot load it as null.",
  example: "`Stats { int count; List<String> tags }`",
  decide({ member, site, storage }, { journal }) {
    const primitive = primitivesSetBy(storage).find((part) => isJava(part.member.declaredIn));
    if (!primitive) return undefined;
    const cause = `${primitive.holder.name}.${primitive.member.name}`;
    const reason = `Hibernate creates a component that holds a collection even for null, and ${cause} cannot be null`;
    if (member.stated.values.nullable !== false) {
      const fix = `Give ${cause} its wrapper type, or set "nullable" to false to accept that.`;
      journal.warn(site.holder, member.name, "required-component", `It must never be null, because ${reason}.`, fix);
    }
    return { answer: false, reason };
  },
};
