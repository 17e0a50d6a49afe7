import type { ListedRule } from "../engine/question.js";

export const knownTypes: ListedRule = {
  name: "known-types",
  summary:
    "The types of [well-known packages and generators](typescript.md#types-from-packages) are read as what they stand for.",
  example: "`Decimal`, `Ref<Garage>`, Prisma's client",
};
