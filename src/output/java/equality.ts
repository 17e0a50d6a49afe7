import { splitType } from "../../build/classes/java-type.js";
import type { JavaClass, Member } from "../../model/mapping/mapping.js";
import { getterOf } from "./accessors.js";
import type { Imports } from "./imports.js";
import type { JavaEquality, JavaNormalForm } from "./types.js";

/** A database may return these at another scale or offset, so they are compared in a form that has none. */
const NORMAL_FORMS: ReadonlyMap<string, string> = new Map([
  ["java.math.BigDecimal", "stripTrailingZeros"],
  ["java.time.OffsetDateTime", "toInstant"],
]);

const COLLECTORS: ReadonlyMap<string, string> = new Map([
  ["java.util.List", "toList"],
  ["java.util.Set", "toSet"],
]);

function normalFormOf({ name, javaType }: Member, imports: Imports): JavaNormalForm | undefined {
  const { raw, typeArguments } = splitType(javaType);
  const collector = COLLECTORS.get(raw);
  const method = NORMAL_FORMS.get((collector && typeArguments[0]) ?? javaType);
  if (!method) return undefined;
  const expression = collector
    ? `value.stream().map(each -> each == null ? null : each.${method}()).collect(${imports.spell("java.util.stream.Collectors")}.${collector}())`
    : `value.${method}()`;
  return { name: `${name}ToCompare`, type: imports.spell(javaType), expression };
}

export function equalityOf(type: JavaClass, identity: Member[], imports: Imports): JavaEquality {
  // JSON keeps a scale or an offset, and Hibernate relies on equals to see that one has changed.
  const isOnlyJson = type.jsonMembers !== undefined && type.role !== "component";
  return {
    exactClass: type.role !== "entity",
    objectClass: imports.spell("java.lang.Object"),
    overrideClass: imports.spell("java.lang.Override"),
    objectsClass: imports.spell("java.util.Objects"),
    parts: identity.map((member) => ({
      getter: getterOf(member),
      arraysClass: member.javaType.endsWith("[]") ? imports.spell("java.util.Arrays") : null,
      normalForm: (!isOnlyJson && normalFormOf(member, imports)) || null,
    })),
  };
}
