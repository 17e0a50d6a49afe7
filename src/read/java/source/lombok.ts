/** Adds to a class's declarations what Lombok would add when it is compiled. */

import { lowerFirst, upperFirst } from "../../../support/words.js";
import { type ComparisonFacts, type Comparisons, directBody, NONE, named, nameOf, VOID } from "../java-class.js";
import { bodyFactsOf } from "./body.js";
import {
  type AnnotationSyntax,
  type ClassSyntax,
  type Expression,
  type FieldSyntax,
  lastSegment,
  type MethodSyntax,
  type Modifiers,
  NO_MODIFIERS,
  type TypeSyntax,
} from "./syntax.js";

const CONSTRUCTORS = ["NoArgsConstructor", "RequiredArgsConstructor", "AllArgsConstructor"];
const LAZY_HOLDER: TypeSyntax = { type: named("java.util.concurrent.atomic.AtomicReference"), annotations: NONE };

export function withLombok(type: ClassSyntax, resolve: (annotation: AnnotationSyntax) => string): ClassSyntax {
  const marksOn = ({ modifiers }: { modifiers: Modifiers }): Marks => marksOf(modifiers, resolve);
  const marks = marksOn(type);
  const result = { ...type, methods: [...type.methods] };
  result.fields = type.fields.map((field) => withFieldDefaults(field, marksOn(field), marks));
  const instanceFields = result.fields.filter((field) => !field.modifiers.keywords.has("static"));
  for (const field of instanceFields) addAccessors(result, field, marksOn(field), marks);
  result.fields = result.fields.map((field) => (isLazy(marksOn(field)) ? { ...field, type: LAZY_HOLDER } : field));
  const settable = instanceFields.filter((field) => !(field.initializer && field.modifiers.keywords.has("final")));
  const required = settable.filter(
    (field) => !field.initializer && (field.modifiers.keywords.has("final") || marksOn(field).has("NonNull")),
  );
  result.comparisons ??= comparisonsOf(result, instanceFields, marks, marksOn);
  result.constructors = [...type.constructors, ...constructorsOf(type, marks, required.length, settable.length)];
  if ((marks.has("Value") && !marks.has("NonFinal")) || marks.has("UtilityClass")) {
    result.modifiers = withKeyword(type.modifiers, "final");
  }
  return result;
}

function withKeyword(modifiers: Modifiers, keyword: string): Modifiers {
  return { ...modifiers, keywords: new Set([...modifiers.keywords, keyword]) };
}

function isLazy(marks: Marks): boolean {
  return isTrue(marks.get("Getter")?.get("lazy"));
}

function withFieldDefaults(field: FieldSyntax, own: Marks, outer: Marks): FieldSyntax {
  if (outer.has("UtilityClass")) return { ...field, modifiers: withKeyword(field.modifiers, "static") };
  // `@Builder.Default` moves the initial value into the constructors.
  const declared = own.has("Default") ? { ...field, initializer: undefined } : field;
  let { modifiers } = field;
  if (modifiers.keywords.has("static")) return declared;
  const defaults = outer.get("FieldDefaults");
  const makesFinal = outer.has("Value") || isTrue(defaults?.get("makeFinal"));
  if (makesFinal && !own.has("NonFinal")) modifiers = withKeyword(modifiers, "final");
  const makesPrivate = defaults ? constantIn(defaults.get("level")) === "PRIVATE" : outer.has("Value");
  const hasLevel = own.has("PackagePrivate") || modifiers.keywords.has("public") || modifiers.keywords.has("protected");
  if (makesPrivate && !hasLevel) modifiers = withKeyword(modifiers, "private");
  return { ...declared, modifiers };
}

/** Lombok's `equals` and `hashCode` read the same fields, each through its getter if it has one. */
function comparisonsOf(
  owner: ClassSyntax,
  fields: FieldSyntax[],
  marks: Marks,
  marksOn: (member: { modifiers: Modifiers }) => Marks,
): Comparisons | undefined {
  const options = marks.get("EqualsAndHashCode");
  if (!options && !marks.has("Data") && !marks.has("Value")) return undefined;
  const isExplicit = options?.has("of") || isTrue(options?.get("onlyExplicitlyIncluded"));
  const compared = fields.filter((field) => {
    const own = marksOn(field);
    if (own.has("Include") || textsIn(options?.get("of")).includes(field.name)) return true;
    const isLeftOut = own.has("Exclude") || textsIn(options?.get("exclude")).includes(field.name);
    return !isExplicit && !isLeftOut && !field.modifiers.keywords.has("transient") && !field.name.startsWith("$");
  });
  const getters = owner.methods.filter(({ parameters }) => parameters.length === 0);
  const calls = getters.filter((getter) => marksOn(getter).has("Include")).map(({ name }) => name);
  const uses: string[] = [];
  for (const field of compared) {
    const names = getterNames(field, optionsOf(marksOn(field), marks)).map((name) => name.toLowerCase());
    const getter = getters.find(({ name }) => names.includes(name.toLowerCase()));
    if (getter && !isTrue(options?.get("doNotUseGetters"))) calls.push(getter.name);
    else uses.push(field.name);
  }
  const isFluent =
    isTrue(marks.get("Accessors")?.get("fluent")) && ["Getter", "Data", "Value"].some((it) => marks.has(it));
  const facts: ComparisonFacts = {
    uses,
    writes: NONE,
    calls,
    readsOfOthers: isFluent ? NONE : uses,
    callsSuperEquals: isTrue(options?.get("callSuper")),
    asksOthersClass: false,
  };
  return { equals: [facts], hashCode: [facts] };
}

