/** The components that orm.xml cannot embed. */
import { hibernateHas } from "../../../capabilities/hibernate.js";
import type { Holder } from "../../../mapping/declarations.js";
import type { TargetRuleFor } from "../../questions.js";
import type { Survivors } from "../survivors.js";
import { OWN_CLASS } from "./fixes.js";

export const ormSuperclassElement: TargetRuleFor<"ormUse"> = {
  name: "orm-superclass-element",
  question: "ormUse",
  summary: "orm.xml leaves out a collection of a mapped superclass, where Hibernate takes none as an element.",
  decide({ attribute, parts, holder }, { hibernate, declarations, survivors }) {
    if (attribute.kind !== "collection") return undefined;
    const superclasses = parts.filter((part) => declarations.isSuperclass(part.className));
    if (superclasses.length > 0 && holder.owner && !hibernateHas(hibernate, "ormSuperclassAsInnerElement")) {
      const reason = `Hibernate ${hibernate} takes no mapped superclass as the element of a component's collection`;
      return { reason, fix: OWN_CLASS };
    }
    if (superclasses.every((part) => hasValue(part, survivors))) return undefined;
    return { reason: "Hibernate takes no mapped superclass of only references as an element", fix: OWN_CLASS };
  },
};

function hasValue({ uses }: Holder, survivors: Survivors): boolean {
  return uses.some(
    (use) =>
      !survivors.lossOf(use) && (use.attribute.kind === "basic" || use.parts.some((part) => hasValue(part, survivors))),
  );
}

export const ormEmbeddedEntity: TargetRuleFor<"ormUse"> = {
  name: "orm-embedded-entity",
  question: "ormUse",
  summary: "orm.xml leaves out a component whose class is also an entity.",
  decide({ parts }, { declarations }) {
    if (!parts.some((part) => declarations.entities.has(part.className))) return undefined;
    return { reason: "a JPA entity cannot also be embedded", fix: OWN_CLASS };
  },
};

export const ormRecord: TargetRuleFor<"ormUse"> = {
  name: "orm-record",
  question: "ormUse",
  summary: "orm.xml leaves out a record on Hibernate 5, and one that is not stored whole on any version.",
  decide({ parts }, { hibernate, declarations, survivors }) {
    const records = parts.filter((part) => declarations.classes.get(part.className)?.record);
    if (records[0] && !hibernateHas(hibernate, "createsRecords")) {
      const reason = `Hibernate ${hibernate} cannot create the record ${records[0].className}`;
      return { reason, fix: "Use Hibernate 6.2 or later" };
    }
    const partial = records.find(
      ({ uses, skipped }) => skipped.length > 0 || uses.some((use) => survivors.lossOf(use)),
    );
    if (!partial) return undefined;
    const reason = `Hibernate cannot create the record ${partial.className} from orm.xml unless all of it is stored`;
    return { reason, fix: "Make it a class" };
  },
};

export const ormEmptyComponent: TargetRuleFor<"ormUse"> = {
  name: "orm-empty-component",
  question: "ormUse",
  summary: "orm.xml leaves out a component when it leaves out all its members.",
  decide({ parts }, { survivors }) {
    const cause = parts.find(({ uses }) => uses.every((use) => survivors.lossOf(use)))?.uses[0];
    const loss = cause && survivors.lossOf(cause);
    if (!cause || !loss) return undefined;
    return { ...loss, reason: `none of its members is left (${cause.declaration.name}: ${loss.reason})` };
  },
};
