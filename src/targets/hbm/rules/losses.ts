/** What hbm.xml cannot express. */
import { hibernateHas } from "../../../capabilities/hibernate.js";
import type { Attribute } from "../../../mapping/mapping.js";
import { componentsOf } from "../../../mapping/walk.js";
import type { Loss } from "../../findings.js";
import type { TargetRuleFor } from "../../questions.js";

function isInColumns(attribute: Attribute): boolean {
  return attribute.kind === "basic" || ("columns" in attribute && attribute.columns.length > 0);
}

export const hbmFlatKey: TargetRuleFor<"hbmMember"> = {
  name: "hbm-flat-key",
  question: "hbmMember",
  summary: "hbm.xml leaves out a member of a composite key that is neither a value nor a reference.",
  decide({ attribute, within }) {
    if (within !== "key" || isInColumns(attribute)) return undefined;
    return { reason: "hbm.xml allows only values and references in a composite key", fix: "Flatten the key's type" };
  },
};

export const hbmFlatElement: TargetRuleFor<"hbmMember"> = {
  name: "hbm-flat-element",
  question: "hbmMember",
  summary: "hbm.xml leaves out a collection or an inverse one-to-one inside the element of a collection.",
  decide({ attribute, within }) {
    if (within !== "element" || isInColumns(attribute) || attribute.kind === "component") return undefined;
    return {
      reason: "hbm.xml allows no collection and no inverse one-to-one inside the element of a collection",
      fix: "Give the element's type an id, so that it is an entity",
    };
  },
};

function withoutConverter(reason: string): Loss {
  const fix = 'Use the orm format, or name a custom Hibernate type in the member\'s "type" setting';
  return { reason, fix, setting: "type" };
}

export const hbmConverter: TargetRuleFor<"hbmMember"> = {
  name: "hbm-converter",
  question: "hbmMember",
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

export const hbmRecord: TargetRuleFor<"hbmMember"> = {
  name: "hbm-record",
  question: "hbmMember",
  summary: "hbm.xml leaves out a record where Hibernate cannot create one.",
  decide({ attribute }, { hibernate, classes }) {
    if (attribute.kind === "basic" || hibernateHas(hibernate, "createsRecords")) return undefined;
    const record = componentsOf(attribute).find(({ className }) => classes.get(className)?.record);
    return (
      record && {
        reason: `Hibernate ${hibernate} cannot create the record ${record.className}`,
        fix: "Use Hibernate 6.2 or later, or make it a class",
      }
    );
  },
};
