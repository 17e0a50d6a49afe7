import type { AnnotationValue, AnnotationValues } from "../../../model/graph/vocabulary.js";
import { groupBy, only, setOwn } from "../../../support/collections.js";
import type { Diagnostic } from "../../../support/diagnostics.js";
import { ordersIn } from "../element-order.js";
import { isHint, mayHoldHint } from "../hints.js";
import {
  type Annotation,
  hasLombokBuilderName,
  type JavaClass,
  type JavaField,
  type JavaMethod,
  type JavaType,
  type JavaTypeParameter,
  type NamedType,
  NONE,
  named,
  OBJECT,
  spell,
} from "../java-class.js";
import { isImplicitSuperclass, isPrimitive } from "../jdk.js";
import { type Constants, isFinal } from "./constants.js";
import type { DeclaredClass } from "./declared.js";
import { withLombok } from "./lombok.js";
import type { TypeNames } from "./names.js";
import {
  type AnnotationSyntax,
  type ClassSyntax,
  type Expression,
  type FieldSyntax,
  isInterface,
  type MethodSyntax,
  type Modifiers,
  type TypeSyntax,
} from "./syntax.js";

/** Written before an array type, these speak of its elements. */
const TYPE_USE_ONLY = /^org\.(?:jspecify|checkerframework|eclipse\.jdt)\./;

/** Turns one class's declarations into what its class file would say. */
export class ClassResolver {
  private readonly classNames = new Map<string, string>();
  private readonly types = new Map<JavaType, JavaType>();

  constructor(
    private readonly scope: DeclaredClass,
    private readonly names: TypeNames,
    private readonly constants: Constants,
    private readonly diagnostics: Diagnostic[],
  ) {}

  resolve(): JavaClass {
    const type = this.expanded();
    const { keywords, annotations } = type.modifiers;
    // A class's header does not see the class's members.
    const outside = { source: this.scope.source, type: type.outer };
    const inHeader = (written: JavaType): JavaType =>
      this.resolveType(written, NONE, (name) => this.names.resolve(name, outside));
    const supertypeNames = this.names.supertypesOf(type.name);
    const supertypes = (type.superclass ? [type.superclass, ...type.interfaces] : type.interfaces).map(
      (written, index): NamedType => named(supertypeNames[index] ?? written.name, written.arguments.map(inHeader)),
    );
    const superclass = type.superclass && supertypes.shift();
    return {
      name: type.name,
      simpleName: type.simpleName,
      file: this.scope.source.file,
      kind: type.kind,
      nested: nestingOf(type),
      isPublic: keywords.has("public"),
      isPrivate: keywords.has("private"),
      isAbstract: keywords.has("abstract"),
      isFinal: keywords.has("final") || keywords.has("sealed") || type.kind === "record" || type.hasFinalMethod,
      hasPlainConstructor: type.constructors.length === 0 || type.constructors.includes(0),
      isIncidental: hasLombokBuilderName(type.name),
      superclass: superclass && !isImplicitSuperclass(superclass.name) ? superclass : undefined,
      interfaces: supertypes,
      typeParameters: type.typeParameters.map(({ name, bound }) => ({ name, bound: inHeader(bound) })),
      annotations: this.hints(annotations, undefined),
      fields: type.fields.map((field) => this.fieldOf(field)),
      methods: type.methods.map((method) => this.methodOf(method)),
      comparisons: type.comparisons,
      creates: type.creates.filter((name) => this.names.mayBeInput(name)).map((name) => this.className(name)),
      enumConstants: type.enumConstants,
      memberTypes: type.members.map((member) => member.simpleName),
    };
  }

  private expanded(): ClassSyntax {
    const { type } = this.scope;
    const resolve = ({ name }: AnnotationSyntax): string => this.className(name);
    const isMarked = ({ modifiers }: { modifiers: Modifiers }): boolean =>
      modifiers.annotations.some((annotation) => resolve(annotation).startsWith("lombok."));
    return type.kind === "class" && (isMarked(type) || type.fields.some(isMarked)) ? withLombok(type, resolve) : type;
  }

  private fieldOf(field: FieldSyntax): JavaField {
    const { keywords } = field.modifiers;
    const isStatic = keywords.has("static") || isInterface(this.scope.type);
    const isFixed = isFinal(field, this.scope);
    const { orders } = this.scope.type;
    const assigned = field.initializer ? [...ordersIn(`${field.name} = ${field.initializer.code}`), ...orders] : orders;
    return {
      name: field.name,
      type: this.typeOf(field.type.type),
      isStatic,
      isFinal: isFixed,
      isTransient: keywords.has("transient"),
      isPrivate: keywords.has("private") || this.scope.type.kind === "record",
      isPublic: keywords.has("public"),
      annotations: this.memberHints(field.name, field.modifiers, field.type),
      constant: isFixed && !isStatic ? this.constants.ofField(field, this.scope)?.value : undefined,
      order: assigned.findLast(([name]) => name === field.name)?.[1],
    };
  }

