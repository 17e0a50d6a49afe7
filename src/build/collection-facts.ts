import type { CollectionAttribute } from "../model/mapping/mapping.js";
import type { CollectionPlan, Part } from "../rules/storage/plan.js";
import type { Builder } from "./builder.js";

type CollectionFacts = Pick<
  CollectionAttribute,
  "kind" | "container" | "sorted" | "orderBy" | "mappedBy" | "cascade" | "fetch"
>;

/** How a collection behaves, whether annotations or rules give its table. */
export function collectionFacts(
  part: Part,
  plan: CollectionPlan,
  mappedBy: string | null,
  builder: Builder,
): CollectionFacts {
  const lifecycle = builder.plan.lifecycles.get(part);
  const { cascade = [], fetch = null } = lifecycle ?? part.member.stated.values;
  const container = lifecycle && lifecycle.order !== "kept" ? "bag" : plan.container;
  return { kind: "collection", container, sorted: plan.sorted, orderBy: [], mappedBy, cascade: [...cascade], fetch };
}
