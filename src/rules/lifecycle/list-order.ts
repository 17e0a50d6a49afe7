import { labelOf } from "../associations/link.js";
import type { RuleFor } from "../engine/question.js";
import { LIST_ORDER } from "./questions.js";

export const unorderedInverse: RuleFor<typeof LIST_ORDER> = {
  name: "unordered-inverse",
  question: LIST_ORDER,
  summary: "The inverse end of a many-to-many does not keep its order, with a warning.",
  example: "`Tag.posts`, where `Post.tags` is a list too",
  decide({ kind, inverse, end, otherEnd }, { journal }) {
    if (kind !== "many-to-many" || !inverse || !otherEnd) return undefined;
    const reason = `${labelOf(otherEnd)} owns the association`;
    const fix = 'Set "ordered" to false to accept that, or "inverse" to false to store both lists.';
    journal.warn(
      end.entity.type,
      end.part.member.name,
      "unordered-inverse",
      `Its order is not stored, because ${reason}.`,
      fix,
    );
    return { answer: "none", reason };
  },
};
