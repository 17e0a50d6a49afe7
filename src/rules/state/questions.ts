import type { PropertySchema, ValueSchema } from "../../model/graph/vocabulary.js";
import { Question } from "../engine/question.js";
import type { Member, Model, ModelType } from "./model.js";
import type { PropertyHints, TypeHints } from "./stated.js";

/** How a piece of state is reached. */
export interface Access {
  name: string;
  access: "property" | "field";
  field: string | null;
  value: ValueSchema;
  /** It is state, and is left out unless a setting asks for it. */
  ignored?: true;
}

export interface DeclaredProperty {
  type: ModelType;
  name: string;
  schema: PropertySchema;
}

export const TYPE_HINTS: Question<{ type: ModelType }, TypeHints, Model> = new Question(
  "What does the source say of a type?",
);

export const PROPERTY_HINTS: Question<{ member: Member }, PropertyHints, Model> = new Question(
  "What does the source say of a member?",
);

export const PERSISTABLE: Question<{ type: ModelType }, boolean, Model> = new Question("Can the type be stored?");

/** `false`: it is not state of its own. */
export const STATE: Question<DeclaredProperty, Access | false, Model> = new Question("Which members are state?");

export const VALUE_TYPE: Question<{ type: ModelType; name: string; value: ValueSchema }, ValueSchema, Model> =
  new Question("Does a member count as another type than it is declared with?");

export const LEFT_OUT: Question<{ member: Member }, true, Model> = new Question("Which state is not to be stored?");
