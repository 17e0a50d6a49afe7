/** A project's own annotation counts as the known ones that it is annotated with, or that a setting names. */
import type { Catalog } from "./catalog.js";
import { isHint } from "./hints.js";
import type { Annotation, JavaClass } from "./java-class.js";

/** These say what kind of annotation it is, and nothing of the member that has it. */
const OF_THE_ANNOTATION = /\.(Constraint|ReportAsSingleViolation|SupportedValidationTarget)$/;
/** With it, any one of the constraints may be enough. */
const COMPOSITION = "org.hibernate.validator.constraints.ConstraintComposition";

/** The class with no other annotations than hints. */
export function withHintsOnly(type: JavaClass, catalog: Catalog): JavaClass {
  const isPlain = ({ annotations }: { annotations: readonly Annotation[] }): boolean =>
    annotations.every(({ name }) => isHint(name));
  if (isPlain(type) && type.fields.every(isPlain) && type.methods.every(isPlain)) return type;
  const unwrapped = <T extends { annotations: readonly Annotation[] }>(declaration: T): T =>
    isPlain(declaration) ? declaration : { ...declaration, annotations: hintsIn(declaration.annotations, catalog) };
  return { ...unwrapped(type), fields: type.fields.map(unwrapped), methods: type.methods.map(unwrapped) };
}

/** Of two hints of one name, the one that is written nearer counts. */
function hintsIn(annotations: readonly Annotation[], catalog: Catalog): Annotation[] {
  const all = new Map(annotations.map((annotation) => [annotation.name, annotation]));
  for (const annotation of all.values()) {
    for (const inner of isHint(annotation.name) ? [] : wrappedBy(annotation, catalog)) {
      if (!all.has(inner.name)) all.set(inner.name, inner);
    }
  }
  return [...all.values()].filter(({ name }) => isHint(name));
}

function wrappedBy({ name, values }: Annotation, catalog: Catalog): readonly Annotation[] {
  const meant = catalog.aliases.of(name.replaceAll("$", ".")) ?? catalog.aliases.of(name.replace(/.*[.$]/, ""));
  if (meant) return meant.map((each) => ({ name: each, values }));
  const annotations = name.startsWith("org.hibernate.") ? [] : (catalog.find(name)?.annotations ?? []);
  const isEither = annotations.some((each) => each.name === COMPOSITION && each.values.value !== "AND");
  return isEither ? [] : annotations.filter((each) => !OF_THE_ANNOTATION.test(each.name));
}
