const HINT_PACKAGE = /^(?:(?:javax|jakarta)\.(?:persistence|validation)|org\.hibernate\.annotations)\./;
const NULLNESS = /(?:^|[.$])(?:NotNull|NonNull|Nonnull|Nullable|CheckForNull)$/;
/** The Checker Framework writes this into class files wherever the source says nothing. */
const INFERRED = "org.checkerframework.checker.nullness.qual.NonNull";

export function isInHintPackage(name: string): boolean {
  return HINT_PACKAGE.test(name);
}

/** Whether an annotation says something about persistence, validation or nullness. */
export function isHint(name: string): boolean {
  return HINT_PACKAGE.test(name) || (NULLNESS.test(name) && name !== INFERRED);
}

/** A hint, or an annotation that may be a project's own and stand for hints. */
export function mayHoldHint(name: string): boolean {
  return isHint(name) || !/^(?:java|kotlin|lombok|com\.fasterxml|org\.checkerframework)\./.test(name);
}

/** JPA's and Hibernate's own, for which it matters whether they stand on the field or the getter. */
export function isOfMapping(name: string): boolean {
  return isInHintPackage(name) && !name.includes(".validation.");
}

const CALLBACK = /(?:^|\.)(?:(?:Pre|Post)(?:Persist|Update|Remove)|PostLoad)$/;

/** Whether JPA calls a method with this annotation, whose name may be as a source writes it. */
export function isCallback({ name }: { name: string }): boolean {
  return CALLBACK.test(name);
}
