import type { CollectionShape, Shape } from "../../model/graph/shape.js";
import type { Generator, PropertySettings } from "../../model/settings/settings.js";
import { Question } from "../engine/question.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import type { TypeWithMembers } from "../identity/questions.js";
import type { Member, ModelType } from "../state/model.js";
import type { BasicPlan, ComponentPlan, ReferencePlan } from "./plan.js";
import type { Refusal } from "./refusals.js";
import type { Site, Step } from "./site.js";

/** One use of a member. */
export interface MemberAt {
  member: Member;
  site: Site;
}

/** A single value: a member, or each element or key of it. */
export interface ValueAt extends MemberAt {
  shape: Shape;
  settings: PropertySettings;
}

export type Kind = BasicPlan | ReferencePlan | { kind: "component"; type: ModelType; arguments: Shape[] } | Refusal;

export interface RawCollection {
  holder: ModelType;
  member: Member;
  shape: CollectionShape;
  /** All the members of the holder. */
  siblings: readonly Member[];
}

export interface Contents {
  element: Shape;
  key?: Shape;
}

type StorageQuestion<Subject, Answer> = Question<Subject, Answer, Hierarchy>;

/** `javaType` is undefined for a composite or typed id. */
export const GENERATOR: StorageQuestion<{ type: ModelType; javaType: string | undefined }, Generator> = new Question(
  "Where do ids come from?",
);

export const VERSION: StorageQuestion<TypeWithMembers, string | false> = new Question(
  "Which member is the optimistic lock?",
);

/** Not asked of a scalar. With no answer, a collection gets a table and any other member is asked for its kind. */
export const WHOLE_MEMBER: StorageQuestion<MemberAt, BasicPlan | Refusal> = new Question(
  "Is a member stored otherwise than its shape suggests?",
);

export const KIND: StorageQuestion<ValueAt, Kind> = new Question("How is a value stored?");

export const NESTING: StorageQuestion<MemberAt & { step: Step }, Refusal> = new Question("Can a component stand here?");

export const COMPONENT: StorageQuestion<MemberAt & { component: ComponentPlan }, BasicPlan | Refusal> = new Question(
  "Do a component's members hold its value?",
);

/** `stub` leaves it for the user to fill in. */
export const ELEMENT: StorageQuestion<RawCollection, Contents | "stub" | Refusal> = new Question(
  "What does a raw collection hold?",
);
