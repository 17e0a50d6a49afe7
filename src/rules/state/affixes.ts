/** Learns the prefixes and suffixes that a model gives its classes. */

import { append } from "../../support/collections.js";
import { wordsOf } from "../../support/words.js";
import type { ListedRule } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { classWordsOf, idNameOf } from "../lexicon/id-words.js";
import type { Model, ModelType } from "./model.js";

const FEWEST_WITH_AFFIX = 3;
const FEWEST_PROOFS = 2;
const SHARE_OF_PROOFS = 0.25;

/** A first or last word is no part of the names if the ids of the classes that have it do without it. */
const wordsWithoutAffixes = perRun(({ types }: Model) => {
  const words = new Map<ModelType, string[]>();
  for (const type of types.values()) words.set(type, classWordsOf(type.name));
  const whole = new Set([...words.values()].map((each) => each.join("")));
  for (const end of [-1, 0]) {
    const byAffix = new Map<string | undefined, ModelType[]>();
    for (const [type, each] of words) if (each.length > 1) append(byAffix, each.at(end), type);
    const rest = (type: ModelType): string[] => words.get(type)?.toSpliced(end, 1) ?? [];
    for (const group of byAffix.values()) {
      if (group.length < FEWEST_WITH_AFFIX) continue;
      // An OrderLine's orderId proves nothing where there is an Order.
      const proofs = group.filter((type) => !whole.has(rest(type).join("")) && hasIdNamed(rest(type).join(""), type));
      if (proofs.length < Math.max(FEWEST_PROOFS, group.length * SHARE_OF_PROOFS)) continue;
      for (const type of group) words.set(type, rest(type));
    }
  }
  return words;
});

function hasIdNamed(stem: string, type: ModelType): boolean {
  const start = stem.slice(0, 2);
  return type.members.some(
    ({ name }) => name.toLowerCase().includes(start) && idNameOf(wordsOf(name))?.stem.join("") === stem,
  );
}

export const classAffixes: ListedRule = {
  name: "class-affixes",
  summary:
    "Rules that compare names leave out a common prefix or suffix, and any that three classes have and their ids do without. Tables keep the whole name.",
  example: "`TblPolicy`, `PolicyBO`; `CageNode.cageId`",
};

/** The words of its name in the singular, if a prefix or suffix is no part of them. */
export function plainWordsOf(type: ModelType, model: Model): readonly string[] | undefined {
  const words = wordsWithoutAffixes(model).get(type);
  return words && words.length < wordsOf(type.name).length ? words : undefined;
}
