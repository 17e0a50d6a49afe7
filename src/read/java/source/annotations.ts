import type { AnnotationValue, AnnotationValues } from "../../../model/graph/vocabulary.js";
import { groupBy, only, setOwn } from "../../../support/collections.js";
import { isHint } from "../hints.js";
import { type Annotation, type Constant, type JavaType, NONE, spell } from "../java-class.js";
import type { AnnotationSyntax, Expression } from "./syntax.js";

export interface AnnotationScope {
  className(written: string): string;
  type(written: JavaType): JavaType;
  constant(expression: Expression): Constant | undefined;
  onUnknownValue(annotation: string, element: string): void;
}

/** The hints among a declaration's annotations, as the compiler would store them. */
export function hintsOf(written: readonly AnnotationSyntax[], scope: AnnotationScope): readonly Annotation[] {
  if (written.length === 0) return NONE;
  const byName = groupBy(written, (annotation) => scope.className(annotation.name));
  return [...byName]
    .filter(([name]) => isHint(name))
    .map(([name, repeats]) => {
      const values = repeats.map((annotation) => valuesOf(annotation, scope));
      const single = only(values);
      return single ? { name, values: single } : { name: containerOf(name), values: { value: values } };
    });
}

/** The annotation that holds the repeats of another. */
function containerOf(name: string): string {
  if (name.includes(".validation.")) return `${name}$List`;
  return name.endsWith("y") ? `${name.slice(0, -1)}ies` : `${name}s`;
}

function valuesOf(annotation: AnnotationSyntax, scope: AnnotationScope): AnnotationValues {
  const values: AnnotationValues = {};
  for (const [element, expression] of annotation.values) {
    const value = elementValue(expression, scope);
    if (value === undefined) scope.onUnknownValue(annotation.name, element);
    else setOwn(values, element, value);
  }
  return values;
}

function elementValue(expression: Expression, scope: AnnotationScope): AnnotationValue | undefined {
  if (expression.kind === "class") return spell(scope.type(expression.type));
  if (expression.kind === "annotation") return valuesOf(expression.annotation, scope);
  if (expression.kind !== "list") return scope.constant(expression);
  const items = expression.items.map((item) => elementValue(item, scope));
  return items.every((item) => item !== undefined) ? (only(items) ?? items) : undefined;
}
