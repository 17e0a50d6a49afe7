import { javadoc } from "../escape.js";
import type { Imports } from "./imports.js";

export interface JavaDeprecation {
  /** `java.lang.Deprecated`. */
  annotationClass: string;
  /** Java for a comment with the advice, where the model gives some. */
  javadoc: string | null;
}

const DEPRECATED = "HBMGEN_DEPRECATED";

export function deprecationOf(
  advice: string | undefined,
  description: string | null,
  imports: Imports,
): JavaDeprecation | null {
  if (advice === undefined) return null;
  // The tag goes in after the escaping, which would defuse it.
  const text = [description, advice && `${DEPRECATED} ${advice}`].filter(Boolean).join("\n\n");
  const comment = text && javadoc(text).replace(DEPRECATED, "@deprecated");
  return { annotationClass: imports.spell("java.lang.Deprecated"), javadoc: comment || null };
}
