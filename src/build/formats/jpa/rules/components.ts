/** The components that orm.xml cannot embed. */
import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { RuleFor } from "../../../../rules/engine/question.js";
import type { Holder } from "../../declarations.js";
import { ORM_USE } from "../../questions.js";
import type { Survivors } from "../survivors.js";
import { OWN_CLASS } from "./fixes.js";

export const ormSuperclassElement: RuleFor<typeof ORM_USE> = {
  name: "orm-superclass-element",
  question: ORM_USE,
  summary: "orm.xml leaves out a collection of a mapped superclass, where Hibernate takes none as an element.",
  decide({ attribute, parts, holder }, { hibernate, mappedSuperclasses, survivors }) {
    if (attribute.kind !== "collection") return undefined;
    const superclasses = parts.filter((part) => mappedSuperclasses.has(part.className));
    if (superclasses.length > 0 && holder.owner && !hibernateHas(hibernate, "ormSuperclassAsInnerElement")) {
      const reason = `Hibernate ${hibernate} takes no mapped superclass as the element of a component's collection`;
      return { answer: { fix: OWN_CLASS }, reason };
    }
    if (superclasses.every((part) => hasValue(part, survivors))) return undefined;
    return {
      answer: { fix: OWN_CLASS },
      reason: "Hibernate takes no mapped superclass of only references as an element",
    };
  },
};

function hasValue({ uses }: Holder, survivors: Survivors): boolean {
  return uses.some(
    (use) =>
      !survivors.lossOf(use) && (use.attribute.kind === "basic" || use.parts.some((part) => hasValue(part, survivors))),
  );
}

export const ormEmbeddedEntity: RuleFor<typeof ORM_USE> = {
  name: "orm-embedded-entity",
  question: ORM_USE,
  summary: "orm.xml leaves out a component whose class is also an entity.",
  decide({ parts }, { declarations }) {
    if (!parts.some((part) => declarations.entities.has(part.className))) return undefined;
    return { answer: { fix: OWN_CLASS }, reason: "a JPA entity cannot also be embedded" };
  },
};

export const ormRecord: RuleFor<typeof ORM_USE> = {
  name: "orm-record",
  question: ORM_USE,
  summary: "orm.xml leaves out a record on Hibernate 5, and one that is not stored whole on any version.",
  decide({ parts }, { hibernate, declarations, survivors }) {
    const records = parts.filter((part) => declarations.classes.get(part.className)?.record);
    if (records[0] && !hibernateHas(hibernate, "createsRecords")) {
      const reason = `Hibernate ${hibernate} cannot create the record ${records[0].className}`;
      return { answer: { fix: "Use Hibernate 6.2 or later" }, reason };
    }
    const partial = records.find(
      ({ uses, skipped }) => skipped.length > 0 || uses.some((use) => survivors.lossOf(use)),
    );
    if (!partial) return undefined;
    const reason = `Hibernate cannot create the record ${partial.className} from orm.xml unless all of it is stored`;
    return { answer: { fix: "Make it a class" }, reason };
  },
};

export const ormEmptyComponent: RuleFor<typeof ORM_USE> = {
  name: "orm-empty-component",
  question: ORM_USE,
  summary: "orm.xml leaves out a component when it leaves out all its members.",
  decide({ parts }, { survivors }) {
    const cause = parts.find(({ uses }) => uses.every((use) => survivors.lossOf(use)))?.uses[0];
    const loss = cause && survivors.lossOf(cause);
    if (!cause || !loss) return undefined;
    return { answer: { ...loss }, reason: `none of its members is left (${cause.declaration.name}: ${loss.reason})` };
  },
};

export const ormUnstorableUse: RuleFor<typeof ORM_USE> = {
  name: "orm-unstorable-use",
  question: ORM_USE,
  summary: "Where one use of a generic class cannot store a member, orm.xml leaves out that use, and keeps the others.",
  example: "`Page<Payment>` beside `Page<Row>`",
  decide({ parts }, { declarations }) {
    const lacking = parts
      .flatMap(({ skipped }) => skipped)
      .find(({ name, declaredIn, deliberate }) => {
        const stored = declarations.declaredIn(declaredIn).find((declaration) => declaration.name === name);
        return !deliberate && stored?.uses[0]?.attribute.generic;
      });
    if (!lacking) return undefined;
    const reason = `it cannot store ${lacking.name}, which JPA would then take from every use of ${lacking.declaredIn}`;
    return { answer: { fix: OWN_CLASS }, reason };
  },
};