type AccessorOptions = (name: string) => Expression | undefined;

function optionsOf(own: Marks, outer: Marks): AccessorOptions {
  return (name) => own.get("Accessors")?.get(name) ?? outer.get("Accessors")?.get(name);
}

/** What follows `get`, `is` or `set`, unless the field gets no such accessors. */
function accessorSuffix(field: FieldSyntax, option: AccessorOptions): string | undefined {
  const base = withoutPrefix(field.name, textsIn(option("prefix")));
  if (base === undefined || isTrue(option("fluent"))) return undefined;
  return isFlag(field) && /^is\P{Ll}/u.test(base) ? base.slice(2) : upperFirst(base);
}

function getterNames(field: FieldSyntax, option: AccessorOptions): string[] {
  const suffix = accessorSuffix(field, option);
  if (suffix === undefined) return [];
  return isFlag(field) ? [`is${suffix}`, `get${suffix}`] : [`get${suffix}`];
}

function isFlag(field: FieldSyntax): boolean {
  return nameOf(field.type.type) === "boolean";
}

/** The number of parameters of each constructor that Lombok writes. */
function constructorsOf(type: ClassSyntax, marks: Marks, required: number, all: number): number[] {
  const asked = [0, required, all].filter((_, index) => marks.has(CONSTRUCTORS[index] ?? ""));
  if (marks.has("SuperBuilder")) return [...asked, 1];
  if (asked.length > 0 || type.constructors.length > 0) return asked;
  if (marks.has("Value") || marks.has("Builder")) return [all];
  return marks.has("Data") ? [required] : [];
}

function addAccessors(owner: ClassSyntax, field: FieldSyntax, own: Marks, outer: Marks): void {
  const option = optionsOf(own, outer);
  const isWanted = (kind: string, impliedBy: string[]): boolean => {
    const mark = own.get(kind) ?? (field.name.startsWith("$") ? undefined : outer.get(kind));
    if (mark) return constantIn(mark.get("value")) !== "NONE";
    return !field.name.startsWith("$") && impliedBy.some((name) => outer.has(name));
  };
  const suffix = accessorSuffix(field, option);
  if (suffix === undefined) return;
  const add = (names: string[], parameters: MethodSyntax["parameters"], returns: MethodSyntax["returns"]): void => {
    const lowered = names.map((name) => name.toLowerCase());
    const clashes = (method: MethodSyntax): boolean =>
      lowered.includes(method.name.toLowerCase()) &&
      method.parameters.length === parameters.length &&
      !method.modifiers.annotations.some(({ name }) => lastSegment(name) === "Tolerate");
    if (!names[0] || owner.methods.some(clashes)) return;
    const body = isLazy(own)
      ? bodyFactsOf(`${field.name} = ${field.initializer?.code};`, NONE)
      : directBody(field.name);
    owner.methods.push({ name: names[0], modifiers: NO_MODIFIERS, typeParameters: NONE, parameters, returns, body });
    if (isTrue(option("makeFinal"))) owner.hasFinalMethod = true;
  };
  const type = field.type.type;
  if (isWanted("Getter", ["Data", "Value"])) {
    add(getterNames(field, option), NONE, { type, annotations: NONE });
  }
  if (isWanted("Setter", ["Data"]) && !field.modifiers.keywords.has("final")) {
    add([`set${suffix}`], [type], {
      type: isTrue(option("chain")) ? named(owner.simpleName) : VOID,
      annotations: NONE,
    });
  }
}

/** A field that has none of the prefixes gets no accessors. */
function withoutPrefix(name: string, prefixes: string[]): string | undefined {
  if (prefixes.length === 0) return name;
  const prefix = prefixes.find(
    (it) => name.startsWith(it) && name !== it && !(/\p{L}$/u.test(it) && /^\p{Ll}/u.test(name.slice(it.length))),
  );
  if (prefix === undefined) return undefined;
  return prefix === "" ? name : lowerFirst(name.slice(prefix.length));
}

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

function marksOf({ annotations }: Modifiers, resolve: (annotation: AnnotationSyntax) => string): Marks {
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

function isTrue(option: Expression | undefined): boolean {
  return option?.kind === "literal" && option.value === true;
}

/** The simple name of the enum constant that an option has. */
function constantIn(option: Expression | undefined): string | undefined {
  return option?.kind === "name" ? lastSegment(option.name) : undefined;
}

function textsIn(option: Expression | undefined): string[] {
  const items = option?.kind === "list" ? option.items : option ? [option] : [];
  return items.flatMap((item) => (item.kind === "literal" ? [String(item.value)] : []));
}
