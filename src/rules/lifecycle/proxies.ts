import type { RuleFor } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { isJava, type Model, type ModelType } from "../state/model.js";
import { PROXY } from "./questions.js";

const finalTypes = perRun(({ types }: Model) => {
  const final = new Set<ModelType>();
  for (const type of types.values()) {
    if (isJava(type) && (type.facts.final || type.parents.some((parent) => final.has(parent.type)))) final.add(type);
  }
  return final;
});

export const finalClass: RuleFor<typeof PROXY> = {
  name: "final-class",
  question: PROXY,
  summary: "Hibernate makes no proxy of a class that is final or sealed, has a final method, or needs arguments.",
  example: "`final class Order`",
  decide: ({ entity: { type } }, model) =>
    finalTypes(model).has(type) || (isJava(type) && type.facts.needsArguments)
      ? { answer: false, reason: `Hibernate cannot make a subclass of ${type.name}` }
      : undefined,
};
