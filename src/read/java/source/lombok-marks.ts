import { type AnnotationSyntax, type Expression, lastSegment, type Modifiers } from "./syntax.js";

/** The options of a declaration's Lombok annotations, by their simple names. */
export type Marks = Map<string, Map<string, Expression>>;

/** What Lombok 1.18.48 takes as its own `@NonNull`. Bean Validation's `@NotNull` is not among them. */
const NON_NULL: ReadonlySet<string> = new Set(
  `android.annotation.NonNull android.support.annotation.NonNull android.support.annotation.RecentlyNonNull
   androidx.annotation.NonNull androidx.annotation.RecentlyNonNull com.android.annotations.NonNull
   com.google.firebase.database.annotations.NotNull com.mongodb.lang.NonNull com.sun.istack.NotNull
   com.unboundid.util.NotNull edu.umd.cs.findbugs.annotations.NonNull io.micrometer.core.lang.NonNull
   io.reactivex.annotations.NonNull io.reactivex.rxjava3.annotations.NonNull jakarta.annotation.Nonnull
   javax.annotation.Nonnull libcore.util.NonNull lombok.NonNull org.checkerframework.checker.nullness.qual.NonNull
   org.checkerframework.checker.nullness.compatqual.NonNullDecl
   org.checkerframework.checker.nullness.compatqual.NonNullType org.codehaus.commons.nullanalysis.NotNull
   org.eclipse.jdt.annotation.NonNull org.jetbrains.annotations.NotNull org.jmlspecs.annotation.NonNull
   org.jspecify.annotations.NonNull org.netbeans.api.annotations.common.NonNull org.springframework.lang.NonNull
   reactor.util.annotation.NonNull`.split(/\s+/),
);

export function marksOf({ annotations }: Modifiers, resolve: (annotation: AnnotationSyntax) => string): Marks {
  const marks: Marks = new Map();
  for (const annotation of annotations) {
    const name = resolve(annotation);
    if (NON_NULL.has(name)) marks.set("NonNull", new Map());
    // `ToString` has an `Include` and an `Exclude` too.
    else if (name.startsWith("lombok.") && !name.startsWith("lombok.ToString"))
      marks.set(lastSegment(annotation.name), new Map(annotation.values));
  }
  return marks;
}

export function isTrue(option: Expression | undefined): boolean {
  return option?.kind === "literal" && option.value === true;
}

/** The simple name of the enum constant that an option has. */
export function constantIn(option: Expression | undefined): string | undefined {
  return option?.kind === "name" ? lastSegment(option.name) : undefined;
}

export function textsIn(option: Expression | undefined): string[] {
  const items = option?.kind === "list" ? option.items : option ? [option] : [];
  return items.flatMap((item) => (item.kind === "literal" ? [String(item.value)] : []));
}
