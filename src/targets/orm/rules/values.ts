/** The members and values that orm.xml cannot name. */

import { hibernateHas } from "../../../capabilities/hibernate.js";
import type { ValueType } from "../../../rules/storage/plan.js";
import type { TargetRuleFor } from "../../questions.js";
import { isRegisteredType, valueTypesOf } from "../storage.js";

const NEEDS_REFLECTION = /^java\.(util\.(Locale|Currency|TimeZone)|lang\.Class)$/;

export const ormNoField: TargetRuleFor<"ormUse"> = {
  name: "orm-no-field",
  question: "ormUse",
  summary: "orm.xml leaves out a property that Hibernate could reach only through a field, where it has none.",
  decide({ declaration }, { access }) {
    if (access.reach(declaration)) return undefined;
    const reason = "Hibernate can reach it from orm.xml only through a field, and no one field holds it";
    return { reason, fix: "Give it a field of its own name" };
  },
};

export const ormCustomType: TargetRuleFor<"ormUse"> = {
  name: "orm-custom-type",
  question: "ormUse",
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
        reason: `JPA cannot name the Hibernate type ${custom.implementation ?? custom.javaType}`,
        fix: 'Name an AttributeConverter with the "converter" setting',
        setting: "converter",
        extendedKeeps,
      }
    );
  },
};

function isPlain(type: ValueType | undefined): boolean {
  return /^([a-z]+$|java\.)/.test(type?.javaType ?? "");
}

export const ormRawCollection: TargetRuleFor<"ormUse"> = {
  name: "orm-raw-collection",
  question: "ormUse",
  summary: "orm.xml leaves out a collection whose elements or keys are of unknown type.",
  decide({ attribute }) {
    if (attribute.kind !== "collection") return undefined;
    if (attribute.mapKey?.kind !== "stub" && attribute.element.kind !== "stub") return undefined;
    const fix = 'Name it with the "element" or "key" setting';
    return { reason: "the type of its elements or keys is unknown", fix, setting: "element" };
  },
};

export const ormUnreflectedType: TargetRuleFor<"ormUse"> = {
  name: "orm-unreflected-type",
  question: "ormUse",
  summary: "orm.xml leaves out a collection of locales, currencies, time zones or classes that is not declared as one.",
  decide({ attribute }, { hibernate }) {
    if (attribute.kind !== "collection" || !attribute.generic) return undefined;
    const unseen = valueTypesOf(attribute).find(
      ({ kind, javaType }) => kind === "basic" && NEEDS_REFLECTION.test(javaType),
    );
    if (!unseen || hibernateHas(hibernate, "ormStoresUnreflectedTypes")) return undefined;
    return {
      reason: `Hibernate cannot store a ${unseen.javaType} in a collection whose declaration does not name it`,
      fix: "Name it in the collection's type arguments",
    };
  },
};

export const ormConvertedKey: TargetRuleFor<"ormUse"> = {
  name: "orm-converted-key",
  question: "ormUse",
  summary: "orm.xml leaves out a map whose keys need a converter, before Hibernate 7.",
  decide({ attribute }, { hibernate }) {
    const key = attribute.kind === "collection" ? attribute.mapKey : null;
    if (key?.kind !== "basic" || key.type.kind !== "converted") return undefined;
    if (hibernateHas(hibernate, "ormConvertsMapKeys")) return undefined;
    const reason = "Hibernate 5 and 6 do not read a converter for a map's keys";
    return { reason, fix: "Use keys of a basic type", setting: "key" };
  },
};
