/** The collections that cannot have a table of their own. */

import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { Decider, RuleFor } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import { boxed } from "../lexicon/java-types.js";
import { isKept } from "../state/model.js";
import { collectionShapeOf, isConcrete } from "./collections.js";
import { plainColumn } from "./columns.js";
import { isStored, type ValuePlan } from "./plan.js";
import { WHOLE_MEMBER } from "./questions.js";
import { type Refusal, refuse } from "./refusals.js";

const SQL_ARRAY_ELEMENT = /^java\.lang\.(Boolean|Short|Integer|Long|Float|Double|String)$/;

export const arrayColumn: RuleFor<typeof WHOLE_MEMBER> = {
  name: "array-column",
  question: WHOLE_MEMBER,
  summary: "From Hibernate 6, an array of simple values inside a component is one SQL array column.",
  example: "`int[] scores` in `Stats`",
  decide({ member, site }, { hibernate }) {
    const shape = collectionShapeOf(member);
    if (shape?.container !== "array" || site.path.length === 0 || site.within !== "entity") return undefined;
    if (hibernateHas(hibernate, "loadsComponentArrays")) return undefined;
    const { element, javaType = "" } = shape;
    if (element?.kind !== "scalar" || !SQL_ARRAY_ELEMENT.test(boxed(element.javaType)) || member.generic) {
      const reason = "Hibernate 6 and later cannot load an array of this type inside a component";
      return refuse("nested-collection", reason, "Declare it as a List.");
    }
    return {
      answer: plainColumn(javaType),
      reason: "Hibernate cannot load a component's array from a table of its own",
    };
  },
};

export const nestedCollection: RuleFor<typeof WHOLE_MEMBER> = {
  name: "nested-collection",
  question: WHOLE_MEMBER,
  summary: "A collection inside a collection, or inside an element of one, is not stored.",
  example: "`List<List<String>>`",
  decide({ member, site: { within, holder } }) {
    if (within === "entity" || !collectionShapeOf(member)) return undefined;
    const reason = `it is a collection inside ${within === "element" ? "the elements of another" : "a key"}`;
    return refuse("nested-collection", reason, `Give ${holder.name} an id, or set a "converter".`);
  },
};

export const collectionInterface: RuleFor<typeof WHOLE_MEMBER> = {
  name: "collection-interface",
  question: WHOLE_MEMBER,
  summary:
    "A collection must be declared as `Collection`, `List`, `Set`, `SortedSet`, `Map` or `SortedMap`, since Hibernate puts its own class there.",
  example: "`ArrayList<Tag>` is not stored.",
  decide({ member }) {
    const shape = collectionShapeOf(member);
    if (!shape || !isConcrete(shape)) return undefined;
    const reason = `Hibernate cannot put a collection of its own in a ${shape.javaType}`;
    return refuse("concrete-collection", reason, "Declare it as a List, Set, Map or Collection.");
  },
};

export const wholeKey: Decider<ValuePlan, Refusal, Run> = {
  name: "whole-key",
  summary: "A map whose keys would lose a member is not stored, since different keys could become one.",
  example: "A key with a `Period` in it",
  decide(key) {
    const missing = key.kind === "component" && key.parts.find((part) => isKept(part.member) && !isStored(part));
    if (!missing) return undefined;
    const reason = `its keys would lose their ${missing.member.name}, so different keys could become one`;
    return refuse("nested-key", reason, `Give ${missing.holder.name} an id.`);
  },
};
