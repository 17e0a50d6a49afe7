import type { CollectionShape, Shape } from "../../model/graph/shape.js";
import type { Generator, PropertySettings } from "../../model/settings/settings.js";
import { Question } from "../engine/question.js";
import type { EntityPlan, Hierarchy, NonEntity } from "../hierarchy/entity.js";
import type { TypeWithMembers } from "../identity/questions.js";
import type { Member, ModelType } from "../state/model.js";
import type { BasicPlan, ComponentPlan, Part, ReferencePlan, Storage, ValuePlan } from "./plan.js";
import type { Refusal, Refused } from "./refusals.js";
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

export const USABLE_GENERATOR: StorageQuestion<{ entity: EntityPlan; generator: Generator }, Generator> = new Question(
  "Does the hierarchy need another generator?",
);

export const VERSION: StorageQuestion<TypeWithMembers, string | false> = new Question(
  "Which member is the optimistic lock?",
);

export const REDECLARED: StorageQuestion<MemberAt & { inherited: Part }, "inherited" | Refusal> = new Question(
  "What of a member that the parent entity has too?",
);

/** With no answer, a collection gets a table and any other member is asked for its kind. */
export const WHOLE_MEMBER: StorageQuestion<MemberAt, BasicPlan | Refusal> = new Question(
  "Is a member stored otherwise than its shape suggests?",
);

export const KIND: StorageQuestion<ValueAt, Kind> = new Question("How is a value stored?");

export const NESTING: StorageQuestion<MemberAt & { step: Step }, Refusal> = new Question("Can a component stand here?");

export const COMPONENT: StorageQuestion<MemberAt & { component: ComponentPlan }, BasicPlan | Refusal> = new Question(
  "Do a component's members hold its value?",
);

export const MARKER: StorageQuestion<ComponentPlan, true> = new Question(
  "Does a component need a column that says it is present?",
);

/** `stub` leaves it for the user to fill in. */
export const ELEMENT: StorageQuestion<RawCollection, Contents | "stub" | Refusal> = new Question(
  "What does a raw collection hold?",
);

export const MAP_KEY: StorageQuestion<RawCollection, Shape> = new Question("What are a raw map's keys?");

export const WHOLE_KEY: StorageQuestion<{ key: ValuePlan }, Refusal> = new Question("Are a map's keys stored whole?");

export const FALLBACK: StorageQuestion<MemberAt & { refusal: Refused }, BasicPlan> = new Question(
  "What stores a member that was refused?",
);

/** With no answer, what holds the entity cannot be JSON. */
export const ID_IN_JSON: StorageQuestion<{ target: EntityPlan }, true> = new Question(
  "May JSON refer to an entity by its id?",
);

/** With no answer, a member is as its type, hints and settings say. */
export const NULLABLE: StorageQuestion<MemberAt & { storage: Storage }, boolean> = new Question(
  "May a member be null?",
);

export const LISTED: StorageQuestion<{ type: ModelType; why: NonEntity; lacksId: boolean }, true> = new Question(
  "Does the mapping name a type that is not mapped?",
);
