/** Where the values of an id come from. */

import type { Generator } from "../../model/settings/settings.js";
import { typeChoice } from "../engine/journal.js";
import type { Decider, RuleFor } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import { type EntityPlan, spansTables } from "../hierarchy/entity.js";
import { weighedEvidence, weighIds } from "../identity/evidence.js";
import { boxed, isInteger } from "../lexicon/java-types.js";
import type { Part } from "./plan.js";
import { GENERATOR } from "./questions.js";

type GeneratorRule = RuleFor<typeof GENERATOR>;

export const generatedNumber: GeneratorRule = {
  name: "generated-number",
  question: GENERATOR,
  summary: "The database generates a numeric id, and a `BigInteger` comes from a sequence.",
  example: "`Long id` is `native`.",
  decide({ type, javaType = "" }, { journal }) {
    if (javaType === "java.math.BigInteger")
      return { answer: "sequence", reason: "identity columns do not hold a BigInteger" };
    const counts = isInteger(javaType) && boxed(javaType) !== "java.lang.Byte";
    if (!counts) return undefined;
    if (!journal.fileOf(type)?.includes(".jar!/"))
      return { answer: "native", reason: "the database generates numeric ids" };
    const choices = [
      typeChoice(type, "The database generates its ids", { generator: "native" }),
      typeChoice(type, "Its objects bring their ids", { generator: "assigned" }),
    ];
    return {
      answer: "native",
      reason: "its id is a number, though a library's objects may bring their own",
      guess: true,
      choices,
    };
  },
};

export const generatedUuid: GeneratorRule = {
  name: "generated-uuid",
  question: GENERATOR,
  summary: "Hibernate generates a `UUID` id.",
  example: "`UUID id`",
  decide: ({ javaType }) =>
    javaType === "java.util.UUID" ? { answer: "uuid", reason: "Hibernate generates UUIDs" } : undefined,
};

export const generatedString: GeneratorRule = {
  name: "generated-string",
  question: GENERATOR,
  summary: "A string id is generated as a UUID.",
  example: "`String id` is `uuid.hex`.",
  decide: ({ javaType }) =>
    javaType === "java.lang.String" ? { answer: "uuid", reason: "a string id is generated as a UUID" } : undefined,
};

export const assignedId: GeneratorRule = {
  name: "assigned-id",
  question: GENERATOR,
  summary: "The application assigns any other id, and every composite one.",
  example: "`String id`",
  decide: ({ javaType }) => ({
    answer: "assigned",
    reason: javaType ? "only the application knows an id of this type" : "a composite or typed id is not generated",
  }),
};

export const assignedReference: Decider<Part | undefined, Generator, Run> = {
  name: "assigned-reference",
  summary: "The application assigns an id that refers to another entity.",
  example: "`Profile { userId }`",
  decide(part) {
    const target = part?.referred?.answer;
    return target ? { answer: "assigned", reason: `it is the id of a ${target.type.name}` } : undefined;
  },
};

export const sharedSequence: Decider<{ entity: EntityPlan; generator: Generator }, Generator, Run> = {
  name: "shared-sequence",
  summary: "The tables of a `table-per-class` hierarchy take their ids from one sequence.",
  example: "`native` becomes `sequence`.",
  decide: ({ entity, generator }) =>
    (generator === "native" || generator === "identity") && spansTables(entity)
      ? { answer: "sequence", reason: "the tables of one hierarchy cannot each count for themselves" }
      : undefined,
};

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
