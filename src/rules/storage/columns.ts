/** The kinds of value that take one column. */

import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { ScalarShape, Shape } from "../../model/graph/shape.js";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import type { ValueType } from "../../model/mapping/value-type.js";
import type { PropertySettings } from "../../model/settings/settings.js";
import { wordsOf } from "../../support/words.js";
import type { RuleFor } from "../engine/question.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import { BASIC_SINCE_HIBERNATE_6, BASIC_TYPES, JDK_ENUMS, SERIALIZABLE_JDK_TYPES } from "../lexicon/java-types.js";
import { implementsAny, isJava, type ModelType, typeOf } from "../state/model.js";
import { CUSTOM_TYPE, PERSISTENT_ENUM } from "../state/persistability.js";
import type { BasicPlan } from "./plan.js";
import { KIND } from "./questions.js";
import { customTypeOf, LARGE_TYPES } from "./type-names.js";

// 38 digits is the most that every supported database takes; 18 after the point holds a currency's or a rate's.
const MAX_PRECISION = 38;
const DECIMAL_SCALE = 18;
export const DEFAULT_LENGTH = 255;
// The longest varchar that Oracle takes; the others take more.
const MAX_VARCHAR = 4000;
const MAX_VARBINARY = 2000;

const TEMPORAL_CLASSES: ReadonlySet<string> = new Set([
  "java.util.Date",
  "java.util.Calendar",
  "java.util.GregorianCalendar",
]);
const TEXT_CLASSES: ReadonlySet<string> = new Set(["java.lang.String", "char[]", "java.lang.Character[]"]);
const BINARY_CLASSES: ReadonlySet<string> = new Set(["byte[]", "java.lang.Byte[]"]);

/** A plan that a rule is still filling in. */
export interface DraftColumn extends BasicPlan {
  readonly type: ValueType;
  enumType: ModelType | undefined;
  length: number | null;
  precision: number | null;
  scale: number | null;
}

export function newColumn(kind: ValueType["kind"], javaType: string, settings: PropertySettings): DraftColumn {
  return {
    kind: "basic",
    type: { kind, javaType, implementation: null, large: false, temporal: null, ordinal: false, literals: null },
    enumType: undefined,
    length: settings.length ?? null,
    precision: settings.precision ?? null,
    scale: settings.scale ?? null,
  };
}

export function largeColumn(kind: ValueType["kind"], javaType: string, settings: PropertySettings): BasicPlan {
  const plan = newColumn(kind, javaType, settings);
  plan.type.large = true;
  return plan;
}

export function plainColumn(javaType: string): BasicPlan {
  return newColumn("basic", javaType, {});
}

export function basicColumn({ javaType, literals, maxLength }: ScalarShape, settings: PropertySettings): BasicPlan {
  const plan = newColumn("basic", javaType, settings);
  const asked = settings.type ?? "";
  plan.type.literals = literals ?? null;
  if (TEXT_CLASSES.has(javaType)) {
    const longest = literals?.reduce((most, literal) => Math.max(most, literal.length), 0) ?? 0;
    plan.length ??= maxLength ?? (longest > DEFAULT_LENGTH ? longest : null);
    plan.type.large = LARGE_TYPES.has(asked) || (plan.length ?? 0) > MAX_VARCHAR;
  } else if (BINARY_CLASSES.has(javaType)) {
    plan.type.large = LARGE_TYPES.has(asked) || plan.length === null || plan.length > MAX_VARBINARY;
  } else {
    plan.length = null;
  }
  if (plan.type.large) plan.length = null;
  if (TEMPORAL_CLASSES.has(javaType)) plan.type.temporal = asked === "date" || asked === "time" ? asked : "timestamp";
  if (javaType === "java.math.BigDecimal" || javaType === "java.math.BigInteger") {
    plan.scale ??= javaType === "java.math.BigDecimal" && plan.precision === null ? DECIMAL_SCALE : 0;
    plan.precision ??= MAX_PRECISION;
  } else {
    plan.precision = null;
    plan.scale = null;
  }
  return plan;
}

/** The class that a member is declared with, for a value that Hibernate does not look into. */
function classOf(shape: Shape, hierarchy: Hierarchy): string {
  const type = typeOf(shape, hierarchy);
  if (type) return isJava(type) ? type.id : "java.lang.Object";
  return ((shape.kind === "scalar" || shape.kind === "collection") && shape.javaType) || "java.lang.Object";
}

export const statedType: RuleFor<typeof KIND> = {
  name: "stated-type",
  question: KIND,
  summary: "A converter, a custom type or `serializable` that a setting or hint names makes one column.",
  example: '`"converter": "com.acme.MoneyConverter"`',
  decide({ shape, settings }, hierarchy) {
    const custom = customTypeOf(settings.type, hierarchy);
    const kind = settings.converter
      ? "converted"
      : custom
        ? "custom"
        : settings.type === "serializable" && "serializable";
    if (!kind) return undefined;
    const answer = newColumn(kind, classOf(shape, hierarchy), settings);
    answer.type.implementation = settings.converter ?? custom ?? null;
    answer.type.large = kind === "serializable";
    const type = typeOf(shape, hierarchy);
    if (type?.facts.kind === "enum") answer.enumType = type;
    return { answer, reason: `a setting or hint names its ${settings.converter ? "converter" : "type"}` };
  },
};

