import type { IdScope } from "../../model/settings/settings.js";
import { Question } from "../engine/question.js";
import type { Identities } from "../identity/questions.js";
import type { Model, ModelType } from "../state/model.js";
import type { Draft } from "./draft.js";

export const LAYOUT: Question<null, true, Model> = new Question("Are classes laid out for documents?");

/** `subtypes` are the types that the discriminator of `base` can name, or that extend it. */
export const FAMILY: Question<{ base: ModelType; subtypes: readonly ModelType[] }, boolean, Identities> = new Question(
  "Do a document's subtypes become subclasses?",
);

/** Asked of a class with a UID, once all its uses are known. */
export const ID_SCOPE: Question<{ draft: Draft }, IdScope, Identities> = new Question(
  "Where is a document's id unique?",
);

/** Asked of a class without a UID, after the classes that it holds. `columns` is its width as a component. */
export const OWN_TABLE: Question<{ draft: Draft; columns: number; holdsPart: boolean }, boolean, Identities> =
  new Question("Does a part of a document need a table?");
