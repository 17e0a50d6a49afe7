/** The uses of a member that keep it out of a format. */

import { formatCan, type JpaTarget } from "../../../../model/capabilities/formats.js";
import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { ValueType } from "../../../../model/mapping/mapping.js";
import type { RuleFor, RuleList } from "../../../../rules/engine/question.js";
import type { Holder } from "../../declarations.js";
import type { Survivors } from "../facts.js";
import { essentialLoss, useFeatures } from "../features.js";
import { ORM_USE } from "../questions.js";
import { isRegisteredType, valueTypesOf } from "../storage.js";
import { OWN_CLASS } from "../wording.js";

const ormHibernateMember: RuleFor<typeof ORM_USE> = {
  name: "orm-hibernate-member",
  question: ORM_USE,
  summary: "orm.xml leaves out a member that is a formula, or refers to an entity of any class.",
  decide: (use, facts) => use.attribute.features && essentialLoss(useFeatures(use), facts),
};

const NEEDS_REFLECTION = /^java\.(util\.(Locale|Currency|TimeZone)|lang\.Class)$/;

const ormNoField: RuleFor<typeof ORM_USE> = {
  name: "orm-no-field",
  question: ORM_USE,
  summary: "orm.xml leaves out a member that Hibernate could reach only through a field or getter that it lacks.",
  decide({ attribute, declaration }, { access, hibernate }) {
    if (access.reach(declaration)) return undefined;
    if (attribute.access === "field") {
      const reason = `Hibernate ${hibernate} can reach it from orm.xml only through a getter, as it does the rest of its class`;
      return { answer: { fix: "Give it a getter and a setter" }, reason };
    }
    const reason = "Hibernate can reach it from orm.xml only through a field, and no one field holds it";
    return { answer: { fix: "Give it a field of its own name" }, reason };
  },
};

const ormCustomType: RuleFor<typeof ORM_USE> = {
  name: "orm-custom-type",
  question: ORM_USE,
  summary: "orm.xml leaves out a value with a custom Hibernate type.",
  decide({ attribute, role }, facts) {
    const custom = valueTypesOf(attribute).find(
      (type) => type.kind === "persistent-enum" || (type.kind === "custom" && !isRegisteredType(type)),
    );
    const keptBy = (target: JpaTarget): boolean =>
      custom?.kind === "custom" && role !== "version" && formatCan(target, "namesTypes");
    // An entity that exists is of more use with a plain id or version than not at all.
    if (keptBy(facts) || (attribute.source && role !== "plain" && isPlain(custom))) return undefined;
    return (
      custom && {
        answer: { fix: 'Name an AttributeConverter with the "converter" setting', setting: "converter", keptBy },
        reason: `JPA cannot name the Hibernate type ${custom.implementation ?? custom.javaType}`,
      }
    );
  },
};

function isPlain(type: ValueType | undefined): boolean {
  return /^([a-z]+$|java\.)/.test(type?.javaType ?? "");
}

const ormRawCollection: RuleFor<typeof ORM_USE> = {
  name: "orm-raw-collection",
  question: ORM_USE,
  summary: "orm.xml leaves out a collection whose elements or keys are of unknown type.",
  decide({ attribute }) {
    if (attribute.kind !== "collection") return undefined;
    if (attribute.mapKey?.kind !== "stub" && attribute.element.kind !== "stub") return undefined;
    const fix = 'Name it with the "element" or "key" setting';
    return { answer: { fix, setting: "element" }, reason: "the type of its elements or keys is unknown" };
  },
};

const ormUnreflectedType: RuleFor<typeof ORM_USE> = {
  name: "orm-unreflected-type",
  question: ORM_USE,
  summary: "orm.xml leaves out a collection of locales, currencies, time zones or classes that is not declared as one.",
  decide({ attribute }, facts) {
    if (attribute.kind !== "collection" || !attribute.generic) return undefined;
    const unseen = valueTypesOf(attribute).find(
      ({ kind, javaType }) => kind === "basic" && NEEDS_REFLECTION.test(javaType),
    );
    if (!unseen || formatCan(facts, "storesUnreflectedTypes")) return undefined;
    return {
      answer: { fix: "Name it in the collection's type arguments" },
      reason: `Hibernate cannot store a ${unseen.javaType} in a collection whose declaration does not name it`,
    };
  },
};

