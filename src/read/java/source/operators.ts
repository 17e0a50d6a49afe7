import type { Constant } from "../java-class.js";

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
export function operate(operator: string, [first, second, third]: Value[]): Value | undefined {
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
