/** The decorators of ORMs, as annotations named `package#Decorator`. */
import type { Declaration, Decorator, TypeChecker } from "typescript";
import { type AnnotationValue, type AnnotationValues, OWN_PACKAGE } from "../../../model/graph/vocabulary.js";
import { groupBy } from "../../../support/collections.js";
import type { Aliases } from "../../aliases.js";
import { ts } from "../compiler.js";
import { referenceName, symbolAt } from "../written.js";
import { type Argument, argumentsOf, isOptions, isUnknown, type Scope } from "./arguments.js";
import { originOfImport, ormOf } from "./origins.js";
import { type Applied, appliedBy, originOfName } from "./wrappers.js";

export type Annotations = Record<string, AnnotationValues>;
type Annotation = [name: string, values: AnnotationValues];

/** These validate, serialize, document or inject, and store nothing. */
const STATELESS_PACKAGE =
  /^(class-(validator|transformer)(-\w+)?|@nestjs\/(swagger|graphql)|type-graphql|@ptc-org\/.*|inversify|typedi|tsyringe|routing-controllers|@tsed\/schema|mobx|@angular\/core)$/;
/** Where a wrapper has a choice that cannot be followed, it is taken to apply the first of these. */
const MAIN_DECORATOR =
  /^(Entity|Table|Column|Property|(One|Many)To(One|Many)|Has(One|Many)|BelongsTo(Many)?|\w+Column)$/;

export function isOfOrm(annotation: string): boolean {
  return /^(typeorm|sequelize-typescript|@mikro-orm)#/.test(annotation);
}

/** One of the project's, whose source shows no decorator of an ORM. */
export function isOwnDecorator(annotation: string): boolean {
  return annotation.startsWith(`${OWN_PACKAGE}#`);
}

export class DecoratorReader {
  private readonly known: Map<Decorator, Annotation[]> = new Map();

  constructor(
    private readonly checker: TypeChecker,
    private readonly aliases: Aliases,
  ) {}

  /** An annotation has the decorator's options, and its other arguments under `value`. */
  of(declarations: readonly Declaration[]): Annotations | undefined {
    const decorators = declarations.flatMap((node) => (ts.canHaveDecorators(node) && ts.getDecorators(node)) || []);
    const found = decorators.flatMap((decorator) => {
      const annotations = this.known.get(decorator) ?? this.annotationsOf(decorator);
      this.known.set(decorator, annotations);
      return annotations;
    });
    if (declarations.some((node) => isForeignKey(this.checker, node))) found.push(["sequelize#ForeignKey", {}]);
    // Beside an ORM's own, another package's decorator has some other purpose.
    const kept = found.some(([name]) => isOfOrm(name))
      ? found.filter(([name]) => isOfOrm(name) || isOwnDecorator(name) || name === "sequelize#ForeignKey")
      : found;
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  }

  /** Whether an ORM decorates one of these types or their members. */
  decorates(declarations: readonly Declaration[]): boolean {
    const classes = declarations.filter(ts.isClassDeclaration);
    const all = classes.flatMap((node) => [node, ...node.members]);
    return all.some((node) => Object.keys(this.of([node]) ?? {}).some(isOfOrm));
  }

  private annotationsOf({ expression }: Decorator): Annotation[] {
    const { checker } = this;
    const scope: Scope = { checker, bound: new Map(), read: new Set() };
    const isCall = ts.isCallExpression(expression);
    const callee = isCall ? expression.expression : expression;
    const given = isCall ? argumentsOf(expression.arguments, scope) : [];
    const origin = originOfName(checker, callee);
    const name = origin?.name ?? symbolAt(checker, callee)?.name ?? callee.getText();
    const meant = this.aliases.of(name) ?? this.aliases.of(callee.getText());
    if (meant) return meant.map((each) => [each, valuesOf(given)]);

    const applied = appliedBy(callee, given, scope);
    const ofOrms = [...groupBy(applied, (each) => ormOf(each.origin))].flatMap(([orm, calls]) =>
      orm === undefined ? [] : withoutDoubts(calls).map((call) => annotationOf(orm, call)),
    );
    if (ofOrms.length > 0) return ofOrms;
    if (applied.some((each) => STATELESS_PACKAGE.test(each.origin.package))) return [];
    return [[`${origin?.package ?? OWN_PACKAGE}#${name}`, valuesOf(given)]];
  }
}

function withoutDoubts(calls: Applied[]): Applied[] {
  const decorators = calls.filter(({ origin }) => /^\p{Lu}/u.test(origin.name));
  const sure = decorators.filter(({ isDoubtful }) => !isDoubtful);
  const isMain = ({ origin }: Applied): boolean => MAIN_DECORATOR.test(origin.name);
  const main = sure.some(isMain) ? undefined : decorators.find(isMain);
  return main ? [main, ...sure] : sure;
}

/** What the wrapper itself states wins, as far as it is known. */
function annotationOf(orm: string, call: Applied): Annotation {
  // `{ type }` passes on a variable of the wrapper.
  const own = Object.fromEntries(
    Object.entries(valuesOf(call.arguments)).filter(([key, value]) => value !== `=${key}`),
  );
  const name = `${orm}#${call.origin.name}`;
  if (call.passedOn.length === 0 || !MAIN_DECORATOR.test(call.origin.name)) return [name, own];
  const known = Object.entries(own).filter(([, value]) => ![value].flat().every(isUnknown));
  return [name, { ...valuesOf(call.passedOn), ...Object.fromEntries(known) }];
}

function valuesOf(given: Argument[]): AnnotationValues {
  const values: AnnotationValues = {};
  const others: AnnotationValue[] = [];
  for (const value of given) {
    if (isOptions(value)) Object.assign(values, value);
    else if (value !== undefined) others.push(value);
  }
  return others.length > 0 ? { ...values, value: others } : values;
}

/** Sequelize marks one by its type. */
function isForeignKey(checker: TypeChecker, node: Declaration): boolean {
  const name = ts.isPropertyDeclaration(node) && node.type ? referenceName(node.type) : undefined;
  if (!name?.getText().endsWith("ForeignKey")) return false;
  return /^@?sequelize(\/core)?$/.test(originOfImport(checker, name)?.package ?? "");
}
