import { idsIn } from "../../model/graph/shape.js";
import { wordsOf } from "../../support/words.js";
import { typeChoice } from "../engine/journal.js";
import type { RuleFor } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { idNameOf, isNaturalKey } from "../lexicon/id-words.js";
import { UID, type UidSearch } from "./questions.js";

/** The aliases that members are written with, and the types that they hold. */
const usesIn = perRun(({ types }: UidSearch) => {
  const members = [...types.values()].flatMap((type) => type.members);
  return {
    aliases: new Set(members.flatMap(({ schema }) => schema["x-aliases"] ?? [])),
    held: new Set(members.flatMap(({ shape }) => idsIn(shape))),
  };
});

export const indexedKey: RuleFor<typeof UID> = {
  name: "indexed-key",
  question: UID,
  summary: "_Guess._ A code or key by which other types name a type that none of them holds is its id.",
  example: '`couponCode: Coupon["code"]`',
  decide({ type, members }, search) {
    const { aliases, held } = usesIn(search);
    if (search.options.uid || held.has(type.id)) return undefined;
    const key = members.find(({ name }) => {
      const words = wordsOf(name);
      return aliases.has(`${type.name}["${name}"]`) && (idNameOf(words)?.stem.length === 0 || isNaturalKey(words));
    });
    if (!key) return undefined;
    const choices = [
      typeChoice(type, `Its id is ${key.name}`, { id: key.name }),
      typeChoice(type, "Not stored", { role: "ignored" }),
    ];
    return {
      answer: key.name,
      reason: `another type refers to it as ${type.name}["${key.name}"]`,
      guess: true,
      choices,
    };
  },
};
