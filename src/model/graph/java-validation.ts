/**
 * What a validator must know of a Java class: which members may be null, and what Bean Validation asks of them. The graph
 * has this as Java types and annotations, so a stored file gains these keywords, and loses them again when it is loaded.
 */
import type { AnnotationValue, AnnotationValues, PropertySchema, TypeSchema, ValueSchema } from "./vocabulary.js";

const PRIMITIVE = /^(boolean|byte|char|short|int|long|float|double)$/;
const NOT_NULL = ["NotNull", "NonNull", "Nonnull", "NotBlank", "NotEmpty"];
const UNBOUNDED = 2 ** 31 - 1;

export function withValidation(schema: TypeSchema): TypeSchema {
  if (!schema.properties) return schema;
  const members = Object.entries(schema.properties);
  const properties = members.map(([name, member]) => {
    const bounded = { ...boundsOf(member), ...member };
    return [name, mayBeNull(member) ? orNull(bounded) : bounded];
  });
  const required = [...new Set([...(schema.required ?? []), ...requiredBy(members)])];
  return { ...schema, properties: Object.fromEntries(properties), ...(required.length > 0 && { required }) };
}

export function withoutValidation({ required: stored = [], ...schema }: TypeSchema): TypeSchema {
  const members = Object.entries(schema.properties ?? {}).map(([name, given]): [string, PropertySchema] => {
    const member = mayBeNull(given) ? withoutNull(given) : given;
    const bounds = new Map(Object.entries(boundsOf(member)));
    return [name, Object.fromEntries(Object.entries(member).filter(([key, value]) => bounds.get(key) !== value))];
  });
  const implied = requiredBy(members);
  const required = stored.filter((name) => !implied.includes(name));
  return {
    ...schema,
    ...(schema.properties && { properties: Object.fromEntries(members) }),
    ...(required.length > 0 && { required }),
  };
}

/** By simple name. One that names groups holds only at times. */
function constraintsOf({ "x-annotations": annotations = {} }: PropertySchema): Map<string, AnnotationValues> {
  const always = Object.entries(annotations).filter(([, { groups }]) => groups === undefined);
  return new Map(always.map(([name, values]) => [name.replace(/.*[.$]/, ""), values]));
}

function forbidsNull(member: PropertySchema): boolean {
  const constraints = constraintsOf(member);
  return NOT_NULL.some((name) => constraints.has(name));
}

/** One that a person added to a stored file says for itself whether it may be null. */
function isReadFromJava(member: PropertySchema): boolean {
  const hasCode = Boolean(member["x-field"] ?? member["x-getter"] ?? member["x-setter"]);
  return hasCode && (member.type === undefined || member["x-java-type"] !== undefined);
}

function mayBeNull(member: PropertySchema): boolean {
  return isReadFromJava(member) && !PRIMITIVE.test(member["x-java-type"] ?? "") && !forbidsNull(member);
}

/** JSON has no static or transient field. */
function requiredBy(members: [string, PropertySchema][]): string[] {
  const isInJson = ({ "x-field": field }: PropertySchema): boolean => !field?.static && !field?.transient;
  return members.filter(([, member]) => isInJson(member) && forbidsNull(member)).map(([name]) => name);
}

function orNull(member: PropertySchema): PropertySchema {
  const { $ref, "x-type-variable": variable, "x-type-arguments": typeArguments, ...rest } = member;
  if (typeof member.type === "string") {
    return { ...member, type: [member.type, "null"], ...(member.enum && { enum: [...member.enum, null] }) };
  }
  if ($ref === undefined && variable === undefined) return member;
  const value = $ref === undefined ? { "x-type-variable": variable } : { $ref, "x-type-arguments": typeArguments };
  return { anyOf: [value, { type: "null" }], ...rest };
}

function withoutNull(member: PropertySchema): PropertySchema {
  const { anyOf: [value, other, ...more] = [], ...rest } = member;
  if (other?.type === "null" && more.length === 0) return { ...value, ...rest };
  if (!Array.isArray(member.type) || member.type.length !== 2 || member.type[1] !== "null") return member;
  return { ...member, type: member.type[0], ...(member.enum && { enum: member.enum.filter((each) => each !== null) }) };
}

function boundsOf(member: PropertySchema): ValueSchema {
  if (!member["x-annotations"]) return {};
  const constraints = constraintsOf(member);
  const isNumber = member.type === "integer" || member.type === "number";
  const bounds = isNumber ? numberBounds(constraints) : sizeBounds(member, constraints);
  return Object.fromEntries(Object.entries(bounds).filter(([, value]) => value !== undefined));
}

function sizeBounds(member: PropertySchema, constraints: Map<string, AnnotationValues>): ValueSchema {
  const size = constraints.get("Size") ?? constraints.get("Length");
  const min = numberOf(size?.min) || (constraints.has("NotEmpty") || constraints.has("NotBlank") ? 1 : undefined);
  const max = size?.max === UNBOUNDED ? undefined : numberOf(size?.max);
  if (member.type === "array") return { minItems: min, maxItems: max };
  if (member.type === "object") return { minProperties: min, maxProperties: max };
  // The size of bytes is not that of their base64.
  if (member.type !== "string" || member.contentEncoding) return {};
  const pattern = patternOf(constraints.get("Pattern")) ?? (constraints.has("NotBlank") ? "\\S" : undefined);
  return { minLength: min, maxLength: max, pattern };
}

/** Only one that means the same in Java and in JSON Schema. Java's matches the whole text. */
function patternOf({ regexp, flags }: AnnotationValues = {}): string | undefined {
  if (typeof regexp !== "string" || flags !== undefined || /\\[pP]|&&/.test(regexp)) return undefined;
  try {
    return new RegExp(regexp, "u") && `^(?:${regexp})$`;
  } catch {
    return undefined;
  }
}

function numberBounds(constraints: Map<string, AnnotationValues>): ValueSchema {
  const zeroIf = (name: string): number | undefined => (constraints.has(name) ? 0 : undefined);
  const decimal = (name: string, inclusive: boolean): number | undefined => {
    const given = constraints.get(name);
    return given && (given.inclusive !== false) === inclusive ? numberOf(given.value) : undefined;
  };
  return {
    minimum: numberOf(constraints.get("Min")?.value) ?? decimal("DecimalMin", true) ?? zeroIf("PositiveOrZero"),
    maximum: numberOf(constraints.get("Max")?.value) ?? decimal("DecimalMax", true) ?? zeroIf("NegativeOrZero"),
    exclusiveMinimum: decimal("DecimalMin", false) ?? zeroIf("Positive"),
    exclusiveMaximum: decimal("DecimalMax", false) ?? zeroIf("Negative"),
  };
}

function numberOf(value: AnnotationValue | undefined): number | undefined {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}
