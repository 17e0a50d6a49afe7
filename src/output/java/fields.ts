import { COLLECTION_CLASSES, splitType } from "../../build/classes/java-type.js";
import type { JsonValue } from "../../model/graph/vocabulary.js";
import type { Attribute, JavaClass, Member } from "../../model/mapping/mapping.js";
import { isPrimitive } from "../../rules/lexicon/java-types.js";
import type { JpaLines } from "../annotations/generated.js";
import type { FieldBinding } from "../jackson/types.js";
import type { Report } from "../request.js";
import { getterOf, setterOf } from "./accessors.js";
import { deprecationOf } from "./deprecation.js";
import type { Pairing } from "./id-references.js";
import type { Imports } from "./imports.js";
import type { Initializers } from "./initializers.js";
import type { JavaField } from "./types.js";
import { type Constraints, javaPattern } from "./validation.js";

/** What the fields of one class are written with. */
export interface ClassScope {
  type: JavaClass;
  imports: Imports;
  jpa: JpaLines;
  initializers: Initializers;
  constraints: Constraints;
  report: Report;
}

export function fieldOf(
  member: Attribute | Member,
  scope: ClassScope,
): Omit<JavaField, keyof Pairing | keyof FieldBinding | "tree"> {
  const { name, sourceName, description, javaType, rules } = member;
  const { imports } = scope;
  const initialClass = "container" in member && COLLECTION_CLASSES.get(splitType(javaType).raw);
  const type = imports.spell(javaType);
  const checked = rules?.validation && scope.constraints.of(rules.validation, javaType);
  noteLostPattern(member, scope);
  return {
    name,
    sourceName: sourceName === name ? null : sourceName,
    description,
    type,
    initialClass: initialClass ? imports.spell(initialClass) : null,
    initial: initialOf(member, rules?.initial ?? null, scope),
    constant: constantOf(member, scope),
    hidesAbsent: rules?.presence === "hides-absent",
    fieldAnnotations: scope.jpa.onMember(name, "FIELD"),
    getter: getterOf(member),
    getterType: checked?.type ?? type,
    constraints: [...scope.jpa.onMember(name, "PROPERTY"), ...(checked?.annotations ?? [])],
    setter: setterOf(member),
    deprecation: deprecationOf(rules?.deprecation, null, imports),
  };
}

export function initialOf({ sourceName, javaType }: Member, value: JsonValue, scope: ClassScope): string | null {
  if (value === null) return null;
  const expression = scope.initializers.expression(value, javaType);
  if (expression !== undefined) return expression;
  scope.report.add({
    severity: "warning",
    code: "invalid-default",
    type: scope.type.type,
    member: sourceName,
    message: `Its default ${JSON.stringify(value)} is no ${javaType}, so a new object does not start with it.`,
    fix: "Correct the default.",
  });
  return null;
}

/** An array is equal only to itself, and a decimal only at its own scale, so neither is checked. */
function constantOf({ javaType, rules }: Member, { imports, initializers }: ClassScope): JavaField["constant"] {
  const constant = rules?.constant ?? null;
  if (constant === null || typeof constant === "object" || /\[]$|\.(BigDecimal|OffsetDateTime)$/.test(javaType))
    return null;
  const value = initializers.expression(constant, javaType);
  if (value === undefined) return null;
  return {
    value,
    primitive: isPrimitive(javaType),
    exceptionClass: imports.spell("java.lang.IllegalArgumentException"),
  };
}

function noteLostPattern({ sourceName, rules }: Member, { type, report }: ClassScope): void {
  const pattern = rules?.validation?.pattern ?? rules?.validation?.elements?.pattern ?? null;
  if (pattern === null || javaPattern(pattern) !== undefined) return;
  const message = "Java would read its pattern otherwise than JSON Schema does, so it gets no @Pattern.";
  report.add({ severity: "note", code: "unchecked-pattern", type: type.type, member: sourceName, message });
}
