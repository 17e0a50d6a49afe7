import type { OnDelete } from "../../model/settings/settings.js";
import { type Answered, Question } from "../engine/question.js";
import type { EntityPlan, Hierarchy } from "../hierarchy/entity.js";
import type { Part, StoredEntity } from "../storage/plan.js";
import type { MemberAt } from "../storage/questions.js";

/** False: it gets no foreign key, though something speaks for one. */
export const REFERENCE: Question<MemberAt, EntityPlan | false, Hierarchy> = new Question(
  "Whose id does a member hold?",
);

export type Referred = Answered<EntityPlan | false>;

/** One use of a member that may get a foreign key. */
export interface Holding {
  readonly stored: StoredEntity;
  readonly part: Part;
  readonly target: EntityPlan;
  readonly found: Referred;
}

/** A member that holds another entity's id, or a collection of them. */
export interface IdReference {
  readonly target: EntityPlan;
  /** False where a foreign key would let no first row in. */
  readonly enforced: boolean;
  readonly onDelete: OnDelete;
  /** The declared association that has the same column, and whether that is the one which writes it. */
  readonly twin?: { readonly part: Part; readonly writes: boolean };
  /** The name of the association that a generated class gets for queries. */
  readonly join?: string;
}

export interface IdReferences {
  readonly idReferences: ReadonlyMap<Part, IdReference>;
  /** For each association that has the column of an id beside it, that id. */
  readonly twinIds: ReadonlyMap<Part, Part>;
}
