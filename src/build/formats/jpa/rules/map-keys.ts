/** Without the step `mapkey`, Hibernate ignores an override from outside a map, and its keys keep their declared columns. */
import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { RuleFor } from "../../../../rules/engine/question.js";
import { ORM_KEY_STEP } from "../../questions.js";

const REASON = "Hibernate finds a map's keys under that name";

export const ormOldKeyStep: RuleFor<typeof ORM_KEY_STEP> = {
  name: "orm-old-key-step",
  question: ORM_KEY_STEP,
  summary: "On Hibernate 5, an override from outside a map reaches the columns of its keys.",
  decide: (_, { hibernate }) =>
    hibernateHas(hibernate, "ormAlwaysHadKeyStep") ? { answer: true, reason: REASON } : undefined,
};

export const ormKeyStep: RuleFor<typeof ORM_KEY_STEP> = {
  name: "orm-key-step",
  question: ORM_KEY_STEP,
  summary: "It does on later versions too, where the keys would else keep the columns that their class declares.",
  decide: () => ({ answer: true, reason: REASON }),
};
