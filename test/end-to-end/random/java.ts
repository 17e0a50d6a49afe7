/** Writes a random model as Java sources. */
import { upperFirst } from "../../../src/support/words.js";

export const BASICS = {
  string: "java.lang.String",
  int: "int",
  integer: "java.lang.Integer",
  long: "java.lang.Long",
  short: "short",
  double: "double",
  boolean: "boolean",
  character: "java.lang.Character",
  decimal: "java.math.BigDecimal",
  bigInteger: "java.math.BigInteger",
  uuid: "java.util.UUID",
  date: "java.util.Date",
  instant: "java.time.Instant",
  localDate: "java.time.LocalDate",
  localDateTime: "java.time.LocalDateTime",
  localTime: "java.time.LocalTime",
  offsetDateTime: "java.time.OffsetDateTime",
  zonedDateTime: "java.time.ZonedDateTime",
  yearMonth: "java.time.YearMonth",
  float: "float",
  uri: "java.net.URI",
  duration: "java.time.Duration",
  bytes: "byte[]",
};
export const KEYS = ["string", "integer", "long", "uuid", "localDate"];
export const IDS = ["long", "long", "integer", "string", "uuid", "composite"];
export const STYLES = ["fields", "public", "accessors", "prefixed", "record"];
export const CONTAINERS = {
  one: 16,
  list: 4,
  set: 4,
  map: 3,
  bag: 1,
  array: 1,
  sorted: 1,
  nested: 1,
  grouped: 1,
  concrete: 1,
};

const BOXES = {
  int: "java.lang.Integer",
  short: "java.lang.Short",
  double: "java.lang.Double",
  float: "java.lang.Float",
  boolean: "java.lang.Boolean",
};
const INTERFACES = { list: "List", set: "Set", bag: "Collection", concrete: "ArrayList" };

export const idOf = ({ module, name }) => `${module}.${name}`;

function valueType({ type, basic, variable }) {
  return variable ?? (type ? idOf(type) : basic === "version" ? "int" : BASICS[basic]);
}

const boxed = (value) => BOXES[valueType(value)] ?? valueType(value);

function memberType({ container, value, key }) {
  if (container === "one") return valueType(value);
  if (container === "array") return `${valueType(value)}[]`;
  if (container === "map") return `java.util.Map<${boxed(key)}, ${boxed(value)}>`;
  if (container === "nested") return `java.util.List<java.util.List<${boxed(value)}>>`;
  if (container === "grouped") return `java.util.Map<java.lang.String, java.util.Set<${boxed(value)}>>`;
  const isComparable = value.type ? value.type.role === "enum" : value.basic !== "bytes";
  const sorted = isComparable ? "SortedSet" : "Set";
  return `java.util.${INTERFACES[container] ?? sorted}<${boxed(value)}>`;
}

function memberLines(member, style) {
  const type = memberType(member);
  const field = style === "prefixed" ? `_${member.name}` : member.name;
  if (style === "fields") return [`private ${type} ${field};`];
  if (style === "public") return [`public ${type} ${field};`];
  const suffix = upperFirst(member.name);
  return [
    `private ${type} ${field};`,
    `public ${type} ${type === "boolean" ? "is" : "get"}${suffix}() { return ${field}; }`,
    `public void set${suffix}(${type} given) { this.${field} = given; }`,
  ];
}

/** Hibernate compares composite ids by value. */
function equalityLines({ name, members }) {
  const values = (owner) => `java.util.Arrays.asList(${members.map((member) => `${owner}.${member.name}`).join(", ")})`;
  return [
    `public boolean equals(Object other) { return other instanceof ${name} that && ${values("this")}.equals(${values("that")}); }`,
    `public int hashCode() { return ${values("this")}.hashCode(); }`,
  ];
}

function declaration(type) {
  const { name, role, parent, members, style } = type;
  if (role === "enum") return `public enum ${name} { ${type.constants.join(", ")} }`;
  if (style === "record") {
    return `public record ${name}(${members.map((member) => `${memberType(member)} ${member.name}`).join(", ")}) {}`;
  }
  const heading = [
    `public ${type.abstract ? "abstract " : ""}class ${name}${type.generic ? "<ID>" : ""}`,
    parent && `extends ${idOf(parent)}${type.argument ? `<${boxed(type.argument)}>` : ""}`,
    role === "key" && "implements java.io.Serializable",
  ];
  const body = [
    ...members.flatMap((member) => memberLines(member, style)),
    ...(style === "fields" || style === "public"
      ? []
      : [`public java.lang.String getSummary() { return "computed"; }`]),
    ...(role === "key" ? equalityLines(type) : []),
  ];
  return `${heading.filter(Boolean).join(" ")} {\n${body.map((line) => `  ${line}\n`).join("")}}`;
}

export function fileOf(type) {
  return [`${type.module}/${type.name}.java`, `package ${type.module};\n\n${declaration(type)}\n`];
}
