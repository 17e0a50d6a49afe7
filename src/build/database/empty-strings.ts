import type { JavaClass } from "../../model/mapping/mapping.js";
import { annotationsIn } from "../../rules/hints/annotations.js";
import type { Model } from "../../rules/state/model.js";
import { elementSchemaOf, presentSchemaOf } from "../../rules/storage/keywords.js";
import type { Provenance } from "../../schema/provenance.js";

/** Whether nothing that the source says of a member rules out the empty string. */
export function mayBeEmpty(
  { attribute }: Provenance,
  { types }: Pick<Model, "types">,
  classNamed: (className: string) => JavaClass | undefined,
): boolean {
  const declarer = attribute && types.get(classNamed(attribute.declaredIn)?.type ?? "");
  const member = declarer?.members.find(({ name }) => name === attribute?.sourceName);
  if (!member) return true;
  if (attribute?.kind === "collection") return !elementSchemaOf(member.value)?.minLength;
  const { minLength, format, pattern } = presentSchemaOf(member.value);
  const annotations = annotationsIn(member.schema, /./);
  const least = minLength ?? (annotations?.get("Size") ?? annotations?.get("Length"))?.min;
  const needsText = format !== undefined || (pattern !== undefined && !matchesEmpty(pattern));
  return !(least || needsText || annotations?.has("NotEmpty") || annotations?.has("NotBlank"));
}

function matchesEmpty(pattern: string): boolean {
  try {
    return new RegExp(pattern, "u").test("");
  } catch {
    return true;
  }
}