export const basicType: RuleFor<typeof KIND> = {
  name: "basic-type",
  question: KIND,
  summary: "A type that Hibernate knows is one column.",
  example: "`String`, `Instant`, `byte[]`",
  decide({ shape, settings }, { hibernate }) {
    if (shape.kind !== "scalar") return undefined;
    const known =
      BASIC_TYPES.has(shape.javaType) ||
      (BASIC_SINCE_HIBERNATE_6.has(shape.javaType) && hibernateHas(hibernate, "hasNewerBasicTypes"));
    return known
      ? { answer: basicColumn(shape, settings), reason: "Hibernate stores its type in one column" }
      : undefined;
  },
};

export const enumByName: RuleFor<typeof KIND> = {
  name: "enum-by-name",
  question: KIND,
  summary: "An enum is stored by name, which survives a reordering of its constants.",
  example: "`'PAID'`",
  decide({ shape, settings }, hierarchy) {
    const type = typeOf(shape, hierarchy);
    const javaType = shape.kind === "scalar" && JDK_ENUMS.has(shape.javaType) ? shape.javaType : undefined;
    if (type?.facts.kind !== "enum" && !javaType) return undefined;
    const answer = newColumn("enum", javaType ?? type?.id ?? "", settings);
    answer.enumType = type;
    answer.type.ordinal = settings.enumerated === "ordinal";
    return {
      answer,
      reason: answer.type.ordinal
        ? "a setting or hint asks for positions"
        : "names survive a reordering of the constants",
    };
  },
};

export const hibernateType: RuleFor<typeof KIND> = {
  name: "hibernate-type",
  question: KIND,
  summary: "A class that is a Hibernate `Type`, `UserType` or `PersistentEnum` is a column of that type.",
  example: "`Money implements UserType`",
  decide({ shape, settings }, hierarchy) {
    const type = typeOf(shape, hierarchy);
    if (!type || !isJava(type) || hierarchy.entities.has(type)) return undefined;
    if (implementsAny(type, PERSISTENT_ENUM)) {
      return { answer: newColumn("persistent-enum", type.id, settings), reason: "its class is a PersistentEnum" };
    }
    if (!implementsAny(type, CUSTOM_TYPE)) return undefined;
    const answer = newColumn("custom", type.id, settings);
    answer.type.implementation = type.id;
    return { answer, reason: "its class is a custom Hibernate type" };
  },
};

export const declaredSerializable: RuleFor<typeof KIND> = {
  name: "declared-serializable",
  question: KIND,
  summary: "A member declared as `Serializable` is stored serialized.",
  example: "`Serializable payload`",
  decide({ shape, settings }, hierarchy) {
    if (classOf(shape, hierarchy) !== "java.io.Serializable") return undefined;
    return {
      answer: largeColumn("serializable", "java.io.Serializable", settings),
      reason: "Serializable is all that its type says",
    };
  },
};

export const serializableValue: RuleFor<typeof KIND> = {
  name: "serializable-value",
  question: KIND,
  summary: "A `Serializable` class with no properties is stored serialized.",
  example: "`BitSet flags`",
  decide({ shape, settings }, hierarchy) {
    const type = typeOf(shape, hierarchy);
    const serializable = type
      ? type.id === "java.io.Serializable" || implementsAny(type, /^java\.io\.(Serial|External)izable$/)
      : shape.kind === "scalar" && SERIALIZABLE_JDK_TYPES.has(shape.javaType);
    if (!serializable) return undefined;
    return {
      answer: largeColumn("serializable", classOf(shape, hierarchy), settings),
      reason: "its class has no properties, and is Serializable",
    };
  },
};

/** Whether a long can hold every value that the keywords name. */
function fitsLong({ minimum, maximum, multipleOf, default: initial, examples = [] }: ValueSchema): boolean {
  return [minimum, maximum, multipleOf, initial, ...examples].every(
    (value) => typeof value !== "number" || (Number.isInteger(value) && Math.abs(value) <= 2 ** 63),
  );
}

export const keyNumber: RuleFor<typeof KIND> = {
  name: "key-number",
  question: KIND,
  summary:
    "A TypeScript `number` is an integer if it is part of an id, or if its name ends in `Id` or `Ids` and no keyword shows a fraction.",
  example: "`writerId: number`",
  decide({ shape, member, site, settings }) {
    if (shape.kind !== "scalar" || !shape.unsized || shape.javaType !== "java.lang.Double") return undefined;
    const isInId = site.within === "key part" && site.entity.uid.includes(site.path[0]?.member ?? "");
    const isKey = member.shape.kind === "collection" && member.shape.key === shape;
    if (!isInId && (isKey || !/ids?$/i.test(member.name) || !/^ids?$/.test(wordsOf(member.name).at(-1) ?? "")))
      return undefined;
    if (!isInId && site.hierarchy.shapes.keywords && !fitsLong(member.value)) return undefined;
    const answer = basicColumn({ kind: "scalar", javaType: "java.lang.Long" }, settings);
    return { answer, reason: isInId ? "it is part of an id" : "its name says that it holds an id" };
  },
};
