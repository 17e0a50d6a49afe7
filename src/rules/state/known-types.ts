import type { RuleFor } from "../engine/question.js";
import { KNOWN_TYPES } from "./questions.js";

export const knownTypes: RuleFor<typeof KNOWN_TYPES> = {
  name: "known-types",
  question: KNOWN_TYPES,
  summary:
    "The types of [well-known packages and generators](typescript.md#types-from-packages) are read as what they stand for.",
  example: "`Decimal`, `Ref<Garage>`, Prisma's client",
  decide: () => ({ answer: true, reason: "their insides are no data of the model" }),
};
