/** Components whose members Hibernate cannot store one by one. They are refused, and so become JSON as a whole. */

import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import type { RuleFor } from "../../engine/question.js";
import { isJava } from "../../state/model.js";
import { jsonOf } from "../plan.js";
import { COMPONENT } from "../questions.js";
import { refuse } from "../refusals.js";
import { jsonColumn } from "./json-column.js";

export const convertedInRecord: RuleFor<typeof COMPONENT> = {
  name: "converted-in-record",
  question: COMPONENT,
  summary: "On Hibernate 6, which cannot convert a record's member, a record that needs that is JSON as a whole.",
  example: "`record Link(URI target)`",
  decide({ component: { type, parts } }, { hibernate }) {
    if (type.facts.kind !== "record" || hibernateHas(hibernate, "convertsRecordMembers")) return undefined;
    const converted = parts.find(({ storage }) => storage.kind === "basic" && storage.converter);
    if (!converted) return undefined;
    return refuse(
      "unmappable-type",
      `Hibernate ${hibernate} cannot convert ${type.name}.${converted.member.name} inside a record`,
    );
  },
};

export const collectionInRecord: RuleFor<typeof COMPONENT> = {
  name: "collection-in-record",
  question: COMPONENT,
  summary:
    "On Hibernate 6, which cannot put its own collection into a record, a record that holds one is JSON as a whole.",
  example: "`record Route(List<String> stops)`",
  decide({ component: { type, parts } }, { hibernate }) {
    if (type.facts.kind !== "record" || hibernateHas(hibernate, "wrapsRecordCollections")) return undefined;
    const collection = parts.find(({ storage }) => storage.kind === "collection");
    const reason = `Hibernate ${hibernate} cannot put a collection of its own into ${type.name}.${collection?.member.name}`;
    return collection && refuse("unmappable-type", reason, "Use Hibernate 7, or make it a class.");
  },
};

export const jsonInGeneric: RuleFor<typeof COMPONENT> = {
  name: "json-in-generic",
  question: COMPONENT,
  summary: "A generic Java class is JSON as a whole if a member's converter would depend on its type arguments.",
  example: "`Tree<T> { T value; List<Tree<T>> below }`",
  decide(at) {
    const { type, parts, arguments: typeArguments } = at.component;
    const varying =
      isJava(type) &&
      typeArguments.length > 0 &&
      parts.find(({ member, storage }) => member.generic && jsonOf(storage));
    if (!varying || jsonColumn(at).kind === "obstacle") return undefined;
    return refuse("unmappable-type", `${type.name}.${varying.member.name} would need another converter for each use`);
  },
};
