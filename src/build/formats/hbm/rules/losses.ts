/** What hbm.xml cannot express. */

import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { Attribute } from "../../../../model/mapping/mapping.js";
import { componentsOf } from "../../../../model/mapping/walk.js";
import type { RuleFor, RuleList, Verdict } from "../../../../rules/engine/question.js";
import type { Loss } from "../../findings.js";
import { HBM_MEMBER } from "../questions.js";

function isInColumns(attribute: Attribute): boolean {
  return attribute.kind === "basic" || ("columns" in attribute && attribute.columns.length > 0);
}

const hbmFlatKey: RuleFor<typeof HBM_MEMBER> = {
  name: "hbm-flat-key",
  question: HBM_MEMBER,
  summary: "hbm.xml leaves out a member of a composite key that is neither a value nor a reference.",
  decide({ attribute, within }) {
    if (within !== "key" || isInColumns(attribute)) return undefined;
    return {
      answer: { fix: "Flatten the key's type" },
      reason: "hbm.xml allows only values and references in a composite key",
    };
  },
};

const hbmFlatElement: RuleFor<typeof HBM_MEMBER> = {
  name: "hbm-flat-element",
  question: HBM_MEMBER,
  summary: "hbm.xml leaves out a collection or an inverse one-to-one inside the element of a collection.",
  decide({ attribute, within }) {
    if (within !== "element" || isInColumns(attribute) || attribute.kind === "component") return undefined;
    return {
      answer: { fix: "Give the element's type an id, so that it is an entity" },
      reason: "hbm.xml allows no collection and no inverse one-to-one inside the element of a collection",
    };
  },
};

function withoutConverter(reason: string): Verdict<Loss> {
  const fix = 'Use the orm format, or name a custom Hibernate type in the member\'s "type" setting';
  return { answer: { fix, setting: "type" }, reason };
}

const hbmConverter: RuleFor<typeof HBM_MEMBER> = {
  name: "hbm-converter",
  question: HBM_MEMBER,
  summary: "hbm.xml leaves out a member whose converter it cannot apply, such as one for a map's keys.",
  decide({ attribute }, { hibernate }) {
    if (
      attribute.kind === "basic" &&
      attribute.type.kind === "converted" &&
      !hibernateHas(hibernate, "hasConverters")
    ) {
      return withoutConverter(`Hibernate ${hibernate} has no attribute converters`);
    }
    if (attribute.kind !== "collection") return undefined;
    const { mapKey, element } = attribute;
    if (mapKey?.kind === "basic" && mapKey.type.kind === "converted") {
      return withoutConverter("hbm.xml cannot apply a converter to a map's keys");
    }
    if (
      element.kind === "basic" &&
      element.type.kind === "converted" &&
      !hibernateHas(hibernate, "hbmConvertsElements")
    ) {
      return withoutConverter(`hbm.xml for Hibernate ${hibernate} cannot apply a converter to elements`);
    }
    return undefined;
  },
};

const hbmRecord: RuleFor<typeof HBM_MEMBER> = {
  name: "hbm-record",
  question: HBM_MEMBER,
  summary: "hbm.xml leaves out a record where Hibernate cannot create one.",
  decide({ attribute }, { hibernate, classes }) {
    if (attribute.kind === "basic" || hibernateHas(hibernate, "createsRecords")) return undefined;
    const record = componentsOf(attribute).find(({ className }) => classes.get(className)?.record);
    return (
      record && {
        answer: { fix: "Use Hibernate 6.2 or later, or make it a class" },
        reason: `Hibernate ${hibernate} cannot create the record ${record.className}`,
      }
    );
  },
};

export const MEMBER_LIMITS: RuleList = [hbmFlatKey, hbmFlatElement, hbmConverter, hbmRecord];
