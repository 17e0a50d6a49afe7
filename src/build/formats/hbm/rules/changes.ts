/** What hbm.xml stores otherwise than the mapping says. */

import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { Attribute, BasicValue, ComponentValue, Entity, JavaClass } from "../../../../model/mapping/mapping.js";
import type { Inheritance } from "../../../../model/settings/settings.js";
import type { Decider } from "../../../../rules/engine/question.js";
import type { Holder } from "../../declarations.js";
import type { Change } from "../../findings.js";
import type { HbmFacts } from "../questions.js";
import { hasTypeFor } from "../value-types.js";

export const hbmJoinedInstead: Decider<Entity, Change & { inheritance: Inheritance }, HbmFacts> = {
  name: "hbm-joined-instead",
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

/** `reflects`: Hibernate can see the value's type for itself. */
export const hbmSerialized: Decider<{ value: BasicValue; reflects: boolean }, Change, HbmFacts> = {
  name: "hbm-serialized",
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

export const hbmAsciiClass: Decider<JavaClass, Change, HbmFacts> = {
  name: "hbm-ascii-class",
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

const NAMES: WeakMap<readonly Holder[], string[]> = new WeakMap();

export const hbmPlaceholder: Decider<
  { component: ComponentValue; stored: Attribute[] },
  Change & { members: string[] },
  HbmFacts
> = {
  name: "hbm-placeholder",
  summary: "A use of a component names, without a column, the members that only its other uses store.",
  decide({ component: { className, attributes, skipped }, stored }, { hibernate, declarations }) {
    const isWhole = skipped.length === 0 && stored.length === attributes.length;
    if (isWhole || !hibernateHas(hibernate, "hbmNeedsSameMembers")) return undefined;
    const members = memberNames(className, declarations().holdersOf(className));
    if (members.every((name, position) => stored[position]?.name === name)) return undefined;
    const unstored = members.filter((name) => !stored.some((attribute) => attribute.name === name));
    return {
      answer: {
        members,
        outcome:
          unstored.length > 0 ? `names ${unstored.join(", ")} without a column` : "in the order of its other uses",
        setting: "ignore",
      },
      reason: `Hibernate ${hibernate} refuses a component class whose uses list different members`,
    };
  },
};

/** The members that any use stores, in the order of the fullest use. */
function memberNames(className: string, holders: readonly Holder[]): string[] {
  const known = NAMES.get(holders);
  if (known) return known;
  const fullestFirst = holders
    .filter((holder) => holder.owner && holder.className === className)
    .sort((a, b) => b.uses.length - a.uses.length);
  const names = [...new Set(fullestFirst.flatMap(({ uses }) => uses.map(({ attribute }) => attribute.name)))];
  NAMES.set(holders, names);
  return names;
}
