import { isInHintPackage } from "../hints.js";
import { type Constant, nameOf } from "../java-class.js";
import { isJdkClass, isPrimitive } from "../jdk.js";
import type { DeclaredClass } from "./declared.js";
import { knownConstant } from "./known-types.js";
import type { NameScope, TypeNames } from "./names.js";
import { type Expression, type FieldSyntax, isInterface, lastSegment, qualifierOf } from "./syntax.js";

const DEEPEST_EVALUATION = 600;

/** The enums that hints use from outside their own packages. */
const OTHER_ENUM = /^(?:org\.hibernate\.[\w.]*(?:Mode|EventType|Timing)|javax\.annotation\.meta\.When)$/;

/** Works out constant expressions as the compiler does. An enum's constant is its name. */
export class Constants {
  private readonly fields = new Map<FieldSyntax, Value | undefined>();
  private depth = 0;

  constructor(private readonly names: TypeNames) {}

  evaluate(expression: Expression, scope: NameScope): Constant | undefined {
    return this.valueOf(expression, scope)?.value;
  }

  /** The value of a final field, if it is a constant. */
  ofField(field: FieldSyntax, scope: DeclaredClass): Value | undefined {
    const type = nameOf(field.type.type) ?? "";
    if (!field.initializer || !(isPrimitive(type) || lastSegment(type) === "String")) return undefined;
    if (this.fields.has(field)) return this.fields.get(field);
    // Fields may be defined by each other.
    this.fields.set(field, undefined);
    const initial = this.valueOf(field.initializer.value, scope);
    const value = initial && operate(type, [initial]);
    this.fields.set(field, value);
    return value;
  }

  private valueOf(expression: Expression, scope: NameScope): Value | undefined {
    if (expression.kind === "literal") return expression;
    if (this.depth > DEEPEST_EVALUATION) return undefined;
    this.depth++;
    let value: Value | undefined;
    if (expression.kind === "name") value = this.ofName(expression.name, scope);
    if (expression.kind === "operation") {
      const operands = expression.operands.map((operand) => this.valueOf(operand, scope));
      if (operands.every((operand) => operand !== undefined)) value = operate(expression.operator, operands);
    }
    this.depth--;
    return value;
  }

  private ofName(written: string, scope: NameScope): Value | undefined {
    const name = lastSegment(written);
    const owners =
      written === name ? this.ownersInScope(name, scope) : [this.names.resolve(qualifierOf(written), scope)];
    for (const owner of owners) {
      const found = this.memberOf(owner, name);
      if (found) return found.value;
    }
    // With another unread class in scope, the name could as well be a constant of that class.
    const unread = owners.filter((it) => !this.names.declared.has(it) && !this.names.compiled(it) && !isJdkClass(it));
    const isOfEnum = unread.length > 0 && unread.every((owner) => isInHintPackage(owner) || OTHER_ENUM.test(owner));
    return isOfEnum ? { value: name } : undefined;
  }

  private ownersInScope(name: string, scope: NameScope): string[] {
    const owners: string[] = [];
    for (let type = scope.type; type; type = type.outer) owners.push(type.name);
    const imports = scope.source.imports.filter((it) => it.isStatic);
    const single = imports.filter((it) => !it.isWildcard && lastSegment(it.name) === name);
    const imported = single.length
      ? single.map((it) => qualifierOf(it.name))
      : imports.filter((it) => it.isWildcard).map((it) => it.name);
    return [...owners, ...imported.map((owner) => this.names.ofQualified(owner))];
  }

  /** The field of that name in a class or its ancestors, with its value if it has one. */
  private memberOf(start: string, name: string): { value: Value | undefined } | undefined {
    const owners = new Set([start]);
    for (const owner of owners) {
      const declared = this.names.declared.get(owner);
      const compiled = this.names.compiled(owner);
      if ((declared?.type ?? compiled)?.enumConstants.includes(name)) return { value: { value: name } };
      const field = declared?.type.fields.find((it) => it.name === name);
      if (declared && field) return { value: isFinal(field, declared) ? this.ofField(field, declared) : undefined };
      const stored = compiled?.fields.find((it) => it.name === name);
      const value = stored ? stored.constant : knownConstant(owner, name);
      if (value !== undefined) return { value: operate((stored && nameOf(stored.type)) ?? "long", [{ value }]) };
      for (const parent of this.names.supertypesOf(owner)) owners.add(parent);
    }
    return undefined;
  }
}

export function isFinal({ modifiers }: FieldSyntax, { type }: DeclaredClass): boolean {
  const isComponent = type.kind === "record" && !modifiers.keywords.has("static");
  return modifiers.keywords.has("final") || isComponent || isInterface(type);
}

/** A `char` is a string of one. */
export interface Value {
  value: Constant;
  isInteger?: boolean;
}

const ARITHMETIC: ReadonlyMap<string, (a: number, b: number) => number | boolean> = new Map<
  string,
  (a: number, b: number) => number | boolean
>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["%", (a, b) => a % b],
  ["<<", (a, b) => a * 2 ** b],
  [">>", (a, b) => Math.floor(a / 2 ** b)],
  [">>>", (a, b) => a >>> b],
  ["&", (a, b) => a & b],
  ["|", (a, b) => a | b],
  ["^", (a, b) => a ^ b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
]);

/** Applies a Java operator to constants. The name of a type is a cast to it. */
function operate(operator: string, [first, second, third]: Value[]): Value | undefined {
  if (!first) return undefined;
  if (third) return first.value ? second : third;
  return second ? binary(operator, first, second) : unary(operator, first);
}

function unary(operator: string, operand: Value): Value {
  const { value, isInteger } = operand;
  const number = typeof value === "string" ? value.charCodeAt(0) : Number(value);
  switch (operator) {
    case "!":
      return { value: !value };
    case "-":
      return { value: 0 - number, isInteger };
    case "~":
      return { value: -number - 1, isInteger };
    case "byte":
    case "short":
    case "int":
    case "long":
      return { value: Math.trunc(number), isInteger: true };
    case "float":
    case "double":
      return { value: number };
    case "char":
      return { value: String.fromCharCode(number) };
    default:
      return operand;
  }
}

function binary(operator: string, left: Value, right: Value): Value | undefined {
  const [a, b] = [left.value, right.value];
  if (operator === "==" || operator === "!=") return { value: (a === b) === (operator === "==") };
  if (operator === "+" && (typeof a === "string" || typeof b === "string")) return { value: text(left) + text(right) };
  if (typeof a === "boolean" && typeof b === "boolean") {
    return { value: operator === "^" ? a !== b : operator.startsWith("&") ? a && b : a || b };
  }
  const value = typeof a === "number" && typeof b === "number" ? ARITHMETIC.get(operator)?.(a, b) : undefined;
  if (typeof value !== "number") return value === undefined ? undefined : { value };
  const isInteger = left.isInteger && right.isInteger;
  return Number.isFinite(value) ? { value: isInteger ? Math.trunc(value) : value, isInteger } : undefined;
}

function text({ value, isInteger }: Value): string {
  return typeof value === "number" && !isInteger && Number.isInteger(value) ? value.toFixed(1) : String(value);
}
