import { type Answered, Question } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import type { Member, Model, ModelType } from "../state/model.js";

export interface TypeWithMembers {
  type: ModelType;
  members: readonly Member[];
}

/** The names of the identifying members. */
export type Uid = Answered<string[]>;

export interface UidSearch extends Model {
  /** Best first. `<typeName>` stands for the type's name. */
  readonly uidNames: readonly string[];
}

/** The result of the identity phase. */
export interface Identities extends UidSearch {
  /** What would identify the type by itself, among its own and inherited members. */
  readonly uidOf: (type: ModelType) => Uid | undefined;
}

export const UID_NAMES: Question<null, readonly string[], Pick<Run, "rules">> = new Question(
  "Which names suggest a UID?",
);

/** Several names make a composite key; `false` says that it has none. */
export const UID: Question<TypeWithMembers & { names: readonly string[] }, string | string[] | false, UidSearch> =
  new Question("Which member is the UID?");
