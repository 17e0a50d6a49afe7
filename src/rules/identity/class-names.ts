/** Whose name an id has: its own class's, or another's. */

import { append } from "../../support/collections.js";
import { singular } from "../../support/plurals.js";
import { wordsOf } from "../../support/words.js";
import { perRun } from "../engine/run.js";
import { classWordsOf, type IdName, isSameWord } from "../lexicon/id-words.js";
import { ancestry, isJava, type Model, type ModelType } from "../state/model.js";

const typesByName = perRun(({ types }: Model) => {
  const index = new Map<string, ModelType[]>();
  for (const type of types.values()) append(index, nameWordsOf(type).join(""), type);
  return index;
});

export function nameWordsOf(type: ModelType): readonly string[] {
  return type.plainWords ?? wordsOf(type.name).map(singular);
}

/** The classes of this name that can hold an id. */
export function typesNamed(words: readonly string[], model: Model): ModelType[] {
  const types = typesByName(model).get(words.join("")) ?? [];
  return types.filter((type) => type.facts.kind !== "enum" && !(isJava(type) && type.facts.kind === "interface"));
}

/**
 * How much of its class's name an id has: all, in any order or shortened; a part with the last word, which says what the
 * class is; its start, which may as well name its owner; or only a hint, such as a word from its middle or one letter.
 */
export type Likeness = "whole" | "head" | "start" | "hint";

/** Undefined for the name of something else, such as another class. */
export function likenessOf(name: IdName, type: ModelType, declaredIn: ModelType, model: Model): Likeness | undefined {
  if (name.stem.length === 0) return undefined;
  const named = typesNamed(name.stem, model);
  if (named.length > 0 && ancestry(type).some((each) => named.includes(each))) return "whole";
  const own = [...new Set([type, declaredIn])];
  if (own.some((each) => classWordsOf(each.name).join("") === name.stem.join(""))) return "whole";
  if (named.length > 0) return undefined;
  return own.map((each) => compare(name, nameWordsOf(each))).find(Boolean);
}

function compare({ stem, glued }: IdName, words: readonly string[]): Likeness | undefined {
  const joined = stem.join("");
  if (joined === words.map((word) => word[0]).join("")) return words.length > 1 ? "head" : "hint";
  // `valid` is not the id of a Value.
  if (glued && joined.length < 4) return undefined;
  const unmatched = [...words];
  for (const word of stem) {
    const at = unmatched.findIndex((each) => isSameWord(word, each));
    if (at < 0) return joined.length >= 4 && words.join("").endsWith(joined) ? "head" : undefined;
    unmatched.splice(at, 1);
  }
  if (unmatched.length === 0) return "whole";
  if (unmatched.at(-1) !== words.at(-1)) return "head";
  return unmatched[0] === words[0] ? "hint" : "start";
}