const ormConvertedKey: RuleFor<typeof ORM_USE> = {
  name: "orm-converted-key",
  question: ORM_USE,
  summary: "orm.xml leaves out a map whose keys need a converter, before Hibernate 7.",
  decide({ attribute }, facts) {
    const key = attribute.kind === "collection" ? attribute.mapKey : null;
    if (key?.kind !== "basic" || key.type.kind !== "converted") return undefined;
    if (formatCan(facts, "convertsMapKeys")) return undefined;
    const reason = "Hibernate 5 and 6 do not read a converter for a map's keys";
    return { answer: { fix: "Use keys of a basic type", setting: "key" }, reason };
  },
};

const ormSuperclassElement: RuleFor<typeof ORM_USE> = {
  name: "orm-superclass-element",
  question: ORM_USE,
  summary: "orm.xml leaves out a collection of a mapped superclass, where Hibernate takes none as an element.",
  decide({ attribute, parts, holder }, facts) {
    const { hibernate, mappedSuperclasses, survivors } = facts;
    if (attribute.kind !== "collection") return undefined;
    const superclasses = parts.filter((part) => mappedSuperclasses.has(part.className));
    if (superclasses.length > 0 && holder.owner && !formatCan(facts, "superclassAsInnerElement")) {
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

const ormEmbeddedEntity: RuleFor<typeof ORM_USE> = {
  name: "orm-embedded-entity",
  question: ORM_USE,
  summary: "orm.xml leaves out a component whose class is also an entity.",
  decide({ parts }, { declarations }) {
    if (!parts.some((part) => declarations.entities.has(part.className))) return undefined;
    return { answer: { fix: OWN_CLASS }, reason: "a JPA entity cannot also be embedded" };
  },
};

const ormRecord: RuleFor<typeof ORM_USE> = {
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

const ormEmptyComponent: RuleFor<typeof ORM_USE> = {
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

const ormLostEnd: RuleFor<typeof ORM_USE> = {
  name: "orm-lost-end",
  question: ORM_USE,
  summary: "orm.xml leaves out an association when it leaves out its target or its owning end.",
  decide({ attribute }, { declarations, survivors, converters }) {
    if (attribute.kind === "component") return undefined;
    const ends = attribute.kind === "collection" ? [attribute.mapKey, attribute.element] : [attribute];
    const targets = ends.flatMap((end) => {
      if (end?.kind === "basic") return converters.get(end.type.implementation)?.targets ?? [];
      return end && "target" in end ? [end.target] : [];
    });
    for (const target of targets) {
      const entity = declarations.entities.get(target)?.entity;
      const loss = entity && survivors.lostEntities.get(entity);
      if (loss) return { answer: { fix: loss.fix }, reason: `it refers to ${entity.simpleName}, which is left out` };
    }
    if (attribute.kind === "basic" || attribute.mappedBy === null) return undefined;
    const otherEnd = declarations.follow(targets.at(-1) ?? "", attribute.mappedBy);
    const [loss] = otherEnd.flatMap((use) => survivors.lossOf(use) ?? []);
    return loss && { answer: { fix: loss.fix }, reason: `its other end, ${attribute.mappedBy}, is left out` };
  },
};

export const USE_LIMITS: RuleList = [
  ormHibernateMember,
  ormNoField,
  ormCustomType,
  ormRawCollection,
  ormUnreflectedType,
  ormConvertedKey,
  ormSuperclassElement,
  ormEmbeddedEntity,
  ormRecord,
  ormEmptyComponent,
  ormLostEnd,
];
