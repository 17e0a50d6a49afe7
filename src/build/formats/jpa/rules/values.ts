/** The members and values that orm.xml cannot name. */

import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { ValueType } from "../../../../model/mapping/value-type.js";
import type { RuleFor } from "../../../../rules/engine/question.js";
import { ORM_USE } from "../../questions.js";
import { isRegisteredType, valueTypesOf } from "../storage.js";

const NEEDS_REFLECTION = /^java\.(util\.(Locale|Currency|TimeZone)|lang\.Class)$/;

export const ormNoField: RuleFor<typeof ORM_USE> = {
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

export const ormCustomType: RuleFor<typeof ORM_USE> = {
  name: "orm-custom-type",
  question: ORM_USE,
  summary: "orm.xml leaves out a value with a custom Hibernate type.",
  decide({ attribute, role }, { extended }) {
    const custom = valueTypesOf(attribute).find(
      (type) => type.kind === "persistent-enum" || (type.kind === "custom" && !isRegisteredType(type)),
    );
    const extendedKeeps = custom?.kind === "custom" && role !== "version";
    // An entity that exists is of more use with a plain id or version than not at all.
    if ((extended && extendedKeeps) || (attribute.source && role !== "plain" && isPlain(custom))) return undefined;
    return (
      custom && {
        answer: { fix: 'Name an AttributeConverter with the "converter" setting', setting: "converter", extendedKeeps },
        reason: `JPA cannot name the Hibernate type ${custom.implementation ?? custom.javaType}`,
      }
    );
  },
};

function isPlain(type: ValueType | undefined): boolean {
  return /^([a-z]+$|java\.)/.test(type?.javaType ?? "");
}

export const ormRawCollection: RuleFor<typeof ORM_USE> = {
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

export const ormUnreflectedType: RuleFor<typeof ORM_USE> = {
  name: "orm-unreflected-type",
  question: ORM_USE,
  summary: "orm.xml leaves out a collection of locales, currencies, time zones or classes that is not declared as one.",
  decide({ attribute }, { hibernate }) {
    if (attribute.kind !== "collection" || !attribute.generic) return undefined;
    const unseen = valueTypesOf(attribute).find(
      ({ kind, javaType }) => kind === "basic" && NEEDS_REFLECTION.test(javaType),
    );
    if (!unseen || hibernateHas(hibernate, "ormStoresUnreflectedTypes")) return undefined;
    return {
      answer: { fix: "Name it in the collection's type arguments" },
      reason: `Hibernate cannot store a ${unseen.javaType} in a collection whose declaration does not name it`,
    };
  },
};

export const ormConvertedKey: RuleFor<typeof ORM_USE> = {
  name: "orm-converted-key",
  question: ORM_USE,
  summary: "orm.xml leaves out a map whose keys need a converter, before Hibernate 7.",
  decide({ attribute }, { hibernate }) {
    const key = attribute.kind === "collection" ? attribute.mapKey : null;
    if (key?.kind !== "basic" || key.type.kind !== "converted") return undefined;
    if (hibernateHas(hibernate, "ormConvertsMapKeys")) return undefined;
    const reason = "Hibernate 5 and 6 do not read a converter for a map's keys";
    return { answer: { fix: "Use keys of a basic type", setting: "key" }, reason };
  },
};
