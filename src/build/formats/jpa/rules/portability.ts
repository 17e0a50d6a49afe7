import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { RuleFor } from "../../../../rules/engine/question.js";
import type { Uses } from "../../declarations.js";
import { ORM_DEPARTURE, type PlacedOrmFacts } from "../../questions.js";
import { needsForeignGenerator } from "../generators.js";
import { HIBERNATE_ONLY } from "./fixes.js";

export const ormHibernateOnly: RuleFor<typeof ORM_DEPARTURE> = {
  name: "orm-hibernate-only",
  question: ORM_DEPARTURE,
  summary: "orm.xml keeps what Hibernate supports and JPA does not, with a note.",
  decide(uses, facts) {
    const feature = hibernateOnlyFeature(uses, facts);
    if (!feature) return undefined;
    return {
      answer: {
        outcome: "for Hibernate only",
        setting: "ignore",
        notice: HIBERNATE_ONLY,
      },
      reason: `Hibernate supports ${feature}, but JPA does not`,
    };
  },
};

function hibernateOnlyFeature(
  uses: Uses,
  { hibernate, extended, mappedSuperclasses, overrides, converters }: PlacedOrmFacts,
): string | null {
  const [{ attribute, role, holder, declaration }] = uses;
  if (uses.some(({ parts }) => parts.some((part) => mappedSuperclasses.has(part.className)))) {
    return "embedding a class that is also a mapped superclass";
  }
  if (attribute.kind === "basic" && converters.get(attribute.type.implementation)?.needsHibernate)
    return "a converter that uses its session and copies its own values";
  const id = holder.entity.id;
  if (role === "id" && id?.kind === "composite" && !id.idClass) return "a composite id without an id class";
  if (
    role === "id" &&
    id?.generator === "uuid" &&
    attribute.generic &&
    hibernateHas(hibernate, "ormErasesGenericIds")
  ) {
    return "the uuid2 generator, which an id of a generic type needs";
  }
  if (!extended && needsForeignGenerator(attribute, hibernate))
    return "the generator foreign, which it needs to take an id from a reference";
  const isSecondary = attribute.kind === "basic" && attribute.column.table !== undefined;
  if (isSecondary && !extended && !hibernateHas(hibernate, "ormWritesSecondaryRows")) {
    return 'owned="true", without which it stores no row in this secondary table';
  }
  if (holder.owner?.role === "id" && attribute.kind === "many-to-one") return "a reference inside an embedded id";
  if (attribute.kind !== "collection") return null;
  if (attribute.container === "array" || attribute.container === "primitive-array") return "an array as a collection";
  if (attribute.sorted) return "sorted sets and maps";
  const isOverridden = !("target" in attribute.element) && !overrides.of(declaration).storage;
  return isOverridden ? "overriding the table of an element collection" : null;
}
