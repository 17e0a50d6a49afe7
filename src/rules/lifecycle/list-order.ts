import { only } from "../../support/collections.js";
import { labelOf } from "../associations/link.js";
import type { RuleFor } from "../engine/question.js";
import { rootOf } from "../hierarchy/entity.js";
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

export const inverseById: RuleFor<typeof LIST_ORDER> = {
  name: "inverse-by-id",
  question: LIST_ORDER,
  summary:
    "A list whose other end writes the association is loaded in the order of its ids, with a note, since that end can change without it. A list of parts keeps its order.",
  example: "`Author.books`, given `Book.author`",
  decide({ end, otherEnd, inverse, kind, cascade }, { journal, stored }) {
    const { holder, member } = end.part;
    if (!inverse || !otherEnd || member.stated.values.ordered) return undefined;
    if (kind === "one-to-many" && cascade.includes("delete-orphan")) return undefined;
    const hasSimpleId = only(stored.get(rootOf(end.target))?.id?.parts ?? [])?.storage.kind === "basic";
    const reason = `${labelOf(otherEnd)} writes the association, and can change without it`;
    const way =
      kind === "one-to-many"
        ? '"ordered" to true if the list makes every change'
        : '"inverse" to false to store both lists';
    journal.note(
      holder,
      member.name,
      "unordered-inverse",
      `Its order is not stored${hasSimpleId ? ", and it is loaded by id" : ""}, because ${reason}.`,
      `Set "orderBy" to sort it, or ${way}.`,
    );
    return { answer: hasSimpleId ? "by-id" : "none", reason };
  },
};
