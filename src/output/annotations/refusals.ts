import { HbmgenError } from "../../support/diagnostics.js";
import type { RenderedFile } from "../outputs.js";

export function onlyForAnnotate(): HbmgenError {
  return new HbmgenError({
    code: "unknown-format",
    message: 'The templates of "annotations" write no file of their own.',
    fix: "Use hbmgen annotate for Java sources, and -f java --jpa for other inputs.",
  });
}

/** A user's templates of the java format may be from before they had a place for JPA's annotations. */
export function requireAnnotations(files: readonly RenderedFile[]): void {
  const holds = (annotation: RegExp): boolean => files.some(({ content }) => annotation.test(content));
  if (
    !holds(/^import \w+\.persistence\.(Embedded)?Id;/m) ||
    (holds(/@(Embedded)?Id\b/) && holds(/@([\w.]+\.)?Entity\b/))
  )
    return;
  throw new HbmgenError({
    code: "template-incomplete",
    message: 'Your templates leave out the annotations that the setting "jpa" asks for.',
    fix: "Print annotations, fieldAnnotations and getterAnnotations, as the built-in ones do: see hbmgen eject java.",
  });
}
