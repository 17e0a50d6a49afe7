import { Question } from "../engine/question.js";
import type { Identities, TypeWithMembers, Uid } from "../identity/questions.js";
import type { ModelType } from "../state/model.js";
import type { FoundEntity, NonEntity } from "./entity.js";

export interface Found {
  readonly entities: ReadonlyMap<ModelType, FoundEntity>;
  readonly nonEntities: ReadonlyMap<ModelType, NonEntity>;
}

/** A type that can be stored. */
export interface Candidate {
  type: ModelType;
  /** The entity that it would extend. */
  parent: ModelType | undefined;
  /** Undefined below an entity. */
  uid: Uid | undefined;
  /** The search came to it. */
  reached: boolean;
  /** A persistent member refers to it. */
  referredTo: boolean;
}

export const SEARCH: Question<null, Found, Identities> = new Question("How are entities searched for?");

export const ROLE: Question<Candidate, "entity" | NonEntity["role"], Identities> = new Question(
  "What is the type's role?",
);

export const SHARED: Question<TypeWithMembers & { referredTo: boolean }, boolean, Identities> = new Question(
  "Does a type with a UID only give its members to its subclasses?",
);
