/** A class that documents need, before it is known whether it gets a table. */

import type { Uid } from "../identity/questions.js";
import type { Member, ModelType } from "../state/model.js";
import type { ColumnForm } from "./forms.js";

/** One member of a class, or one option of a choice. */
export interface Slot {
  readonly name: string;
  readonly holder: Draft;
  /** Undefined where the model has no such member. */
  readonly member: Member | undefined;
  readonly container: "list" | "map" | undefined;
  /** Undefined leaves the member as it is declared. */
  readonly held: ColumnForm | Draft | undefined;
}

export interface Draft {
  readonly kind: "members" | "choice";
  readonly id: string;
  readonly name: string;
  /** Undefined for a class that only holds a member's alternatives or an inner collection. */
  readonly source: ModelType | undefined;
  readonly slots: Slot[];
  /** The slots that hold it. A base has those of its subclasses too. */
  readonly uses: Slot[];
  parent: Draft | undefined;
  readonly subclasses: Draft[];
  uid: Uid | undefined;
}

/** The option of a choice that holds an id in place of the expanded object. */
export const ID_OPTION = "id";

export function isDraft(held: Slot["held"]): held is Draft {
  return held !== undefined && "slots" in held;
}

export function rootDraft(draft: Draft): Draft {
  return draft.parent ? rootDraft(draft.parent) : draft;
}

export function withSubclasses(draft: Draft): Draft[] {
  return [draft, ...draft.subclasses.flatMap(withSubclasses)];
}
