import type { Annotation, JavaClass, JavaField } from "../java-class.js";

const KOTLIN_CLASS = 1;

/** Takes from a class what the Kotlin compiler added for its own use. */
export function withoutKotlinPlumbing(type: JavaClass, annotations: readonly Annotation[]): JavaClass {
  const metadata = annotations.find(({ name }) => name === "kotlin.Metadata");
  if (!metadata) return type;
  // Any other kind holds a file's top-level functions or an interface's default methods.
  const isClass = (metadata.values.k ?? KOTLIN_CLASS) === KOTLIN_CLASS;
  return {
    ...type,
    isIncidental: type.isIncidental || !isClass || (type.nested !== undefined && type.simpleName === "Companion"),
    isInline: annotations.some(({ name }) => name === "kotlin.jvm.JvmInline"),
    fields: type.fields.filter((field) => !isReadOnlyDelegate(field, type)),
    helperFields: type.fields
      .filter((field) => !field.isStatic && isReadOnlyDelegate(field, type))
      .map(({ name }) => name),
    // The accessors of an `internal` property and of a value class have a suffix, as in `getId-x3Fa`.
    methods: type.methods.filter((method) => !/[$-]/.test(method.name)),
  };
}

/** The delegate of a `val`, such as `by lazy`, only computes. That of a `var` holds what its setter was given. */
function isReadOnlyDelegate({ name }: JavaField, owner: JavaClass): boolean {
  return (
    name.endsWith("$delegate") &&
    !owner.methods.some((it) => it.parameters.length === 1 && it.body?.uses.includes(name))
  );
}
