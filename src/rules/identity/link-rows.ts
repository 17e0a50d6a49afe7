import { wordsOf } from "../../support/words.js";
import type { RuleFor } from "../engine/question.js";
import { idNameOf } from "../lexicon/id-words.js";
import { isAuditName } from "../lexicon/nouns.js";
import { nameWordsOf, typesNamed } from "./candidates.js";
import { usesOf } from "./habits.js";
import { UID } from "./questions.js";
import { isIdentifyingScalar } from "./uid-names.js";

const LINK_WORD = /^(to|has|x|link|map|mapping|xref|ref|rel|relation|assoc|association|join)$/;

export const linkRow: RuleFor<typeof UID> = {
  name: "link-row",
  question: UID,
  summary:
    "A type that is named after the ids that it holds has them as a composite key. With other data in it that is a _guess_, made only if those ids are of the model's types and nothing holds it.",
  example: "`BookTag { bookId; tagId }`",
  decide({ type, members }, search) {
    const ids = members.filter(isIdentifyingScalar).flatMap(({ name }) => {
      const parts = /id/i.test(name) ? idNameOf(wordsOf(name)) : undefined;
      return parts?.saysId && parts.stem.length > 0 ? [{ name, stem: parts.stem }] : [];
    });
    if (ids.length < 2 || search.options.uid) return undefined;
    const words = nameWordsOf(type).filter((word) => !LINK_WORD.test(word));
    const key = ids.filter(({ stem }) => stem.length < words.length && stem.every((word) => words.includes(word)));
    const spelt = key.flatMap(({ stem }) => stem);
    if (key.length < 2 || spelt.toSorted().join() !== words.toSorted().join()) return undefined;
    const names = key.map(({ name }) => name);
    const isPure = members.every(({ name }) => names.includes(name) || isAuditName(name));
    const linksOwnTypes = key.every(({ stem }) => typesNamed(stem, search).length > 0);
    // Its holder can store it as a value, and an OrderLine's lineId is its own.
    if (linksOwnTypes ? usesOf(search).holders.has(type.id) : !isPure) return undefined;
    return { answer: names, reason: "it is named after the ids that it links", guess: !isPure };
  },
};
