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

/** One reason to think that some members identify a type. */
export interface Clue {
  readonly members: readonly Member[];
  readonly weight: number;
  /** It reads on from "because". */
  readonly reason: string;
  /** Its values mean nothing, so the database may make them. */
  readonly surrogate?: boolean;
}

/** Every rule is asked. */
export const ID_CLUES: Question<TypeWithMembers, readonly Clue[], UidSearch> = new Question(
  "Which members might be the id?",
);

/** Every rule is asked, about each set of members that has a clue. The answer is added to its weight. */
export const ID_SUPPORT: Question<TypeWithMembers & { key: readonly Member[] }, number, UidSearch> = new Question(
  "What else speaks for or against that id?",
);
