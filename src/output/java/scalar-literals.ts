/** Java expressions for the strings, numbers and booleans of a model. */
import type { Literal } from "../../model/graph/vocabulary.js";
import { boxed } from "../../rules/lexicon/java-types.js";
import { ESCAPES } from "../escape.js";
import type { Imports } from "./imports.js";

const DATE = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?`;
const OFFSET = String.raw`(Z|[+-](0\d|1[0-7]):[0-5]\d)`;

/** For each class that a string stands for: the strings that its factory method takes. */
const PARSED: ReadonlyMap<string, [pattern: string, method: string]> = new Map([
  ["java.time.LocalDate", [DATE, "parse"]],
  ["java.time.LocalTime", [TIME, "parse"]],
  ["java.time.OffsetTime", [TIME + OFFSET, "parse"]],
  ["java.time.LocalDateTime", [`${DATE}T${TIME}`, "parse"]],
  ["java.time.OffsetDateTime", [`${DATE}T${TIME}${OFFSET}`, "parse"]],
  ["java.time.ZonedDateTime", [`${DATE}T${TIME}${OFFSET}`, "parse"]],
  ["java.util.UUID", [String.raw`[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}`, "fromString"]],
]);

const INTEGER_BITS: ReadonlyMap<string, [bits: number, spell: (digits: string) => string]> = new Map([
  ["java.lang.Byte", [8, (digits) => `(byte) ${digits}`]],
  ["java.lang.Short", [16, (digits) => `(short) ${digits}`]],
  ["java.lang.Integer", [32, (digits) => digits]],
  ["java.lang.Long", [64, (digits) => `${digits}L`]],
]);

const quoted = (text: string): string => `"${ESCAPES.java(text)}"`;

/** JavaScript's `Date` turns February 30 into March 2, where Java throws. */
function hasRealDay(text: string): boolean {
  const day = new RegExp(`^${DATE}(?=T|$)`, "i").exec(text)?.[0];
  return day === undefined || new Date(day).toJSON()?.startsWith(day) === true;
}

function stringLiteral(text: string, javaType: string, imports: Imports): string | undefined {
  if (javaType === "java.lang.String") return quoted(text);
  if (javaType === "java.lang.Character") return text.length === 1 ? `${quoted(text)}.charAt(0)` : undefined;
  if (javaType === "byte[]") {
    const isBase64 = /^([A-Za-z\d+/]{4})*([A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/.test(text);
    return isBase64 ? `${imports.spell("java.util.Base64")}.getDecoder().decode(${quoted(text)})` : undefined;
  }
  if (javaType === "java.time.Instant") {
    const time = stringLiteral(text, "java.time.OffsetDateTime", imports);
    return time && `${time}.toInstant()`;
  }
  const parsed = PARSED.get(javaType);
  if (!parsed) return /^-?\d+(\.\d+)?$/.test(text) ? numberLiteral(text, javaType, imports) : undefined;
  const fits = new RegExp(`^${parsed[0]}$`, "i").test(text) && hasRealDay(text);
  return fits ? `${imports.spell(javaType)}.${parsed[1]}(${quoted(text)})` : undefined;
}

function numberLiteral(digits: string, javaType: string, imports: Imports): string | undefined {
  const number = Number(digits);
  if (!Number.isFinite(number)) return undefined;
  if (javaType === "java.math.BigDecimal") return `new ${imports.spell(javaType)}("${digits}")`;
  if (javaType === "java.lang.Double") return /[.e]/.test(digits) ? digits : `${digits}.0`;
  if (javaType === "java.lang.Float") {
    const near = Math.fround(number);
    return Number.isFinite(near) && (near !== 0 || number === 0) ? `${digits}f` : undefined;
  }
  if (!Number.isInteger(number)) return undefined;
  const whole = /^-?\d+$/.test(digits) ? BigInt(digits) : BigInt(number);
  if (javaType === "java.math.BigInteger") return `new ${imports.spell(javaType)}("${whole}")`;
  const sized = INTEGER_BITS.get(javaType);
  return sized && BigInt.asIntN(sized[0], whole) === whole ? sized[1](String(whole)) : undefined;
}

/** The class that Jackson reads this value as, where `Object` is declared. */
function naturalClassOf(value: string | number | boolean): string {
  if (typeof value !== "number") return typeof value === "string" ? "java.lang.String" : "java.lang.Boolean";
  return (value | 0) === value
    ? "java.lang.Integer"
    : Number.isSafeInteger(value)
      ? "java.lang.Long"
      : "java.lang.Double";
}

/** Undefined where the value is none of that type. */
export function scalarLiteral(value: NonNullable<Literal>, declared: string, imports: Imports): string | undefined {
  const javaType = declared === "java.lang.Object" ? naturalClassOf(value) : boxed(declared);
  if (javaType === "java.lang.Boolean") return /^(true|false)$/.test(String(value)) ? String(value) : undefined;
  if (typeof value === "string" || javaType === "java.lang.String")
    return stringLiteral(String(value), javaType, imports);
  return typeof value === "number" ? numberLiteral(String(value), javaType, imports) : undefined;
}
