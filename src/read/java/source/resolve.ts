import type { Diagnostic } from "../../../support/diagnostics.js";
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
} from "../java-class.js";
import { isImplicitSuperclass, isPrimitive } from "../jdk.js";
import { hintsOf } from "./annotations.js";
import { type Constants, isFinal } from "./constants.js";
import { withLombok } from "./lombok.js";
import type { Declared, TypeNames } from "./names.js";
import {
  type AnnotationSyntax,
  type ClassSyntax,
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
    private readonly place: Declared,
    private readonly names: TypeNames,
    private readonly constants: Constants,
    private readonly diagnostics: Diagnostic[],
  ) {}

  resolve(): JavaClass {
    const type = this.expanded();
    const { keywords, annotations } = type.modifiers;
    // A class's header does not see the class's members.
    const outside = { source: this.place.source, type: type.outer };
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
      file: this.place.source.file,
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
    const { type } = this.place;
    const resolve = ({ name }: AnnotationSyntax): string => this.className(name);
    const isMarked = ({ modifiers }: { modifiers: Modifiers }): boolean =>
      modifiers.annotations.some((annotation) => resolve(annotation).startsWith("lombok."));
    return type.kind === "class" && (isMarked(type) || type.fields.some(isMarked)) ? withLombok(type, resolve) : type;
  }

  private fieldOf(field: FieldSyntax): JavaField {
    const { keywords } = field.modifiers;
    const isStatic = keywords.has("static") || isInterface(this.place.type);
    const isFixed = isFinal(field, this.place);
    return {
      name: field.name,
      type: this.typeOf(field.type.type),
      isStatic,
      isFinal: isFixed,
      isTransient: keywords.has("transient"),
      isPrivate: keywords.has("private") || this.place.type.kind === "record",
      isPublic: keywords.has("public"),
      annotations: this.memberHints(field.name, field.modifiers, field.type),
      constant: isFixed && !isStatic ? this.constants.ofField(field, this.place)?.value : undefined,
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

  private hints(annotations: readonly AnnotationSyntax[], member: string | undefined): readonly Annotation[] {
    return hintsOf(annotations, {
      className: (written) => this.className(written),
      type: (written) => this.typeOf(written),
      constant: (expression) => this.constants.evaluate(expression, this.place),
      onUnknownValue: (annotation, element) =>
        this.diagnostics.push({
          severity: "warning",
          code: "unresolved-constant",
          file: this.place.source.file,
          type: this.place.type.name,
          member,
          message: `"${element}" of @${annotation} is ignored, because it uses a constant that was not found.`,
          fix: "Add the class that declares the constant to the inputs or to --classpath.",
        }),
    });
  }

  private className(written: string): string {
    const name = this.classNames.get(written) ?? this.names.resolve(written, this.place);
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
    for (let type: ClassSyntax | undefined = this.place.type; type; type = type.outer) {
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
