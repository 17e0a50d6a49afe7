/** What hbm.xml stores otherwise than the mapping says. */
import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { RuleFor } from "../../../../rules/engine/question.js";
import { HBM_CLASS_NAME, HBM_GENERATOR, HBM_INDEX, HBM_INHERITANCE, HBM_VALUE } from "../../questions.js";
import { hasTypeFor } from "../value-types.js";

export const hbmJoinedInstead: RuleFor<typeof HBM_INHERITANCE> = {
  name: "hbm-joined-instead",
  question: HBM_INHERITANCE,
  summary: "A table-per-class hierarchy is written as joined tables for Hibernate 2.",
  decide({ inheritance }, { hibernate }) {
    if (inheritance !== "table-per-class" || hibernateHas(hibernate, "hasTablePerClass")) return undefined;
    const fix = 'Use the hbm format, or set "inheritance" to "joined".';
    return {
      answer: {
        inheritance: "joined",
        outcome: "joined",
        setting: "inheritance",
        notice: { severity: "warning", code: "format-approximation", fix },
      },
      reason: `Hibernate ${hibernate} has no table-per-class inheritance, so this hierarchy is written as joined tables`,
    };
  },
};

export const hbmAssignedUuid: RuleFor<typeof HBM_GENERATOR> = {
  name: "hbm-assigned-uuid",
  question: HBM_GENERATOR,
  summary: "For Hibernate 2, the application assigns a UUID that is no string.",
  decide({ id: { generator, attributes } }, { hibernate }) {
    const isText = attributes[0]?.kind === "basic" && attributes[0].type.javaType === "java.lang.String";
    if (generator !== "uuid" || isText || hibernateHas(hibernate, "generatesUuidObjects")) return undefined;
    return {
      answer: {
        generator: "assigned",
        outcome: "assigned",
        setting: "type",
        notice: { severity: "warning", code: "format-approximation", fix: "Use the hbm format." },
      },
      reason: `Hibernate ${hibernate} generates UUIDs only as strings, so this id must be assigned`,
    };
  },
};

export const hbmSharedSequence: RuleFor<typeof HBM_GENERATOR> = {
  name: "hbm-shared-sequence",
  question: HBM_GENERATOR,
  summary: "A table-per-class hierarchy takes its ids from a sequence.",
  decide({ entity, id: { generator } }, { hibernate }) {
    const sharesIds = entity.inheritance === "table-per-class" && hibernateHas(hibernate, "hasTablePerClass");
    if (!sharesIds || (generator !== "native" && generator !== "identity")) return undefined;
    const reason = "several tables cannot share an identity column";
    return { answer: { generator: "sequence", outcome: "from a sequence", setting: "type" }, reason };
  },
};

export const hbmSerialized: RuleFor<typeof HBM_VALUE> = {
  name: "hbm-serialized",
  question: HBM_VALUE,
  summary: "A value for which hbm.xml has no type is stored as serialized bytes.",
  decide({ value: { type }, reflects }, { hibernate }) {
    if (hasTypeFor(type, hibernate)) return undefined;
    if (type.kind === "basic" && reflects && hibernateHas(hibernate, "hbmReflectsTypes")) return undefined;
    const fix = 'Name a custom Hibernate type in the member\'s "type" setting.';
    return {
      answer: {
        outcome: "serialized",
        setting: "type",
        notice: { severity: "warning", code: "stored-serialized", fix },
      },
      reason: `hbm.xml for Hibernate ${hibernate} has no type for ${type.javaType} here, so it is stored as serialized bytes`,
    };
  },
};

export const hbmInheritedIndex: RuleFor<typeof HBM_INDEX> = {
  name: "hbm-inherited-index",
  question: HBM_INDEX,
  summary: "hbm.xml leaves out an index on a column that a table-per-class subclass inherits.",
  decide({ name, table: { table, copies }, columns }) {
    if (!columns.some((column) => copies?.columns.includes(column))) return undefined;
    const fix = `Create the index on ${table.name} (${columns.map(({ column }) => column.name).join(", ")}) yourself, or use the orm format.`;
    return {
      answer: {
        outcome: `without ${name}`,
        setting: "index",
        notice: { severity: "note", code: "index-omitted", fix },
      },
      reason: "hbm.xml cannot put an index on a column that a table inherits",
    };
  },
};

export const hbmAsciiClass: RuleFor<typeof HBM_CLASS_NAME> = {
  name: "hbm-ascii-class",
  question: HBM_CLASS_NAME,
  summary: "On Hibernate 5, an entity or component whose name is not ASCII gets a warning, since the file cannot load.",
  example: "`Café`",
  decide({ className, role }, { hibernate }) {
    const isNamed = role === "entity" || role === "component";
    if (!isNamed || !hibernateHas(hibernate, "hbmNeedsAsciiClasses") || /^\p{ASCII}*$/u.test(className))
      return undefined;
    const fix = "Use the orm format or Hibernate 6, or rename the class.";
    return {
      answer: {
        outcome: `cannot name ${className}`,
        setting: "role",
        notice: { severity: "warning", code: "class-name-refused", fix },
      },
      reason: `Hibernate ${hibernate} loads no hbm.xml that names ${className}, since it allows only ASCII there`,
    };
  },
};
