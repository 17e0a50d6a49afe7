import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { RuleFor } from "../../../../rules/engine/question.js";
import { ORM_SAVING } from "../../questions.js";

export const ormJpaStart: RuleFor<typeof ORM_SAVING> = {
  name: "orm-jpa-start",
  question: ORM_SAVING,
  summary: "Hibernate 5 and 6 save an object that was added to a loaded one only if they were started through JPA.",
  decide(_, { hibernate }) {
    if (!hibernateHas(hibernate, "flushesBySaveUpdate")) return undefined;
    const fix = "Start it with an EntityManagerFactory, as Spring Boot does, or use the hbm format.";
    return {
      answer: {
        outcome: "saved under JPA",
        setting: "cascade",
        notice: { severity: "note", code: "jpa-start-needed", fix },
      },
      reason: `Hibernate ${hibernate} saves a new object that is added to a loaded one only if it was started through JPA`,
    };
  },
};
