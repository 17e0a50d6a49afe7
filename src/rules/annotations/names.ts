/** What tables and columns are called where an annotation gives no name. */
import { Question, type RuleFor } from "../engine/question.js";
import type { Run } from "../engine/run.js";

export interface DefaultNames {
  discriminator: string;
  /** `stem` is the member that refers, or the entity's name where none does. */
  foreignKey: (stem: string, referenced: string) => string;
  collectionTable: (entity: string, member: string) => string;
  joinTable: (ownersTable: string, targetsTable: string) => string;
  position: (member: string) => string;
  mapKey: (member: string) => string;
}

export const DEFAULT_NAMES: Question<null, DefaultNames, Run> = new Question(
  "What are the tables and columns of an annotated class called?",
);

export const jpaNames: RuleFor<typeof DEFAULT_NAMES> = {
  name: "jpa-names",
  question: DEFAULT_NAMES,
  summary:
    "An `@Entity` has the names that its annotations state, or else JPA's defaults, and none gets quotes of ours.",
  example: "`firstName`, `owner_id`, `Ticket_tags`",
  decide: () => ({
    answer: {
      discriminator: "DTYPE",
      foreignKey: (stem, referenced) => `${stem}_${referenced}`,
      collectionTable: (entity, member) => `${entity}_${member}`,
      joinTable: (owner, target) => `${owner}_${target}`,
      position: (member) => `${member}_ORDER`,
      mapKey: (member) => `${member}_KEY`,
    },
    reason: "its annotations state it, or leave it to JPA's default",
  }),
};
