/** What hbm.xml stores otherwise than the mapping says. */
import { hibernateHas } from "../../../capabilities/hibernate.js";
import type { TargetRuleFor } from "../../questions.js";
import { hasTypeFor } from "../value-types.js";

export const hbmJoinedInstead: TargetRuleFor<"hbmInheritance"> = {
  name: "hbm-joined-instead",
  question: "hbmInheritance",
  summary: "A table-per-class hierarchy is written as joined tables for Hibernate 2.",
  decide({ inheritance }, { hibernate }) {
    if (inheritance !== "table-per-class" || hibernateHas(hibernate, "hasTablePerClass")) return undefined;
    const fix = 'Use the hbm format, or set "inheritance" to "joined".';
    return {
      inheritance: "joined",
      outcome: "joined",
      reason: `Hibernate ${hibernate} has no table-per-class inheritance, so this hierarchy is written as joined tables`,
      setting: "inheritance",
      notice: { severity: "warning", code: "format-approximation", fix },
    };
  },
};

export const hbmAssignedUuid: TargetRuleFor<"hbmGenerator"> = {
  name: "hbm-assigned-uuid",
  question: "hbmGenerator",
  summary: "For Hibernate 2, the application assigns a UUID that is no string.",
  decide({ id: { generator, attributes } }, { hibernate }) {
    const isText = attributes[0]?.kind === "basic" && attributes[0].type.javaType === "java.lang.String";
    if (generator !== "uuid" || isText || hibernateHas(hibernate, "generatesUuidObjects")) return undefined;
    return {
      generator: "assigned",
      outcome: "assigned",
      reason: `Hibernate ${hibernate} generates UUIDs only as strings, so this id must be assigned`,
      setting: "type",
      notice: { severity: "warning", code: "format-approximation", fix: "Use the hbm format." },
    };
  },
};

export const hbmSharedSequence: TargetRuleFor<"hbmGenerator"> = {
  name: "hbm-shared-sequence",
  question: "hbmGenerator",
  summary: "A table-per-class hierarchy takes its ids from a sequence.",
  decide({ entity, id: { generator } }, { hibernate }) {
    const sharesIds = entity.inheritance === "table-per-class" && hibernateHas(hibernate, "hasTablePerClass");
    if (!sharesIds || (generator !== "native" && generator !== "identity")) return undefined;
    const reason = "several tables cannot share an identity column";
    return { generator: "sequence", outcome: "from a sequence", reason, setting: "type" };
  },
};

export const hbmSerialized: TargetRuleFor<"hbmValue"> = {
  name: "hbm-serialized",
  question: "hbmValue",
  summary: "A value for which hbm.xml has no type is stored as serialized bytes.",
  decide({ value: { type }, reflects }, { hibernate }) {
    if (hasTypeFor(type, hibernate)) return undefined;
    if (type.kind === "basic" && reflects && hibernateHas(hibernate, "hbmReflectsTypes")) return undefined;
    const fix = 'Name a custom Hibernate type in the member\'s "type" setting.';
    return {
      outcome: "serialized",
      reason: `hbm.xml for Hibernate ${hibernate} has no type for ${type.javaType} here, so it is stored as serialized bytes`,
      setting: "type",
      notice: { severity: "warning", code: "stored-serialized", fix },
    };
  },
};