  private methodOf({ name, modifiers, typeParameters, parameters, returns, body }: MethodSyntax): JavaMethod {
    return {
      name,
      parameters: this.typesOf(parameters, typeParameters),
      returns: this.typeOf(returns.type, typeParameters),
      annotations: parameters.length <= 1 ? this.memberHints(name, modifiers, returns) : NONE,
      body,
    };
  }

  private memberHints(member: string, { annotations }: Modifiers, type: TypeSyntax): readonly Annotation[] {
    if (annotations.length + type.annotations.length === 0) return NONE;
    const isOfElement = ({ name }: AnnotationSyntax): boolean =>
      type.type.kind === "array" && TYPE_USE_ONLY.test(this.className(name));
    return this.hints([...annotations.filter((annotation) => !isOfElement(annotation)), ...type.annotations], member);
  }

  /** The annotations that may hold hints, as the compiler would store them. */
  private hints(written: readonly AnnotationSyntax[], member: string | undefined): readonly Annotation[] {
    if (written.length === 0) return NONE;
    const byName = groupBy(written, (annotation) => this.className(annotation.name));
    return [...byName]
      .filter(([name]) => mayHoldHint(name))
      .map(([name, repeats]) => {
        const values = repeats.map((annotation) => this.valuesOf(annotation, member));
        const single = isHint(name) ? only(values) : values[0];
        return single ? { name, values: single } : { name: containerOf(name), values: { value: values } };
      });
  }

  private valuesOf(annotation: AnnotationSyntax, member: string | undefined): AnnotationValues {
    const values: AnnotationValues = {};
    for (const [element, expression] of annotation.values) {
      const value = this.elementValue(expression, member);
      if (value !== undefined) setOwn(values, element, value);
      else if (isHint(this.className(annotation.name)))
        this.diagnostics.push({
          severity: "warning",
          code: "unresolved-constant",
          file: this.scope.source.file,
          type: this.scope.type.name,
          member,
          message: `"${element}" of @${annotation.name} is ignored, because it uses a constant that was not found.`,
          fix: "Add the class that declares the constant to the inputs or to --classpath.",
        });
    }
    return values;
  }

  private elementValue(expression: Expression, member: string | undefined): AnnotationValue | undefined {
    if (expression.kind === "class") return spell(this.typeOf(expression.type));
    if (expression.kind === "annotation") return this.valuesOf(expression.annotation, member);
    if (expression.kind !== "list") return this.constants.evaluate(expression, this.scope);
    const items = expression.items.map((item) => this.elementValue(item, member));
    return items.every((item) => item !== undefined) ? (only(items) ?? items) : undefined;
  }

  private className(written: string): string {
    const name = this.classNames.get(written) ?? this.names.resolve(written, this.scope);
    this.classNames.set(written, name);
    return name;
  }

  private typesOf(types: readonly JavaType[], own: readonly JavaTypeParameter[] = NONE): readonly JavaType[] {
    return types.length > 0 ? types.map((type) => this.typeOf(type, own)) : NONE;
  }

  /** `own` are the type parameters of the method that the type is written in. */
  private typeOf(written: JavaType, own: readonly JavaTypeParameter[] = NONE): JavaType {
    const known = own.length === 0 ? this.types.get(written) : undefined;
    const type = known ?? this.resolveType(written, own, (name) => this.className(name));
    if (!known && own.length === 0) this.types.set(written, type);
    return type;
  }

  private resolveType(
    written: JavaType,
    own: readonly JavaTypeParameter[],
    classOf: (name: string) => string,
  ): JavaType {
    if (written.kind === "array") return { kind: "array", element: this.resolveType(written.element, own, classOf) };
    if (written.kind !== "named" || isPrimitive(written.name)) return written;
    const isIt = ({ name }: JavaTypeParameter): boolean => name === written.name;
    if (own.some(isIt)) return OBJECT;
    for (let type: ClassSyntax | undefined = this.scope.type; type; type = type.outer) {
      if (type.typeParameters.some(isIt)) return { kind: "variable", name: written.name };
    }
    const typeArguments = written.arguments.map((argument) => this.resolveType(argument, own, classOf));
    return named(classOf(written.name), typeArguments);
  }
}

function nestingOf({ outer, kind, modifiers }: ClassSyntax): JavaClass["nested"] {
  if (!outer) return undefined;
  return kind !== "class" || modifiers.keywords.has("static") || isInterface(outer) ? "static" : "inner";
}

/** The annotation that holds the repeats of another. */
function containerOf(name: string): string {
  if (name.includes(".validation.")) return `${name}$List`;
  return name.endsWith("y") ? `${name.slice(0, -1)}ies` : `${name}s`;
}
