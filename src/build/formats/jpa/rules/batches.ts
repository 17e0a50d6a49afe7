import type { RuleFor } from "../../../../rules/engine/question.js";
import { ORM_BATCHES } from "../../questions.js";

export const ormNoBatches: RuleFor<typeof ORM_BATCHES> = {
  name: "orm-no-batches",
  question: ORM_BATCHES,
  summary: "JPA has no element for batch fetching, so a note names the property of Hibernate that does the same.",
  decide(size, { extended }) {
    const fix = `Set hibernate.default_batch_fetch_size=${size} in persistence.xml or the application's properties.`;
    return {
      answer: {
        outcome: "without batches",
        setting: "batchSize",
        notice: { severity: "note", code: "batch-size-needed", fix },
      },
      reason: `orm.xml cannot ask for batch fetching, so each ${extended ? "" : "collection and "}reference loads with a statement of its own`,
    };
  },
};
