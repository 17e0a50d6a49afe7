import { typeChoice } from "../engine/journal.js";
import type { RuleFor } from "../engine/question.js";
import { weighedEvidence, weighIds } from "../identity/evidence.js";
import { isInteger } from "../lexicon/java-types.js";
import { GENERATOR } from "./questions.js";

export const assignedNaturalKey: RuleFor<typeof GENERATOR> = {
  name: "assigned-natural-key",
  question: GENERATOR,
  summary:
    "_Guess._ The application assigns a number that was found by evidence and is not named as an id, since it may mean something.",
  example: "`int roomNumber`",
  decide({ type, javaType = "" }, hierarchy) {
    if (hierarchy.uidOf(type)?.rule !== weighedEvidence.name || !isInteger(javaType)) return undefined;
    if (weighIds(type, hierarchy)[0]?.surrogate) return undefined;
    return {
      answer: "assigned",
      reason: "a generated number would replace one that the application chose",
      guess: true,
      choices: [
        typeChoice(type, "The application assigns it", { generator: "assigned" }),
        typeChoice(type, "The database generates it", { generator: "native" }),
      ],
    };
  },
};
