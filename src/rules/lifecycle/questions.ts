import type { Cascade, Fetch } from "../../model/settings/settings.js";
import type { Associations, Link } from "../associations/link.js";
import type { Origin } from "../engine/journal.js";
import { Question } from "../engine/question.js";
import type { EntityPlan } from "../hierarchy/entity.js";
import type { IdReferences } from "../references/questions.js";
import type { Part } from "../storage/plan.js";

/** What becomes of a list's order: it is stored, the elements are loaded by id, or it is left to the database. */
export type ListOrder = "kept" | "by-id" | "none";

/** What saving, deleting and loading an owner does to the entities at one of its ends. */
export interface Lifecycle {
  readonly cascade: readonly Cascade[];
  /** Null leaves it to the provider. */
  readonly fetch: Fetch | null;
  readonly order: ListOrder;
}

/** The result of the lifecycle phase. */
export interface Lifecycles extends Associations {
  /** For every part that refers to entities. */
  readonly lifecycles: ReadonlyMap<Part, Lifecycle>;
  /** The entities that Hibernate must not make proxies of. */
  readonly unproxied: ReadonlyMap<EntityPlan, Origin>;
  /** The entities that are loaded with a JSON column that refers to them. */
  readonly eagerInJson: ReadonlySet<EntityPlan>;
}

/** The result of the rules. */
export interface Plan extends Lifecycles, IdReferences {}

export const PROXY: Question<{ entity: EntityPlan }, boolean, Associations> = new Question(
  "May a proxy stand for an entity?",
);

export const CASCADE: Question<Link, readonly Cascade[], Associations> = new Question(
  "What do saving and deleting cascade to?",
);

export type Proxied = Omit<Lifecycles, "lifecycles" | "eagerInJson">;

/** `isMany`: the entities are the elements of a collection that has a table. */
export const FETCH: Question<{ target: EntityPlan; isMany: boolean }, Fetch, Proxied> = new Question(
  "When is an association loaded?",
);

/** With no answer it is kept. */
export const LIST_ORDER: Question<Link & Pick<Lifecycle, "cascade">, ListOrder, Associations> = new Question(
  "What becomes of a list's order?",
);
